using Projection.Actuarial.Positions;
using Projection.Actuarial.Statistics;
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
    YearEnd YearEnd,
    ScenarioResult Result,
    Fault? Stop = null
)
{
    /// <summary>The length of the multiples, each shock as stated counting for 1.</summary>
    public double Size => Math.Sqrt(Multiples.Sum(multiple => multiple * multiple));

    /// <summary>Why there is no shock to give, if there is none.</summary>
    public string? Remark
    {
        get
        {
            if (Reaches)
            {
                return Size == 0 ? "The limit is reached with no shock at all" : null;
            }

            var refusal = Stop is null ? "" : $". A larger one is refused: {Stop.Cause}";
            return $"No shock of this kind reaches the limit, up to a multiple of {Size:G4}{refusal}";
        }
    }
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
    public async Task<StressFound[]> FindAsync(IProgress<double>? progress = null)
    {
        var start = Assess(new double[shocks.Length], await trials.ResultAsync([]));
        if (double.IsPositiveInfinity(Room(start.Result)))
        {
            throw new InputException(
                Location.Unknown,
                $"{limit.Probe} is defined in none of the years watched",
                "Choose other years or another measure"
            );
        }

        var found = new List<StressFound>();
        foreach (var (place, shock) in shocks.Index())
        {
            // A shock that is refused even at the smallest size is bad input, and not a search that ended early.
            await trials.ResultAsync(shock.Times(Precision));
            var direction = new double[shocks.Length];
            direction[place] = 1;
            found.Add(await SearchAlongAsync(direction, start));
            progress?.Report(found.Count / (shocks.Length + 1.0));
        }

        return shocks.Length == 1 ? [.. found] : [.. found, await SearchMixAsync(start, found)];
    }

    /// <summary>
    /// The nearest point of the limit lies along the gradient there, so the search turns to the gradient until that
    /// gains nothing.
    /// </summary>
    private async Task<StressFound> SearchMixAsync(StressFound start, List<StressFound> singles)
    {
        var current = await SearchAlongAsync([.. shocks.Select(_ => 1.0)], start);
        List<StressFound> tried = [.. singles, current];
        for (var turn = 0; turn < MostTurns && current.Size > 0; turn++)
        {
            var direction = await GradientAsync(current);
            if (!Array.Exists(direction, weight => weight > 0) || !Array.TrueForAll(direction, double.IsFinite))
            {
                break;
            }

            var next = await SearchAlongAsync(direction, start);
            tried.Add(next);
            if (Math.Abs(next.Size - current.Size) < 10 * Precision * current.Size)
            {
                break;
            }

            current = next;
        }

        return tried.OrderBy(one => !one.Reaches).ThenBy(one => one.Reaches ? one.Size : Room(one.Result)).First();
    }

    /// <summary>
    /// How much room a small step of each shock takes away. A shock that gives room back gets no weight.
    /// </summary>
    private async Task<double[]> GradientAsync(StressFound point)
    {
        var step = 1e-3 * point.Size;
        var gradient = new double[shocks.Length];
        for (var place = 0; place < shocks.Length; place++)
        {
            var sign = point.Multiples[place] >= step ? -1 : 1;
            double[] moved = [.. point.Multiples];
            moved[place] += sign * step;
            if ((await trials.RunAsync(Changes(moved))).Result is { } result)
            {
                gradient[place] = Math.Max(0, sign * (Room(point.Result) - Room(result)));
            }
        }

        return gradient;
    }

    /// <summary>
    /// Steps outwards to the first size that reaches the limit or is refused, then halves the last step.
    /// </summary>
    private async Task<StressFound> SearchAlongAsync(double[] direction, StressFound start)
    {
        if (start.Reaches)
        {
            return start;
        }

        var length = Math.Sqrt(direction.Sum(weight => weight * weight));
        var bracket = new Bracket(0, double.PositiveInfinity);
        var inside = start;
        StressFound? beyond = null;
        Fault? refusal = null;
        for (var step = 1; NextSize(bracket, step) is { } size; step++)
        {
            var multiples = Array.ConvertAll(direction, weight => size * weight / length);
            var trial = await trials.RunAsync(Changes(multiples));
            var found = trial.Result is null ? null : Assess(multiples, trial.Result);
            if (found is { Reaches: false })
            {
                inside = found;
                bracket = bracket with { Low = size };
            }
            else
            {
                beyond = found ?? beyond;
                refusal = trial.Refusal;
                bracket = bracket with { High = size };
            }
        }

        return beyond ?? inside with { Stop = refusal };
    }

    /// <summary>
    /// Null once the search is over. Outward steps grow, so that small shocks are looked at closely.
    /// </summary>
    private double? NextSize(Bracket bracket, int step)
    {
        if (double.IsFinite(bracket.High))
        {
            return bracket.High - bracket.Low > Precision * Math.Max(bracket.High, Precision) ? bracket.Middle : null;
        }

        return step <= Steps ? largest * step * step / (Steps * Steps) : null;
    }

    private StressFound Assess(double[] multiples, ScenarioResult result)
    {
        var (room, yearEnd) = Tightest(result);
        return new(multiples, Reaches: room <= 0, yearEnd, result);
    }

    private double Room(ScenarioResult result) => Tightest(result).Room;

    /// <summary>The least distance to the limit over the years watched; negative beyond it.</summary>
    private (double Room, YearEnd YearEnd) Tightest(ScenarioResult result) =>
        result.ByYear(limit.Probe).Select((value, year) => (RoomAt(new(year), value), new YearEnd(year))).Min();

    private double RoomAt(YearEnd yearEnd, double value)
    {
        if (double.IsNaN(value) || yearEnd < limit.First || yearEnd > limit.Last)
        {
            return double.PositiveInfinity;
        }

        return Math.Min(value - limit.Minimum ?? double.MaxValue, limit.Maximum - value ?? double.MaxValue);
    }
}
