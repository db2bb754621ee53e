using Projection.Engine.Results;
using Projection.Engine.Steering;
using Projection.Modeling.Binding;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Engine.Decisions;

/// <summary>The end of a search along one direction.</summary>
/// <param name="Multiples">Of each shock: those that reach the limit, or else the largest that could be tried.</param>
/// <param name="YearEnd">The one that is furthest beyond the limit, or nearest to it.</param>
/// <param name="Stop">Why no larger shock could be tried, if its assumptions were refused.</param>
internal sealed record StressFound(
    double[] Multiples,
    bool Reaches,
    int YearEnd,
    ScenarioResult Result,
    Fault? Stop = null
)
{
    /// <summary>The length of the multiples, each shock as stated counting for 1.</summary>
    public double Size => Math.Sqrt(Multiples.Sum(multiple => multiple * multiple));

    /// <summary>Why there is no shock to give, if there is none.</summary>
    public string? Remark =>
        Reaches
            ? (Size == 0 ? "The limit is reached with no shock at all" : null)
            : $"No shock of this kind reaches the limit, up to a multiple of {Size:G4}"
                + (Stop is null ? "" : $". A larger one is refused: {Stop.Cause}");
}

/// <summary>Looks for the smallest shock, or mix of shocks, that takes a measure to a limit.</summary>
/// <param name="largest">The largest size tried.</param>
internal sealed class ReverseStress(Trials trials, Limit limit, Shock[] shocks, double largest)
{
    private const int Steps = 20;
    private const int MostTurns = 8;
    private const double Precision = 1e-5;

    public IEnumerable<Change> Changes(double[] multiples) =>
        shocks.Zip(multiples).SelectMany(pair => pair.First.Times(pair.Second));

    /// <summary>Each shock on its own, in their order, then the best mix if there are several.</summary>
    /// <exception cref="InputException">
    /// A shock is not valid at any size, or the measure is nowhere defined.
    /// </exception>
    public async Task<StressFound[]> FindAsync()
    {
        var start = Found(new double[shocks.Length], await trials.ResultAsync([]));
        if (double.IsPositiveInfinity(Margin(start.Result).Room))
        {
            throw new InputException(
                Location.Unknown,
                $"{limit.Probe} is defined in none of the years watched",
                "Choose other years or another measure"
            );
        }

        var found = new List<StressFound>();
        foreach (var (i, shock) in shocks.Index())
        {
            await trials.ResultAsync(shock.Times(Precision));
            found.Add(await AlongAsync([.. shocks.Select((_, j) => i == j ? 1.0 : 0)], start));
        }

        return shocks.Length == 1 ? [.. found] : [.. found, await MixAsync(start, found)];
    }

    /// <summary>
    /// The nearest point of the limit lies along the gradient there, so the search turns to the gradient until that
    /// gains nothing.
    /// </summary>
    private async Task<StressFound> MixAsync(StressFound start, List<StressFound> singles)
    {
        static StressFound Best(IEnumerable<StressFound> all, Func<StressFound, double> room) =>
            all.OrderBy(one => !one.Reaches).ThenBy(one => one.Reaches ? one.Size : room(one)).First();
        List<StressFound> tried = [.. singles, await AlongAsync([.. shocks.Select(_ => 1.0)], start)];
        for (var (turn, at) = (0, tried[^1]); turn < MostTurns && at.Size > 0; turn++)
        {
            var (step, direction) = (1e-3 * at.Size, new double[shocks.Length]);
            for (var i = 0; i < direction.Length; i++)
            {
                var sign = at.Multiples[i] >= step ? -1 : 1;
                var moved = await trials.RunAsync(
                    Changes([.. at.Multiples.Select((multiple, j) => multiple + (i == j ? sign * step : 0))])
                );
                direction[i] = moved.Result is null
                    ? 0
                    : Math.Max(0, sign * (Margin(at.Result).Room - Margin(moved.Result).Room));
            }

            if (!Array.Exists(direction, weight => weight > 0) || !Array.TrueForAll(direction, double.IsFinite))
            {
                break;
            }

            tried.Add(await AlongAsync(direction, start));
            if (Math.Abs(tried[^1].Size - at.Size) < 10 * Precision * at.Size)
            {
                break;
            }

            at = tried[^1];
        }

        return Best(tried, one => Margin(one.Result).Room);
    }

    /// <summary>
    /// Steps outwards to the first size that reaches the limit or is refused, then halves the last step.
    /// </summary>
    private async Task<StressFound> AlongAsync(double[] direction, StressFound start)
    {
        var length = Math.Sqrt(direction.Sum(weight => weight * weight));
        var (inside, low, high) = (start, 0.0, double.PositiveInfinity);
        (StressFound? beyond, Fault? stop) = (start.Reaches ? start : null, null);
        for (
            var step = 1;
            !start.Reaches
                && (double.IsFinite(high) ? high - low > Precision * Math.Max(high, Precision) : step <= Steps);
            step++
        )
        {
            // Steps grow, so that small shocks are looked at closely.
            var size = double.IsFinite(high) ? (low + high) / 2 : largest * step * step / (Steps * Steps);
            double[] multiples = [.. direction.Select(weight => size * weight / length)];
            var trial = await trials.RunAsync(Changes(multiples));
            var found = trial.Result is null ? null : Found(multiples, trial.Result);
            if (found is { Reaches: false })
            {
                (inside, low) = (found, size);
            }
            else
            {
                (beyond, stop, high) = (found ?? beyond, trial.Refusal, size);
            }
        }

        return beyond ?? inside with { Stop = stop };
    }

    private StressFound Found(double[] multiples, ScenarioResult result)
    {
        var (room, year) = Margin(result);
        return new(multiples, room <= 0, year, result);
    }

    /// <summary>The least distance to the limit over the years watched; negative beyond it.</summary>
    private (double Room, int YearEnd) Margin(ScenarioResult result) =>
        result
            .ByYear(limit.Probe)
            .Select(
                (value, year) =>
                    (
                        double.IsNaN(value) || year < limit.First || year > limit.Last
                            ? double.PositiveInfinity
                            : Math.Min(
                                value - limit.Minimum ?? double.MaxValue,
                                limit.Maximum - value ?? double.MaxValue
                            ),
                        year
                    )
            )
            .Min();
}
