using CsCheck;
using Projection.Actuarial.Ifrs17.Measurement;

namespace Projection.Actuarial.Tests.Ifrs17;

public sealed class RollForwardTests
{
    [Fact]
    public void Profit_and_other_comprehensive_income_add_up_to_net_cash_and_nothing_is_left() =>
        Each(
            (group, periods, tolerance) =>
            {
                Assert.Equal(
                    periods.Sum(period => period.NetCash),
                    periods.Sum(period => period.Profit - period.FinanceInOci),
                    tolerance
                );
                Assert.Equal(0, periods.Sum(period => period.FinanceInOci), tolerance);
                var end = periods[^1].Closing;
                Assert.All(
                    [end.CoverFlows, end.CoverRisk, end.Csm, end.IncurredFlows, end.IncurredRisk, end.LossComponent],
                    left => Assert.Equal(0, left, tolerance)
                );
            }
        );

    [Fact]
    public void Both_reconciliations_lead_from_the_opening_to_the_measured_closing_in_every_column() =>
        Each(
            (group, periods, tolerance) =>
            {
                foreach (
                    var lines in periods
                        .Select(Reconciliation.ByLiability)
                        .Concat(
                            group.Policies.Model == MeasurementModel.General
                                ? periods.Select(Reconciliation.ByComponent)
                                : []
                        )
                )
                {
                    Assert.All(lines[^1].Amounts.Index(), column =>
                        Assert.Equal(column.Item, lines[..^1].Sum(line => line.Amounts[column.Index]), tolerance)
                    );
                    Assert.All(lines, line => Assert.Equal(line.Amounts[^1], line.Amounts[..^1].Sum(), tolerance));
                }
            }
        );

    [Fact]
    public void An_issued_group_never_has_both_a_margin_and_a_loss_and_under_the_paa_no_margin() =>
        Groups
            .Eventful.Seeded()
            .Sample(group => Assert.All(group.Measure().Issued, period =>
                    {
                        var csm = period.Closing.Csm;
                        var loss = period.Closing.LossComponent;
                        var rounding = 1e-9 * group.Terms.Premium;
                        Assert.True(
                            csm >= 0 && loss >= -rounding && Math.Min(csm, loss) <= rounding,
                            $"{csm} and {loss}"
                        );
                        Assert.True(
                            group.Policies.Model == MeasurementModel.General
                                || (csm == 0 && period.Movements.All(movement => movement.Csm == 0))
                        );
                    }), iter: 1000);

    [Fact]
    public void Without_interest_revenue_adds_up_to_the_premiums_received_less_investment_components() =>
        Groups
            .Eventful.Seeded()
            .Sample(
                any =>
                {
                    var group = any with
                    {
                        Terms = any.Terms with { Rates = [0] },
                        Closings = [.. any.Closings.Select(closing => closing with { Rates = null })],
                    };
                    var periods = group.Measure().Issued;
                    Assert.Equal(
                        periods.Sum(period => period[Movement.PremiumsReceived].Total)
                            - group.InvestmentComponents.Sum(),
                        periods.Sum(period => period.Revenue),
                        1e-8 * group.Terms.Premium
                    );
                },
                iter: 1000
            );

    [Fact]
    public void A_rise_in_rates_goes_to_other_comprehensive_income_and_comes_back()
    {
        // 121 is paid after two years. Profit unwinds it at the 10% locked in, though rates go to 21% after one.
        var terms = Groups.Level(150, 121, 1, 0.1) with { ClaimPattern = [0, 1] };
        var years = new StatedGroup(terms, new(MeasurementModel.General) { OciOption = true })
        {
            Closings = [new(1) { Rates = [0.21] }],
        }
            .Measure()
            .Issued;
        Near([10 + 5, 11], years.Select(year => year.FinanceExpenses));
        Near([-10, 10], years.Select(year => year.FinanceInOci));
    }

    [Fact]
    public void Under_the_paa_profit_unwinds_claims_at_the_rate_of_the_period_in_which_they_occurred()
    {
        // Incurred at 10% for two years, 121 is worth 100. A year on, at 21%, it is worth 100 again instead of 110.
        var terms = Groups.Level(150, 121, 1, 0.02) with { ClaimPattern = [0, 0, 1] };
        var group = new StatedGroup(terms, new(MeasurementModel.Paa) { OciOption = true, PaaAccretion = false })
        {
            Closings = [new(1) { Rates = [0.1] }, new(2) { Rates = [0.21] }],
        };
        Near([0, 10, 11], group.Measure().Issued.Select(year => year.FinanceExpenses));
        Near([0, -10, 10], group.Measure().Issued.Select(year => year.FinanceInOci));
    }

