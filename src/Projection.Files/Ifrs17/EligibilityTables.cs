using Projection.Actuarial.Ifrs17.Eligibility;
using Projection.Engine.Tabular;
using Projection.Modeling.Faults;

namespace Projection.Files.Ifrs17;

/// <summary>A group of a file with its assessment, or with neither if it has faults.</summary>
internal sealed record AssessedGroup(GroupEntry<EligibilityCase> Entry, Assessment? Assessment)
{
    public string Name => Entry.Name;
}

/// <summary>The results of eligibility tests as tables.</summary>
internal static class EligibilityTables
{
    /// <summary>A terminal shows every scenario of this many groups at most, and one line for each of more.</summary>
    private const int MostInFull = 3;

    private static readonly string[] Timings = Names.All<ShockTiming>();

    /// <summary>The balances and movements of a date, by name.</summary>
    public static IReadOnlyList<(string Name, Func<ProjectedDate, double> Value)> Lines { get; } =
    [
        ("current_estimate", d => d.CurrentEstimate),
        ("risk_adjustment", d => d.RiskAdjustment),
        ("csm", d => d.Csm),
        ("lrc_gmm", d => d.LrcGmm),
        ("lrc_paa", d => d.LrcPaa),
        ("paa_loss_component", d => d.PaaLossComponent),
        ("deviation", d => d.Deviation),
        ("lic_current_estimate", d => d.LicCurrentEstimate),
        ("lic_risk_adjustment", d => d.LicRiskAdjustment),
        ("premium_received", d => d.PremiumReceived),
        ("acquisition_paid", d => d.AcquisitionPaid),
        ("interest", d => d.Interest),
        ("claims_incurred", d => d.ClaimsIncurred),
        ("ra_release", d => d.RaRelease),
        ("csm_interest", d => d.CsmInterest),
        ("csm_release", d => d.CsmRelease),
        ("shock_effect", d => d.ShockEffect),
        ("paa_interest", d => d.PaaInterest),
        ("paa_revenue", d => d.PaaRevenue),
        ("paa_amortisation", d => d.PaaAmortisation),
    ];

    public static ResultTable Verdicts(IReadOnlyList<AssessedGroup> groups) =>
        Each(groups, new("group", "shock_timing", "scenario"), (table, name, input, assessment) =>
        {
            var verdict = assessment.Verdict;
            var rules = assessment.Rules;
            foreach (var (timing, multiple) in verdict.Timings.Zip(assessment.FailingMultiples))
            {
                foreach (var scenario in timing.Scenarios)
                {
                    string[] of = [name, Timings[(int)timing.Timing], scenario.Shock.Name];
                    table.Add(of, "max_deviation", scenario.MaxDeviation, Display.Rate);
                    table.Add(of, "at_closing", scenario.Date, Display.Count);
                    table.Add(of, "passes", input.IsStated("threshold") ? Flag(scenario.Passes) : null, Display.Flag);
                    table.Add(of, "onerous", Flag(scenario.IsOnerous), Display.Flag);
                }

                string[] keys = [name, Timings[(int)timing.Timing], ""];
                table.Add(keys, "eligible", Flag(verdict.IsEligibleUnder(timing)), Display.Flag);
                table.Add(keys, "flip_rate_shock", multiple * rules.RateShock, Display.Rate);
                table.Add(keys, "flip_loss_ratio_shock", multiple * rules.LossRatioShock, Display.Rate);
            }

            string[] whole = [name, Timings[(int)rules.ShockTiming], ""];
            if (rules.ShockTiming == ShockTiming.Both)
            {
                table.Add(whole, "eligible", Flag(verdict.IsEligible), Display.Flag);
            }

            table.Add(whole, "short_cover", Flag(verdict.HasShortCover), Display.Flag);
            table.Add(whole, "criterion", rules.Criterion, Display.Count);
            table.Add(whole, "threshold", input.IsStated("threshold") ? rules.Threshold : null, Display.Rate);
            table.Add(whole, "cohort", assessment.Group.Calendar.Inception.Year, Display.General);
            table.Add(whole, "onerous", Flag(verdict.IsOnerous), Display.Flag);
            table.Add(
                whole,
                "may_become_onerous",
                Flag(assessment.Profitability == Profitability.Remaining),
                Display.Flag
            );
            if (input.Portfolio is { } portfolio)
            {
                table.AddText(whole, "portfolio", portfolio);
            }
        });

