using Projection.Actuarial.Solvency.Rules;
using Projection.Engine.Importing;
using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Files.Filings;

/// <summary>Which part of a table of several entities, years and scenarios is wanted.</summary>
internal sealed record FilingChoice(int? Year = null, string? Node = null);

/// <summary>
/// Reads a table with a row for each cell, under the headings template, row, column and value. The templates.csv of a
/// run is one.
/// </summary>
internal sealed class CellTable
{
    private readonly SourceSheet sheet;
    private readonly int headerRow;
    private readonly Dictionary<string, int> columns;

    private CellTable(SourceSheet sheet, int headerRow, Dictionary<string, int> columns)
    {
        this.sheet = sheet;
        this.headerRow = headerRow;
        this.columns = columns;
    }

    /// <summary>Null if the sheet is no such table.</summary>
    public static CellTable? Find(SourceSheet sheet)
    {
        for (var row = 0; row < Math.Min(sheet.RowCount, 10); row++)
        {
            var headings = sheet
                .Filled(row)
                .DistinctBy(cell => cell.Text, Names.Comparer)
                .ToDictionary(cell => cell.Text, cell => cell.Column, Names.Comparer);
            if (Array.TrueForAll(["template", "row", "column", "value"], headings.ContainsKey))
            {
                sheet.HeaderRow = row;
                return new(sheet, row, headings);
            }
        }

        return null;
    }

    /// <exception cref="InputException">
    /// It holds several entities, or not the one or the year that is asked for.
    /// </exception>
    public void Read(Filing filing, FilingChoice choice)
    {
        var values = new FiledValues();
        var lists = new Dictionary<(string Template, string Row), List<(string Column, Cell Cell)>>();
        foreach (var row in Chosen(filing, choice))
        {
            var column = Text(row, "column").ToUpperInvariant();
            var code = Text(row, "row").ToUpperInvariant();
            var value = sheet[row, columns["value"]];
            if (TemplateCodes.Template(Text(row, "template")) is not { } template)
            {
                sheet[row, columns["template"]]
                    .Error(
                        $"{UserText.Quote(Text(row, "template"))} is not the code of a template",
                        "Write it as S.02.01"
                    );
                continue;
            }

            var stem = TemplateCodes.Stem(template);
            filing.Variants.Add(template);
            if (ListSheet.IsList(stem))
            {
                lists.TryAdd((stem, code), []);
                lists[(stem, code)].Add((column, value));
            }
            else if (columns.ContainsKey("scenario") || (TemplateCodes.IsRow(code) && TemplateCodes.IsColumn(column)))
            {
                values.Add(new(stem, code, column, stem == "S.19.01" ? LineOf(row) : null), value);
            }
            else
            {
                value.Error(
                    $"{UserText.Quote($"{code} {column}")} are not the codes of a row and a column",
                    "Write them as R0010 and C0010"
                );
            }
        }

        values.AddTo(filing, sheet.Faults);
        foreach (var ((template, code), cells) in lists)
        {
            filing.Add(template, ListSheet.Row(template, code, cells));
        }
    }

    private string Text(int row, string heading) =>
        columns.TryGetValue(heading, out var column) ? sheet[row, column].Text : "";

    /// <summary>In a column of its own, or after the template's code.</summary>
    private LineOfBusiness? LineOf(int row) =>
        TemplateCodes.LineIn(Text(row, "line")) ?? TemplateCodes.LineIn(Text(row, "template"));

    private List<int> Chosen(Filing filing, FilingChoice choice)
    {
        var rows = Enumerable
            .Range(headerRow + 1, sheet.RowCount - headerRow - 1)
            .Where(row => sheet.Filled(row).Any())
            .ToList();
        var scenario = rows.Exists(row => Text(row, "scenario") == Scenario.Central)
            ? Scenario.Central
            : rows.Select(row => Text(row, "scenario")).FirstOrDefault();
        rows = OfNode(rows.FindAll(row => Text(row, "scenario") == scenario), choice.Node);
        if (!columns.TryGetValue("year", out var yearColumn) || rows.Count == 0)
        {
            return rows;
        }

        var byYear = rows.ToLookup(row => sheet[row, yearColumn].Year());
        var year = choice.Year ?? byYear.Min(same => same.Key);
        if (!byYear.Contains(year))
        {
            throw new InputException(
                sheet.Where,
                $"the table has no cell of {year}",
                $"Choose --year from {string.Join(", ", byYear.Select(same => same.Key))}"
            );
        }

        filing.Year ??= year;
        bool IsOfAccounts(int row) => Text(row, "template").StartsWith("S.05.01", StringComparison.Ordinal);

        if (byYear[year].Any(IsOfAccounts) || !byYear[year + 1].Any(IsOfAccounts))
        {
            return [.. byYear[year]];
        }

        sheet.Faults.Warn(
            sheet.Where,
            $"a plan has no S.05.01 for its valuation date, so that of {year + 1} stands in for {year}",
            "Add the filed one, if there is one"
        );
        filing.HasStandInAccounts = true;
        return [.. byYear[year], .. byYear[year + 1].Where(IsOfAccounts)];
    }

    private List<int> OfNode(List<int> rows, string? node)
    {
        var byNode = rows.ToLookup(row => Text(row, "node"), Names.Comparer);
        if (!columns.ContainsKey("node") || (node is null && byNode.Count <= 1))
        {
            return rows;
        }

        return node is not null && byNode.Contains(node)
            ? [.. byNode[node]]
            : throw new InputException(
                sheet.Where,
                node is null
                    ? "the table holds the templates of several entities, and a group is not imported"
                    : $"the table has no entity {UserText.Quote(node)}",
                $"Choose one with --node: {string.Join(", ", byNode.Select(same => same.Key))}"
            );
    }
}
