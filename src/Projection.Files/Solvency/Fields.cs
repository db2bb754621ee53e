using Projection.Actuarial.Solvency.Rules;
using Projection.Files.Documents;
using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Solvency;

/// <summary>
/// Named values, from a set of keys or from a row of a table. A value that is absent reads as null; a bad one also
/// records a fault.
/// </summary>
internal abstract class Fields(Location where, FaultList faults)
{
    /// <summary>Far beyond any balance sheet, and small enough for its square to be finite.</summary>
    private const double LargestAmount = 1e18;

    public Location Where { get; } = where;

    public FaultList Faults { get; } = faults;

    /// <summary>The values of a set of keys, of which none may be unknown.</summary>
    public static Fields Read(Entry entry, params string[] names)
    {
        var map = entry.Map() ?? new Mapping([], entry.Where, entry.Faults);
        map.RefuseUnknownKeys(names);
        return new Keyed(map);
    }

    /// <summary>The values of a set of keys whose unknown ones the caller refuses.</summary>
    public static Fields Within(Mapping map) => new Keyed(map);

    /// <summary>
    /// The rows of a list written in place, or of the table in the file that the entry names beside its document.
    /// </summary>
    public static IReadOnlyList<Fields> Rows(Entry? entry, ReadOptions options, params string[] names)
    {
        if (entry is not Scalar { Value: { } file })
        {
            return [.. (entry?.Items() ?? []).Select(item => Read(item, [.. names, "note"]))];
        }

        return Rows(Table.Read(Beside(entry, file), options, entry.Faults, names), names);
    }

    /// <summary>
    /// A misspelt heading would drop its figures, so every column must be one of these or <c>note</c>.
    /// </summary>
    public static IReadOnlyList<Fields> Rows(Table table, params string[] names)
    {
        var columns = names.Append("note").ToDictionary(name => name, name => table.Find(name));
        foreach (var unknown in table.Columns.Where(column => !columns.ContainsValue(column) && column.Name.Length > 0))
        {
            unknown.Header.Error(
                $"{UserText.Quote(unknown.Name)} is not a known column here",
                Names.Suggest(unknown.Name, columns.Keys)
            );
        }

        return [.. Enumerable.Range(0, table.RowCount).Select(row => new Tabled(table, columns, row))];
    }

    public static string Beside(Entry entry, string path) =>
        Path.Combine(Path.GetDirectoryName(entry.Where.File) ?? "", path.Replace('\\', '/').Replace('\0', ' '));

    public abstract bool Has(string name);

    public abstract string? Text(string name);

    /// <summary>The items of a list, or names that commas separate.</summary>
    public virtual string[] Words(string name) =>
        Text(name)?.Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    public abstract bool? Flag(string name);

    public abstract int? Whole(string name);

    public abstract Location Locate(string name);

    public void Error(string name, string cause, string mend) => Faults.Error(Locate(name), cause, mend);

    /// <summary>Whether all these values are there. Each that is not is a fault.</summary>
    public bool Require(params string[] names)
    {
        var missing = names.Where(name => !Has(name)).ToList();
        missing.ForEach(name => Error(name, $"'{name}' is missing", "State it"));
        return missing.Count == 0;
    }

    public double? Number(string name, double least = -LargestAmount, double most = LargestAmount)
    {
        var value = Read(name);
        if (value is null || (value >= least && value <= most))
        {
            return value;
        }

        var mend =
            Math.Abs(value.Value) > LargestAmount
                ? "State the amounts in a larger unit"
                : (least, most) switch
                {
                    (0, LargestAmount) => "State zero or more",
                    (-LargestAmount, 0) => "State it with its sign: zero or negative",
                    (_, <= 1) => $"State a fraction from {least} to {most}, or a percentage with its % sign",
                    _ => $"State a value from {least} to {most}",
                };
        Error(name, $"'{name}' cannot be {NumberText.Write(value.Value)}", mend);
        return null;
    }

    /// <summary>Zero or more; zero if absent.</summary>
    public double Amount(string name) => Number(name, 0) ?? 0;

    public T? Choice<T>(string name)
        where T : struct, Enum
    {
        var text = Text(name);
        var choice = text is null ? null : Names.Parse<T>(text);
        if (text is not null && choice is null)
        {
            Error(
                name,
                $"{UserText.Quote(text)} is not a known {name.Replace('_', ' ')}",
                Names.Suggest(text, Names.All<T>())
            );
        }

        return choice;
    }

    /// <summary>Unrated if absent.</summary>
    public Rating Rating()
    {
        var text = Text("rating");
        var rating = Ratings.Parse(text ?? "unrated");
        if (rating is null)
        {
            Error("rating", $"{UserText.Quote(text)} is not a rating", $"Write {Ratings.Accepted}");
        }

        return rating ?? Actuarial.Solvency.Rules.Rating.Unrated;
    }

    protected abstract double? Read(string name);

    private sealed class Keyed(Mapping map) : Fields(map.Where, map.Faults)
    {
        public override bool Has(string name) => map[name] is not null;

        public override string? Text(string name) => map[name]?.Text();

        public override string[] Words(string name) =>
            map[name] is Sequence list
                ? [.. list.Values.Select(item => item.Text()).OfType<string>()]
                : base.Words(name);

        public override bool? Flag(string name) => map[name]?.Flag();

        public override int? Whole(string name) => map[name]?.Whole();

        public override Location Locate(string name) => map[name]?.Where ?? Where;

        protected override double? Read(string name) => map[name]?.Number();
    }

    private sealed class Tabled(Table table, Dictionary<string, Column?> columns, int row)
        : Fields(table.Locate(row), table.Sheet.Faults)
    {
        public override bool Has(string name) => Filled(name) is not null;

        public override string? Text(string name) => Filled(name)?.Name();

        public override bool? Flag(string name) => Filled(name)?.Flag();

        public override int? Whole(string name) => Filled(name)?.Whole();

        public override Location Locate(string name) => columns.GetValueOrDefault(name)?[row].Where ?? Where;

        protected override double? Read(string name)
        {
            if (columns[name] is { } column && column[row] is { IsMissing: true, IsEmpty: false } cell)
            {
                Faults.Warn(
                    column.Header.Where,
                    $"{UserText.Quote(cell.Span)} in this column is read as an empty cell",
                    "Enter the figure if there is one"
                );
            }

            return Filled(name)?.Number();
        }

        private Cell? Filled(string name) => columns[name]?[row] is { IsMissing: false } cell ? cell : null;
    }
}
