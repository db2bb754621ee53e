using Projection.Files.Documents;
using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Ifrs17;

/// <summary>A value in a document, in a cell, or in a run of numbered cells.</summary>
internal readonly record struct GroupField(Entry? Entry, Cell[]? Cells)
{
    public Location Where => Entry?.Where ?? Cells![0].Where;
}

/// <summary>The names that a set of fields may have.</summary>
internal sealed class FieldNames(params string[] names)
{
    private readonly Dictionary<string, string> known = names.ToDictionary(name => name, Names.Comparer);

    public string[] All => names;

    public string? Find(string written) => known.GetValueOrDefault(written);
}

/// <summary>Named values as written, and the keys among them that are not known.</summary>
internal sealed record FieldSet(Dictionary<string, GroupField> Fields, Location Where, IReadOnlyList<Fault> Unknown)
{
    public static FieldSet Read(Entry entry, FieldNames names)
    {
        var fields = new Dictionary<string, GroupField>();
        var unknown = new List<Fault>();
        if (entry is not Mapping && !entry.IsNull)
        {
            unknown.Add(new(entry.Where, "this is not a set of keys and values", "Write each as 'key: value'"));
        }

        foreach (var pair in (entry as Mapping)?.Pairs ?? [])
        {
            if (names.Find(pair.Key) is not { } name)
            {
                unknown.Add(
                    new(
                        pair.Where,
                        $"{UserText.Quote(pair.Key)} is not a known key here",
                        Names.Suggest(pair.Key, names.All)
                    )
                );
            }
            else if (!pair.Value.IsNull && !fields.TryAdd(name, new(pair.Value, null)))
            {
                unknown.Add(new(pair.Where, $"{name} is stated twice", "Keep one"));
            }
        }

        return new(fields, entry.Where, unknown);
    }

    /// <summary>Values that stand in for the file's, each with the place to blame for it.</summary>
    public static FieldSet FromValues(params IEnumerable<(string Name, string Value, Location Where)> values) =>
        new(
            values.ToDictionary(
                value => value.Name,
                value => new GroupField(new Scalar(value.Value, value.Where, new()), null)
            ),
            Location.Unknown,
            []
        );

    /// <summary>One set for each row. A series may fill the columns <c>name_1</c>, <c>name_2</c>, ….</summary>
    /// <exception cref="InputException">
    /// The file holds no table, or a heading is not known: its figures would be dropped.
    /// </exception>
    public static List<FieldSet> Rows(string path, ReadOptions options, FieldNames names, FaultList warnings)
    {
        var faults = new FaultList();
        var table = Table.Read(path, options, faults, names.All);
        var columns = new Dictionary<string, List<(int Place, Column Column)>>();
        foreach (var column in table.Columns.Where(column => column.Name.Length > 0))
        {
            var (name, place) = FieldAndPlace(column.Name, names);
            if (name is null)
            {
                column.Header.Error(
                    $"{UserText.Quote(column.Name)} is not a known column here",
                    Names.Suggest(column.Name, names.All)
                );
                continue;
            }

            columns.TryAdd(name, []);
            columns[name].Add((place, column));
        }

        foreach (var (name, run) in columns)
        {
            run.Sort((a, b) => a.Place.CompareTo(b.Place));
            if (run is not [(0, _)] && !run.Select(each => each.Place).SequenceEqual(Enumerable.Range(1, run.Count)))
            {
                run[^1]
                    .Column.Header.Error(
                        $"the columns of {name} repeat or skip a number",
                        $"Keep one column {name}, or columns {name}_1, {name}_2 and so on"
                    );
            }
        }

        faults.Warnings.ToList().ForEach(warning => warnings.Warn(warning.Where, warning.Cause, warning.Mend));
        faults.ThrowIfErrors();
        return
        [
            .. Enumerable
                .Range(0, table.RowCount)
                .Select(row => new FieldSet(Row(columns, row, warnings), table.Locate(row), [])),
        ];
    }

    /// <summary>The field that a heading names, and its number in a run such as <c>rates_1</c>, or 0.</summary>
    private static (string? Name, int Place) FieldAndPlace(string heading, FieldNames names)
    {
        if (names.Find(heading) is { } whole)
        {
            return (whole, 0);
        }

        var stem = heading.TrimEnd("0123456789".ToCharArray());
        if (int.TryParse(heading[stem.Length..], out var number) && number > 0)
        {
            return (names.Find(stem), number);
        }

        return (names.All.FirstOrDefault(known => Headings.Means(heading, known)), 0);
    }

    private static Dictionary<string, GroupField> Row(
        Dictionary<string, List<(int Place, Column Column)>> columns,
        int row,
        FaultList warnings
    )
    {
        var fields = new Dictionary<string, GroupField>(columns.Count);
        foreach (var (name, run) in columns)
        {
            var cells = new Cell[run.Count];
            for (var k = 0; k < cells.Length; k++)
            {
                cells[k] = run[k].Column[row];
                if (cells[k] is { IsMissing: true, IsEmpty: false })
                {
                    warnings.Warn(
                        run[k].Column.Header.Where,
                        $"{UserText.Quote(cells[k].Span)} in this column is read as an empty cell",
                        "Enter the figure if there is one"
                    );
                }
            }

            if (Array.FindLastIndex(cells, cell => !cell.IsMissing) is >= 0 and var last)
            {
                fields[name] = new(null, last == cells.Length - 1 ? cells : cells[..(last + 1)]);
            }
        }

        return fields;
    }
}
