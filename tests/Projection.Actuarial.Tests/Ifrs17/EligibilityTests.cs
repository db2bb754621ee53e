using CsCheck;
using Projection.Actuarial.Ifrs17;
using Projection.Actuarial.Ifrs17.Eligibility;
using Projection.Actuarial.Ifrs17.Measurement;

namespace Projection.Actuarial.Tests.Ifrs17;

public sealed class EligibilityTests
{
    private const string Cases = "ifrs17/eligibility.json";

    private static readonly EligibilityRules Rules = new(0.03);

    private static ContractGroup Table26 => Groups.Of(Repository.Case(Cases, "table-26")["inputs"]!);

    [Fact]
    public void The_unshocked_projection_matches_an_independent_one_at_every_date()
    {
        var dates = ProjectedDate.All(Table26, Rules, default, ShockTiming.Inception);
        var rows = Repository.Case(Cases, "base-detail")["expected"]!["rows"]!.AsArray();
        Assert.Equal(rows.Count, dates.Length);
        foreach (var (row, date) in rows.Zip(dates))
        {
            foreach (var (name, expected) in row!.AsObject().Where(pair => pair.Key != "p"))
            {
                Assert.Equal(
                    (double)expected!,
                    (double)
                        typeof(ProjectedDate).GetProperty(char.ToUpperInvariant(name[0]) + name[1..])!.GetValue(date)!,
                    0.01
                );
            }
        }
    }

    [Fact]
    public void Criterion_2_gives_the_published_deviations_of_published_balances()
    {
        var reference = Repository.Case(Cases, "figure-16-deviation");
        var general = reference["inputs"]!["lrcGmm"].Numbers();
        var allocation = reference["inputs"]!["lrcPaa"].Numbers();
        var expected = reference["expected"]!["deviation"].Numbers();
        Assert.All(Enumerable.Range(0, expected.Length), p =>
            Assert.Equal(expected[p], ScenarioPath.Deviation(general[p], allocation[p], 1000, 2), 5e-5)
        );
    }

    [Fact]
    public void Criterion_1_fails_a_gap_over_a_nil_liability_and_ignores_rounding()
    {
        Assert.Equal(double.PositiveInfinity, ScenarioPath.Deviation(0, 1, 1000, 1));
        Assert.Equal(0, ScenarioPath.Deviation(0, 1e-7, 1000, 1));
    }

    [Fact]
    public void A_group_must_pass_both_timings()
    {
        var verdict = new EligibilityTest(Table26, Rules).Run();
        Assert.Equal([true, false], verdict.Timings.Select(verdict.IsEligibleUnder));
        Assert.False(verdict.IsEligible);
    }

    [Theory]
    [InlineData("2022-04-19", null, true)]
    [InlineData("2022-04-20", null, false)]
    [InlineData("2022-12-31", 12, true)]
    [InlineData("2022-12-31", 13, false)]
    public void Contracts_of_a_year_or_less_are_eligible_whatever_the_deviation(string end, int? months, bool eligible)
    {
        var group = Table26 with
        {
            CoverageEnd = System.Text.Json.Nodes.JsonValue.Create(end).Day(),
            ContractMonths = months,
            EarnedPattern = [0.7, 0.3],
        };
        Assert.Equal(eligible, new EligibilityTest(group, new(1e-6)).Run().IsEligible);
    }

    [Fact]
    public void The_flip_of_a_deviation_that_is_linear_in_the_loss_ratio_is_where_the_published_line_crosses_the_threshold()
    {
        // Scenarios 1 and 3 of the case: 2.37230091% unshocked, and 2.56675181% with five more points.
        var expected = 0.05 * (0.028 - 0.0237230091226) / (0.0256675180671 - 0.0237230091226);
        Assert.Equal(
            expected,
            Assessment.Assess(Table26, new(0.028)).FailingAlone(ShockTiming.Inception).LossRatio!.Value,
            1e-8
        );
    }

    /// <summary>The first group's deviation is nearly flat where it crosses the threshold.</summary>
    [Fact]
    public void The_verdict_flips_at_the_reported_shock() =>
        Groups
            .Any.Seeded(first: "0GvD8v2ZLxc2")
            .Sample(
                group =>
                {
                    var rules = Rules with { ShockTiming = ShockTiming.FirstClosing };
                    bool Passes(double multiple) =>
                        new EligibilityTest(
                            group,
                            rules with
                            {
                                RateShock = 0.01 * multiple,
                                LossRatioShock = 0.05 * multiple,
                            }
                        )
                            .Run()
                            .Timings[0]
                            .Failing == 0;
                    var flip = new EligibilityTest(group, rules).FailingMultiple(0.01, 0.05, ShockTiming.FirstClosing);
                    return flip is not { } at ? Passes(20)
                        : at == 0 ? !Passes(0)
                        : Passes(at - 1e-6) && !Passes(at + 1e-6);
                },
                iter: 300
            );

    [Fact]
    public void Both_liabilities_start_at_nil_for_a_profitable_group_and_end_at_nil_for_any() =>
        Gen.Select(Groups.Any, Gen.Int[0, 8])
            .Seeded()
            .Sample(
                (group, k) =>
                {
                    var dates = ProjectedDate.All(group, Rules, Rules.Scenarios()[k], ShockTiming.Inception);
                    var first = dates[0].CurrentEstimate + dates[0].RiskAdjustment > 0 ? [] : dates[..1];
                    Assert.All(
                        first.Concat(dates[Math.Max(group.EarnedPattern.Length, group.ReceivedPattern.Length)..]),
                        date => Assert.True(Math.Abs(date.LrcGmm) + Math.Abs(date.LrcPaa) < 1e-9 * group.Premium)
                    );
                },
                iter: 500
            );

