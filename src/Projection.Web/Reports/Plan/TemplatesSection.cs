using Projection.Engine.Exhibits;
using Projection.Engine.Templates;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Plan;

/// <summary>
/// The base scenario by row code. A template with one cell a row has the years across; one with columns shows a year at
/// a time.
/// </summary>
internal static class TemplatesSection
{
    public static List<Block> Build(EntityView view) =>
        [
            new Paragraph(
                T(
                    $"The {view.BaseName} by the row and column codes of the Solvency II templates. Rows that a plan has no figure for are left out. templates.csv holds every scenario."
                )
            ),
            new Tabs([
                .. TemplateSet
                    .Build(view.Base)
                    .GroupBy(part => part.Code)
                    .Select(parts => new Panel(
                        parts.Key,
                        [.. parts.Select(part => part.HasColumns ? (Block)ByYear(view, part) : YearsAcross(view, part))]
                    )),
            ]),
        ];

    private static Table YearsAcross(EntityView view, Exhibit template)
    {
        var table = view.Table(template);
        return table with
        {
            Title = $"{template.Code} {template.Title}",
            Columns = ["", Column.Text(T("Row")), Column.Text(T("Column")), .. table.Columns.Skip(1)],
            Rows =
            [
                .. table.Rows.Zip(template.Lines, (row, line) =>
                    line.Column is null ? row : row with { Cells = [line.Row, line.Column.Code, .. row.Cells] }
                ),
            ],
        };
    }

    private static Selector ByYear(EntityView view, Exhibit template)
    {
        var columns = template
            .Lines.Select(line => line.Column)
            .OfType<TemplateColumn>()
            .Distinct()
            .OrderBy(column => column.Code, StringComparer.Ordinal)
            .ToList();
        var rows = template.Lines.GroupBy(line => (line.Row, line.Label)).ToList();
        Row Build(IEnumerable<Line> cells, int year) =>
            view.Row(cells.First(), 0) with
            {
                Cells =
                [
                    cells.First().Row,
                    .. columns.Select(column =>
                        cells.FirstOrDefault(cell => cell.Column == column) is { } cell
                            ? ExhibitTables.Cell(cell, year)
                            : Cell.Blank
                    ),
                ],
            };
        Panel Year(int year) =>
            new(
                view.Years[year],
                [
                    new Table(
                        $"{template.Code} {template.Title}, {view.Years[year]}",
                        ["", Column.Text(T("Row")), .. columns.Select(column => $"{column.Label}\n{column.Code}")],
                        rows.ConvertAll(cells => Build(cells, year))
                    )
                    {
                        Unit = view.Unit,
                        Footnote = ExhibitTables.Footnote(template),
                    },
                ]
            );

        return new(
            T("Year"),
            [.. Enumerable.Range(template.FirstYear, view.Horizon + 1 - template.FirstYear).Select(Year)]
        );
    }
}
