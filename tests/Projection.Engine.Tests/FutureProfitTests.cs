using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

public sealed class FutureProfitTests
{
    /// <summary>Each year earns 1,000 and costs 900, with no interest and no deferred tax.</summary>
    private static Model Plan(int years = 3, double haircut = 0.1, int horizon = 3) =>
        Small(horizon)
            .State(Motor, ("loss_ratio", 0.9))
            .State(
                Entity,
                ("risk_margin", Statement.FromNumber(0)),
                ("future_profit_years", years),
                ("future_profit_haircut", haircut)
            );

    [Fact]
    public void Each_later_year_is_cut_more_and_the_tax_on_the_sum_lowers_the_SCR()
    {
        var figures = Plan().Project();

        Assert.All([0, 1, 3], year => Near.Equal(90 + 81 + 72.9, figures[ProbableFutureProfit, year]));
        Near.Equal(-0.25 * 243.9, figures[LacDeferredTaxes, 0]);
    }

    [Fact]
    public void Tax_absorbs_no_more_than_its_rate_on_the_loss()
    {
        var figures = Plan().State(Motor, ("loss_ratio", 0.5)).Project();

        Near.Equal(-0.25 * (figures[Bscr, 0] + figures[ScrOperational, 0]), figures[LacDeferredTaxes, 0]);
    }

    [Fact]
    public void No_more_is_sold_than_planned_and_a_loss_counts_in_full()
    {
        var model = Plan().State(Motor, ("written_premium", Years(1000, 500, 0)), ("loss_ratio", Years(0.9, 1.04)));

        Near.Equal(90 - 20, model.Project()[ProbableFutureProfit, 0]);
    }

    [Fact]
    public void Cover_that_the_best_estimate_holds_is_not_counted_again()
    {
        var model = Plan(haircut: 0).Fund(400).State(Motor, ("opening_upr", 400), ("upr_rate", 0.4));

        Near.Equal(60 + 100 + 100, model.Project()[ProbableFutureProfit, 0]);
    }

    [Fact]
    public void Expenses_reinsurance_interest_and_employees_come_off()
    {
        var model = Plan(years: 1, haircut: 0)
            .Fund(200)
            .State(Motor, ("loss_ratio", 0.6), ("acquisition_rate", 0.1), ("admin_rate", 0.05), ("handling_rate", 0.05))
            .State(Entity, ("employee_sharing_rate", 0.1), ("other_non_technical_charges", 5))
            .Treaty("share", [Motor], ("type", "quota_share"), ("share", 0.5), ("commission_rate", 0.2))
            .Row(TableKinds.Debts, ("name", "bond"), ("amount", 200), ("tier", 2), ("coupon", 0.05));

        var gross = 1000 - 600 - 100 - 50 - 30;
        var ceded = 500 - 300 - 100;
        Near.Equal(0.9 * (gross - ceded - 10 - 5), model.Project()[ProbableFutureProfit, 0]);
    }

    [Fact]
    public void What_the_loss_leaves_earns_the_forward_rate_after_the_fall_in_rates()
    {
        // Article 167 takes 75% off the one-year rate. Neither equity growth nor an entered yield counts.
        var figures = Plan(years: 1, haircut: 0)
            .State(Entity, ("risk_free_rate", 0.04), ("investment_yield", 0.1))
            .Project();

        Near.Equal(
            100 + (0.01 * (1000 - figures[Bscr, 0] - figures[ScrOperational, 0])),
            figures[ProbableFutureProfit, 0]
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Tax_losses_use_the_profit_first_whether_or_not_they_are_an_asset(double recognised) =>
        Near.Equal(
            243.9 - 200,
            Plan().State(Entity, ("opening_tax_losses", 200), ("deferred_tax_recognition", recognised)).Project()[
                ProbableFutureProfit,
                0
            ]
        );

    [Fact]
    public void Losses_that_are_not_carried_forward_earn_nothing() =>
        Assert.Equal(
            0,
            Plan()
                .State(
                    Entity,
                    (
                        "tax_loss_rule",
                        Names.SnakeCase(Enum.GetValues<TaxLossRule>().First(rule => rule != TaxLossRule.CarriedForward))
                    )
                )
                .Project()[LacDeferredTaxes, 0]
        );

    [Fact]
    public void An_entered_amount_takes_the_plan_s_place() =>
        Near.Equal(-10, Plan().State(Entity, ("future_taxable_profit", 40)).Project()[LacDeferredTaxes, 0]);

    [Fact]
    public void A_scenario_counts_once_it_is_known()
    {
        var figures = Plan()
            .Scenario("worse", "central", Change("loss_ratio", Operation.Add, 0.05, 2027))
            .Project(scenario: "worse");

        Near.Equal([243.9, 243.9 / 2, 243.9 / 2], figures.Plan(ProbableFutureProfit));
    }

    [Fact]
    public void The_last_year_end_looks_as_far_ahead_as_the_first()
    {
        var model = Plan(years: 5, haircut: 0, horizon: 5).State(Motor, ("written_premium", Years(1000, 1100)));

        Near.Equal(
            Enumerable.Range(5, 5).Sum(year => 100 * Math.Pow(1.1, year)),
            model.Project()[ProbableFutureProfit, 5]
        );
    }

    [Fact]
    public void A_group_has_its_members_absorption()
    {
        var model = Blank()
            .Holding("top", equity: 1100, cash: 100)
            .State("top", ("rules", "current"))
            .Adopt(Plan(), "a")
            .Own("top", "a", 1, 1000);
        var group = PlainRun.Of(model).Scenarios[0].Group!.Figures;

        Near.Equal(243.9, group[ProbableFutureProfit, 0]);
        Near.Equal(-0.25 * 243.9, group[LacDeferredTaxes, 0]);
    }

    [Fact]
    public void The_limits_of_the_article_are_checked()
    {
        Assert.Contains("future_profit_years", Assert.Single(Plan(years: 6).Faults().Errors).Cause);
        Assert.Contains(
            "future_profit_haircut",
            Assert.Single(Plan().Unstate(Entity, "future_profit_haircut").Faults().Errors).Cause
        );
        Assert.Contains(
            "not a whole number",
            Assert.Single(Plan().State(Entity, ("future_profit_years", 2.5)).Faults().Errors).Cause
        );
        Assert.Contains(Plan(years: 4).Faults().Warnings, warning =>
            warning.Cause.Contains("past the plan", StringComparison.Ordinal)
        );
    }
}
