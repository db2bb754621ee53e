using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

/// <summary>What an entered figure does to the steps that follow it.</summary>
public sealed class EnteredFigureTests
{
    private static Model InDollars =>
        Small()
            .Fund(-500)
            .Row(
                TableKinds.Holdings,
                ("name", "abroad"),
                ("class", "cash"),
                ("currency", "USD"),
                ("rating", "AA"),
                ("market_value", 500)
            )
            .Scenario("fall", "central", Change("currency_shock", Operation.Set, -0.4, 2026, 2026));

    [Fact]
    public void No_dividend_uncovers_an_MCR_that_is_above_the_SCR()
    {
        // Own funds are 1,000 and the year's 300 of profit.
        var model = Small().State(Entity, ("payout_rate", 1), ("mcr_floor", 1200), ("risk_margin", 0));
        var figures = model.Project();
        Near.Equal(
            [100, 200, 1],
            [figures[DividendDeclared, 1], figures[DividendWithheld, 1], figures[McrCoverageRatio, 1]]
        );
        Near.Equal(300, model.State(Entity, ("dividend_floor", 0)).Project()[DividendDeclared, 1]);
    }

    [Theory]
    [InlineData("admin_expense")]
    [InlineData("admin_expense_adjustment")]
    public void A_fixed_expense_on_a_shrinking_book_is_not_multiplied_in_the_best_estimate(string name)
    {
        // The year earns the 500 unearned and the 10 written. So the 500 bear claims of 60%, and their share of the 80.
        var model = Small()
            .Fund(500)
            .State(
                Motor,
                ("opening_upr", 500),
                ("upr_rate", 0),
                ("bound_share", 0),
                ("written_premium", 10),
                (name, 80)
            );
        Near.Equal(300 + (80 * 500 / 510.0), model.Project()[PremiumBestEstimate, 0]);
    }

    [Theory]
    [InlineData(2026)]
    [InlineData(2027)]
    public void A_price_action_leaves_catastrophe_exposure_as_it_is(int year)
    {
        var run = PlainRun.Of(
            Small()
                .Unstate(Entity, "scr_non_life_catastrophe")
                .Fund(400)
                .State(Motor, ("opening_upr", 400))
                .Row(
                    TableKinds.Exposures,
                    ("node", Motor),
                    ("peril", "windstorm"),
                    ("country", "FR"),
                    ("weight", 1),
                    ("amount", 100_000)
                )
                .Scenario("dearer", "central", Change("price_action", Operation.Set, 0.2, year, year))
        );

        // 0.12% of the sums insured, in storms that add to 120% of that.
        Assert.All(Enumerable.Range(0, 4), t =>
            Near.Equal(144, run.Scenarios[1].Entities[0].Figures[ScrNonLifeCatastrophe, t])
        );
    }

    [Fact]
    public void From_2027_the_factor_for_non_proportional_cover_counts_in_its_reinsurer_s_mitigation()
    {
        // Three standard deviations of 8% on 1,000 without the treaty, and of 80% of that on 950 with it.
        var model = Small()
            .State(Entity, ("rules", "2027"))
            .State(Motor, ("line_of_business", "fire_property"), ("bound_share", 0))
            .Treaty(
                "layer",
                [Motor],
                ("type", "excess_of_loss"),
                ("premium_share", 0.05),
                ("claims_share", 0),
                ("risk_retention", 100),
                ("risk_limit", 500)
            );
        Near.Equal(240 - 182.4, model.Project()[RiskMitigation, 0]);
    }

    [Fact]
    public void Closed_years_are_as_prudent_as_the_first_plan_year_when_its_claims_are_entered()
    {
        // The first year's claims are 600 on 1,000 either way, so a gap of 12 points is a fifth of the reserves.
        var model = Small().Fund(300).State(Motor, ("opening_reserves", Closed(300)), ("loss_ratio_gap", 0.12));
        Near.Equal(
            240,
            model.State(Motor, ("loss_ratio", 0.3), ("large_claims", 300)).Project()[ClaimsBestEstimate, 0]
        );
        Near.Equal(
            240,
            model.Unstate(Motor, "loss_ratio").State(Motor, ("attritional_claims", 600)).Project()[
                ClaimsBestEstimate,
                0
            ]
        );
    }

    [Fact]
    public void A_gap_on_a_book_that_writes_nothing_needs_a_loss_ratio()
    {
        var model = Small()
            .Unstate(Motor, "loss_ratio")
            .State(Motor, ("written_premium", 0), ("attritional_claims", 0), ("loss_ratio_gap", 0.12));
        Assert.Contains("has no loss_ratio", Assert.Single(model.Faults().Errors).Cause);
    }

    [Fact]
    public void A_currency_shock_comes_on_top_of_an_entered_yield()
    {
        var model = InDollars.State(Entity, ("investment_yield", 0.02), ("risk_margin", 0));
        var figures = model.Project(scenario: "fall");
        Near.Equal([20 - 200, 1000 + (0.75 * (400 + 20 - 200))], [figures[FinancialResult, 1], figures[OwnFunds, 1]]);
    }

    [Fact]
    public void A_run_warns_when_an_entered_financial_result_hides_a_loss()
    {
        var compiled = CompiledModel.Compile(InDollars.State(Entity, ("financial_result", 20)));
        Assert.Empty(PlainRun.Of(compiled, compiled.Scenario("central")).Entities[0].Remarks);
        Assert.Contains(
            "makes good losses",
            Assert.Single(PlainRun.Of(compiled, compiled.Scenario("fall")).Entities[0].Remarks).Text
        );
    }

    [Fact]
    public void Entered_life_charges_are_aggregated()
    {
        // Mortality is correlated 0.25 with catastrophe and 0 with lapse, and those two 0.25.
        var model = GeneratedModel
            .Of(1, withLoans: true)
            .State(
                Entity,
                ("scr_life_mortality", 30),
                ("scr_life_lapse", 40),
                ("scr_life_catastrophe", 20),
                ("scr_life_longevity", 0),
                ("scr_life_expense", 0),
                ("scr_life_revision", 0)
            );
        Near.Equal(Math.Sqrt(900 + 1600 + 400 + (0.5 * 30 * 20) + (0.5 * 40 * 20)), model.Project()[ScrLife, 0]);
        Assert.Contains(
            "has no loan insurance",
            Assert.Single(Small().State(Entity, ("scr_life_lapse", 40)).Faults().Errors).Cause
        );
    }
}
