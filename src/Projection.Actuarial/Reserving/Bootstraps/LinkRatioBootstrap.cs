using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Reserving.Bootstraps;

/// <summary>
/// Each future cell draws one of its step's kept ratios, all equally likely. The paths are thus centred on the simple
/// means, unless a factor is chosen or smoothed: its ratios are then shifted onto it. There is no error of estimation.
/// </summary>
internal sealed class LinkRatioBootstrap : BootstrapModel
{
    private readonly double[][] ratios;

    public LinkRatioBootstrap(ChainLadderResult fit)
        : base(fit)
    {
        ratios =
        [
            .. Factors.Select(
                (factor, j) =>
                {
                    double[] observed =
                        j < fit.Steps.Count ? [.. fit.Steps[j].Origins.Select(i => fit.Triangle.Ratio(i, j))] : [];
                    var isChosen = fit.Options.ChosenFactors.ContainsKey(j) || j >= fit.Options.SmoothFrom;
                    if (observed.Length == 0)
                    {
                        return [factor];
                    }

                    return isChosen
                        ? Array.ConvertAll(observed, ratio => factor + ratio - observed.Average())
                        : observed;
                }
            ),
        ];
        ratios.Select(step => step.Average()).ToArray().CopyTo(Factors, 0);
    }

    public override BootstrapPaths NewPaths() => new(this, LatestAges.Sum(age => Factors.Length - age), 0, 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(RandomStream random, long firstPath, BootstrapPaths paths)
    {
        random.Tickets(firstPath, paths.Tickets);
        for (int i = 0, draw = 0; i < Latest.Length; i++)
        {
            var amount = Vector512.Create(Latest[i]);
            for (var j = LatestAges[i]; j < ratios.Length; j++)
            {
                amount *= RandomStream.Pick(ratios[j], paths.Tickets[draw++]);
                Record(paths, i, j, amount);
            }
        }
    }
}
