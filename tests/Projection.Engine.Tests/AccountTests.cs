using Projection.Actuarial.Plan;
using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

/// <summary>Statutory items that no reference case covers, worked by hand.</summary>
public sealed class AccountTests
{
    [Fact]
    public void Each_type_of_claim_and_closed_years_have_their_own_patterns()
    {
        var figures = Small()
            .Fund(150)
            .State(
                Motor,
                ("large_loss_ratio", 0.1),
                ("large_pattern", Ages(0, 0, 1)),
                ("weather_loss_ratio", 0.05),
                ("opening_reserves", Closed(100, 20)),
                ("past_pattern", Ages(0.5, 0.1, 0.4)),
                ("large_opening_reserves", Closed(30))
            )
            .Project();
        Near.Equal([325 + 20 + 20, 650 + 80 + 30, 650 + 100], figures.Plan(ClaimPayments));
    }

    [Fact]
    public void Only_inflation_that_was_not_priced_revalues_claims()
    {
        var model = Small()
            .State(Motor, ("inflation", 0.02))
            .Scenario("more", "central", Change("inflation", Operation.Set, 0.122, 2027, 2027));
        Near.Equal([600, 600, 600], model.Project().Plan(ClaimsIncurred));
        Near.Equal([600, 630, 600], model.Project(scenario: "more").Plan(ClaimsIncurred));
    }

    [Fact]
    public void Entered_payments_and_reserves_replace_the_schedule_s()
    {
        var figures = Small()
            .State(Motor, ("claim_payments", Years(250)), ("outstanding_claims", Years(400)))
            .Project();
        Near.Equal([250, 700, 600], figures.Plan(ClaimPayments));
        Near.Equal([650, 600, 600], figures.Plan(ClaimsIncurred));
    }

    [Fact]
    public void Booked_reserves_open_the_accounts_and_the_estimate_drives_the_payments()
    {
        var figures = Small()
            .Fund(330)
            .State(Motor, ("opening_reserves", Closed(300)), ("opening_outstanding_claims", 330))
            .Project();
        Near.Equal(
            [330, 300, -30],
            [figures[OutstandingClaims, 0], figures[BestEstimate, 0], figures[PriorYearDevelopment, 1]]
        );
    }

    [Fact]
    public void Closed_years_keep_their_own_cession_and_new_treaties_take_new_years()
    {
        var figures = Small()
            .Fund(180)
            .State(
                Motor,
                ("opening_reserves", Closed(200)),
                ("opening_ceded_provisions", 20),
                ("run_off_gain", Years(-0.5, 0))
            )
            .Treaty("share", [], ("type", "quota_share"), ("share", Years(0.5, 0.2)))
            .Project();
        Near.Equal([300 + 10, 120, 120], figures.Plan(CededClaims));
        Near.Equal([150, 60, 60], figures.Plan(CededProvisions));
    }

    [Theory]
    [InlineData("incurred", 100)]
    [InlineData("paid", 200)]
    public void A_stop_loss_on_accident_years_pays_as_its_base_says(string stopLossBase, double owed)
    {
        // 2026 costs 1,000 against a priority of 800. Half is paid in the year, which is still under the priority.
        var figures = Small()
            .State(Motor, ("loss_ratio", Years(1, 0.6)))
            .Treaty(
                "stop",
                [],
                ("type", "stop_loss"),
                ("premium_share", 0),
                ("priority", 800),
                ("limit", 300),
                ("stop_loss_unit", "amount"),
                ("stop_loss_base", stopLossBase)
            )
            .Project();
        Near.Equal([200, 0, 0], figures.Plan(CededClaims));
        Near.Equal([owed, 0, 0], figures.Plan(CededProvisions));
    }

    [Theory]
    [InlineData("claims", 50)]
    [InlineData("written_premium", 40)]
    public void Recoveries_go_back_to_segments_by_the_treaty_s_key(string key, double expected) =>
        Near.Equal(
            expected,
            Small()
                .Segment("co/home", ("loss_ratio", 1))
                .State(Entity, ("recovery_key", key))
                .Treaty("share", [], ("type", "quota_share"), ("share", 0.05))
                .Project("co/home")[CededClaims, 1]
        );

    [Theory]
    [InlineData("carried_forward", new[] { 0, 25, 100.0 })]
    [InlineData("lost", new[] { 0, 100, 100.0 })]
    public void A_tax_loss_is_set_against_later_profit_unless_it_is_lost(string rule, double[] tax) =>
        Near.Equal(
            tax,
            Small()
                .State(Motor, ("loss_ratio", Years(1.3, 0.6)))
                .State(Entity, ("tax_loss_rule", rule))
                .Project()
                .Plan(IncomeTax)
        );

