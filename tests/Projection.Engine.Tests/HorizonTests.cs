using Projection.Actuarial.Plan;
using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

/// <summary>A year end's figures do not depend on how much further the plan goes.</summary>
public sealed class HorizonTests
{
    /// <summary>Three years of premium are unearned at every year end.</summary>
    private static Model LongCover =>
        Small().Fund(3000).State(Entity, ("scr_non_life_lapse", 0)).State(Motor, ("opening_upr", 3000));

    /// <summary>Each year's 600 of claims are paid evenly over five years.</summary>
    private static Model LongTail => Small().State(Motor, ("pattern", Ages(0.2, 0.2, 0.2, 0.2, 0.2)));

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public void Cover_of_several_years_is_premium_risk_until_it_is_earned_and_then_reserve_risk(int horizon)
    {
        // Each year earns 1,000 and leaves 300 of claims. Operational risk is 3% of the provisions, then of the
        // premium, then at its cap.
        static double Risk(double premium) => 3 * 0.08 * Math.Sqrt((premium * premium) + (premium * 300) + (300 * 300));
        var margin = 0.06 * (Risk(3000) + 63 + Risk(2000) + 45 + Risk(1000) + 30 + (1.3 * Risk(0)));

        Near.Equal(margin, Over(LongCover, horizon).Project()[RiskMargin, 1]);
    }

    [Fact]
    public void Long_cover_follows_trends_treaties_scenarios_and_cohorts_past_the_horizon() =>
        AssertAlike(
            LongCover
                .State(Entity, ("risk_free_rate", 0.03), ("admin_expense", Years(50, 55)))
                .State(
                    Motor,
                    ("written_premium", Years(1000, 1080)),
                    ("upr_rate", 3.5),
                    ("bound_share", 0.5),
                    ("loss_ratio", Years(0.6, 0.6, 0.6, 0.7, 0.8, 0.9))
                )
                .Segment("co/home", ("pattern", Ages(0.2, 0.2, 0.2, 0.2, 0.2)))
                .Treaty("stop", [], ("type", "stop_loss"), ("premium_share", 0.02), ("priority", 0.65), ("limit", 0.3))
                .ContractGroup("cohorts", ["motor"])
                .Scenario(
                    "longer",
                    "central",
                    Change("upr_rate", Operation.Set, 4, 2026, null, "motor"),
                    Change("named_event_flood", Operation.Set, 300, 2030, 2030, "motor") with
                    {
                        KnownFrom = new(2025, 12, 31),
                    }
                )
        );

    [Fact]
    public void Long_cover_reaches_a_captive_whole() =>
        AssertAlike(
            Blank()
                .Adopt(LongCover.State(Entity, ("opening_equity", 1200)), Entity)
                .Captive("re", 200, 200)
                .State("re", ("rules", "current"))
                .Own(Entity, "re", 1, 200)
                .Segment("re/own")
                .Treaty("qs", [], ("type", "quota_share"), ("share", 0.4), ("reinsurer", "re"))
                .Accepting("re/inward", "qs", [], ("line_of_business", "other_motor"))
                .TreatyOf("re", "out", [], ("type", "quota_share"), ("share", 0.5))
        );

    [Fact]
    public void Cover_is_long_where_policies_give_the_opening_premium() =>
        AssertAlike(
            LongCover
                .Unstate(Motor, "opening_written_premium", "written_premium")
                .State(
                    Motor,
                    ("opening_policies", 1000),
                    ("opening_average_premium", 1),
                    ("opening_new_business", 100),
                    ("lapse", 0.1)
                )
        );

    [Fact]
    public void A_lasting_draw_holds_until_the_last_cover_is_earned()
    {
        var drawn = Deciding
            .Paths.Drawn(
                LongCover.Risk("claims", "loss_ratio", "lognormal", ("volatility", 0.1), ("persistence", 1)),
                1
            )
            .Single();
        Assert.NotEqual(0.6, drawn[Input.LossRatio, 3]);
        Assert.Equal(drawn[Input.LossRatio, 3], drawn[Input.LossRatio, 6]);
    }

    [Fact]
    public void The_assumptions_of_the_years_that_earn_the_cover_are_needed()
    {
        var model = Over(LongCover, 1)
            .State(Motor, ("loss_ratio", Years(0.6, 0.6, 0.6) with { Crystallisation = Crystallisation.None }));

        Assert.Contains("has no loss_ratio for 2029", Assert.Single(model.Faults().Errors).Cause);
    }

