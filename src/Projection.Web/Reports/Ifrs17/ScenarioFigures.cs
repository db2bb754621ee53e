using Projection.Actuarial.Ifrs17.Eligibility;
using Projection.Files.Ifrs17;
using Projection.Modeling.Faults;
using Projection.Modeling.Languages;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;
using static Projection.Web.Reports.Ifrs17.EligibilityMemo;

namespace Projection.Web.Reports.Ifrs17;

/// <summary>The tables and charts of a group's scenarios.</summary>
internal static class ScenarioFigures
{
    public static IEnumerable<Block> Summary(EligibilityCase input, Assessment assessment)
    {
        var timings = assessment.Verdict.Timings;
        var hasThreshold = input.IsStated("threshold");
        static string PassesOrFails(ScenarioOutcome outcome) => outcome.Passes ? T("Passes") : T("Fails");

        Cell[] Outcome(ScenarioOutcome outcome) =>
            [
                new(outcome.MaxDeviation)
                {
                    Tone = outcome.Passes || !hasThreshold ? Tone.Neutral : Tone.Critical,
                    Mark = outcome.IsOnerous ? "*" : null,
                },
                $"{assessment.Group.Calendar.Date(outcome.Date):O}",
                hasThreshold ? PassesOrFails(outcome) : "",
            ];

        yield return new BarChart(
            T("Largest deviation of each scenario"),
            [.. timings[0].Scenarios.Select(outcome => outcome.Shock.Name)],
            [
                .. timings.Select(timing => new Series(
                    T($"Shock {Words(timing.Timing)}"),
                    [.. timing.Scenarios.Select(outcome => outcome.MaxDeviation)]
                )),
            ]
        )
        {
            Format = Deviations,
            XTitle = T("Scenario"),
            Thresholds = Threshold(input),
        };
        yield return new Table(
            T("Scenarios"),
            [
                T("Scenario"),
                Column.Text(T("Shock")),
                .. timings.SelectMany(timing =>
                    new[] { new(T($"Shock {Words(timing.Timing)}")), Column.Text(T("On")), Column.Text(T("Result")) }
                ),
            ],
            [
                .. timings[0]
                    .Scenarios.Select(
                        (outcome, k) =>
                            new Row(
                                outcome.Shock.Name,
                                [Describe(outcome.Shock), .. timings.SelectMany(timing => Outcome(timing.Scenarios[k]))]
                            )
                    ),
            ]
        )
        {
            Format = Deviations,
            Footnote = timings.Any(timing => timing.Scenarios.Any(outcome => outcome.IsOnerous))
                ? T("* Onerous at inception, which does not change the verdict.")
                : null,
        };
    }

    /// <summary>A panel for each scenario and timing, the one with the largest deviation first.</summary>
    public static Block Detail(EligibilityCase input, Assessment assessment) =>
        new Selector(
            T("Scenario"),
            [
                .. assessment
                    .Verdict.Timings.SelectMany(
                        timing => timing.Scenarios,
                        (timing, outcome) => (timing.Timing, Outcome: outcome)
                    )
                    .OrderBy(run => run.Outcome.MaxDeviation != assessment.Verdict.MaxDeviation)
                    .Select(run => new Panel(
                        T($"{run.Outcome.Shock.Name} {Words(run.Timing)}: {Describe(run.Outcome.Shock)}"),
                        [.. Scenario(input, assessment, run.Outcome.Shock, run.Timing)]
                    )),
            ]
        );

