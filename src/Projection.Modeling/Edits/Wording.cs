using System.Globalization;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Edits;

/// <summary>The parts of a model in words, each on one line.</summary>
internal static class Wording
{
    public const string NotStated = "not stated";

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static string Text(string text) => text.Length == 0 ? "none" : text.ReplaceLineEndings(" ");

    public static string Change(string old, string @new) => $"{Text(old)} → {Text(@new)}";

    /// <summary>A rate as a percentage, with every digit that it has.</summary>
    public static string Describe(string assumption, double value) =>
        Assumptions.Find(assumption)?.Unit == Unit.Rate && Math.Abs(value) is 0 or (> 1e-9 and < 1e9)
            ? $"{decimal.Parse($"{value}", NumberStyles.Float, CultureInfo.InvariantCulture) * 100:0.############################}%"
            : $"{value}";

    public static string Describe(string assumption, Statement? statement)
    {
        if (statement is null)
        {
            return NotStated;
        }

        string?[] parts =
        [
            statement.Value is { } value ? Describe(assumption, value) : null,
            statement.Values.Count > 0 ? Describe(assumption, statement.Values) : null,
            statement.Text is { } text ? Text(text) : null,
            statement.History is { } history ? Describe(assumption, history) : null,
            statement.Crystallisation is { } method ? $"crystallisation {Names.SnakeCase(method)}" : null,
            statement.CrystalliseAfter is { } last ? $"crystallised after {last}" : null,
            statement.Key is { } key ? $"key {key}" : null,
            statement.Exceptions.Count > 0
                ? $"{(statement.HasBase ? "except" : "only")} {Describe(assumption, statement.Exceptions)}"
                : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    public static string Describe(string assumption, YearValue value)
    {
        if (value.Number is { } number)
        {
            return Describe(assumption, number);
        }

        return value.History is { } history ? Describe(assumption, history) : NotStated;
    }

    /// <summary>
    /// What follows an assumption's name: the years that differ if nothing else does, or else both statements.
    /// </summary>
    public static string Change(string assumption, Statement? old, Statement @new)
    {
        static Statement Frame(Statement? statement) =>
            (statement ?? new()) with
            {
                Values = NumberMap.Empty,
                Exceptions = NumberMap.Empty,
            };
        var years = YearValue
            .Years(old, @new)
            .Select(year => (year, Old: YearValue.FromStatement(old, year), New: YearValue.FromStatement(@new, year)))
            .Where(x => x.Old != x.New)
            .ToList();
        return Assumptions.Find(assumption) is { IsYearly: true } && Frame(old) == Frame(@new) && years.Count > 0
            ? " "
                + string.Join(
                    "; ",
                    years
                        .GroupBy(x => (x.Old, x.New), x => x.year)
                        .Select(same =>
                            $"in {Years(same)}: {Describe(assumption, same.Key.Old)} → {Describe(assumption, same.Key.New)}"
                        )
                )
            : $": {Describe(assumption, old)} → {Describe(assumption, @new)}";
    }

    /// <summary>Rising years, with runs joined: <c>2026, 2028-2030</c>.</summary>
    public static string Years(IEnumerable<int> years) =>
        string.Join(
            ", ",
            years
                .Index()
                .GroupBy(x => x.Item - x.Index, x => x.Item)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );

    public static string Describe(Change change) =>
        $"{change.Assumption}{(change.Nodes.Count > 0 ? " of " + string.Join(" and ", change.Nodes) : "")} "
        + change.Operation switch
        {
            Operation.Set => $"set to {Describe(change.Assumption, change.Operand)}",
            Operation.Add => $"plus {Describe(change.Assumption, change.Operand)}",
            _ => $"times {Describe("", change.Operand)}",
        }
        + (change.From, change.To) switch
        {
            (null, null) => "",
            (var from, null) => $" from {from}",
            (null, var to) => $" until {to}",
            var (from, to) => from == to ? $" in {from}" : $" in {from}-{to}",
        }
        + (change.Interpolate ? ", interpolated" : "")
        + (change.KnownFrom is { } date ? $", known from {date:O}" : "");

    public static string Describe(Scenario scenario) =>
        string.Join("; ", scenario.Changes.Select(Describe).Prepend($"parent {scenario.Parent}"));

    public static string Difference(Scenario old, Scenario @new)
    {
        var gone = Without(old.Changes, @new.Changes);
        var come = Without(@new.Changes, old.Changes);
        string[] changes = (gone, come) switch
        {
            ([], []) => old.Changes.Equals(@new.Changes) ? [] : ["changes reordered"],
            ([var before], [var after]) => [$"{Describe(before)} → {Describe(after)}"],
            _ =>
            [
                .. gone.Select(change => $"removed {Describe(change)}"),
                .. come.Select(change => $"added {Describe(change)}"),
            ],
        };
        var fields = Difference(
            [("parent", old.Parent), ("description", old.Description)],
            [("parent", @new.Parent), ("description", @new.Description)]
        );
        return string.Join("; ", changes.Prepend(fields).Where(part => part.Length > 0));
    }

    public static string Name(TableRow row) =>
        string.Join('/', row.Key.Where(cell => !cell.IsEmpty)) is { Length: > 0 } name ? Text(name) : "(default)";

    public static IEnumerable<(string Name, string Value)> Fields(TableRow row) =>
        row.Kind.Columns.Zip(row.Cells).Where(x => !x.First.IsKey).Select(x => (x.First.Name, x.Second.ToString()));

    public static IEnumerable<(string Name, string Value)> Fields(Node node) =>
        [
            ("kind", StoredNames.Spell(node.Kind)),
            ("segment kind", node.StatedKind),
            ("description", node.Description),
            ("levels", string.Join(" and ", node.LevelNames)),
            ("covers", string.Join(" and ", node.Covers)),
            ("accepts", node.Accepts),
        ];

    public static string Content(IEnumerable<(string Name, string Value)> fields) =>
        string.Join(
            ", ",
            fields.Where(field => field.Value.Length > 0).Select(field => $"{field.Name} {Text(field.Value)}")
        );

    public static string Difference(
        IEnumerable<(string Name, string Value)> old,
        IEnumerable<(string Name, string Value)> @new
    ) =>
        string.Join(
            "; ",
            old.Zip(@new)
                .Where(x => x.First != x.Second)
                .Select(x => $"{x.First.Name} {Change(x.First.Value, x.Second.Value)}")
        );

    private static string Describe(string assumption, HistorySource history) =>
        $"the {Names.SnakeCase(history.Method)} forecast of {history.Name}"
        + (history.Target is { } target ? $" towards {Describe(assumption, target)}" : "");

    private static string Describe(string assumption, NumberMap values) =>
        values.First == 1 && values.Last == values.Count
            ? $"[{string.Join(", ", values.Select(entry => Describe(assumption, entry.Value)))}]"
            : $"{{{string.Join(", ", values.Select(entry => $"{entry.Index}: {Describe(assumption, entry.Value)}"))}}}";

    private static List<Change> Without(IEnumerable<Change> changes, IEnumerable<Change> others)
    {
        var left = changes.ToList();
        foreach (var other in others)
        {
            left.Remove(other);
        }

        return left;
    }
}
