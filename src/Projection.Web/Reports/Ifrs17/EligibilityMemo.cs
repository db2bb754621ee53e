using Projection.Actuarial.Ifrs17.Eligibility;
using Projection.Files.Ifrs17;
using Projection.Modeling.Faults;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Ifrs17;

/// <summary>The memorandum that shows an auditor whether groups may use the premium allocation approach.</summary>
internal static class EligibilityMemo
{
    /// <summary>A page shows this many groups in full: those whose deviation is nearest to its threshold.</summary>
    public const int MostDetailed = 12;

    public static NumberFormat Deviations { get; } = NumberFormat.Percent(2);

    public static Document Build(string file, IReadOnlyList<AssessedGroup> groups, FaultList faults)
    {
        var tested = groups.Where(group => group.Assessment is not null).ToList();
        var nearest = tested
            .OrderBy(group =>
                group.Assessment!.Verdict.HasShortCover
                    ? double.MaxValue
                    : Math.Abs(group.Assessment.Verdict.MaxDeviation - group.Assessment.Rules.Threshold)
            )
            .Take(MostDetailed)
            .ToHashSet();
        var memos = tested
            .Where(nearest.Contains)
            .Select(group => (group.Name, Sections: Sections(group.Entry.Value!, group.Assessment!, faults)))
            .ToList();
        List<Section> sections =
            groups.Count == 1
                ? [.. memos[0].Sections]
                :
                [
                    Overview(groups, tested.Count - memos.Count),
                    .. memos[0]
                        .Sections.Select(
                            (section, s) =>
                                new Section(
                                    section.Title,
                                    [
                                        new Selector(
                                            T("Group"),
                                            [.. memos.Select(memo => new Panel(memo.Name, memo.Sections[s].Blocks))]
                                        ),
                                    ]
                                )
                        ),
                ];
        sections.Add(Method());
        sections.AddRange(
            faults.Warnings.Count == 0
                ? []
                :
                [
                    new(
                        T("Warnings"),
                        [
                            new Bullets([
                                .. faults
                                    .Warnings.Take(200)
                                    .Select(warning =>
                                        $"{warning with { Where = warning.Where with { File = Path.GetFileName(warning.Where.File) } }}"
                                    ),
                            ]),
                        ]
                    ),
                ]
        );
        return new(T("Eligibility for the premium allocation approach"), sections)
        {
            Subtitle =
                groups.Count == 1
                    ? T($"IFRS 17 memorandum on the group {groups[0].Name}")
                    : T($"IFRS 17 memorandum on {groups.Count:N0} groups"),
            Facts = [new(T("Input"), file), new(T("Standard"), T("IFRS 17, paragraphs 53 and 54"))],
        };
    }

    public static string Words(ShockTiming timing) =>
        timing == ShockTiming.Inception ? T("at inception") : T("at the first closing");

    private static Section[] Sections(EligibilityCase input, Assessment assessment, FaultList faults)
    {
        var grid = input.Grid(faults);
        return
        [
            new(T("Verdict"), [.. Conclusion(input, assessment, grid)]),
            new(T("Scenarios"), [.. ScenarioFigures.Summary(input, assessment)]),
            new(T("Both liabilities"), [ScenarioFigures.Detail(input, assessment)]),
            new(T("How firm the verdict is"), [.. ScenarioFigures.Robustness(assessment, grid)]),
            new(T("Inputs and conventions"), [.. InputFigures.Build(input)]),
        ];
    }

    private static IEnumerable<Block> Conclusion(
        EligibilityCase input,
        Assessment assessment,
        List<VerdictGridRow> grid
    )
    {
        var verdict = assessment.Verdict;
        var rules = assessment.Rules;
        var group = assessment.Group;
        var worst = verdict.Timings.MaxBy(timing => timing.Worst.MaxDeviation)!;
        var failing = verdict.Timings.Sum(timing => timing.Failing);
        var runs = verdict.Timings.Sum(timing => timing.Scenarios.Length);
        var largest = double.IsFinite(verdict.MaxDeviation) ? Deviations.Write(verdict.MaxDeviation) : T("unbounded");
        yield return new KeyFigures([
            new(
                T("Verdict"),
                verdict.IsEligible ? T("Eligible") : T("Not eligible"),
                verdict.HasShortCover ? T("Short cover, paragraph 53(b)") : T("Tested, paragraph 53(a)"),
                verdict.IsEligible ? Tone.Neutral : Tone.Critical
            ),
            new(
                T("Largest deviation"),
                largest,
                T($"Scenario {worst.Worst.Shock.Name}, on {group.Calendar.Date(worst.Worst.Date):O}")
            ),
            new(
                T("Threshold"),
                input.IsStated("threshold") ? Deviations.Write(rules.Threshold) : T("None"),
                rules.Criterion == 2 ? T("Of the premium") : T("Of the general model's liability")
            ),
            new(
                T("At inception"),
                verdict.IsOnerous ? T("Onerous") : T("Not onerous"),
                Prospects(assessment),
                verdict.IsOnerous ? Tone.Warning : Tone.Neutral
            ),
        ]);
        yield return new Paragraph(
            verdict.HasShortCover
                ? T(
                    "Each contract covers one year or less, so the group may use the premium allocation approach without a test. The scenarios below are for information."
                )
                : T(
                    $"The cover runs from {group.Calendar.Inception:O} to {group.CoverageEnd:O}, more than one year, so the group may use the premium allocation approach only if "
                )
                    + T(
                        "its liability for remaining coverage is not expected to differ materially from the general model's. "
                    )
                    + (
                        failing == 0
                            ? T($"It stays within the threshold at every closing of all {runs} runs. ")
                            : T($"It exceeds the threshold in {failing} of the {runs} runs. ")
                    )
                    + T($"The largest deviation, {largest}, comes with the shock {Words(worst.Timing)}.")
        );
        if (
            verdict.Timings.Length > 1
            && verdict.IsEligibleUnder(verdict.Timings[0]) != verdict.IsEligibleUnder(verdict.Timings[1])
        )
        {
            yield return new Note(
                T(
                    $"The group passes with shocks {Words(verdict.Timings.First(verdict.IsEligibleUnder).Timing)} and fails with the other timing. It is eligible only if it passes both."
                ),
                Tone.Warning
            );
        }

        if (!verdict.HasShortCover && rules.ShockTiming == ShockTiming.Inception)
        {
            yield return new Note(
                T(
                    "Only shocks at inception were tested. The margin absorbs those, so they say little of the variability that paragraph 54 is concerned with."
                ),
                Tone.Warning
            );
        }

        if (grid.Count(row => row.Verdict.IsEligible != verdict.IsEligible) is > 0 and var others)
        {
            yield return new Note(
                T($"{others} of the {grid.Count} sets of assumptions in the verdict grid give the opposite verdict."),
                Tone.Warning
            );
        }

        if (verdict.IsOnerous)
        {
            yield return new Note(
                T(
                    "The group is onerous at inception. That does not bar the premium allocation approach, which then carries a loss component (paragraphs 57 and 58)."
                )
            );
        }
    }