    public static IEnumerable<Block> Robustness(Assessment assessment, List<VerdictGridRow> grid)
    {
        var rules = assessment.Rules;
        if (assessment.Verdict.HasShortCover)
        {
            yield return new Paragraph(T("The verdict rests on the length of cover, so no assumption changes it."));
            yield break;
        }

        Row Flip(ShockTiming timing, double? multiple)
        {
            var (rate, lossRatio) = assessment.FailingAlone(timing);
            return new(
                T($"Shock {Words(timing)}"),
                [multiple, multiple * rules.RateShock, multiple * rules.LossRatioShock, rate, lossRatio]
            );
        }

        yield return new Table(
            T("The smallest shocks at which a standard scenario fails"),
            [
                T("Timing"),
                new(T("Multiple of both shocks"), NumberFormat.Fixed(2)),
                T("Rates"),
                T("Loss ratio"),
                T("Rates alone"),
                T("Loss ratio alone"),
            ],
            [.. rules.Timings.Zip(assessment.FailingMultiples, Flip)]
        )
        {
            Format = NumberFormat.Points(2) with { ShowsPlus = false },
            Footnote = T(
                $"Zero: the unshocked scenario fails. A dash: none fails up to {EligibilityTest.LargestRateShock * 100} points of rate or {EligibilityTest.LargestLossRatioShock * 100} of loss ratio."
            ),
        };
        if (grid.Count > 1)
        {
            yield return new Table(
                T("Verdict grid"),
                [
                    T("Assumptions"),
                    Column.Text(T("Prices")),
                    T("Risk adjustment rate"),
                    new(T("Confidence, normal"), NumberFormat.Percent(1)),
                    new(T("Confidence, lognormal"), NumberFormat.Percent(1)),
                    new(T("Runs that fail"), NumberFormat.Whole),
                    T("Largest deviation"),
                    Column.Text(T("Verdict")),
                ],
                [
                    .. grid.Select(row => new Row(
                        row.Risk?.Choice.Label == row.Name ? InputFigures.Words(row.Risk!.Choice) : row.Name,
                        [
                            Names.SnakeCase(row.Prices),
                            row.RaRate,
                            row.Risk?.NormalLevel,
                            row.Risk?.LognormalLevel,
                            row.Verdict.Timings.Sum(timing => timing.Failing),
                            row.Verdict.MaxDeviation,
                            new Cell(double.NaN)
                            {
                                Text = row.Verdict.IsEligible ? T("Eligible") : T("Not\u00a0eligible"),
                                Tone = row.Verdict.IsEligible ? Tone.Neutral : Tone.Critical,
                            },
                        ]
                    )),
                ]
            )
            {
                Format = Deviations,
            };
        }
    }

    private static Threshold[] Threshold(EligibilityCase input) =>
        input.IsStated("threshold") ? [new(T("Threshold"), input.Rules.Threshold)] : [];

