using Projection.Engine.Reviewing;
using Projection.Modeling.Models;
using static Projection.Engine.Tests.Joints.Book;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Joints;

/// <summary>
/// What a user states either moves a result or is named in a warning, and so is a risk that is left out.
/// </summary>
public sealed class GuardTests
{
    [Fact]
    public void A_sound_model_has_no_warning() =>
        Assert.Empty(
            Steady
                .State(Entity, ("tax_rate", 0.3), ("tax_loss_rule", "lost"), ("index_base", "opening"))
                .Treaty(
                    "layer",
                    [],
                    ("type", "excess_of_loss"),
                    ("premium_share", 0.02),
                    ("claims_share", 0.01),
                    ("risk_retention", 10),
                    ("risk_limit", 20)
                )
                .Treaty("stop", [], ("type", "stop_loss"), ("premium_share", 0.01), ("priority", 1.2), ("limit", 0.2))
                .Stressed(Change("loss_ratio", Operation.Add, 0.1))
                .Warnings()
        );

    [Fact]
    public void A_stress_that_moves_nothing_is_named_with_its_reason()
    {
        Steady
            .Stressed(
                Change("lapse", Operation.Set, 0.5),
                Change("sales_factor", Operation.Set, 0.1),
                Change("tariff_change", Operation.Set, -0.2)
            )
            .Warns(
                "changes lapse, which has no effect where written_premium is entered",
                "changes sales_factor",
                "changes tariff_change",
                "Scenario stress moves no result"
            );
        Steady
            .Stressed(Change("weather_loss_ratio", Operation.Multiply, 3))
            .Warns("weather_loss_ratio moves no result: it multiplies a value of 0");
    }

    [Fact]
    public void One_idle_change_is_found_among_those_that_work() =>
        Assert.Equal(
            ["In scenario stress, the change to equity_shock moves no result: the holdings of co include no equities"],
            Steady
                .Stressed(
                    Change("loss_ratio", Operation.Add, 0.1),
                    Change("equity_shock", Operation.Set, -0.3, 2026, 2026)
                )
                .Warnings()
        );

    [Fact]
    public void A_change_that_serves_a_later_scenario_is_not_idle() =>
        Assert.DoesNotContain(
            Steady
                .Stressed(Change("index_base", Operation.Set, "opening"), Change("loss_ratio", Operation.Add, 0.1))
                .Scenario("child", "stress", Change("inflation", Operation.Add, 0.05))
                .Warnings(),
            warning => warning.Contains("index_base", StringComparison.Ordinal)
        );

    [Fact]
    public void An_action_that_could_do_nothing_is_named_though_its_rule_never_fires() =>
        Assert.Equal(
            [
                "The action of the rule sell on lapse moves no result: written_premium is entered in its place for co/motor",
            ],
            Steady
                .Rule("sell", "lapse", ("measure", "coverage_ratio"), ("below", 1), ("set", 0.2))
                .Rule("sell", "price_action", ("add", 0.05))
                .Warnings()
        );

    [Fact]
    public void A_risk_that_moves_nothing_is_named() =>
        Assert.Equal(
            [
                "The risk shares, on equity_shock, moves no result: the holdings of co include no equities",
                "The risk never, on loss_ratio, moves no result: its probability is 0",
            ],
            Steady
                .Risk("shares", "equity_shock", "lognormal", ("volatility", 0.2))
                .Risk("never", "loss_ratio", "jump", ("probability", 0), ("size", 0.5))
                .Risk("claims", "loss_ratio", "normal", ("volatility", 0.1))
                .Warnings()
        );

