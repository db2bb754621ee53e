using System.Globalization;
using Projection.Actuarial.Solvency.Rules;
using Projection.Engine.Importing;
using Projection.Files.Tables;

namespace Projection.Files.Filings;

/// <summary>
/// Reads a sheet that is laid out as templates are, by the row and column codes on it and never by position.
/// </summary>
/// <param name="template">As the sheet's name or its file's gives it. A title on the sheet replaces it.</param>
internal sealed class TemplateSheet(SourceSheet sheet, string? template, Filing filing)
{
    private const int RowsOfTitles = 12;

    private readonly FiledValues values = new();
    private Dictionary<int, string> columns = [];
    private LineOfBusiness? line = TemplateCodes.LineIn($" {sheet.Name}");

    /// <summary>Returns whether the sheet holds a template.</summary>
    public bool Read()
    {
        var hasRows = false;
        for (var row = 0; row < sheet.RowCount; row++)
        {
            var cells = sheet.Filled(row).ToList();
            var code = cells.FindIndex(cell => TemplateCodes.IsRow(cell.Span));
            if (code < 0)
            {
                ReadHeadings(cells);
            }
            else if (template is not null)
            {
                hasRows = true;
                filing.Variants.Add(template);
                ReadFigures(cells, cells[code]);
            }
        }

        values.AddTo(filing, sheet.Faults);
        return hasRows;
    }

    /// <summary>The columns of a row's first figures, where the sheet has no column codes.</summary>
    private static string[] UsualColumns(string stem, int row) =>
        (stem, row) switch
        {
            ("S.02.01" or "S.01.02", _) or ("S.23.01", < 700) or ("S.28.01", 10) => ["C0010"],
            ("S.23.01", _) => ["C0060"],
            ("S.25.01", <= 100) => ["C0110"],
            ("S.25.01", _) => ["C0100"],
            ("S.28.01", <= 170) => ["C0020", "C0030"],
            ("S.28.01", >= 300) => ["C0070"],
            _ => [],
        };

    private bool IsLabelOfRow(Cell cell) =>
        !cell.IsNumber && TemplateCodes.IsRow(sheet[cell.Row, cell.Column + 1].Span);

    private void ReadHeadings(List<Cell> cells)
    {
        if (cells.Where(cell => TemplateCodes.IsColumn(cell.Span)).ToList() is [_, ..] codes)
        {
            columns = codes.ToDictionary(cell => cell.Column, cell => cell.Text.ToUpperInvariant());
            return;
        }

        foreach (var (place, cell) in cells.Index())
        {
            var next = place + 1 < cells.Count ? cells[place + 1] : (Cell?)null;
            if (cell.Span is ['S', _, ..] && TemplateCodes.Template(cell.Text) is { } titled)
            {
                columns = [];
                template = titled;
            }
            else if (cell.Span is "Z0010" && next is { } option)
            {
                line = TemplateCodes.LineIn(option.Text);
            }
            else if (cell.Row < RowsOfTitles && !cell.IsNumber)
            {
                line ??= TemplateCodes.LineIn($" {cell.Text}");
                filing.Year ??= NamesYear(cell.Text) ? TemplateCodes.YearIn($"{cell.Text} {next?.Text}") : null;
            }
        }
    }

    private static bool NamesYear(string label) =>
        Array.Exists(["year", "jaar", "année", "exercice", "jahr", "anno", "reference date"], word =>
            label.Contains(word, StringComparison.OrdinalIgnoreCase)
        );

    private void ReadFigures(List<Cell> cells, Cell rowCode)
    {
        var stem = TemplateCodes.Stem(template!);
        var row = rowCode.Text.ToUpperInvariant();
        var placed = columns.Count > 0 ? columns : Unlabelled(stem, rowCode);
        foreach (var cell in cells)
        {
            if (TemplateCodes.IsRow(cell.Span))
            {
                row = cell.Text.ToUpperInvariant();
            }
            else if (placed.TryGetValue(cell.Column, out var column) && !IsLabelOfRow(cell))
            {
                values.Add(new(stem, row, column, stem == "S.19.01" ? line : null), cell);
            }
        }
    }

    /// <summary>
    /// The figures follow the row's code and any label after it. What stands further right is not read.
    /// </summary>
    private Dictionary<int, string> Unlabelled(string stem, Cell rowCode)
    {
        var first = rowCode.Column + 1;
        if (
            stem != "S.01.02"
            && sheet[rowCode.Row, first] is { IsNumber: false } label
            && !FiledValues.IsNil(label)
            && label.Span.Length > 0
            && char.IsLetter(label.Span[0])
        )
        {
            first++;
        }

        var usual = UsualColumns(stem, int.Parse(rowCode.Span[1..], CultureInfo.InvariantCulture));
        return usual.Index().ToDictionary(column => first + column.Index, column => column.Item);
    }
}
