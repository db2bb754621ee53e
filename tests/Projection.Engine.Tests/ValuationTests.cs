using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

/// <summary>Small closings worked out from the regulation's formulas, without the product's code.</summary>
public sealed class ValuationTests
{
    [Fact]
    public void A_closing_without_interest_goes_from_flows_to_coverage()
    {
        var figures = Small().Project();

        // A year on: 300 is outstanding, 100 of tax is paid, and 1,600 is at one AA bank.
        var premiumReserve = 3 * 0.08 * Math.Sqrt((1000 * 1000) + (1000 * 300) + (300 * 300));
        var onCash = 3 * Math.Sqrt(0.0001 * 0.9999) * 1600;
        var bscr = Math.Sqrt((premiumReserve * premiumReserve) + (premiumReserve * onCash) + (onCash * onCash));
        var margin = 0.06 * 1.3 * (3 * 0.08 * 300);
        Near.Equal(
            [
                300,
                premiumReserve,
                onCash,
                bscr,
                30,
                bscr + 30,
                margin,
                1300 - margin,
                97.5,
                (1300 - margin) / (bscr + 30),
            ],
            Row(
                figures,
                1,
                BestEstimate,
                ScrNonLife,
                ScrDefault,
                Bscr,
                ScrOperational,
                Scr,
                RiskMargin,
                EligibleOwnFunds,
                Mcr,
                CoverageRatio
            )
        );
    }

    [Fact]
    public void The_premium_provision_covers_unearned_and_bound_business()
    {
        var figures = Small()
            .Fund(400)
            .State(Entity, ("risk_free_rate", 0.03))
            .State(
                Motor,
                ("opening_upr", 400),
                ("bound_share", 0.25),
                ("handling_rate", 0.1),
                ("admin_rate", 0.05),
                ("acquisition_rate", 0.12),
                ("notice_months", 2)
            )
            .Project();

        // 400 unearned and 250 bound: claims of 390 over two years, administration on 650, and 250 to come less its
        // acquisition costs.
        var value =
            (((195 * 1.1) + (650 * 0.05) - (250 * 0.88)) / Math.Pow(1.03, 0.5)) + (195 * 1.1 / Math.Pow(1.03, 1.5));
        Near.Equal(
            [value, 0.4 * (400 - value), 1000 + (250 * 2.0 / 12 / 1.03 / 1.03)],
            Row(figures, 0, PremiumBestEstimate, ScrNonLifeLapse, PremiumVolume)
        );
    }

    [Fact]
    public void Recoverables_lose_their_expected_default_and_the_reinsurer_bears_its_mitigation()
    {
        var figures = Small()
            .State(Entity, ("risk_free_rate", 0.03), ("scr_default_type2", 0))
            .State(Entity, ("reinsurer_rating", "BB"))
            .Treaty("share", [], ("type", "quota_share"), ("share", 0.4))
            .Project();

        // 120 is due in half a year, so the modified duration is 0.5 / 1.03.
        var gross = 300 / Math.Sqrt(1.03);
        var due = 120 / Math.Sqrt(1.03);
        var lost = 0.5 * 0.012 / 0.988 * (0.5 / 1.03) * due;
        static double Risk(double premium, double reserve) =>
            3 * 0.08 * Math.Sqrt((premium * premium) + (premium * reserve) + (reserve * reserve));
        Near.Equal(
            [lost, due - lost, Risk(600, gross - due + lost), Risk(1000, gross) - Risk(600, gross - due + lost)],
            Row(figures, 1, ExpectedDefault, Recoverables, ScrNonLife, RiskMitigation)
        );
    }

    [Fact]
    public void The_risk_margin_runs_off_unearned_cover_and_then_its_claims()
    {
        var model = Small()
            .Fund(400)
            .State(Entity, ("risk_free_rate", 0.02), ("scr_non_life_lapse", 0))
            .State(Motor, ("opening_upr", 400));

        // First 400 of premium risk, with no floor at last year's 1,000; then 120 of claims due in half a year.
        // Operational risk is at its cap.
        var reserve = 120 / Math.Sqrt(1.02);
        var first = 1.3 * 3 * 0.08 * 400;
        var second = 1.3 * 3 * 0.08 * reserve;
        Near.Equal(0.06 * ((first / 1.02) + (second / 1.02 / 1.02)), model.Project()[RiskMargin, 0]);
        Near.Equal(
            0.0475 * ((first / 1.02) + (0.96 * second / 1.02 / 1.02)),
            model.State(Entity, ("rules", "2027")).Project()[RiskMargin, 0]
        );
    }

