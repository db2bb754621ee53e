using Projection.Engine.Steering;
using Projection.Modeling.Binding;
using Projection.Modeling.Faults;

namespace Projection.Engine.Decisions;

/// <summary>A measure with a shock taken down, then up. A side whose assumptions were refused is NaN.</summary>
internal sealed record Sensitivity(Shock Shock, double Down, double Up, Fault? Refusal);

/// <param name="Bars">The widest first.</param>
internal sealed record Tornado(Probe Probe, int YearEnd, double Planned, Sensitivity[] Bars);

/// <summary>Moves assumptions one at a time, both ways.</summary>
internal static class Sensitivities
{
    public static async Task<Tornado> OfAsync(
        Trials trials,
        Probe probe,
        int year,
        IReadOnlyList<Shock> shocks,
        IProgress<double>? progress = null
    )
    {
        var (planned, bars) = ((await trials.ResultAsync([])).Read(probe, year), new List<Sensitivity>());
        foreach (var shock in shocks)
        {
            var sides = await Task.WhenAll(trials.RunAsync(shock.Times(-1)), trials.RunAsync(shock.Times(1)));
            bars.Add(
                new(
                    shock,
                    sides[0].Result?.Read(probe, year) ?? double.NaN,
                    sides[1].Result?.Read(probe, year) ?? double.NaN,
                    sides[1].Refusal ?? sides[0].Refusal
                )
            );
            progress?.Report((double)bars.Count / shocks.Count);
        }

        double Width(Sensitivity bar) =>
            double.MaxNumber(planned, double.MaxNumber(bar.Down, bar.Up))
            - double.MinNumber(planned, double.MinNumber(bar.Down, bar.Up));
        return new(probe, year, planned, [.. bars.OrderByDescending(Width)]);
    }
}
