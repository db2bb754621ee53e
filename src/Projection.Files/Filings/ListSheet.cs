using Projection.Engine.Importing;
using Projection.Files.Tables;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Files.Filings;

/// <summary>
/// Reads the templates that are lists, by the column codes in their headings, and TPT files, by their field numbers.
/// </summary>
internal static class ListSheet
{
    private const int RowsOfTitles = 30;

    /// <summary>For each list, the columns that are read. The first is the code that joins its tables.</summary>
    private static readonly Dictionary<string, Layout> Layouts = new()
    {
        ["S.06.02"] = new(
            [
                "C0040",
                "C0190",
                "C0200",
                "C0210",
                "C0240",
                "C0250",
                "C0270",
                "C0280",
                "C0290",
                "C0300",
                "C0310",
                "C0340",
            ],
            ["C0140", "C0170", "C0360"],
            "C0390"
        ),
        ["S.06.03"] = new(["C0010", "C0030", "C0040", "C0050"], ["C0060"]),
        ["S.31.01"] = new(["C0040", "C0160", "C0180", "C0230"], ["C0100", "C0150"]),
        [Filing.Tripartite] = new(
            ["1", "12", "14", "17", "21", "32", "46", "47", "49", "50", "52", "59"],
            ["24", "26", "33", "90"],
            "39"
        ),
    };

    public static bool IsList(string template) => Layouts.ContainsKey(template);

    /// <summary>Returns whether the sheet holds a list.</summary>
    /// <param name="named">The template that the sheet's name or its file's gives.</param>
    public static bool Read(SourceSheet sheet, string? named, Filing filing)
    {
        if (Identify(sheet, named) is not { } template)
        {
            return false;
        }

        List<Table> tables = [];
        for (var row = 0; row < sheet.RowCount; row++)
        {
            // A second table may stand under the first, but a long list must not be searched cell by cell.
            var mayBeHeadings =
                tables.Count == 0 || sheet.Filled(row).Take(2).Any(cell => TemplateCodes.IsColumn(cell.Span));
            if (mayBeHeadings && Headings(sheet, row, template) is [_, ..] found)
            {
                tables = found;
                sheet.HeaderRow = row;
                continue;
            }

            foreach (var table in tables.Where(table => HoldsRow(sheet, row, table)))
            {
                filing.Add(
                    template,
                    new(
                        table.Columns,
                        [
                            .. table.Places.Select(place =>
                                Value(Layouts[template], place.Code, sheet[row, place.Column])
                            ),
                        ],
                        sheet.Locate(row)
                    )
                );
            }
        }

        return true;
    }

    /// <summary>A row of a list that came cell by cell. Its name is the asset's code, unless it has one.</summary>
    public static ListRow Row(string template, string name, List<(string Column, Cell Cell)> cells)
    {
        var layout = Layouts[template];
        var values = cells
            .Where(one => layout.Reads(one.Column))
            .DistinctBy(one => one.Column)
            .ToDictionary(one => one.Column, one => Value(layout, one.Column, one.Cell));
        values.TryAdd(layout.Texts[0], name);
        return new(
            values.Keys.Index().ToDictionary(key => key.Item, key => key.Index),
            [.. values.Values],
            cells[0].Cell.Where
        );
    }

    /// <summary>A title or a row of labels between two tables has no figure, and no CIC.</summary>
    private static bool HoldsRow(SourceSheet sheet, int row, Table table)
    {
        var filled = table.Places.Count(place => !sheet[row, place.Column].IsEmpty);
        var isAboveCodes = sheet.Filled(row + 1).Take(2).Any(cell => TemplateCodes.IsColumn(cell.Span));
        return filled > 1 && !isAboveCodes;
    }

    private static Datum Value(Layout layout, string code, Cell cell)
    {
        if (FiledValues.IsNil(cell))
        {
            return default;
        }

        if (code == layout.Date)
        {
            var date = cell.Span.Contains("9999", StringComparison.Ordinal) ? DateOnly.MaxValue : cell.Date();
            return new(null, date is { } day ? DateText.Write(day) : null);
        }

        return layout.Numbers.Contains(code) ? new Datum(cell.Number(), null) : cell.Text;
    }

    private static string? CodeOf(Cell heading, string template) =>
        template == Filing.Tripartite ? FieldNumber(heading.Text) : TemplateCodes.ColumnIn(heading.Text);

    private static string? FieldNumber(string heading) =>
        string.Concat(heading.TakeWhile(char.IsAsciiDigit)) is { Length: > 0 } digits
        && heading[digits.Length..] is ['_' or ' ' or '-', _, ..]
            ? digits
            : null;

    /// <summary>A repeated code starts a second table, beside the first.</summary>
    private static List<Table> Headings(SourceSheet sheet, int row, string template)
    {
        List<Table> tables = [new([], [])];
        foreach (var cell in sheet.Filled(row))
        {
            if (CodeOf(cell, template) is not { } code || !Layouts[template].Reads(code))
            {
                continue;
            }

            if (tables[^1].Columns.ContainsKey(code))
            {
                tables.Add(new([], []));
            }

            tables[^1].Columns[code] = tables[^1].Places.Count;
            tables[^1].Places.Add((code, cell.Column));
        }

        return tables.FindAll(table => table.Places.Count > 1);
    }

    private static string? Identify(SourceSheet sheet, string? named)
    {
        var stem = named is null ? null : TemplateCodes.Stem(named);
        for (var row = 0; row < Math.Min(sheet.RowCount, RowsOfTitles); row++)
        {
            var texts = sheet.Filled(row).Select(cell => cell.Text).ToList();
            if (texts.Exists(text => TemplateCodes.IsRow(text)))
            {
                return null;
            }

            stem ??= texts.Select(TemplateCodes.Template).OfType<string>().Select(TemplateCodes.Stem).FirstOrDefault();
            var fields = texts.Select(FieldNumber).ToHashSet();
            if (fields.IsSupersetOf(["1", "12", "26"]))
            {
                return Filing.Tripartite;
            }

            if (texts.Select(TemplateCodes.ColumnIn).OfType<string>().ToHashSet() is { Count: > 1 } codes)
            {
                var template = stem ?? ByColumns(codes);
                return template is not null && IsList(template) ? template : null;
            }
        }

        return null;
    }

    private static string? ByColumns(HashSet<string> codes) =>
        codes switch
        {
            _ when codes.IsSupersetOf(["C0010", "C0030", "C0060"]) && codes.Count <= 7 => "S.06.03",
            _ when codes.Contains("C0040") && !codes.Contains("C0020") && codes.Overlaps(["C0170", "C0290"]) =>
                "S.06.02",
            _ => null,
        };

    private sealed record Layout(string[] Texts, string[] Numbers, string? Date = null)
    {
        public bool Reads(string code) => Texts.Contains(code) || Numbers.Contains(code) || code == Date;
    }

    private sealed record Table(Dictionary<string, int> Columns, List<(string Code, int Column)> Places);
}