    /// <summary>
    /// The verdicts for reading: each scenario's deviation where groups are few, then a line for each group.
    /// </summary>
    public static IEnumerable<ResultTable> ForReading(IReadOnlyList<AssessedGroup> groups)
    {
        if (groups.Count <= MostInFull)
        {
            yield return Each(
                [.. groups.Where(group => group.Assessment is not null)],
                new("group", "shock_timing", "scenario")
                {
                    Title = "Largest deviation, by scenario",
                    Across = "scenario",
                },
                (table, name, _, assessment) =>
                    Array.ForEach(assessment.Verdict.Timings, timing =>
                        Array.ForEach(timing.Scenarios, scenario =>
                            table.Add(
                                [name, Timings[(int)timing.Timing], scenario.Shock.Name],
                                "max_deviation",
                                scenario.MaxDeviation,
                                Display.Rate
                            )
                        )
                    )
            );
        }

        var eligible = groups.Count(group => group.Assessment?.Verdict.IsEligible == true);
        yield return Each(
            groups,
            new("group") { Title = $"Eligible for the premium allocation approach: {eligible} of {groups.Count}" },
            (table, name, input, assessment) =>
            {
                var verdict = assessment.Verdict;
                var rules = assessment.Rules;
                var multiple = assessment.FailingMultiples.Min();
                table.Add([name], "eligible", Flag(verdict.IsEligible), Display.Flag);
                table.Add([name], "short_cover", Flag(verdict.HasShortCover), Display.Flag);
                table.Add([name], "max_deviation", verdict.MaxDeviation, Display.Rate);
                table.Add([name], "threshold", input.IsStated("threshold") ? rules.Threshold : null, Display.Rate);
                table.Add([name], "onerous", Flag(verdict.IsOnerous), Display.Flag);
                table.Add([name], "flip_rate_shock", multiple * rules.RateShock, Display.Rate);
                table.Add([name], "flip_loss_ratio_shock", multiple * rules.LossRatioShock, Display.Rate);
            }
        );
    }

    public static ResultTable Flips(IReadOnlyList<AssessedGroup> groups) =>
        Each(groups, new("group", "shock_timing"), (table, name, _, assessment) =>
        {
            foreach (var (timing, multiple) in assessment.Rules.Timings.Zip(assessment.FailingMultiples))
            {
                var keys = new[] { name, Timings[(int)timing] };
                var alone = assessment.FailingAlone(timing);
                table.Add(keys, "flip_multiple", multiple, Display.Factor);
                table.Add(keys, "flip_rate_shock", multiple * assessment.Rules.RateShock, Display.Rate);
                table.Add(keys, "flip_loss_ratio_shock", multiple * assessment.Rules.LossRatioShock, Display.Rate);
                table.Add(keys, "flip_rate_shock_alone", alone.Rate, Display.Rate);
                table.Add(keys, "flip_loss_ratio_shock_alone", alone.LossRatio, Display.Rate);
            }
        });

    public static ResultTable Projection(IReadOnlyList<AssessedGroup> groups) =>
        Each(
            groups,
            new("group", "shock_timing", "scenario", "date") { Across = "date" },
            (table, name, _, assessment) =>
            {
                foreach (
                    var (timing, shock) in assessment.Rules.Timings.SelectMany(
                        timing => assessment.Rules.Scenarios(),
                        (timing, shock) => (timing, shock)
                    )
                )
                {
                    foreach (var date in ProjectedDate.All(assessment.Group, assessment.Rules, shock, timing))
                    {
                        string[] keys = [name, Timings[(int)timing], shock.Name, $"{date.Date:O}"];
                        foreach (var (line, value) in Lines)
                        {
                            table.Add(keys, line, value(date), line == "deviation" ? Display.Rate : Display.Amount);
                        }
                    }
                }
            }
        );