    private static string Prospects(Assessment assessment) =>
        assessment.Profitability switch
        {
            Profitability.Onerous => T("Paragraph 16(a)"),
            Profitability.Remaining => T("Onerous in a scenario"),
            _ => T("Nor in any scenario"),
        };

    private static Section Overview(IReadOnlyList<AssessedGroup> groups, int leftOut)
    {
        int Count(Func<Verdict, bool> holds) =>
            groups.Count(group => group.Assessment is { } assessment && holds(assessment.Verdict));
        Row Line(AssessedGroup group) =>
            group is not { Entry.Value: { } input, Assessment: { Verdict: var verdict } assessment }
                ? new(
                    group.Name,
                    ["", "", new Cell(double.NaN) { Text = T("Refused: see the warnings"), Tone = Tone.Warning }]
                )
                : new(
                    group.Name,
                    [
                        input.Portfolio ?? "",
                        $"{assessment.Group.Calendar.Inception.Year}",
                        new Cell(double.NaN)
                        {
                            Text = verdict.IsEligible ? T("Eligible") : T("Not eligible"),
                            Tone = verdict.IsEligible ? Tone.Neutral : Tone.Critical,
                        },
                        verdict.HasShortCover ? T("Short cover") : T("Test"),
                        assessment.Profitability switch
                        {
                            _ when verdict.IsOnerous => T("Onerous"),
                            Profitability.Remaining => T("May become onerous"),
                            _ => T("Not onerous"),
                        },
                        verdict.MaxDeviation,
                        input.IsStated("threshold") ? assessment.Rules.Threshold : double.NaN,
                    ]
                );

        var table = new Table(
            T("Verdict by group"),
            [
                T("Group"),
                Column.Text(T("Portfolio")),
                Column.Text(T("Cohort")),
                Column.Text(T("Verdict")),
                Column.Text(T("Ground")),
                Column.Text(T("Profitability")),
                T("Largest deviation"),
                T("Threshold"),
            ],
            [.. groups.Select(Line)]
        )
        {
            Format = Deviations,
        };
        return new(
            T("All groups"),
            [
                new KeyFigures([
                    new(T("Eligible"), T($"{Count(verdict => verdict.IsEligible):N0}")),
                    new(T("Not eligible"), T($"{Count(verdict => !verdict.IsEligible):N0}")),
                    new(T("Onerous"), T($"{Count(verdict => verdict.IsOnerous):N0}")),
                    new(T("Refused"), T($"{groups.Count - Count(_ => true):N0}")),
                ]),
                groups.Count > 50 ? new Folded(T($"The {groups.Count:N0} groups"), [table]) : table,
                .. leftOut == 0
                    ? []
                    : new[]
                    {
                        new Note(
                            T(
                                $"The sections below show the {MostDetailed} groups nearest to their threshold. The option --group writes the memorandum of any other."
                            )
                        ),
                    },
            ]
        );
    }

    private static Section Method() =>
        new(
            T("Method"),
            [
                new Bullets([
                    T(
                        "The group is projected from inception, and its liability for remaining coverage is measured at each closing under both models. Incurred claims play no part in the test."
                    ),
                    T(
                        "General model: the present value of the claims and expenses of later accident periods, less premiums net of acquisition costs still to come, plus the risk adjustment and the contractual service margin."
                    ),
                    T(
                        "Premium allocation approach: premiums received less acquisition costs paid, with interest if it accretes, less revenue net of amortisation, plus any loss component."
                    ),
                    T(
                        "The deviation is the gap between the two, over the premium (criterion 2) or over the general model's liability of the same date (criterion 1). A scenario passes if no date exceeds the threshold, before rounding."
                    ),
                    T(
                        "A shock at inception is known when the margin is set and the curve is locked in. A shock at the first closing comes after both: the margin absorbs what it can of the change in claims, and none of the change in rates."
                    ),
                    T("The standard sets no threshold and no scenarios. They are the entity's judgment."),
                ]),
            ]
        );
}