    [Theory]
    [InlineData("proportion", 0.06 * 93.6 * (1 + (1.0 / 3)))]
    [InlineData("drivers", 0.06 * 93.6 * (1 + (1.0 / 3)))]
    [InlineData("duration", 0.06 * 93.6 * (((0.5 * 200) + (1.5 * 100)) / 300))]
    [InlineData("percentage", 0.05 * 300)]
    [InlineData("full", 0.06 * (93.6 + 24 + 3))]
    public void Each_simplification_of_the_risk_margin_starts_from_the_reference_SCR(string method, double expected)
    {
        // Payments of 200 then 100. The reference SCR is 72 for reserve risk and 21.6 for operational risk; in full, 24
        // and 3 a year on.
        var model = Small()
            .Fund(300)
            .State(Motor, ("opening_reserves", Closed(300)), ("pattern", Ages(0.7, 0.2, 0.1)))
            .State(Entity, ("risk_margin_method", method), ("risk_margin_percentage", 0.05));
        Near.Equal(expected, model.Project()[RiskMargin, 0]);
    }

    [Fact]
    public void Annuities_bear_longevity_expense_and_revision_risk_and_no_reserve_risk()
    {
        var figures = Small()
            .Fund(130)
            .State(
                Motor,
                ("opening_annuity_reserve", 130),
                ("opening_annuity_payments", 100),
                ("annuity_survival", Ages(0.8, 0.4)),
                ("annuity_expense_rate", 0.05)
            )
            .Project();

        // Mortality of 20% then 50% becomes 16% and 40%.
        var inflated = (80 * Math.Pow(1.01, 0.5)) + (40 * Math.Pow(1.01, 1.5));
        Near.Equal(
            [126, 1.05 * (84 + (84 * 0.6) - 120), 0.05 * ((1.1 * inflated) - 120), 0.03 * 120, 0, 0.021 * 126],
            Row(
                figures,
                0,
                AnnuityBestEstimate,
                ScrLifeLongevity,
                ScrLifeExpense,
                ScrLifeRevision,
                ReserveVolume,
                McrLinearLife
            )
        );
    }

    [Fact]
    public void The_annuities_of_a_health_line_are_health_risk_and_run_off_to_their_reserve()
    {
        var figures = Small()
            .Fund(200)
            .State(
                Motor,
                ("line_of_business", "income_protection"),
                ("opening_annuity_reserve", 200),
                ("opening_annuity_payments", 100)
            )
            .Project();

        // Payments of 80, 60, 40 and 20: mortality of 1/5, 1/4, 1/3 and 1/2, each cut by a fifth.
        var longevity = (84 * (1 + (0.8 * (1 + (11.0 / 15 * (1 + 0.6)))))) - 200;
        Near.Equal(
            [200, 0, Math.Sqrt((longevity * longevity) + (2 * 0.25 * longevity * 8) + (8 * 8))],
            Row(figures, 0, AnnuityBestEstimate, ScrLife, ScrHealthSlt)
        );
    }

    [Fact]
    public void Prudence_in_the_reserves_makes_a_deferred_tax_liability_that_absorbs_losses()
    {
        var figures = Small().State(Motor, ("loss_ratio_gap", 0.12)).State(Entity, ("risk_margin", 10)).Project();
        Near.Equal(
            [240, 12.5, -12.5, 1300 + 60 - 10 - 12.5],
            Row(figures, 1, BestEstimate, DeferredTaxLiabilities, LacDeferredTaxes, EligibleOwnFunds)
        );

        // The plan then pays the statutory 300 where 240 was expected.
        Near.Equal(-60, figures[MovementExperience, 2]);
    }

