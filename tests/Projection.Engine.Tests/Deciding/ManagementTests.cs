using Projection.Actuarial.Plan;
using Projection.Engine.Results;
using Projection.Engine.Steering;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Deciding;

public sealed class ManagementTests
{
    /// <summary>Results before tax of 400, −500, 400 and 400, with no tax and all profit paid out.</summary>
    private static readonly Model Plan = Small(4)
        .State(Entity, ("tax_rate", 0), ("payout_rate", 1))
        .State(Motor, ("loss_ratio", Years(0.6, 1.5, 0.6, 0.6)));

    [Fact]
    public void A_dividend_rule_acts_at_the_closing_that_sets_it_off_and_any_other_from_the_next_year()
    {
        var result = Run(
            Plan.Rule("keep", "payout_rate", ("measure", "net_result"), ("above", 350), ("times", 1), ("set", 0.25))
                .Rule("reprice", "price_action", ("measure", "net_result"), ("below", 0), ("add", 0.1))
        );

        var figures = result.Entities[0].Figures;
        Assert.Equal(
            [("keep", 1, 400), ("reprice", 2, -500)],
            result.Firings.Select(firing => (firing.Rule, firing.YearEnd.YearsOn, Math.Round(firing.Value, 6)))
        );
        Near.Equal([1000, 1000, 1100, 1100], figures.Plan(Figure.WrittenPremium));
        Near.Equal([100, 0, 500, 500], figures.Plan(Figure.DividendDeclared));
    }