    public static ResultTable Grid(IReadOnlyList<AssessedGroup> groups, FaultList warnings) =>
        Each(groups, new("group", "prices", "assumptions"), (table, name, input, _) =>
        {
            foreach (var row in input.Grid(warnings))
            {
                string[] keys = [name, Names.SnakeCase(row.Prices), row.Name];
                table.Add(keys, "ra_rate", row.RaRate, Display.Rate);
                table.Add(keys, "normal_confidence", row.Risk?.NormalLevel, Display.Percent);
                Array.ForEach(row.Verdict.Timings, timing =>
                    table.Add(keys, $"failing_at_{Timings[(int)timing.Timing]}", timing.Failing, Display.Count)
                );
                table.Add(keys, "max_deviation", row.Verdict.MaxDeviation, Display.Rate);
                table.Add(keys, "eligible", Flag(row.Verdict.IsEligible), Display.Flag);
            }
        });

    public static ResultTable Calibration(IReadOnlyList<AssessedGroup> groups) =>
        Each(groups, new("group", "period"), (table, name, input, _) =>
        {
            var terms = input.Inputs.Terms;
            var risk = input.Inputs.Risk;
            var claims = input.Inputs.Claims;
            var reserve = risk?.Reserve ?? claims?.Calibration.Risk;
            foreach (
                var (measure, series) in new[]
                {
                    ("received_pattern", terms.ReceivedPattern),
                    ("earned_pattern", terms.EarnedPattern),
                    ("claim_pattern", terms.ClaimPattern),
                    ("rate", terms.Rates),
                }
            )
            {
                series
                    .Index()
                    .ToList()
                    .ForEach(value => table.Add([name, $"{value.Index + 1}"], measure, value.Item, Display.Rate));
            }

            (string Measure, double? Value, Display Display)[] figures =
            [
                ("ra_rate", terms.RaRate, Display.Rate),
                ("reserve", reserve?.Mean, Display.Amount),
                ("standard_error", reserve?.StandardDeviation, Display.Amount),
                ("risk_adjustment", risk?.Amount, Display.Amount),
                ("normal_confidence", risk?.NormalLevel, Display.Percent),
                ("lognormal_confidence", risk?.LognormalLevel, Display.Percent),
                ("reserve_without_exclusions", claims?.Unfiltered?.Risk.Mean, Display.Amount),
                ("standard_error_without_exclusions", claims?.Unfiltered?.Risk.StandardDeviation, Display.Amount),
                ("reserve_incurred_claims", claims?.Split?.Incurred, Display.Amount),
                ("reserve_remaining_coverage", claims?.Split?.Remaining, Display.Amount),
            ];
            figures
                .Where(figure => figure.Value is not null)
                .ToList()
                .ForEach(figure => table.Add([name, ""], figure.Measure, figure.Value, figure.Display));
        });

    /// <summary>Says why a group has no result.</summary>
    public static void Note(ResultTable table, string group, IEnumerable<Fault> errors) =>
        table.AddText([group, .. table.Keys.Skip(1).Select(_ => "")], "note", string.Join(' ', errors.Take(3)));

    private static double Flag(bool value) => value ? 1 : 0;

    private static ResultTable Each(
        IReadOnlyList<AssessedGroup> groups,
        ResultTable table,
        Action<ResultTable, string, EligibilityCase, Assessment> add
    )
    {
        foreach (var group in groups)
        {
            if (group is { Entry.Value: { } input, Assessment: { } assessment })
            {
                add(table, group.Name, input, assessment);
            }
            else
            {
                Note(table, group.Name, group.Entry.Errors);
            }
        }

        return table;
    }
}
