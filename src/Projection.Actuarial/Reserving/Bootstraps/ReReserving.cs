using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Projection.Actuarial.Reserving.Bootstraps;

/// <summary>
/// The one-year view: a path's next year joins the observed triangle and the chain ladder is run again. A factor f of
/// volume S becomes (S f + Σ new end amounts) / (S + Σ new start amounts), which for volume-weighted factors is their
/// refit. The tail is not refitted. One instance serves one thread.
/// </summary>
internal sealed class ReReserving(BootstrapModel model)
{
    private readonly double[] volumes = [.. model.Fit.Steps.Select(step => step.Volume)];
    private readonly Lanes[] starts = new Lanes[model.Factors.Length];
    private readonly Lanes[] ends = new Lanes[model.Factors.Length];
    private readonly Lanes[] toUltimate = new Lanes[model.Factors.Length + 1];

    /// <summary>Next year's payments plus the reserve at its end, over all origins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Total(BootstrapPaths paths)
    {
        var factors = model.Factors;
        var perYear = model.StepsPerYear;
        Array.Clear(starts);
        Array.Clear(ends);
        for (var i = 0; i < model.Latest.Length; i++)
        {
            var start = Vector512.Create(model.Latest[i]);
            for (int k = 0, j = model.LatestAges[i]; k < perYear && j < volumes.Length; k++, j++)
            {
                var usable = Vector512.GreaterThan(start, Lanes.Zero);
                starts[j] += start & usable;
                start = paths.NextYear[(i * perYear) + k];
                ends[j] += start & usable;
            }
        }

        toUltimate[^1] = Lanes.One;
        toUltimate[^2] = Vector512.Create(factors[^1]);
        for (var j = volumes.Length - 1; j >= 0; j--)
        {
            var refitted =
                (Vector512.Create(volumes[j] * factors[j]) + ends[j]) / (Vector512.Create(volumes[j]) + starts[j]);
            toUltimate[j] =
                toUltimate[j + 1]
                * Vector512.ConditionalSelect(
                    Vector512.Equals(starts[j], Lanes.Zero),
                    Vector512.Create(factors[j]),
                    refitted
                );
        }

        var total = Lanes.Zero;
        for (var i = 0; i < model.Latest.Length; i++)
        {
            var steps = Math.Min(perYear, factors.Length - model.LatestAges[i]);
            total +=
                (paths.NextYear[(i * perYear) + steps - 1] * toUltimate[model.LatestAges[i] + steps])
                - Vector512.Create(model.Latest[i]);
        }

        return total;
    }
}