    [Fact]
    public void Interest_risk_is_that_of_liabilities_when_all_is_cash()
    {
        var figures = Small()
            .Fund(300)
            .State(Entity, ("risk_free_rate", 0.04))
            .State(Motor, ("opening_reserves", Closed(300)))
            .Project();
        var rise = (300 / Math.Sqrt(1.01)) - (300 / Math.Sqrt(1.04));
        Near.Equal([rise, rise], Row(figures, 0, ScrInterestDown, ScrMarket));
    }

    [Fact]
    public void A_catastrophe_goes_through_the_treaties_event_by_event()
    {
        var figures = Small()
            .Unstate(Entity, "scr_non_life_catastrophe")
            .State(Motor, ("line_of_business", "fire_property"), ("written_premium", Years(1000, 1100)))
            .Row(
                TableKinds.Exposures,
                ("node", "motor"),
                ("peril", "windstorm"),
                ("country", "FR"),
                ("weight", 1),
                ("amount", 500_000)
            )
            .Treaty("share", [], ("type", "quota_share"), ("share", 0.5))
            .Treaty(
                "layer",
                [],
                ("type", "excess_of_loss"),
                ("premium_share", 0.04),
                ("claims_share", 0),
                ("event_retention", 50),
                ("event_limit", 200),
                ("reinstatements", 1)
            )
            .Project();

        // L = 600, halved. Events of 300 and 60 leave 100 and 50, and one whole reinstatement costs 4% of 500. Events
        // of 240 and 120 leave less.
        Near.Equal([720, 170], Row(figures, 0, GrossCatastrophe, ScrNonLifeCatastrophe));
        Near.Equal([792, 130 + 50 + 22], Row(figures, 1, GrossCatastrophe, ScrNonLifeCatastrophe));
    }

    [Fact]
    public void The_switch_of_rules_is_shown_alone()
    {
        var model = Small().Unstate(Entity, "rules").State(Motor, ("line_of_business", "motor_liability"));
        var byDate = model.Project();
        var pinned = model.State(Entity, ("rules", "current")).Project();

        Assert.Equal(pinned.Take(2).Values, byDate.Take(2).Values);
        Near.Equal(byDate[Scr, 2] - pinned[Scr, 2], byDate[RuleEffectScr, 2]);
        Near.Equal(byDate[CoverageRatio, 3] - pinned[CoverageRatio, 3], byDate[RuleEffectCoverage, 3]);
        Near.Equal([0, 0.0125 * 1.3 * 3 * 0.09 * 300, 0], byDate.Plan(MovementRuleChange));

        // Without non-proportional cover, the premium sigma goes from 8% back to 10%.
        Near.Equal(3 * Math.Sqrt((100 * 100) + (100 * 27) + (27 * 27)), byDate[ScrNonLife, 2]);
    }

    [Fact]
    public void A_rule_override_and_own_parameters_replace_the_legal_ones()
    {
        var figures = Small()
            .Row(TableKinds.RuleOverrides, ("parameter", "risk_margin.cost_of_capital"), ("value", 0.1))
            .State(Motor, ("reserve_sigma", 0.05), ("premium_sigma", 0.06))
            .Project();
        Near.Equal(
            [3 * Math.Sqrt((60 * 60) + (60 * 15) + (15 * 15)), 0.1 * 1.3 * 45],
            Row(figures, 1, ScrNonLife, RiskMargin)
        );
    }

    [Fact]
    public void Filed_figures_are_met_at_the_opening_and_run_off()
    {
        var model = Small()
            .Fund(300)
            .State(Motor, ("opening_reserves", Closed(300)), ("pattern", Ages(0.7, 0.2, 0.1)))
            .State(Entity, ("filed_best_estimate", 330), ("filed_risk_margin", 20), ("filed_scr", 400));
        var figures = model.Project();
        Near.Equal([330, 20, 400], Row(figures, 0, BestEstimate, RiskMargin, Scr));
        Near.Equal([10, 0, 0], figures.Plan(BestEstimateAlignment));
        Near.Equal([20, 10, 0], figures.Plan(MovementAlignment));
        Near.Equal([22.5, 15, 7.5], model.State(Entity, ("alignment_years", 4)).Project().Plan(BestEstimateAlignment));
    }

