using Projection.Actuarial.Plan;
using Projection.Engine.Studies;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Resolution;
using Projection.Web.Documents;
using Projection.Web.Reports.Plan;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Deciding;

/// <summary>Coverage at the valuation date after each instant move, for the group and for each entity.</summary>
internal static class DayOneReport
{
    public static Document Build(CompiledModel model, int version, DayOneAnswer answer) =>
        DecisionReports.Page(
            model,
            version,
            answer.Subjects[0].Path,
            T("Day-one sensitivities"),
            [.. answer.Subjects.Select(subject => new Section(Words.Title(subject.Path), Blocks(model, subject)))],
            [new(T("Scenario"), Words.Title(answer.Scenario))]
        );

    private static Block[] Blocks(CompiledModel model, DayOneSubject subject)
    {
        static string Caption(Figure figure) => Measures.ForFigure(figure).Caption;
        double Change(MoveOutcome outcome) => outcome[Figure.CoverageRatio] - subject[Figure.CoverageRatio];
        Cell[] Cells(MoveOutcome outcome) =>
            [
                outcome[Figure.EligibleOwnFunds],
                outcome[Figure.Scr],
                outcome[Figure.CoverageRatio],
                Change(outcome),
                outcome[Figure.McrCoverageRatio],
            ];

        var outcomes = subject.Outcomes.Prepend(new(T("No shock"), subject.Before, Refusal: null));
        return
        [
            new Table(
                T("After an instant move at the valuation date"),
                [
                    T("Shock"),
                    Caption(Figure.EligibleOwnFunds),
                    "SCR",
                    new(Caption(Figure.CoverageRatio), NumberFormat.Percent(1)),
                    new(T("Change in coverage"), NumberFormat.Points(1)),
                    new(Caption(Figure.McrCoverageRatio), NumberFormat.Percent(1)),
                ],
                [.. outcomes.Select(outcome => new Row(outcome.Move, Cells(outcome)))]
            )
            {
                Unit = model.AmountsOf(subject.Path),
                Format = NumberFormat.Fitting([subject[Figure.EligibleOwnFunds], subject[Figure.Scr]]),
                Footnote = T(
                    "No time passes and management does nothing. Differences from filed figures stay as they are."
                ),
            },
            .. subject
                .Outcomes.Where(outcome => outcome.Refusal is not null)
                .Select(outcome => new Note(T($"{outcome.Move}: {outcome.Refusal!.Cause}."), Tone.Warning)),
            new BarChart(
                T("Change in coverage"),
                Array.ConvertAll(subject.Outcomes, outcome => outcome.Move),
                [new(T("Change in coverage"), Array.ConvertAll(subject.Outcomes, Change))]
            )
            {
                Horizontal = true,
                Format = NumberFormat.Points(1),
            },
        ];
    }
}