    private static string Describe(EligibilityShock shock)
    {
        (string What, double Size)[] moves =
        [
            (T("rates"), shock.Rate),
            (T("loss ratio"), shock.LossRatio),
            (T("risk adjustment rate"), shock.RaRate),
            (T("claims inflation"), shock.Inflation),
        ];
        string[] parts =
        [
            .. moves
                .Where(move => move.Size != 0)
                .Select(move => T($"{move.What} {move.Size * 100:+0.####;−0.####} pts")),
            .. shock.ClaimPattern is { } pattern
                ? new[]
                {
                    T(
                        $"claims paid as {string.Join(Language.Current.NumberSeparator, pattern.Select(share => T($"{share * 100:0.##}%")))}"
                    ),
                }
                : [],
        ];
        return parts.Length == 0 ? T("none") : string.Join(", ", parts);
    }

    private static IEnumerable<Block> Scenario(
        EligibilityCase input,
        Assessment assessment,
        EligibilityShock shock,
        ShockTiming timing
    )
    {
        var group = assessment.Group;
        var rules = assessment.Rules;
        var all = ProjectedDate.All(group, rules, shock, timing);
        var dates = all[..(Math.Max(group.EarnedPattern.Length, group.ReceivedPattern.Length) + 1)];
        var labels = Array.ConvertAll(dates, date => $"{date.Date:O}");
        var format = NumberFormat.Fitting([group.Premium], 5);
        double[] SeriesOf(Func<ProjectedDate, double> value) => Array.ConvertAll(dates, date => value(date));
        double Allowed(ProjectedDate date) =>
            rules.Threshold * (rules.Criterion == 2 ? group.Premium : Math.Abs(date.LrcGmm));
        Row Line(string label, Func<ProjectedDate, double> value, RowStyle style = RowStyle.Plain) =>
            Row.Of(label, SeriesOf(value), style);
        Row Opening(Func<ProjectedDate, double> value) =>
            Row.Of(T("Opening"), SeriesOf(value)[..^1].Prepend(0), RowStyle.Subtotal);

        yield return new SideBySide([
            new LineChart(
                T("Liability for remaining coverage"),
                labels,
                [
                    new(T("General model"), SeriesOf(d => d.LrcGmm)) { Style = SeriesStyle.Strong },
                    new("PAA", SeriesOf(d => d.LrcPaa)),
                ]
            )
            {
                Bands = input.IsStated("threshold")
                    ?
                    [
                        new(
                            T("Within the threshold"),
                            SeriesOf(d => d.LrcGmm - Allowed(d)),
                            SeriesOf(d => d.LrcGmm + Allowed(d))
                        ),
                    ]
                    : [],
                Unit = input.Currency,
                Format = format,
            },
            new LineChart(T("Deviation"), labels, [new(T("Deviation"), SeriesOf(d => d.Deviation))])
            {
                Format = Deviations,
                Thresholds = Threshold(input),
                FromZero = true,
            },
        ]);
        yield return new Table(
            T("Balances and movements"),
            ["", .. labels.Select(label => (Column)label)],
            [
                Row.Group(T("General model")),
                Opening(d => d.LrcGmm),
                Line(T("Loss at recognition"), d => d == dates[0] ? d.LrcGmm : 0),
                Line(T("Premiums less acquisition costs"), d => d.PremiumReceived - d.AcquisitionPaid),
                Line(T("Interest on cash flows and margin"), d => d.Interest + d.CsmInterest),
                Line(T("Claims incurred"), d => -d.ClaimsIncurred),
                Line(T("Risk adjustment released"), d => -d.RaRelease),
                Line(T("Shock, net of the margin"), d => d.ShockEffect),
                Line(T("Margin released"), d => -d.CsmRelease),
                Line(T("Closing"), d => d.LrcGmm, RowStyle.Total),
                Line(T("of which current estimate"), d => d.CurrentEstimate, RowStyle.Aside),
                Line(T("of which risk adjustment"), d => d.RiskAdjustment, RowStyle.Aside),
                Line(T("of which contractual service margin"), d => d.Csm, RowStyle.Aside),
                Row.Group(T("Premium allocation approach")),
                Opening(d => d.LrcPaa),
                Line(T("Premiums less acquisition costs"), d => d.PremiumReceived - d.AcquisitionPaid),
                Line(T("Interest"), d => d.PaaInterest),
                Line(T("Revenue"), d => -d.PaaRevenue),
                Line(T("Acquisition costs amortised"), d => d.PaaAmortisation),
                Row.Of(
                    T("Change in the loss component"),
                    dates.Select((d, p) => d.PaaLossComponent - (p == 0 ? 0 : dates[p - 1].PaaLossComponent))
                ),
                Line(T("Closing"), d => d.LrcPaa, RowStyle.Total),
                Row.Group(T("Test")),
                Line(T("Gap"), d => d.LrcPaa - d.LrcGmm),
                Line(T("Deviation"), d => d.Deviation, RowStyle.Total) with
                {
                    Format = Deviations,
                },
                Line(
                    T("Incurred claims, outside the test"),
                    d => d.LicCurrentEstimate + d.LicRiskAdjustment,
                    RowStyle.Aside
                ),
            ]
        )
        {
            Unit = input.Currency,
            Format = format,
        };
    }
}
