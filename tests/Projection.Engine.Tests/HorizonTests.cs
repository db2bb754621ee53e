using Projection.Actuarial.Plan;
using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

/// <summary>A year end's figures do not depend on how much further the plan goes.</summary>
public sealed class HorizonTests
{
    /// <summary>Three years of premium are unearned at every year end.</summary>
    private static Model LongCover => Small().Fund(3000).State(Entity, ("scr_non_life_lapse", 0)).State(Motor, ("opening_upr", 3000));

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public void Cover_of_several_years_is_premium_risk_until_it_is_earned_and_then_reserve_risk(int horizon)
    {
        // Each year earns 1,000 and leaves 300 of claims. Operational risk is 3% of the provisions, then of the premium, then at its cap.
        static double Risk(double premium) => 3 * 0.08 * Math.Sqrt((premium * premium) + (premium * 300) + (300 * 300));
        var margin = 0.06 * (Risk(3000) + 63 + Risk(2000) + 45 + Risk(1000) + 30 + (1.3 * Risk(0)));

        Near.Equal(margin, Over(LongCover, horizon).Project()[RiskMargin, 1]);
    }

    [Fact]
    public void Long_cover_follows_trends_treaties_scenarios_and_cohorts_past_the_horizon() => AssertAlike(LongCover
        .State(Entity, ("risk_free_rate", 0.03), ("admin_expense", Years(50, 55)))
        .State(Motor, ("written_premium", Years(1000, 1080)), ("upr_rate", 3.5), ("bound_share", 0.5), ("loss_ratio", Years(0.6, 0.6, 0.6, 0.7, 0.8, 0.9)))
        .Segment("co/home", ("pattern", Ages(0.2, 0.2, 0.2, 0.2, 0.2)))
        .Treaty("stop", [], ("type", "stop_loss"), ("premium_share", 0.02), ("priority", 0.65), ("limit", 0.3))
        .ContractGroup("cohorts", ["motor"])
        .Scenario("longer", "central", Change("upr_rate", Operation.Set, 4, 2026, null, "motor"), Change("named_event_flood", Operation.Set, 300, 2030, 2030, "motor") with { KnownFrom = new(2025, 12, 31) }));

    [Fact]
    public void Long_cover_reaches_a_captive_whole() => AssertAlike(Blank()
        .Adopt(LongCover.State(Entity, ("opening_equity", 1200)), Entity).Captive("re", 200, 200).State("re", ("rules", "current")).Own(Entity, "re", 1, 200).Segment("re/own")
        .Treaty("qs", [], ("type", "quota_share"), ("share", 0.4), ("reinsurer", "re")).Accepting("re/inward", "qs", [], ("line_of_business", "other_motor"))
        .TreatyOf("re", "out", [], ("type", "quota_share"), ("share", 0.5)));

    [Fact]
    public void Cover_is_long_where_policies_give_the_opening_premium() => AssertAlike(LongCover.Unstate(Motor, "opening_written_premium", "written_premium")
        .State(Motor, ("opening_policies", 1000), ("opening_average_premium", 1), ("opening_new_business", 100), ("lapse", 0.1)));

    [Fact]
    public void A_lasting_draw_holds_until_the_last_cover_is_earned()
    {
        var drawn = Deciding.Paths.Drawn(LongCover.Risk("claims", "loss_ratio", "lognormal", ("volatility", 0.1), ("persistence", 1)), 1).Single();
        Assert.NotEqual(0.6, drawn[Input.LossRatio, 3]);
        Assert.Equal(drawn[Input.LossRatio, 3], drawn[Input.LossRatio, 6]);
    }

    [Fact]
    public void The_assumptions_of_the_years_that_earn_the_cover_are_needed()
    {
        var model = Over(LongCover, 1).State(Motor, ("loss_ratio", Years(0.6, 0.6, 0.6) with { Crystallisation = Crystallisation.None }));

        Assert.Contains("has no loss_ratio for 2029", Assert.Single(model.Faults().Errors).Cause);
    }

    [Fact]
    public void Cover_that_is_earned_too_slowly_is_refused() =>
        Assert.Contains("not within 30 years", Assert.Throws<InputException>(() => LongCover.State(Motor, ("upr", 3000), ("written_premium", 50)).Project()).Message);

    [Fact]
    public void Generated_models_do_not_depend_on_it_without_the_inputs_that_tie_claims_to_later_business()
    {
        string[] tying = ["handling_expense", "claim_payments", "outstanding_claims", "term_limit", "basis"];
        foreach (var model in Enumerable.Range(0, 8).Select(seed => GeneratedModel.Of(seed)))
        {
            AssertAlike(model with { Statements = model.Statements.RemoveRange(model.Statements.Keys.Where(key => tying.Contains(key.Assumption))) }, model.Settings.Horizon);
        }
    }

    private static Model Over(Model model, int horizon) => model with { Settings = model.Settings with { Horizon = horizon } };

    private static void AssertAlike(Model model, int horizon = 1)
    {
        static IEnumerable<(string Scenario, NodeFigures Node)> Nodes(Model model) =>
            PlainRun.Of(model).Scenarios.SelectMany(scenario => scenario.Entities.SelectMany(entity => entity.Nodes), (scenario, node) => (scenario.Name, node));
        foreach (var ((scenario, near), (_, far)) in Nodes(Over(model, horizon)).Zip(Nodes(Over(model, horizon + 7))))
        {
            foreach (var measure in Measures.All.Where(measure => near.Figures.Has(measure.Figure)))
            {
                foreach (var year in Enumerable.Range(0, horizon + 1).Where(year => !double.IsNaN(far.Figures[measure.Figure, year])))
                {
                    Near.Equal(far.Figures[measure.Figure, year], near.Figures[measure.Figure, year], $"{scenario}, {near.Path}, {measure.Name}, year {year}");
                }
            }
        }
    }
}