    [Fact]
    public void Without_interest_service_units_make_the_two_liabilities_equal() =>
        Groups
            .Any.Seeded()
            .Sample(
                any =>
                {
                    var group = any with
                    {
                        Rates = [0],
                        CsmUnits = UnitBasis.Service,
                        PaaUnits = UnitBasis.Service,
                        LossRatio = any.LossRatio / 3,
                        PaaOnerousTest = false,
                    };
                    Assert.All(ProjectedDate.All(group, Rules, default, ShockTiming.Inception), date =>
                        Assert.Equal(date.LrcGmm, date.LrcPaa, 1e-9 * group.Premium)
                    );
                },
                iter: 500
            );

    [Fact]
    public void Movements_lead_from_each_balance_to_the_next() =>
        Gen.Select(Groups.Any, Gen.Int[0, 9], Gen.Bool)
            .Seeded()
            .Sample(
                (group, k, atInception) =>
                {
                    var shock =
                        k < 9
                            ? Rules.Scenarios()[k]
                            : new("own", 0.02, 0.1, 0.05)
                            {
                                Inflation = 0.03,
                                ClaimPattern = [0, 0, 0, 0, 0, 0, 0.5, 0.5],
                            };
                    var dates = ProjectedDate.All(
                        group,
                        Rules,
                        shock,
                        atInception ? ShockTiming.Inception : ShockTiming.FirstClosing
                    );
                    foreach (var (a, b) in dates.Zip(dates.Skip(1)))
                    {
                        var cash = b.PremiumReceived - b.AcquisitionPaid;
                        Assert.Equal(
                            b.LrcGmm,
                            a.LrcGmm
                                + cash
                                + b.Interest
                                + b.CsmInterest
                                - b.ClaimsIncurred
                                - b.RaRelease
                                - b.CsmRelease
                                + b.ShockEffect,
                            1e-9 * group.Premium
                        );
                        Assert.Equal(
                            b.LrcPaa - b.PaaLossComponent,
                            a.LrcPaa - a.PaaLossComponent + cash + b.PaaInterest - b.PaaRevenue + b.PaaAmortisation,
                            1e-9 * group.Premium
                        );
                    }
                },
                iter: 500
            );

    [Fact]
    public void The_test_and_the_full_roll_forward_agree_on_a_loss_ratio_revised_at_the_first_closing() =>
        Gen.Select(Groups.Any, Gen.Double[-0.1, 0.3])
            .Seeded()
            .Sample(
                (group, shift) =>
                {
                    var dates = ProjectedDate.All(group, Rules, new("", LossRatio: shift), ShockTiming.FirstClosing);
                    PeriodAccounts[] Measured(MeasurementModel model) =>
                        new StatedGroup(group, StatedGroup.PoliciesOf(group, model))
                        {
                            Closings = [new(1) { LossRatio = group.LossRatio + shift }],
                        }
                            .Measure()
                            .Issued;
                    Assert.All(Measured(MeasurementModel.General).Take(group.Periods), period =>
                        Assert.Equal(
                            dates[period.Period].LrcGmm,
                            period.Closing.RemainingCoverage,
                            1e-9 * group.Premium
                        )
                    );
                    Assert.All(Measured(MeasurementModel.Paa).Take(group.EarnedPattern.Length - 1), period =>
                        Assert.Equal(
                            dates[period.Period].LrcPaa,
                            period.Closing.RemainingCoverage,
                            1e-9 * group.Premium
                        )
                    );
                },
                iter: 500
            );

    [Fact]
    public void A_scenario_of_inflation_risk_and_pattern_changes_the_fulfilment_cash_flows_as_worked_by_hand()
    {
        // 100 a year, now paid a year late: 100 × 1.1² and 100 × 1.1³, discounted at 10%, with a risk adjustment of 5%
        // on 254.1.
        var shock = new EligibilityShock("own", RaRate: 0.05) { Inflation = 0.1, ClaimPattern = [0, 1] };
        var opening = ProjectedDate.All(Groups.Level(300, 100, 2, 0.1), Rules, shock, ShockTiming.Inception)[0];
        Assert.Equal(200 - 300, opening.CurrentEstimate, 1e-9);
        Assert.Equal(12.705, opening.RiskAdjustment, 1e-9);
    }

    [Fact]
    public void Closings_at_a_month_end_stay_at_month_ends()
    {
        var calendar = new ReportingCalendar(new(2026, 3, 1), new(2026, 6, 30), 2);
        Assert.Equal(
            [new(2026, 6, 30), new(2026, 12, 31), new DateOnly(2027, 6, 30)],
            Enumerable.Range(1, 3).Select(calendar.Date)
        );
        Assert.Equal(
            (2, 3, -1),
            (
                calendar.PeriodOf(new(2026, 12, 31)),
                calendar.PeriodOf(new(2027, 1, 1)),
                calendar.PeriodOf(new(2025, 1, 1))
            )
        );
    }
}