    [Fact]
    public void The_equalisation_reserve_takes_profit_up_to_its_ceiling_and_pays_for_losses()
    {
        var figures = Small(4)
            .State(
                Motor,
                ("loss_ratio", Years(0.6, 0.6, 1.2, 1.5)),
                ("equalisation_rate", 0.75),
                ("equalisation_ceiling", 0.5)
            )
            .Project();
        Near.Equal([300, 500, 300, 0], figures.Plan(EqualisationReserve));
        Near.Equal([100, 200, 0, -200], figures.Plan(UnderwritingResult));
    }

    [Fact]
    public void An_equalisation_allowance_is_released_in_its_eleventh_year()
    {
        var figures = Small()
            .Fund(70)
            .State(
                Motor,
                ("loss_ratio", 1),
                ("opening_equalisation_reserve", Statement.From(2016, 70)),
                ("equalisation_rate", 0.75),
                ("equalisation_ceiling", 3)
            )
            .Project();
        Near.Equal([70, 0, 0], figures.Plan(EqualisationReserve));
    }

    [Fact]
    public void The_construction_reserve_takes_the_larger_of_its_two_bases_by_site_year()
    {
        // Sites of 2023, aged 2: 3.4 x 40 beats 0.95 x 100. A year on, 2 x (40 + 40) against 0.95 x 100 for those of
        // 2024, which bear 20 of the 60.
        var figures = Small()
            .Fund(336)
            .State(
                Motor,
                ("construction_premiums", Closed(100, 100, 100)),
                ("construction_claims", Closed(0, 0, 40)),
                ("loss_ratio", 0.06),
                ("acquisition_rate", 0.1)
            )
            .Project();
        Near.Equal([336, 336], [figures[ConstructionReserve, 0], figures[ClaimsBestEstimate, 0]]);
        Near.Equal(900 + 100 + 95 + 160, figures[ConstructionReserve, 1]);
    }

    [Fact]
    public void Receivables_and_payables_move_cash_and_not_the_result()
    {
        var figures = Small()
            .State(Motor, ("admin_rate", 0.1))
            .State(Entity, ("receivables_rate", 0.2), ("payables_rate", 0.5), ("other_liabilities", Years(7, 7)))
            .Project();
        Near.Equal(
            [225, 200, 50, 1000 + 1000 - 300 - 100 - 75 - 200 + 50 + 7],
            [figures[NetResult, 1], figures[Receivables, 1], figures[Payables, 1], figures[Investments, 1]]
        );
    }

    [Fact]
    public void The_plan_is_aligned_on_a_supplied_income_statement_and_a_stress_still_bites()
    {
        var model = Small()
            .Segment("co/home")
            .Treaty("share", [], ("type", "quota_share"), ("share", 0.1))
            .State(Entity, ("upr_rate", 0.3), ("handling_rate", 0.1), ("run_off_gain", 0.02))
            .State(
                Entity,
                ("target_written_premium", Years(2100)),
                ("target_earned_premium", Years(1500)),
                ("target_claims_incurred", Years(1000, 1400)),
                ("target_admin_expense", Years(90)),
                ("target_handling_expense", Years(55)),
                ("target_acquisition_expense", Years(200)),
                ("target_reinsurance_balance", Years(-70))
            )
            .State(Motor, ("target_written_premium", Years(1020)))
            .Scenario("worse", "central", Change("loss_ratio", Operation.Add, 0.1, 2026, 2026));
        var figures = model.Project();
        Figure[] lines =
        [
            WrittenPremium,
            EarnedPremium,
            ClaimsIncurred,
            AdminExpense,
            HandlingExpense,
            AcquisitionExpense,
            ReinsuranceBalance,
        ];
        Near.Equal(
            [2100, 1500, 1000, 90, 55, 200, -70],
            Array.ConvertAll(lines, line => figures[line, 1]),
            relative: 1e-10
        );
        Near.Equal(
            [1400, 1080, 2000],
            [figures[ClaimsIncurred, 2], model.Project("co/home")[WrittenPremium, 1], figures[WrittenPremium, 2]],
            relative: 1e-10
        );
        Near.Equal(
            150,
            model.Project(scenario: "worse")[UltimateClaims, 1] - figures[UltimateClaims, 1],
            relative: 1e-9
        );
    }

    [Fact]
    public void Non_technical_items_reach_the_segments_by_their_key()
    {
        var model = Small()
            .Segment("co/home", ("written_premium", 3000), ("loss_ratio", 1))
            .State(Entity, ("other_non_technical_charges", 80));

        // 80 of charges and 80 of tax, a quarter of them to motor.
        Near.Equal([360, -120], [model.Project(Motor)[NetResult, 1], model.Project("co/home")[NetResult, 1]]);
    }

    [Fact]
    public void Ratios_come_from_sums_and_are_undefined_on_nothing()
    {
        var figures = Small()
            .Segment("co/home", ("written_premium", Years(3000, 0)), ("loss_ratio", 1))
            .State(Motor, ("written_premium", Years(1000, 0)))
            .Project();
        Assert.Equal([0.9, double.NaN, double.NaN], figures.Plan(CurrentYearLossRatio));
        Assert.Equal(double.NaN, figures[PolicyGrowth, 1]);
    }
}
