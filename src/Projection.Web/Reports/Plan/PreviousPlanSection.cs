using Projection.Actuarial.Plan;
using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Plan;

/// <summary>The central scenario beside the figures that last year's plan gave for the same years.</summary>
internal static class PreviousPlanSection
{
    private const int MostNodes = 20;
    private const int MostMeasures = 15;

    private static readonly Figure[] Headlines =
    [
        Figure.WrittenPremium,
        Figure.ClaimsIncurred,
        Figure.NetCombinedRatio,
        Figure.TechnicalResult,
        Figure.NetResult,
        Figure.Equity,
        Figure.BestEstimate,
        Figure.EligibleOwnFunds,
        Figure.Scr,
        Figure.CoverageRatio,
    ];

    public static List<Block> Build(RunResults run)
    {
        var rows = run.Model.Model.Rows(TableKinds.PreviousPlan);
        if (
            rows.Count == 0
            || run.Scenarios.FirstOrDefault(scenario => scenario.Name == Scenario.Central) is not { } central
        )
        {
            return [];
        }

        var figures = central
            .Entities.SelectMany(entity => entity.Nodes)
            .ToDictionary(node => node.Path, node => node.Figures);
        var written = rows.GroupBy(row => row.Text("node")!)
            .Select(planned =>
                (Node: run.Model.Tree.Find(planned.Key, Location.Unknown, new FaultList()), Rows: planned)
            )
            .ToList();
        var nodes = written
            .Where(one => one.Node is not null)
            .GroupBy(one => one.Node!.Path, one => one.Rows)
            .OrderBy(node => node.Key.Count('/'))
            .ToList();
        var unknown = written
            .Where(one => one.Node is null)
            .Select(one => one.Rows.Key)
            .Concat(rows.Select(row => row.Text("measure")!).Distinct().Where(name => Measures.Find(name) is null))
            .ToList();
        var tables = nodes
            .Take(MostNodes)
            .Select(node => Compare(run.Settings, node.Key, figures[node.Key], node.SelectMany(planned => planned)))
            .Where(table => table.Rows.Count > 0);

        List<Block> blocks =
        [
            new Paragraph(
                T(
                    $"The central scenario against what last year's plan gave for the same years. For {run.Settings.OpeningYear}, this plan shows its opening position."
                ) + (nodes.Count > MostNodes ? T($" The first {MostNodes} of {nodes.Count:N0} nodes are shown.") : "")
            ),
            new Selector(T("Node"), [.. tables.Select(table => new Panel(table.Title, [table]))]),
        ];
        return unknown.Count == 0
            ? blocks
            :
            [
                .. blocks,
                new Note(
                    T($"Last year's plan also names {Words.List(unknown, 8)}, which this model does not have."),
                    Tone.Warning
                ),
            ];
    }

    private static Table Compare(Settings settings, string path, Figures now, IEnumerable<TableRow> planned)
    {
        var byMeasure = planned
            .Select(row =>
                (
                    Measure: Measures.Find(row.Text("measure")!),
                    Year: settings.Calendar.EndOf((int)row.Number("year")!.Value).YearsOn,
                    Value: row.Number("value")!.Value
                )
            )
            .Where(cell =>
                cell.Measure is not null
                && now.Has(cell.Measure.Figure)
                && cell.Year >= 0
                && cell.Year <= settings.Horizon
            )
            .GroupBy(cell => cell.Measure!)
            .OrderBy(cells => cells.Key.Figure)
            .ToList();
        var shown =
            byMeasure.Count > MostMeasures
            && byMeasure.FindAll(cells => Headlines.Contains(cells.Key.Figure)) is { Count: > 0 } main
                ? main
                : byMeasure;
        var years = shown.SelectMany(cells => cells.Select(cell => cell.Year)).Distinct().Order().ToList();
        var amounts = NumberFormat.Fitting(
            shown.Where(cells => cells.Key.Unit != Unit.Rate).SelectMany(cells => cells.Select(cell => cell.Value))
        );

        List<Row> rows = [];
        foreach (var cells in shown)
        {
            var before = years.ConvertAll(year =>
                cells.Where(cell => cell.Year == year).Select(cell => cell.Value).FirstOrDefault(double.NaN)
            );
            var after = years.ConvertAll(year => now[cells.Key.Figure, year]);
            var (format, gap) =
                cells.Key.Unit == Unit.Rate
                    ? (NumberFormat.Percent(1), NumberFormat.Points(1))
                    : (amounts, amounts with { ShowsPlus = true });
            rows.AddRange(
                Row.Group(cells.Key.Caption),
                Row.Of(T("This plan"), after) with
                {
                    Format = format,
                },
                Row.Of(T("Last year's plan"), before) with
                {
                    Format = format,
                },
                Row.Of(T("Difference"), after.Zip(before, (a, b) => a - b), RowStyle.Subtotal) with
                {
                    Format = gap,
                }
            );
        }

        return new(Words.Title(path), ["", .. years.Select(year => $"{settings.Calendar.YearOfPlan(year)}")], rows)
        {
            Unit = settings.AmountLabel,
            Footnote =
                shown.Count < byMeasure.Count ? T($"The main {shown.Count} of {byMeasure.Count} measures.") : null,
        };
    }
}
