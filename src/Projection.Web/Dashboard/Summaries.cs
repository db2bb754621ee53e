using Projection.Actuarial.Plan;
using Projection.Engine.Exhibits;
using Projection.Engine.Results;
using Projection.Engine.Reviewing;
using Projection.Grains.Client;
using Projection.Modeling.Catalogues;
using Projection.Web.Documents;
using Projection.Web.Reports.Plan;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Dashboard;

/// <summary>
/// The figures of the overview, of a scenario against its parent, and of one version against another.
/// </summary>
internal static class Summaries
{
    private const int MostScenariosInDetail = 12;
    private const int MostSteps = 25;
    private const int LongestLabel = 90;

    /// <summary>The group, then the entities, each across all scenarios.</summary>
    public static List<EntityView> Views(RunResults run) =>
        [
            .. EntityCase
                .OfGroup(run)
                .Concat(EntityCase.All(run))
                .GroupBy(c => c.Result.Path)
                .Select(cases => new EntityView(run, [.. cases], MostScenariosInDetail)),
        ];

    public static EntityView View(RunResults run, string top) => Views(run).Find(view => view.Base.Result.Path == top)!;

    public static List<Block> Overview(RunResults run, string top)
    {
        var views = Views(run);
        var view = views.Find(each => each.Base.Result.Path == top)!;
        var summary = SummarySection.Entity(view);
        var warnings = BasisSections.Warnings(run, views, [.. run.Model.Warnings, .. UnmovedScenarios.Warnings(run)]);
        var limits = Array.FindAll(run.Model.Steering.Appetite.Limits, limit =>
            limit.Probe == new Modeling.Binding.Probe(top, Figure.CoverageRatio)
        );
        var chart = CoverageSection.AllScenarios(view);
        var heat = CoverageSection.Heat(view, Figure.CoverageRatio);
        var appetite = AppetiteSection.Build(run);
        var levels = limits.SelectMany(limit =>
            new[] { limit.Minimum, limit.Maximum }
                .OfType<double>()
                .Select(level => new Threshold(
                    $"{Words.Title(limit.Name)}, {AppetiteSection.Exact(level, Unit.Rate)}",
                    level
                ))
        );
        Cell Marked(Cell cell, int year) =>
            Array.Exists(limits, limit => limit.IsBreached(year, cell.Value))
                ? cell with
                {
                    Mark = "!",
                    Tone = Tone.Critical,
                }
                : cell;
        heat = heat with
        {
            Title = T("SCR coverage by scenario and year"),
            Rows = [.. heat.Rows.Select(row => row with { Cells = [.. row.Cells.Select(Marked)] })],
            Footnote = (limits.Length > 0 ? T("! marks the breach of a limit. ") : "") + heat.Footnote,
        };
        return
        [
            summary[0],
            new SideBySide([
                chart with
                {
                    Thresholds = [.. chart.Thresholds.UnionBy(levels, threshold => threshold.Value)],
                },
                heat,
                summary[1],
            ]),
            .. summary[2..],
            .. views.Count > 1 ? [SummarySection.Overview(views)] : Array.Empty<Block>(),
            .. appetite.Count > 0 ? [new Heading(T("Risk appetite")), .. appetite] : Array.Empty<Block>(),
            .. warnings.Count > 0
                ? [new Folded(Words.Count(warnings.Count, T("warning"), T("warnings")), [new Bullets(warnings)])]
                : Array.Empty<Block>(),
        ];
    }

    public static List<Block> AgainstParent(RunResults run, string top, string scenario)
    {
        var view = View(run, top);
        if (view.Cases.Find(each => each.Scenario.Name == scenario) is not { } c)
        {
            return [new Note(T("This scenario has not been projected yet."))];
        }

        List<EntityCase> pair = [.. new[] { view.Parent(c), c }.OfType<EntityCase>()];
        return [view.Lines(T("SCR coverage"), pair, Figure.CoverageRatio), .. CoverageSection.Detail(view, c).Skip(1)];
    }

    public static List<Block> Change(VersionDiff diff, int year, string amounts)
    {
        var node = diff.Nodes[0];
        var isRate = diff.Measure.Unit == Unit.Rate;
        var level = isRate
            ? NumberFormat.Percent(1)
            : NumberFormat.Fitting(diff.First.Values.Concat(diff.Last.Values), digits: 5);
        var change = isRate ? NumberFormat.Points(1) : level with { ShowsPlus = true };
        var title = T($"{diff.Measure.Caption} of {Words.Title(node)}");
        var unit = diff.Measure.Unit == Unit.Amount ? amounts : null;
        string Label(DiffStep step) =>
            T(
                $"Version {step.Commit.Version}{(diff.From > diff.To ? T(" undone") : "")}: {step.Edits[0].Description}{(step.Edits.Count > 1 ? T($", and {step.Edits.Count - 1:N0} more") : "")}"
            );
        Row RowOf(string label, Engine.Changes.FigureValues values, RowStyle style) =>
            Row.Of(label, diff.Years.Select(each => values.At(node, each) ?? double.NaN), style) with
            {
                Format = style == RowStyle.Total ? level : change,
            };

        var steps = diff.Steps.FindAll(step => step.Edits.Count > 0);
        var bars = steps.ConvertAll(step => new WaterfallStep(
            Label(step) is var label && label.Length > LongestLabel ? $"{label[..LongestLabel]}…" : label,
            step.Change.At(node, year) ?? 0
        ));
        bars =
            bars.Count <= MostSteps
                ? bars
                :
                [
                    .. bars[..(MostSteps - 1)],
                    new(T($"The other {bars.Count - MostSteps + 1:N0}"), bars[(MostSteps - 1)..].Sum(bar => bar.Value)),
                ];
        return
        [
            diff.First.At(node, year) is { } first && diff.Last.At(node, year) is { } last
                ? new Waterfall(
                    T($"{title} in {year}: from {level.Write(first)} to {level.Write(last)}"),
                    [.. bars, new(T("Whole change"), last - first, true)]
                )
                {
                    Format = change,
                    Unit = unit,
                }
                : new Note(T($"One of the two versions has no such figure in {year}.")),
            new Table(
                T($"{title}, edit by edit"),
                ["", .. diff.Years.Select(each => (Column)$"{each}")],
                [
                    RowOf(T($"Version {diff.From}"), diff.First, RowStyle.Total),
                    .. steps.Select(step => RowOf(Label(step), step.Change, RowStyle.Plain)),
                    RowOf(T("Whole change"), diff.Total, RowStyle.Subtotal),
                    RowOf(T($"Version {diff.To}"), diff.Last, RowStyle.Total),
                ]
            )
            {
                Unit = unit,
                Footnote =
                    steps.Count == 0
                        ? T("There is no edit between these versions.")
                        : T("The edits are applied in order. Where two interact, the later one bears the interaction."),
            },
        ];
    }
}