    [Fact]
    public void Cover_that_is_earned_too_slowly_is_refused() =>
        Assert.Contains(
            "not within 30 years",
            Assert
                .Throws<InputException>(() => LongCover.State(Motor, ("upr", 3000), ("written_premium", 50)).Project())
                .Message
        );

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public void An_entered_handling_expense_is_spread_over_each_year_s_own_payments(int horizon)
    {
        // From the fifth year on, 600 are paid a year. The first accident year pays 120 a year, and bears 120 /
        // payments of the 30.
        var handling = 30 * ((1 / 2.0) + (1 / 3.0) + (1 / 4.0) + (1 / 5.0));

        Near.Equal(
            480 + handling,
            Over(LongTail.State(Motor, ("handling_expense", 30)), horizon).Project()[ClaimsBestEstimate, 1]
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public void Later_years_of_an_accounting_year_stop_loss_are_no_asset_whatever_the_horizon(int horizon)
    {
        // The years pay 120, 240 and 360, and the layer starts at 300. No premium is yet due for the third.
        var model = LongTail.Treaty(
            "stop",
            [],
            ("type", "stop_loss"),
            ("basis", "accounting_year"),
            ("stop_loss_base", "paid"),
            ("premium_share", 0),
            ("priority", 0.3),
            ("limit", 1),
            ("reinsurer_rating", "AAA")
        );

        Near.Equal(0, Over(model, horizon).Project()[ClaimsRecoverables, 1]);
        Near.Equal(60, Over(model, 3).Project()[CededClaims, 3]);
    }

    [Fact]
    public void Entered_claims_and_term_limits_hold_to_the_end_of_the_run_off()
    {
        AssertAlike(LongTail.State(Motor, ("claim_payments", Years(150, 200))));
        AssertAlike(LongTail.State(Motor, ("outstanding_claims", Years(500, 700))));
        AssertAlike(
            LongTail.Treaty(
                "stop",
                [],
                ("type", "stop_loss"),
                ("stop_loss_base", "incurred"),
                ("premium_share", 0.02),
                ("priority", 0.4),
                ("limit", 1),
                ("term_limit", 450)
            )
        );
    }

    [Fact]
    public void Generated_models_do_not_depend_on_it()
    {
        foreach (var model in Enumerable.Range(0, 8).Select(seed => GeneratedModel.Of(seed)))
        {
            AssertAlike(model, model.Settings.Horizon);
        }
    }

    [Fact]
    public void Other_models_are_projected_no_further()
    {
        var model = LongTail.State(
            Motor,
            ("handling_expense", Years(30, 30) with { Crystallisation = Crystallisation.None })
        );

        Assert.Equal(2, CompiledModel.Compile(model).Scenarios[0].Entities[0].YearsAhead);
    }

    [Fact]
    public void A_model_that_cannot_be_projected_far_enough_is_warned()
    {
        static string Warning(Model model) =>
            Assert
                .Single(CompiledModel.Compile(model).Warnings, warning =>
                    warning.Cause.Contains("depend on the horizon", StringComparison.Ordinal)
                )
                .Cause;
        var model = Over(LongTail, 1).State(Motor, ("handling_expense", 30));

        Assert.Empty(model.Faults().Warnings);
        Assert.Contains(
            "co/motor has no loss_ratio for 2029",
            Warning(
                model.State(Motor, ("loss_ratio", Years(0.6, 0.6, 0.6) with { Crystallisation = Crystallisation.None }))
            )
        );
        Assert.Contains(
            "outlast the 30 years",
            Warning(model.State(Motor, ("pattern", Ages([.. Enumerable.Repeat(0.025, 40)]))))
        );
    }

    [Fact]
    public void A_captive_s_entered_handling_expense_takes_its_cedant_to_the_end_of_the_run_off() =>
        AssertAlike(
            Blank()
                .Adopt(LongTail.State(Motor, ("written_premium", Years(1000, 1080))), Entity)
                .Captive("re", 200, 200)
                .State("re", ("rules", "current"))
                .Treaty("qs", [], ("type", "quota_share"), ("share", 0.4), ("reinsurer", "re"))
                .Accepting("re/inward", "qs", [], ("line_of_business", "other_motor"), ("handling_expense", 10))
        );

    private static Model Over(Model model, int horizon) =>
        model with
        {
            Settings = model.Settings with { Horizon = horizon },
        };

    private static void AssertAlike(Model model, int horizon = 1)
    {
        static IEnumerable<(string Scenario, NodeFigures Node)> Nodes(Model model) =>
            PlainRun
                .Of(model)
                .Scenarios.SelectMany(
                    scenario => scenario.Entities.SelectMany(entity => entity.Nodes),
                    (scenario, node) => (scenario.Name, node)
                );
        foreach (var ((scenario, near), (_, far)) in Nodes(Over(model, horizon)).Zip(Nodes(Over(model, horizon + 7))))
        {
            foreach (var measure in Measures.All.Where(measure => near.Figures.Has(measure.Figure)))
            {
                foreach (
                    var year in Enumerable
                        .Range(0, horizon + 1)
                        .Where(year => !double.IsNaN(far.Figures[measure.Figure, year]))
                )
                {
                    Near.Equal(
                        far.Figures[measure.Figure, year],
                        near.Figures[measure.Figure, year],
                        $"{scenario}, {near.Path}, {measure.Name}, year {year}"
                    );
                }
            }
        }
    }
}
