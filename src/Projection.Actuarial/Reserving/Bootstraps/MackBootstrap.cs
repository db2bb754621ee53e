using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Reserving.Bootstraps;

/// <summary>
/// The bootstrap of Mack's model (England and Verrall 2006). Each path draws a residual r for each kept ratio, takes
/// f* = f + σ Σ r √w / S, and projects C ← C f* + σ √|C| Z with Z standard normal.
/// </summary>
internal sealed class MackBootstrap : BootstrapModel
{
    private readonly MackResult mack;
    private readonly int power;
    private readonly double[] pool;
    private readonly double[] sigmas;
    private readonly (int Step, double Loading)[] ratios;

    public MackBootstrap(MackResult mack)
        : base(mack.ChainLadder)
    {
        this.mack = mack;
        power = Fit.Options.WeightPower;
        sigmas = [.. Factors.Select((_, j) => Math.Sqrt(mack.Sigma2(j)))];
        var kept = Fit
            .Steps.SelectMany(
                (step, j) =>
                    step.Origins.Select(i =>
                        (
                            Step: j,
                            Count: step.Origins.Length,
                            Root: Math.Sqrt(Fit.Options.Weight(Fit.Triangle[i, j])),
                            Deviation: Fit.Triangle.Ratio(i, j) - step.WeightedMean
                        )
                    )
            )
            .ToList();
        ratios =
        [
            .. kept.Select(ratio => (ratio.Step, sigmas[ratio.Step] * ratio.Root / Fit.Steps[ratio.Step].Weight)),
        ];

        // Residuals are standardised to mean 0 and variance 1. Without any, every path keeps the chain ladder's
        // factors.
        var residuals = kept.Where(ratio => ratio.Count > 1 && sigmas[ratio.Step] > 0)
            .Select(ratio =>
                Math.Sqrt(ratio.Count / (ratio.Count - 1.0)) * ratio.Root * ratio.Deviation / sigmas[ratio.Step]
            )
            .ToList();
        pool = Sample.Varies(residuals)
            ?
            [
                .. Sample
                    .Standardised(residuals)
                    .Select(residual => residual * Math.Sqrt(residuals.Count / (residuals.Count - 1.0))),
            ]
            : [0];
    }

    public override IEnumerable<string> Warnings => mack.Warnings;

    public override BootstrapPaths NewPaths() =>
        new(this, ratios.Length, 1 + LatestAges.Sum(age => Factors.Length - age), 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(RandomStream random, long firstPath, BootstrapPaths paths)
    {
        var factors = paths.Factors;
        var normals = paths.Draws;
        DrawFactors(random, firstPath, paths);
        random.Normals(firstPath, normals);
        factors[^1] += Math.Sqrt(mack.FactorVariance(factors.Length - 1)) * normals[0];
        for (int i = 0, draw = 1; i < Latest.Length; i++)
        {
            var amount = Vector512.Create(Latest[i]);
            for (var j = LatestAges[i]; j < factors.Length; j++)
            {
                amount = Develop(amount, j, factors[j], normals[draw++]);
                Record(paths, i, j, amount);
            }
        }
    }

    /// <summary>Fills in the paths' factors f*. The tail has no ratio, and keeps its estimate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DrawFactors(RandomStream random, long firstPath, BootstrapPaths paths)
    {
        var factors = paths.Factors;
        random.Tickets(firstPath, paths.Tickets);
        for (var j = 0; j < factors.Length; j++)
        {
            factors[j] = Vector512.Create(Factors[j]);
        }

        for (var k = 0; k < ratios.Length; k++)
        {
            factors[ratios[k].Step] += ratios[k].Loading * RandomStream.Pick(pool, paths.Tickets[k]);
        }
    }

    /// <summary>The amount at the end of a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> Develop(
        Vector512<double> amount,
        int step,
        Vector512<double> factor,
        Vector512<double> normal
    )
    {
        var spread = power switch
        {
            0 => Vector512.Abs(amount),
            1 => Vector512.Sqrt(Vector512.Abs(amount)),
            _ => Vector512.AndNot(Vector512<double>.One, Vector512.Equals(amount, Vector512<double>.Zero)),
        };
        return (amount * factor) + (sigmas[step] * spread * normal);
    }
}
