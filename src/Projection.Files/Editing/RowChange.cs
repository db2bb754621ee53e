using Projection.Files.Documents;
using Projection.Files.Models;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Files.Editing;

/// <summary>Sets or empties a cell of one of the model's tables, or adds, replaces or removes a row.</summary>
internal sealed class RowChange(EditRequest request, TableKind kind, Model model, FaultList faults)
{
    private readonly List<TableRow> rows = [.. model.Rows(kind)];

    public Model Edited(string? columnName)
    {
        if (columnName is not null)
        {
            var column = kind.Columns.FirstOrDefault(known => Names.Same(known.Name, columnName))
                ?? throw new InputException(
                    Location.Unknown,
                    $"{kind.Name} has no column '{columnName}'",
                    Names.Suggest(columnName, kind.Columns.Select(known => known.Name))
                );
            var at = Find();
            var cell = request.Value is { } text
                ? Read(
                    new([new(column.Name, Location.Unknown, TypedValue.Scalar(text, faults))], Location.Unknown, faults)
                )[column.Name]
                : default;
            Put(at, rows[at].With(column.Name, cell));
        }
        else if (request.Value is null)
        {
            rows.RemoveAt(Find());
        }
        else
        {
            var row = Read(
                TypedValue.Entry(request.Value, faults) as Mapping
                    ?? throw new InputException(
                        Location.Unknown,
                        $"A {kind.RowName} has several cells",
                        $"Give them as {{column: value, ...}}, or name one column, as in {kind.Name}.{kind.Columns.First(c => !c.IsKey).Name}"
                    )
            );
            Put(request.Row is null ? rows.FindIndex(known => known.Key.Equals(row.Key)) : Find(), row);
        }

        return model.With(kind, [.. rows]);
    }

    private static bool Matches(Datum cell, string typed) =>
        cell.Text is { } text
            ? Names.Same(text, typed)
            : cell.Number is { } number && TypedValue.Scalar(typed, new()).Number() == number;

    /// <summary>Whether the text is these cells joined by '/', which a name may itself hold.</summary>
    private static bool Matches(ReadOnlySpan<Datum> cells, string typed)
    {
        for (var end = 0; cells.Length > 1 && end < typed.Length; end++)
        {
            if (typed[end] == '/' && Matches(cells[0], typed[..end]) && Matches(cells[1..], typed[(end + 1)..]))
            {
                return true;
            }
        }

        return cells.Length == 1 && Matches(cells[0], typed);
    }

    private TableRow Read(Mapping cells)
    {
        var row = RowReader.Read(kind, cells);
        faults.ThrowIfErrors();
        return row!;
    }

    private void Put(int at, TableRow row)
    {
        if (rows.Where((other, i) => i != at && other.Key.Equals(row.Key)).Any())
        {
            throw new InputException(
                Location.Unknown,
                $"There is already a {kind.RowName} {Wording.Name(row)}",
                "Name the two rows apart"
            );
        }

        if (at < 0)
        {
            rows.Add(row with { Source = default });
        }
        else
        {
            rows[at] = row with { Source = default };
        }
    }

    /// <summary>The row with these key cells or, failing that, the only one whose key ends with them.</summary>
    private int Find()
    {
        var keys = string.Join(", ", kind.Columns.Where(column => column.IsKey).Select(column => column.Name));
        if (rows.Count == 0 || request.Row is not { } typed)
        {
            return rows.Count == 1
                ? 0
                : throw new InputException(
                    Location.Unknown,
                    $"{kind.Name} has {Wording.Count(rows.Count, "row")}",
                    rows.Count == 0
                        ? $"Add one by giving {kind.Name} the value {{column: value, ...}}"
                        : $"Name one with --row, such as '{Wording.Name(rows[0])}'"
                );
        }

        var filled = rows.ConvertAll(row => row.Key.Where(cell => !cell.IsEmpty).ToArray());
        var whole = Enumerable.Range(0, rows.Count).Where(i => Wording.Name(rows[i]) == typed).ToList();
        whole = whole.Count > 0 ? whole : [.. Enumerable.Range(0, rows.Count).Where(i => Matches(filled[i], typed))];
        var found =
            whole.Count > 0
                ? whole
                :
                [
                    .. Enumerable
                        .Range(0, rows.Count)
                        .Where(i =>
                            Enumerable.Range(0, filled[i].Length).Any(start => Matches(filled[i].AsSpan(start), typed))
                        ),
                ];
        return found switch
        {
            [var only] => only,
            [] => throw new InputException(
                new("--row"),
                $"There is no {kind.RowName} '{typed}'",
                Names.Suggest(typed, rows.Select(Wording.Name))
            ),
            _ => throw new InputException(
                new("--row"),
                $"'{typed}' names {found.Count} rows of {kind.Name}",
                $"Give more of its {keys}, such as '{Wording.Name(rows[found[0]])}'"
            ),
        };
    }
}
