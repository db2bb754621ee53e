using Projection.Actuarial.Ifrs17.Eligibility;
using Projection.Files.Ifrs17;
using Projection.Modeling.Faults;
using Projection.Web.Documents;
using static Projection.Web.Reports.Ifrs17.EligibilityMemo;

namespace Projection.Web.Reports.Ifrs17;

/// <summary>The tables and charts of a group's scenarios.</summary>
internal static class ScenarioFigures
{
    public static IEnumerable<Block> Summary(EligibilityCase input, Assessment assessment)
    {
        var (timings, hasThreshold) = (assessment.Verdict.Timings, input.IsStated("threshold"));
        Cell[] Outcome(ScenarioOutcome outcome) =>
        [
            new(outcome.MaxDeviation) { Tone = outcome.Passes || !hasThreshold ? Tone.Neutral : Tone.Critical, Mark = outcome.IsOnerous ? "*" : null },
            $"{assessment.Group.Calendar.Date(outcome.Date):O}",
            !hasThreshold ? "" : outcome.Passes ? "Passes" : "Fails",
        ];

        yield return new BarChart("Largest deviation of each scenario", [.. timings[0].Scenarios.Select(outcome => outcome.Shock.Name)], [
            .. timings.Select(timing => new Series($"Shock {Words(timing.Timing)}", [.. timing.Scenarios.Select(outcome => outcome.MaxDeviation)]))])
        {
            Format = Deviations,
            XTitle = "Scenario",
            Thresholds = Threshold(input),
        };
        yield return new Table(
            "Scenarios",
            ["Scenario", Column.Text("Shock"), .. timings.SelectMany(timing => new[] { new($"Shock {Words(timing.Timing)}"), Column.Text("On"), Column.Text("Result") })],
            [.. timings[0].Scenarios.Select((outcome, k) => new Row(outcome.Shock.Name, [Describe(outcome.Shock), .. timings.SelectMany(timing => Outcome(timing.Scenarios[k]))]))])
        {
            Format = Deviations,
            Footnote = timings.Any(timing => timing.Scenarios.Any(outcome => outcome.IsOnerous)) ? "* Onerous at inception, which does not change the verdict." : null,
        };
    }

    /// <summary>A panel for each scenario and timing, the one with the largest deviation first.</summary>
    public static Block Detail(EligibilityCase input, Assessment assessment) => new Selector("Scenario", [.. assessment.Verdict.Timings
        .SelectMany(timing => timing.Scenarios, (timing, outcome) => (timing.Timing, Outcome: outcome))
        .OrderBy(run => run.Outcome.MaxDeviation != assessment.Verdict.MaxDeviation)
        .Select(run => new Panel($"{run.Outcome.Shock.Name} {Words(run.Timing)}: {Describe(run.Outcome.Shock)}", [.. Scenario(input, assessment, run.Outcome.Shock, run.Timing)]))]);

    public static IEnumerable<Block> Robustness(Assessment assessment, List<GridRow> grid)
    {
        var rules = assessment.Rules;
        if (assessment.Verdict.HasShortCover)
        {
            yield return new Paragraph("The verdict rests on the length of cover, so no assumption changes it.");
            yield break;
        }

        Row Flip(ShockTiming timing, double? multiple)
        {
            var (rate, lossRatio) = assessment.FailingAlone(timing);
            return new($"Shock {Words(timing)}", [multiple, multiple * rules.RateShock, multiple * rules.LossRatioShock, rate, lossRatio]);
        }

        yield return new Table(
            "The smallest shocks at which a standard scenario fails",
            ["Timing", new("Multiple of both shocks", NumberFormat.Fixed(2)), "Rates", "Loss ratio", "Rates alone", "Loss ratio alone"],
            [.. rules.Timings.Zip(assessment.FailingMultiples, Flip)])
        {
            Format = NumberFormat.Points(2) with { ShowsPlus = false },
            Footnote = $"Zero: the unshocked scenario fails. A dash: none fails up to {EligibilityTest.LargestRateShock * 100} points of rate or {EligibilityTest.LargestLossRatioShock * 100} of loss ratio.",
        };
        if (grid.Count > 1)
        {
            yield return new Table(
                "Verdict grid",
                [
                    "Assumptions", Column.Text("Prices"), "Risk adjustment rate", new("Confidence, normal", NumberFormat.Percent(1)), new("Confidence, lognormal", NumberFormat.Percent(1)),
                    new("Runs that fail", NumberFormat.Whole), "Largest deviation", Column.Text("Verdict"),
                ],
                [.. grid.Select(row => new Row(row.Name, [
                    Names.Of(row.Prices), row.RaRate, row.Risk?.NormalLevel, row.Risk?.LognormalLevel, row.Verdict.Timings.Sum(timing => timing.Failing), row.Verdict.MaxDeviation,
                    new Cell(double.NaN) { Text = row.Verdict.IsEligible ? "Eligible" : "Not\u00a0eligible", Tone = row.Verdict.IsEligible ? Tone.Neutral : Tone.Critical }]))])
            { Format = Deviations };
        }
    }

