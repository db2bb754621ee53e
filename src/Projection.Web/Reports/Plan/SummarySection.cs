using Projection.Actuarial.Plan;
using Projection.Engine.Exhibits;
using Projection.Engine.Results;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;
using static Projection.Web.Reports.Plan.EntityView;

namespace Projection.Web.Reports.Plan;

internal static class SummarySection
{
    public static List<Block> Build(RunResults run, List<EntityView> entities, List<EntityView> detailed, int warnings)
    {
        List<Block> blocks =
        [
            .. run
                .Settings.Description.Split(
                    '\n',
                    StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
                )
                .Select(text => new Paragraph(text)),
        ];
        if (entities.Count > 1)
        {
            blocks.Add(Overview(entities));
        }

        blocks.Add(new Selector(T("Entity"), detailed.ConvertAll(view => new Panel(view.Name, Entity(view)))));
        if (detailed.Count < entities.Count)
        {
            blocks.Add(
                new Note(
                    T(
                        $"The report details the {detailed.Count} entities with the lowest coverage. results.csv holds all {entities.Count}."
                    )
                )
            );
        }

        if (detailed[0] is var first && first.Detailed.Count < first.Cases.Count)
        {
            blocks.Add(
                new Note(
                    T(
                        $"Coverage is shown for all {first.Cases.Count} scenarios. Other figures are shown for {first.Detailed.Count}: the {first.BaseName} and those with the lowest coverage. results.csv holds them all."
                    )
                )
            );
        }

        if (warnings > 0)
        {
            blocks.Add(
                new Note(
                    T(
                        $"The run gave {Words.Count(warnings, T("warning"), T("warnings"))}, listed in the last section."
                    ),
                    Tone.Warning
                )
            );
        }

        return blocks;
    }

    public static Table Overview(List<EntityView> entities)
    {
        static Row Build(EntityView view)
        {
            var low = CaseCoverage.Lowest(view.Cases);
            Cell Breaches(string requirement) =>
                view.Cases.Count(c => EntityFindings.ShortYears(view, c, requirement).Length > 0) is var count and > 0
                    ? new Cell(count) { Tone = Tone.Critical }
                    : 0;
            return new(
                view.Name,
                [
                    CaseCoverage.CellOf(view.Base[Figure.CoverageRatio, 0]),
                    CaseCoverage.CellOf(view.Base[Figure.CoverageRatio, view.Horizon]),
                    CaseCoverage.CellOf(low?.Ratio ?? double.NaN),
                    low is null ? "" : $"{NameOf(low.Case)}, {view.Years[low.Year]}",
                    Breaches("SCR"),
                    Breaches("MCR"),
                ]
            );
        }

        var first = entities[0];
        Column[] columns =
        [
            T("Entity"),
            first.Years[0],
            $"{first.Years[^1]}, {first.BaseName}",
            T("Lowest"),
            Column.Text(T("Reached in")),
            T("Scenarios below the SCR"),
            T("Below the MCR"),
        ];
        return new(T("SCR coverage by entity"), columns, entities.ConvertAll(Build))
        {
            Footnote = first.Base.IsGroup
                ? T("The first row is the group; each entity below it stands alone.")
                : T("Each entity stands alone: these figures are not consolidated."),
        };
    }

    public static List<Block> Entity(EntityView view)
    {
        var c = view.Base;
        var end = view.Horizon;
        KeyFigure Covered(string label, double ratio, string detail) =>
            new(label, CaseCoverage.Write(ratio), detail, CaseCoverage.ToneOf(ratio));
        List<KeyFigure> figures =
        [
            Covered(T($"SCR coverage, {view.Years[0]}"), c[Figure.CoverageRatio, 0], T("at the valuation date")),
            Covered(T($"SCR coverage, {view.Years[end]}"), c[Figure.CoverageRatio, end], view.BaseName),
        ];
        if (CaseCoverage.Lowest(view.Cases) is { } low)
        {
            figures.Add(Covered(T("Lowest coverage"), low.Ratio, $"{NameOf(low.Case)}, {view.Years[low.Year]}"));
        }

        var breaches = view.Cases.Count(each => EntityFindings.ShortYears(view, each, "SCR").Length > 0);
        figures.Add(
            new(
                T("Scenarios below 100%"),
                T($"{breaches} of {view.Cases.Count}", "count"),
                T("at any year end"),
                breaches > 0 ? Tone.Critical : Tone.Neutral
            )
        );

        var plan = new Exhibit(
            T($"The {view.BaseName} in brief"),
            0,
            [
                c.Plus(Figure.WrittenPremium),
                c.Plus(Figure.NetCombinedRatio),
                c.Plus(Figure.TechnicalResult),
                c.Plus(Figure.NetResult),
                c.Plus(Figure.DividendDeclared),
                c.Plus(Figure.EligibleOwnFunds),
                c.Plus(Figure.Scr),
                c.Total(Figure.CoverageRatio),
                c.Plus(Figure.McrCoverageRatio),
            ]
        );
        return [new KeyFigures(figures), new Bullets(EntityFindings.Sentences(view)), view.Table(plan)];
    }
}
