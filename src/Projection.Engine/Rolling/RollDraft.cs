using System.Collections.Immutable;
using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Rolling;

/// <summary>
/// The rolled model while it is written. Years are counted as in the model before the roll: year 1 has just closed.
/// </summary>
internal sealed class RollDraft(CompiledModel before, int horizon)
{
    private readonly List<(RollNote Note, string Subject)> notes = [];
    private Model model = before.Model with
    {
        Settings = before.Model.Settings with
        {
            ValuationDate = before.Model.Settings.ValuationDate.AddYears(1),
            Horizon = horizon,
        },
    };

    public CompiledModel Before => before;

    /// <summary>The calendar year that has just closed.</summary>
    public int ClosedYear => model.Settings.OpeningYear;

    public ImmutableDictionary<StatementKey, Statement>.Builder Statements { get; } =
        before.Model.Statements.ToBuilder();

    public ValueList<Scenario> Scenarios { get; set; } = before.Model.Scenarios;

    public static string Name(Input input) => Assumptions.ForInput(input).Name;

    /// <summary>Notes with one text are joined, and list their subjects.</summary>
    public void Note(string text, string subject, TableKind? about = null) => notes.Add((new(text, about), subject));

    public void Replace(TableKind kind, IEnumerable<TableRow> rows) => model = model.With(kind, [.. rows]);

    /// <summary>Makes or, with null, removes a node's own statement.</summary>
    public void State(Node node, Input input, Statement? statement)
    {
        var key = new StatementKey(node.Path, Name(input));
        if (statement is null)
        {
            Statements.Remove(key);
        }
        else if (Statements.GetValueOrDefault(key) != statement)
        {
            Statements[key] = statement;
        }
    }

    /// <summary>
    /// States an opening figure on its own node, and removes any total that was split from above. A figure that is
    /// undefined or equals its default is left out.
    /// </summary>
    public void Open(Node node, Input input, double value)
    {
        var isImplied =
            double.IsNaN(value)
            || (value == Assumptions.ForInput(input).Default && Assumptions.ForInput(input).IsAllocated);
        Open(node, input, isImplied ? null : Statement.FromNumber(value + 0.0));
    }

    /// <param name="byAge">From the year just closed backwards.</param>
    public void Open(Node node, Input input, IEnumerable<double> byAge)
    {
        var kept = byAge
            .Select((value, age) => (ClosedYear - age, Value: value + 0.0))
            .Reverse()
            .SkipWhile(entry => entry.Value == 0)
            .ToList();
        Open(node, input, kept.Count == 0 ? null : new Statement { Values = new(kept) });
    }

    public void Open(Node node, Input input, Statement? statement)
    {
        State(node, input, statement);
        if (Assumptions.ForInput(input).IsAllocated)
        {
            Statements.RemoveRange(
                before.Tree.Lineage(node.Path).Skip(1).Select(path => new StatementKey(path, Name(input)))
            );
        }
    }

    /// <summary>
    /// Gives a segment's yearly assumption other values from year 2 on. An amount that was split is then stated on each
    /// segment.
    /// </summary>
    /// <param name="value">From the year and the value that it had; NaN states nothing.</param>
    public void Restate(ResolvedEntity entity, ResolvedNode segment, Input input, Func<int, double, double> value)
    {
        var assumption = Assumptions.ForInput(input);
        var series = segment.Basis.Final.Series[(int)input];
        if (
            Enumerable
                .Range(2, LastYear(series) - 1)
                .All(year => value(year, Basis.At(series, year)).Equals(Basis.At(series, year)))
        )
        {
            return;
        }

        var totals = entity.Tree.Parents.Select(parent => new StatementKey(parent.Path, assumption.Name)).ToList();
        if (assumption.IsAllocated && totals.Exists(Statements.ContainsKey))
        {
            Statements.RemoveRange(totals);
            foreach (var other in entity.Segments)
            {
                State(other.Node, input, Yearly(assumption, other.Basis.Final.Series[(int)input], (_, old) => old));
            }

            Note("An amount that a key split is now stated on each segment", assumption.Name);
        }

        State(segment.Node, input, Yearly(assumption, series, value));
    }

    public RolledModel Build() =>
        new(
            model with
            {
                Statements = Statements.ToImmutable(),
                Scenarios = Scenarios,
            },
            [
                .. notes
                    .Distinct()
                    .GroupBy(entry => entry.Note, entry => entry.Subject)
                    .Select(same =>
                        same.Key with
                        {
                            Text =
                                $"{same.Key.Text}: {string.Join(", ", same.Take(6))}{(same.Count() > 6 ? $" and {same.Count() - 6} more" : "")}",
                        }
                    ),
            ]
        );

    private int LastYear(double[] series) =>
        Math.Max(series.Length - 1, before.Model.Settings.Horizon + SegmentLedger.YearsBeyondHorizon);

    private Statement? Yearly(Assumption assumption, double[] series, Func<int, double, double> value)
    {
        var values = Enumerable
            .Range(2, LastYear(series) - 1)
            .Select(year => (Year: ClosedYear - 1 + year, Value: value(year, Basis.At(series, year)) + 0.0))
            .ToList();
        var stated = values.FindAll(entry => !double.IsNaN(entry.Value));
        if (stated.Count < values.Count)
        {
            // Years in between are calculated, so nothing is extended: the last value is written out for as long as the
            // plan needs it.
            var held = Enumerable.Range(
                values[^1].Year + 1,
                double.IsNaN(values[^1].Value)
                    ? 0
                    : Math.Max(0, ClosedYear + horizon + SegmentLedger.YearsBeyondHorizon - values[^1].Year)
            );
            return stated.Count == 0
                ? null
                : new()
                {
                    Values = new(stated.Concat(held.Select(year => (year, values[^1].Value)))),
                    Crystallisation = Crystallisation.None,
                };
        }

        return stated.TrueForAll(entry => entry.Value == stated[0].Value)
            ? Statement.FromNumber(stated[0].Value)
            : new()
            {
                Values = new(stated),
                Crystallisation = assumption.Crystallisation == Crystallisation.None ? Crystallisation.Stable : null,
            };
    }
}