    [Fact]
    public void A_rule_is_the_scenario_of_what_it_did()
    {
        var ruled = Plan.Rule(
                "cut",
                "loss_ratio",
                ("measure", "net_result"),
                ("below", 0),
                ("multiply", 0.9),
                ("duration", 2)
            )
            .Rule("cut", "capital_injection", ("add", 50));
        var written = Plan.Scenario(
            "cut",
            "central",
            Change("loss_ratio", Operation.Multiply, 0.9, 2028, 2029),
            Change("capital_injection", Operation.Add, 50, 2027, 2027)
        );
        Assert.Equal(written.Project(scenario: "cut").Values, Run(ruled).Entities[0].Figures.Values);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_rule_never_sees_the_future(int seed)
    {
        var model = GeneratedModel.Of(seed) with { Scenarios = [] };
        var last = model.Settings.Horizon;
        var results = PlainRun
            .Of(
                model
                    .Rule("always", "payout_rate", ("measure", "scr"), ("above", 0), ("multiply", 0.5))
                    .Rule("always", "price_action", ("add", 0.01))
                    .Rule("alarm", "capital_injection", ("measure", "gross_loss_ratio"), ("above", 3), ("add", 1000))
                    .Scenario(
                        "disaster",
                        "central",
                        Change("weather_loss_ratio", Operation.Add, 5, 2025 + last, 2025 + last)
                    )
            )
            .Scenarios;

        Assert.Equal(
            results[0].Firings.Where(firing => firing.YearEnd < last),
            results[1].Firings.Where(firing => firing.YearEnd < last)
        );
        Assert.Contains(results[1].Firings, firing => (firing.Rule, firing.YearEnd.YearsOn) == ("alarm", last));
        Assert.Equal(
            results[0].Entities[0].Figures.Take(last).Values,
            results[1].Entities[0].Figures.Take(last).Values
        );
    }

    [Fact]
    public void Capital_restores_coverage_to_its_level_and_a_later_rule_sees_that()
    {
        var before = Plan.Project()[Figure.CoverageRatio, 2];
        var result = Run(
            Plan.Rule(
                    "refill",
                    "capital_injection",
                    ("measure", "coverage_ratio"),
                    ("below", before + 0.01),
                    ("restore", 2.5),
                    ("times", 1)
                )
                .Rule("panic", "price_action", ("measure", "coverage_ratio"), ("below", before + 0.01), ("add", 1))
        );

        var firing = Assert.Single(result.Firings);
        Assert.Equal((2, before), (firing.YearEnd.YearsOn, firing.Value));
        Assert.InRange(result.Entities[0].Figures[Figure.CoverageRatio, 2], 2.5, 2.500001);
        Assert.Equal([0, firing.Capital, 0, 0], result.Entities[0].Figures.Plan(Figure.CapitalInjection));
    }

    [Fact]
    public void A_rule_holds_in_its_scenario_and_those_below_it_only()
    {
        var model = Plan.Scenario("managed", "central")
            .Scenario("child", "managed")
            .Scenario("other", "central")
            .Rule(
                "reprice",
                "price_action",
                ("scenario", "Managed"),
                ("measure", "net_result"),
                ("below", 0),
                ("add", 0.1)
            );
        Assert.Equal([0, 1, 1, 0], PlainRun.Of(model).Scenarios.Select(scenario => scenario.Firings.Length));
    }

    [Fact]
    public void A_limit_is_breached_beyond_its_bound_and_within_its_years()
    {
        var run = PlainRun.Of(
            Plan.Limit("no loss", "net_result", ("minimum", 0))
                .Limit("on the bound", "written_premium", ("node", "motor"), ("minimum", 1000), ("maximum", 1000))
                .Limit(
                    "late",
                    "gross_loss_ratio",
                    ("node", "motor"),
                    ("maximum", 0.5),
                    ("first_year", 2028),
                    ("last_year", 2028)
                )
        );
        Assert.Equal(
            [("no loss", 2), ("late", 3)],
            run.Model.Steering.Appetite.Breaches(run.Scenarios[0])
                .Select(breach => (breach.Limit.Name, breach.YearEnd.YearsOn))
        );
    }

    [Fact]
    public void The_solvency_need_covers_the_worst_year_end_and_the_own_view_charges()
    {
        var run = PlainRun.Of(
            Plan.Limit("coverage", "coverage_ratio", ("minimum", 1.5), ("tolerance", 0.1))
                .Row(
                    SteeringTables.OwnViewCharges,
                    ("name", "cyber"),
                    ("amount", 30),
                    ("rate", 0.02),
                    ("measure", "written_premium")
                )
        );
        var appetite = run.Model.Steering.Appetite;
        var figures = run.Scenarios[0].Entities[0].Figures;

        // The loss of 2027 takes own funds to their lowest, and the SCR to its highest.
        Assert.Equal(new(Entity, 1.5, 0.9), appetite.TargetOf(Entity));
        var lost = figures[Figure.EligibleOwnFunds, 0] - figures[Figure.EligibleOwnFunds, 2];
        Near.Equal(
            lost + (1.5 * figures[Figure.Scr, 2]) + 30 + 20,
            appetite.SolvencyNeed(appetite.TargetOf(Entity), run.Scenarios[0])
        );
    }

    [Theory]
    [InlineData("no trigger", "Nothing sets off")]
    [InlineData("two triggers", "has another below")]
    [InlineData("two operations", "exactly one of")]
    [InlineData("constant", "has no years")]
    [InlineData("restore", "cannot restore")]
    [InlineData("scenario", "There is no scenario 'managd'")]
    [InlineData("measure", "co/motor has no coverage_ratio")]
    [InlineData("bounds", "levels that no value can meet")]
    [InlineData("charge", "incomplete or negative")]
    public void A_faulty_rule_limit_or_charge_is_refused_with_its_cause(string fault, string cause)
    {
        (string, Datum)[] trigger = [("measure", "net_result"), ("below", 0)];
        var model = fault switch
        {
            "no trigger" => Plan.Rule("r", "payout_rate", ("set", 0)),
            "two triggers" => Plan.Rule("r", "payout_rate", [.. trigger, ("set", 0)])
                .Rule("r", "lapse", ("below", 1), ("set", 0)),
            "two operations" => Plan.Rule("r", "payout_rate", [.. trigger, ("set", 0), ("add", 1)]),
            "constant" => Plan.Rule("r", "opening_equity", [.. trigger, ("add", 1)]),
            "restore" => Plan.Rule("r", "capital_injection", [.. trigger, ("restore", 1.5)]),
            "scenario" => Plan.Rule("r", "payout_rate", [.. trigger, ("set", 0), ("scenario", "managd")]),
            "measure" => Plan.Limit("l", "coverage_ratio", ("node", "motor"), ("minimum", 1)),
            "bounds" => Plan.Limit("l", "net_result", ("minimum", 2), ("maximum", 1)),
            _ => Plan.Row(SteeringTables.OwnViewCharges, ("name", "c"), ("rate", 0.1)),
        };
        Assert.Contains(cause, Assert.Single(model.Faults().Errors).Cause, StringComparison.Ordinal);
    }

    private static ScenarioResult Run(Model model) => PlainRun.Of(model).Scenarios[0];
}