    [Theory]
    [InlineData(260, -28)]
    [InlineData(300, 12)]
    public void Reinsurance_held_defers_its_net_gain_or_cost(double cededPremium, double margin)
    {
        // It recovers 30% of claims of 900 and of a risk adjustment of 60: 288.
        var group = new StatedGroup(Groups.Level(1000, 900, 1, 0), new(MeasurementModel.General))
        {
            RiskAdjustment = [60],
            Reinsurance = new(0.3, cededPremium / 1000),
        };
        var start = group.Measure().Held![0][Movement.NewContracts];
        Near([margin, 0], [start.Csm, start.Total]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Reinsurance_held_on_an_onerous_group_recovers_its_share_of_the_loss_at_once(bool paa)
    {
        // A loss of 300 - 210 = 90, of which 30% is recovered. The treaty costs 115 and returns 90, so 25 + 27 is
        // deferred.
        var group = new StatedGroup(
            Groups.Level(210, 150, 2, 0),
            new(paa ? MeasurementModel.Paa : MeasurementModel.General)
        )
        {
            Reinsurance = new(0.3, 115.0 / 210),
        };
        var held = group.Measure().Held!;
        Near(
            [27, paa ? 0 : 52, 13.5, 0],
            [
                held[0][Movement.NewContracts].Total,
                held[0][Movement.NewContracts].Csm,
                held[0].Closing.LossComponent,
                held[1].Closing.LossComponent,
            ]
        );
        Near([57.5, 57.5], held.Select(year => year.Revenue));
        Near([45 + 27 - 13.5, 45 - 13.5], held.Select(year => year.ServiceExpenses));
    }

    [Fact]
    public void A_change_that_makes_the_underlying_group_onerous_reaches_profit_through_its_reinsurance_too()
    {
        // Claims rise by 160 against a margin of 100. Of the 48 recovered, 18 matches the loss of 60, and 30 turns a
        // net cost of 25 into a gain of 5.
        var terms = Groups.Level(400, 150, 2, 0) with { EarnedPattern = [0, 1] };
        var (issued, held) = new StatedGroup(terms, new(MeasurementModel.General))
        {
            Reinsurance = new(0.3, 115.0 / 400),
            Closings = [new(1) { FutureClaims = 460 }],
        }.Measure();
        Near(
            [60, 18, 18, -5],
            [
                issued[0].Closing.LossComponent,
                held![0].ServiceExpenses,
                held[0].Closing.LossComponent,
                held[0].Closing.Csm,
            ]
        );
    }

    [Fact]
    public void Actual_claims_split_into_current_and_past_service()
    {
        // Each year's 100 is paid half at once. In year 2, 70 is paid on year 1, and year 2's own claims come to 60 +
        // 65.
        var terms = Groups.Level(300, 100, 2, 0) with { ClaimPattern = [0.5, 0.5] };
        var year = new StatedGroup(terms, new(MeasurementModel.Paa))
        {
            Closings =
            [
                new(2)
                {
                    ClaimsPaid = 130,
                    PriorClaimsPaid = 70,
                    OutstandingClaims = 65,
                },
            ],
        }
            .Measure()
            .Issued[1];
        Near(
            [125, 20, 65],
            [year[Movement.ClaimsIncurred].Total, year[Movement.PastService].Total, year.Closing.IncurredClaims]
        );
    }

    [Fact]
    public void Premium_received_late_is_still_due_and_changes_no_revenue()
    {
        var years = new StatedGroup(Groups.Level(300, 100, 2, 0), new(MeasurementModel.General))
        {
            Closings = [new(1) { PremiumReceived = 180 }],
        }
            .Measure()
            .Issued;
        Near([180, 120], years.Select(year => year[Movement.PremiumsReceived].Total));
        Near([150, 150], years.Select(year => year.Revenue));
    }

    [Fact]
    public void An_opening_margin_replaces_the_computed_one()
    {
        var group = new StatedGroup(Groups.Level(900, 200, 3, 0), new(MeasurementModel.General))
        {
            Opening = new(1, Csm: 80),
        };
        Near([80, 40], group.Measure().Issued.Select(year => year.Opening.Csm));
    }

    private static void Near(double[] expected, IEnumerable<double> actual) =>
        new Tolerance(Absolute: 1e-9).All(expected, actual);

    /// <summary>Checks the contracts issued and the reinsurance held of random groups.</summary>
    private static void Each(Action<StatedGroup, PeriodAccounts[], double> check) =>
        Groups
            .Eventful.Seeded()
            .Sample(
                group =>
                    Assert.All(
                        group.Measure() is var (issued, held) && held is not null
                            ? new[] { issued, held }
                            : [group.Measure().Issued],
                        periods => check(group, periods, 1e-8 * group.Terms.Premium)
                    ),
                iter: 1000
            );
}
