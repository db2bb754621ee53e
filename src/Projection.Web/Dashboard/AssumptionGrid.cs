using System.Globalization;
using Projection.Files.Editing;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Web.Live;
using Projection.Web.Reports.Plan;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Dashboard;

/// <summary>An assumption by node and year. A cell's edit is <c>set</c> with that node and year.</summary>
/// <param name="filter">Only the nodes whose path holds it, and those above them.</param>
internal sealed class AssumptionGrid(AssumptionSheet sheet, string filter) : Sheet
{
    private const string WholeModel = "/";

    internal override string Corner => T("Node");

    internal override List<GridRow> Rows { get; } = RowsOf(sheet.Paths, Names.Fold(filter));

    internal override List<GridColumn> Columns { get; } =
    [
        .. sheet.Years.Select(year =>
        {
            if (year != AssumptionSheet.AllYears)
            {
                return new GridColumn($"{year}", $"{year}");
            }

            return sheet.Assumption.IsYearly
                ? new($"{year}", T("All years"), Hint: T("One value in place of all that the node states"))
                : new($"{year}", T("Value"), sheet.Assumption.Shape != Shape.Number);
        }),
    ];

    internal override GridCell Cell(string row, string column)
    {
        var cell = sheet[PathOf(row), YearOf(column)];
        string shown;
        if (double.IsNaN(cell.Value) || Words.IsYear(sheet.Assumption, cell.Value))
        {
            shown = cell.Text;
        }
        else
        {
            shown = sheet.Assumption.Unit == Unit.Rate ? T($"{Rounded(100 * cell.Value)}%") : Rounded(cell.Value);
        }

        var from = cell.From is Node.Root ? T("the whole model") : cell.From;
        return new(
            shown,
            cell.Text,
            Names.SnakeCase(cell.Origin),
            cell.Origin switch
            {
                CellOrigin.Stated => T("Stated here"),
                CellOrigin.Crystallised => T("Crystallised: it follows from the last year stated here"),
                CellOrigin.Forecast => T("Forecast from a history"),
                CellOrigin.Inherited => T($"Inherited from {from}"),
                CellOrigin.Split => T($"A share of the amount stated on {from}"),
                CellOrigin.Default => T($"By default {sheet.Assumption.DefaultText}"),
                CellOrigin.Calculated => T("Calculated"),
                _ => T("Not stated"),
            }
        );
    }

    internal override object? Own(Model model, string row, string column) =>
        YearOf(column) is var year and not AssumptionSheet.AllYears
            ? YearValue.FromStatement(StatementOf(model, row), year)
            : StatementOf(model, row);

    internal override Model With(Model model, string row, string column, string? text, FaultList warnings) =>
        text is null && StatementOf(model, row) is null
            ? model
            : new EditRequest(sheet.Assumption.Name, text)
            {
                Node = row,
                Years = YearOf(column) == AssumptionSheet.AllYears ? null : column,
            }.AppliedTo(model, warnings);

    private static string PathOf(string row) => row == WholeModel ? Node.Root : row;

    private static int YearOf(string column) => int.Parse(column, CultureInfo.InvariantCulture);

    private static List<GridRow> RowsOf(List<string> paths, string filter)
    {
        var shown = paths
            .Where(path => filter.Length == 0 || Names.Fold(path).Contains(filter, StringComparison.Ordinal))
            .ToHashSet();
        foreach (var path in filter.Length == 0 ? [] : shown.ToList())
        {
            shown.UnionWith(
                path.Index().Where(letter => letter.Item == '/').Select(slash => path[..slash.Index]).Append(Node.Root)
            );
        }

        return
        [
            .. paths
                .Where(shown.Contains)
                .Select(path =>
                    path == Node.Root
                        ? new GridRow(WholeModel, T("Whole model"))
                        : new(path, Words.Title(path[(path.LastIndexOf('/') + 1)..]), 1 + path.Count('/'), path)
                ),
        ];
    }

    private Statement? StatementOf(Model model, string row) =>
        model.Statements.GetValueOrDefault(new(PathOf(row), sheet.Assumption.Name));
}
