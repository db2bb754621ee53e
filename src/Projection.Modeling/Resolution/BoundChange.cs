using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>A scenario's change with its names, years and date resolved.</summary>
/// <param name="Nodes">Exact paths.</param>
/// <param name="Operand">By year, NaN where nothing changes; or the one number or the pattern.</param>
/// <param name="KnownAt">The first year end whose outlook sees it.</param>
internal sealed record BoundChange(
    string Scenario,
    Change Change,
    Assumption Assumption,
    string[] Nodes,
    double[] Operand,
    int KnownAt
)
{
    /// <summary>The management rule that made it, if one did.</summary>
    public string? Rule { get; init; }

    public Location Where => Change.Source.Where;

    public bool Reaches(Node leaf) => leaf.Uses(Assumption) && Array.Exists(Nodes, leaf.IsWithin);

    /// <summary>Null after a fault.</summary>
    public static BoundChange? Bind(
        Scenario scenario,
        Change change,
        Model model,
        NodeTree tree,
        StatedAssumptions stated,
        FaultList faults
    )
    {
        var where = change.Source.Where;
        var errors = faults.Errors.Count;
        var subject = $"{change.Assumption} in scenario {scenario.Name}";
        string[] nodes =
            change.Nodes.Count == 0
                ? [Node.Root]
                : [.. change.Nodes.Select(written => tree.Find(written, where, faults)?.Path).OfType<string>()];
        if (Assumptions.Find(change.Assumption) is not { } assumption)
        {
            faults.Error(
                where,
                $"There is no assumption '{change.Assumption}'",
                Assumptions.Suggest(change.Assumption)
            );
            return null;
        }

        var operand = change.Operand with { Source = change.Source };
        if (Refusal(change, assumption) is var (cause, mend))
        {
            faults.Error(where, $"{subject} {cause}", mend);
        }
        else if (stated.Check.Form(subject, operand, assumption) && change.Operation == Operation.Set)
        {
            stated.Check.Values(subject, operand, assumption);
        }

        if (faults.Errors.Count > errors)
        {
            return null;
        }

        var bound = assumption.IsYearly
            ? ByYear(new(scenario.Name, change, assumption, nodes, [], 0), subject, model.Settings, stated, faults)
            : new(scenario.Name, change, assumption, nodes, stated.ToSeries(subject, operand, assumption)!, 0);
        if (bound is not null && !model.Nodes.Any(bound.Reaches))
        {
            faults.Error(where, $"{subject} reaches no node that uses it", "Name other nodes, or none");
        }

        return bound;
    }

    /// <summary>The same change with other values, for the years from a plan year, and known from that year.</summary>
    public BoundChange Over(int year, ReadOnlySpan<double> values)
    {
        var operand = new double[year + values.Length + 1];
        Array.Fill(operand, double.NaN);
        values.CopyTo(operand.AsSpan(year));
        operand[0] = year == StatedAssumptions.FirstYear(Assumption) ? values[0] : double.NaN;
        return this with { Operand = operand, KnownAt = year };
    }

    /// <summary>What a user would write for a change made by <see cref="Over"/>.</summary>
    public Change AsStated(Settings settings) =>
        new(
            Change.Assumption,
            Change.Operation,
            Statement.From(settings.Calendar.YearOfPlan(KnownAt), Operand[KnownAt..^1])
        )
        {
            Nodes = [.. Nodes.Where(path => path != Node.Root)],
        };

    /// <summary>
    /// The series after the change. NaN in a changed year means that there was no value to add to or multiply.
    /// </summary>
    public double[] Apply(double[] series, double[] operand)
    {
        if (Assumption.Shape == Shape.ByDevelopment)
        {
            return operand;
        }

        var operation = Change.Operation;
        var length = Math.Max(series.Length, operand.Length);
        var changed = length <= 256 ? stackalloc double[length] : new double[length];
        for (var year = 0; year < changed.Length; year++)
        {
            var value = Basis.At(series, year);
            var by = Basis.At(operand, year);
            changed[year] = double.IsNaN(by)
                ? value
                : operation switch
                {
                    Operation.Set => by,
                    Operation.Add => value + by,
                    _ => value * by,
                };
        }

        return Basis.Compact(changed);
    }

    private static (string, string)? Refusal(Change change, Assumption assumption) =>
        assumption switch
        {
            { IsTarget: true } => (
                "cannot change: a statement aligns the central plan, and scenarios keep its adjustments",
                "Change the adjustment or its driver"
            ),
            { Shape: Shape.Text or Shape.ByAccidentYear } or { Input: Input.Key } or { IsTriangleOption: true } => (
                "cannot change in a scenario",
                "Change it in the model; run_off_gain strengthens or releases reserves"
            ),
            { Input: Input.NamedLoss or Input.NamedEvent }
                when change.Operation == Operation.Multiply
                    || change is { To: null, Operand.Values.Count: 0 }
                    || change.Operand.Value < 0 => (
                "is a loss, which needs its amount and its year",
                "Use 'set' or 'add' with zero or more, and 'years'"
            ),
            { Shape: Shape.Choice or Shape.ByDevelopment } when change.Operation != Operation.Set => (
                "can only be set",
                "Use 'set'"
            ),
            { IsYearly: false } when change is not { From: null, To: null, KnownFrom: null } => (
                "has no years: it applies from the valuation date",
                "Remove the years and known_from"
            ),
            _ when change.Operand is not { Exceptions.Count: 0, Crystallisation: null, CrystalliseAfter: null } => (
                "is applied after crystallisation",
                "Give its years with 'years'"
            ),
            _ => null,
        };

    /// <summary>Null after a fault in the forecast of a history.</summary>
    private static double[]? OperandByYear(BoundChange bound, string subject, StatedAssumptions stated)
    {
        var change = bound.Change;
        var values = change.Operand.Values;
        if (values.Count > 0)
        {
            return stated.ByYear(change.Interpolate ? Interpolated(values) : values, bound.Assumption);
        }

        if (change.Operand.Value is { } value)
        {
            return [value];
        }

        // What is added or multiplied need not be within the assumption's own range.
        var bounds =
            change.Operation == Operation.Set
                ? bound.Assumption
                : bound.Assumption.Within(double.MinValue, double.MaxValue);
        return stated.ToSeries(subject, change.Operand with { Source = change.Source }, bounds);
    }

    private static BoundChange? ByYear(
        BoundChange bound,
        string subject,
        Settings settings,
        StatedAssumptions stated,
        FaultList faults
    )
    {
        var change = bound.Change;
        var values = bound.Change.Operand.Values;
        var opening = settings.OpeningYear;
        var earliest = StatedAssumptions.FirstYear(bound.Assumption);
        var first = (change.From ?? (values.Count > 0 ? values.First : opening + 1)) - opening;
        var last = (change.To ?? (values.Count > 0 ? values.Last : null)) - opening;
        if (first < earliest || first > StatementCheck.LongestSpan || last < first || last > StatementCheck.LongestSpan)
        {
            faults.Error(
                bound.Where,
                $"{subject} runs from {opening + first}{(last is null ? "" : $" to {opening + last}")}",
                $"Give rising years from {opening + earliest} to {opening + StatementCheck.LongestSpan}"
            );
            return null;
        }

        var knownAt = change.KnownFrom is { } date ? Math.Max(0, date.Year - opening) : first;
        if (knownAt > first)
        {
            faults.Error(
                bound.Where,
                $"{subject} is known from {change.KnownFrom:O}, after its first year, {opening + first}",
                "Give an earlier date"
            );
            return null;
        }

        if (knownAt > settings.Horizon)
        {
            faults.Warn(
                bound.Where,
                $"{subject} is not known until after the plan, and changes nothing",
                "Give earlier years, or known_from"
            );
        }

        var path = OperandByYear(bound, subject, stated);
        return path is null
            ? null
            : bound with
            {
                KnownAt = knownAt,
                Operand = Basis.Tabulate(Math.Max(path.Length, (last ?? first) + 2), year =>
                    Math.Max(year, earliest) is var y && y >= first && !(y > last) ? Basis.At(path, y) : double.NaN
                ),
            };
    }

    private static NumberMap Interpolated(NumberMap points)
    {
        var values = points.ToList();
        foreach (var (from, to) in points.Zip(points.Skip(1)))
        {
            // A gap that is longer than any plan is refused later, and is not filled to its end.
            var gap = to.Index - from.Index;
            for (var step = 1; step < gap && step <= 2 * StatementCheck.LongestSpan; step++)
            {
                values.Add((from.Index + step, double.Lerp(from.Value, to.Value, (double)step / gap)));
            }
        }

        return new(values);
    }
}