    [Fact]
    public void Subordinated_debt_pays_interest_and_counts_within_its_tier_s_limit()
    {
        var figures = Small()
            .Row(
                TableKinds.Debts,
                ("name", "notes"),
                ("amount", 400),
                ("tier", 2),
                ("coupon", 0.05),
                ("issue_date", "2026-12-31"),
                ("call_date", "2028-07-01")
            )
            .Project();
        Near.Equal([400, 400, 0], figures.Plan(SubordinatedDebt));
        Near.Equal([0, 20, 20 * 183 / 366.0], figures.Plan(DebtInterest));
        Near.Equal(figures[Scr, 1] / 2, figures[EligibleTier2, 1]);
        Near.Equal(figures[Tier1Unrestricted, 1] + (0.2 * figures[Mcr, 1]), figures[EligibleOwnFundsMcr, 1]);
    }

    [Fact]
    public void A_dividend_stops_where_coverage_reaches_its_floor()
    {
        var figures = Small().State(Entity, ("payout_rate", 1), ("dividend_floor", 3.5)).Project();
        Near.Equal(3.5, figures[CoverageRatio, 1]);
        Near.Equal(300, figures[DividendDeclared, 1] + figures[DividendWithheld, 1]);
        Assert.InRange(figures[DividendWithheld, 1], 1, 299);
    }

    [Fact]
    public void Euler_s_rule_gives_a_segment_its_marginal_capital()
    {
        var model = Small()
            .Segment(
                "co/home",
                ("line_of_business", "fire_property"),
                ("opening_written_premium", 500),
                ("written_premium", 500)
            )
            .State(Entity, ("scr_default", 0), ("scr_operational", 0));

        // Deviations of 80 and 32, correlated at 25%.
        var total = Math.Sqrt((80 * 80) + (32 * 32) + (0.5 * 80 * 32));
        Near.Equal(3 * 80 * (80 + 8) / total, model.Project(Motor)[AllocatedCapital, 0]);
        Near.Equal(3 * 32 * (32 + 20) / total, model.Project("co/home")[AllocatedCapital, 0]);
    }

    [Fact]
    public void A_shock_is_experience_on_existing_cover_and_a_new_outlook_is_an_assumption_change()
    {
        var model = Small()
            .Fund(400)
            .State(Motor, ("opening_upr", 400))
            .Scenario("claims", "central", Change("loss_ratio", Operation.Add, 0.1, 2027, 2027))
            .Scenario(
                "prices",
                "central",
                Change("inflation", Operation.Set, 0.1, 2028, 2028) with
                {
                    KnownFrom = new(2027, 6, 30),
                }
            );

        Near.Equal([-40, 0], Row(model.Project(scenario: "claims"), 2, MovementExperience, MovementAssumptions));

        // Of the cover recognised a year before, 120 is still to pay in 2028.
        Near.Equal([0, -12], Row(model.Project(scenario: "prices"), 2, MovementExperience, MovementAssumptions));
    }

    [Fact]
    public void A_book_in_run_off_keeps_last_year_s_premium_for_a_year_and_ends_at_the_MCR_floor()
    {
        var figures = Small(4).State(Motor, ("written_premium", Years(1000, 0))).Project();
        Near.Equal([1000, 0, 0, 0], figures.Plan(PremiumVolume));
        Near.Equal([0, 0], Row(figures, 3, BestEstimate, RiskMargin));
        Near.Equal(
            2.7,
            Small(4).State(Motor, ("written_premium", Years(1000, 0))).State(Entity, ("scr_default", 0)).Project()[
                Mcr,
                4
            ]
        );
    }

    [Fact]
    public void A_method_that_cannot_value_the_position_says_so()
    {
        var model = Small().State(Motor, ("bound_share", 1)).State(Entity, ("risk_margin_method", "proportion"));
        var result = PlainRun.Of(model).Scenarios[0].Entities[0];
        var inFull = model.State(Entity, ("risk_margin_method", "full")).Project();

        Assert.Contains(result.Remarks, remark =>
            remark.IsWarning && remark.Text.Contains("best estimate is not positive", StringComparison.Ordinal)
        );
        Near.Equal(inFull[RiskMargin, 0], result.Figures[RiskMargin, 0]);
    }

    private static double[] Row(Figures figures, int year, params Figure[] names) =>
        Array.ConvertAll(names, name => figures[name, year]);
}
