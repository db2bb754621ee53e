using Projection.Actuarial.Positions;
using Projection.Engine.Steering;
using Projection.Modeling.Binding;
using Projection.Modeling.Faults;

namespace Projection.Engine.Decisions;

/// <summary>A measure with a shock taken down, then up. A side whose assumptions were refused is NaN.</summary>
internal sealed record Sensitivity(Shock Shock, double Down, double Up, Fault? Refusal)
{
    /// <summary>From the lowest to the highest of the planned value and the sides that are defined.</summary>
    public double Width(double planned) =>
        double.MaxNumber(planned, double.MaxNumber(Down, Up)) - double.MinNumber(planned, double.MinNumber(Down, Up));
}

/// <param name="Bars">The widest first.</param>
internal sealed record Tornado(Probe Probe, YearEnd YearEnd, double Planned, Sensitivity[] Bars);

/// <summary>Moves assumptions one at a time, both ways.</summary>
internal static class Sensitivities
{
    public static async Task<Tornado> MeasureAsync(
        Trials trials,
        Probe probe,
        YearEnd yearEnd,
        IReadOnlyList<Shock> shocks,
        IProgress<double>? progress = null
    )
    {
        var planned = (await trials.ResultAsync([])).Read(probe, yearEnd);
        var bars = new List<Sensitivity>();
        foreach (var shock in shocks)
        {
            var sides = await Task.WhenAll(trials.RunAsync(shock.Times(-1)), trials.RunAsync(shock.Times(1)));
            var down = sides[0];
            var up = sides[1];
            bars.Add(new(shock, Read(down), Read(up), up.Refusal ?? down.Refusal));
            progress?.Report((double)bars.Count / shocks.Count);
        }

        return new(probe, yearEnd, planned, [.. bars.OrderByDescending(bar => bar.Width(planned))]);

        double Read(Trial trial) => trial.Result?.Read(probe, yearEnd) ?? double.NaN;
    }
}