    [Theory]
    [InlineData(Motor, "lapse", 0.1, "written_premium is entered in its place")]
    [InlineData(Motor, "annuity_duration", 12, "there is no opening_annuity_payments")]
    [InlineData(Entity, "loss_ratio", 0.9, "every node under it states its own")]
    [InlineData(Entity, "rent_yield", 0.04, "include no property")]
    [InlineData(Entity, "risk_margin_percentage", 0.08, "risk_margin_method is not percentage")]
    [InlineData(Entity, "inflation", 0.1, "priced_inflation follows it")]
    [InlineData(Entity, "reinvestment_term", 7, "include no bonds")]
    [InlineData(Motor, "key_staff", 3, "no amount is split by it")]
    [InlineData(Motor, "triangle_window", 3, "no triangle is named")]
    [InlineData("co/reinsurance/quota", "priority", 0.8, "a treaty of type quota_share")]
    public void An_ignored_assumption_is_named_with_its_reason(
        string node,
        string assumption,
        double value,
        string reason
    )
    {
        var warning = Assert.Single(
            Steady
                .Treaty("quota", [], ("type", "quota_share"), ("share", 0.1))
                .State(node, (assumption, value))
                .Warnings()
        );

        Assert.StartsWith(assumption, warning, StringComparison.Ordinal);
        Assert.Contains(reason, warning, StringComparison.Ordinal);
    }

    [Fact]
    public void A_line_without_its_exposure_is_named_though_another_peril_has_rows()
    {
        var model = Exposed.State(Motor, ("line_of_business", "credit_suretyship")).Exposure("credit_default", 60);

        model.Warns("credit_suretyship has no row of credit_recession");
        model
            .Exposure("credit_recession", 1000)
            .Segment("co/cars", ("line_of_business", "motor_liability"))
            .Warns("motor_liability has no row of motor");
        Assert.Empty(model.Exposure("credit_recession", 0).Warnings());
    }

    [Fact]
    public void A_negative_earned_premium_is_named() =>
        Steady.State(Motor, ("upr_rate", 2)).Warns("The earned premium of co/motor is negative");

    [Fact]
    public void The_default_index_base_is_named_when_it_hides_inflation()
    {
        var model = Steady.Stressed(Change("inflation", Operation.Add, 0.1, 2026, 2026));

        model.Warns("in scenario stress, but by default index_base is accident_year");
        Steady.Risk("prices", "inflation", "normal", ("volatility", 0.01)).Warns("in the risk prices");
        Assert.Empty(model.State(Entity, ("index_base", "accident_year")).Warnings());
    }

    [Fact]
    public void An_entered_charge_that_a_dealing_inside_the_group_would_move_is_named() =>
        Blank()
            .Adopt(Steady.State(Entity, ("scr_non_life_catastrophe", 100), ("scr_equity", 50)), "a")
            .Captive("re", equity: 600, cash: 600)
            .Own("a", "re", 1, 0)
            .State("re", ("rules", "current"))
            .TreatyOf("a", "inside", [], ("type", "quota_share"), ("share", 0.5), ("reinsurer", "re"))
            .Accepting(
                "re/book",
                "a/reinsurance/inside",
                [],
                ("line_of_business", "fire_property"),
                ("bound_share", 0.5)
            )
            .Warns(
                "a enters scr_non_life_catastrophe and cedes to re",
                "a enters scr_equity and owns other entities",
                "states a bound_share of its own"
            );

    [Fact]
    public void A_contract_group_that_hides_onerous_business_is_named() =>
        Steady
            .Segment("co/bad", ("loss_ratio", 1.25))
            .ContractGroup("all", [Motor, "co/bad"])
            .Warns("joins co/bad, whose claims and expenses exceed its premium");

    [Fact]
    public void A_model_too_large_to_try_still_names_a_scenario_that_moves_nothing()
    {
        var large = Enumerable
            .Range(0, 2100)
            .Aggregate(Steady, (model, i) => model.Segment($"co/s{i}"))
            .Stressed(Change("equity_shock", Operation.Set, -0.3));
        var run = PlainRun.Of(large);
        var review = Review.InBrief(run.Model, TestContext.Current.CancellationToken);

        Assert.True(review.Untried > 0);
        Assert.StartsWith(
            "Scenario stress moves no result",
            Assert.Single(review.Warnings(run)).Cause,
            StringComparison.Ordinal
        );
    }
}