    private static Threshold[] Threshold(EligibilityCase input) => input.IsStated("threshold") ? [new("Threshold", input.Rules.Threshold)] : [];

    private static string Describe(Shock shock)
    {
        (string What, double Size)[] moves = [("rates", shock.Rate), ("loss ratio", shock.LossRatio), ("risk adjustment rate", shock.RaRate), ("claims inflation", shock.Inflation)];
        string[] parts =
        [
            .. moves.Where(move => move.Size != 0).Select(move => $"{move.What} {move.Size * 100:+0.####;−0.####} pts"),
            .. shock.ClaimPattern is { } pattern ? new[] { $"claims paid as {string.Join(", ", pattern.Select(share => $"{share * 100:0.##}%"))}" } : [],
        ];
        return parts.Length == 0 ? "none" : string.Join(", ", parts);
    }

    private static IEnumerable<Block> Scenario(EligibilityCase input, Assessment assessment, Shock shock, ShockTiming timing)
    {
        var (group, rules) = (assessment.Group, assessment.Rules);
        var all = ProjectedDate.All(group, rules, shock, timing);
        var dates = all[..(Math.Max(group.EarnedPattern.Length, group.ReceivedPattern.Length) + 1)];
        var (labels, format) = (Array.ConvertAll(dates, date => $"{date.Date:O}"), NumberFormat.Fitting([group.Premium], 5));
        double[] Of(Func<ProjectedDate, double> value) => Array.ConvertAll(dates, date => value(date));
        double Allowed(ProjectedDate date) => rules.Threshold * (rules.Criterion == 2 ? group.Premium : Math.Abs(date.LrcGmm));
        Row Line(string label, Func<ProjectedDate, double> value, RowStyle style = RowStyle.Plain) => Row.Of(label, Of(value), style);
        Row Opening(Func<ProjectedDate, double> value) => Row.Of("Opening", Of(value)[..^1].Prepend(0), RowStyle.Subtotal);

        yield return new SideBySide([
            new LineChart("Liability for remaining coverage", labels, [new("General model", Of(d => d.LrcGmm)) { Style = SeriesStyle.Strong }, new("PAA", Of(d => d.LrcPaa))])
            {
                Bands = input.IsStated("threshold") ? [new("Within the threshold", Of(d => d.LrcGmm - Allowed(d)), Of(d => d.LrcGmm + Allowed(d)))] : [],
                Unit = input.Currency,
                Format = format,
            },
            new LineChart("Deviation", labels, [new("Deviation", Of(d => d.Deviation))]) { Format = Deviations, Thresholds = Threshold(input), FromZero = true },
        ]);
        yield return new Table("Balances and movements", ["", .. labels.Select(label => (Column)label)], [
            Row.Group("General model"),
            Opening(d => d.LrcGmm),
            Line("Loss at recognition", d => d == dates[0] ? d.LrcGmm : 0),
            Line("Premiums less acquisition costs", d => d.PremiumReceived - d.AcquisitionPaid),
            Line("Interest on cash flows and margin", d => d.Interest + d.CsmInterest),
            Line("Claims incurred", d => -d.ClaimsIncurred),
            Line("Risk adjustment released", d => -d.RaRelease),
            Line("Shock, net of the margin", d => d.ShockEffect),
            Line("Margin released", d => -d.CsmRelease),
            Line("Closing", d => d.LrcGmm, RowStyle.Total),
            Line("of which current estimate", d => d.CurrentEstimate, RowStyle.Aside),
            Line("of which risk adjustment", d => d.RiskAdjustment, RowStyle.Aside),
            Line("of which contractual service margin", d => d.Csm, RowStyle.Aside),
            Row.Group("Premium allocation approach"),
            Opening(d => d.LrcPaa),
            Line("Premiums less acquisition costs", d => d.PremiumReceived - d.AcquisitionPaid),
            Line("Interest", d => d.PaaInterest),
            Line("Revenue", d => -d.PaaRevenue),
            Line("Acquisition costs amortised", d => d.PaaAmortisation),
            Row.Of("Change in the loss component", dates.Select((d, p) => d.PaaLossComponent - (p == 0 ? 0 : dates[p - 1].PaaLossComponent))),
            Line("Closing", d => d.LrcPaa, RowStyle.Total),
            Row.Group("Test"),
            Line("Gap", d => d.LrcPaa - d.LrcGmm),
            Line("Deviation", d => d.Deviation, RowStyle.Total) with { Format = Deviations },
            Line("Incurred claims, outside the test", d => d.LicCurrentEstimate + d.LicRiskAdjustment, RowStyle.Aside),
        ])
        { Unit = input.Currency, Format = format };
    }
}
