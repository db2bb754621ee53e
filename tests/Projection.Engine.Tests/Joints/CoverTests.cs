using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Engine.Tests.Joints.Book;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Joints;

/// <summary>A cover gives no more than it can pay, and never comes without its price.</summary>
public sealed class CoverTests
{
    /// <summary>A run-off of 1,000, half paid in each of two years, with a cover of 100 above 1,050.</summary>
    private static readonly Model RunOff = Small()
        .Fund(1000)
        .State(Entity, ("rules", "2027"), ("tax_rate", 0))
        .State(
            Motor,
            ("opening_reserves", Closed(1000)),
            ("written_premium", 0),
            ("opening_written_premium", 0),
            ("pattern", Ages(0, 0.5, 0.5))
        )
        .Treaty(
            "adverse",
            [],
            ("type", "rates"),
            ("premium_share", 0),
            ("claims_share", 0),
            ("reinsurer_rating", "AAA"),
            ("adverse_cover_attachment", Statement.From(2025, 1050, 550)),
            ("adverse_cover_size", 100)
        );

    [Fact]
    public void A_later_treaty_year_that_costs_what_it_returns_adds_nothing()
    {
        var bare = Steady
            .Fund(40)
            .State(Motor, ("opening_upr", 0), ("opening_reserves", Closed(1000)), ("pattern", Ages(0, 0, 0, 1)));
        var covered = bare.Treaty(
                "cover",
                [],
                ("type", "stop_loss"),
                ("basis", "accounting_year"),
                ("stop_loss_base", "paid"),
                ("stop_loss_unit", "amount"),
                ("priority", 400),
                ("limit", Years(0, 0, 600, 0)),
                ("flat_premium", Years(0, 0, 600, 0))
            )
            .Project();

        Near.Equal([0, 600], [covered[Recoverables, 0], covered[CededClaims, 3]]);
        Near.Equal(bare.Project()[CoverageRatio, 0], covered[CoverageRatio, 0]);
    }

    [Fact]
    public void Two_perils_share_one_stop_loss()
    {
        // A flood and a fire of 100 each take half of the 100 that the treaty can pay.
        var model = Exposed
            .Treaty("cover", [], ("type", "stop_loss"), ("premium_share", 0.01), ("priority", 0.7), ("limit", 0.1))
            .Exposure("flood", 100 / (1.1 * 0.0012), ("country", "FR"), ("weight", 1))
            .Exposure("fire", 100);

        Near.Equal(double.Hypot(50, 50), model.Project()[ScrNonLifeCatastrophe, 0], relative: 1e-9);
    }

    [Fact]
    public void An_entity_and_its_group_meet_one_earthquake_in_two_countries_with_one_layer()
    {
        // Italy loses 0.77% and Germany 0.1%, which is 770 each, with no correlation.
        var model = Exposed
            .Treaty(
                "layer",
                [],
                ("type", "excess_of_loss"),
                ("premium_share", 0),
                ("claims_share", 0),
                ("event_retention", 10),
                ("event_limit", 760)
            )
            .Exposure("earthquake", 100_000, ("country", "IT"), ("weight", 1))
            .Exposure("earthquake", 770_000, ("country", "DE"), ("weight", 1));
        var group = model with { Settings = model.Settings with { Group = "group" } };

        var net = double.Hypot(770, 770) - 760;
        Near.Equal(
            [net, net],
            [group.Project()[ScrNaturalCatastrophe, 0], group.Project("group")[ScrNaturalCatastrophe, 0]],
            relative: 1e-9
        );
    }

    [Theory]
    [InlineData("share")]
    [InlineData("placed_share")]
    public void An_accounting_year_treaty_of_share_zero_cedes_no_new_reserves(string nil)
    {
        var figures = Steady
            .Fund(-280)
            .State(Motor, ("opening_ceded_provisions", 280))
            .Treaty("quota", [], ("type", "quota_share"), ("basis", "accounting_year"), ("share", 0.5), (nil, 0))
            .Project();

        Near.Equal([70, 0, 560], [figures[CededProvisions, 1], figures[CededProvisions, 2], figures[ReserveVolume, 2]]);
    }

    [Fact]
    public void A_layer_that_is_out_of_reach_joins_no_countries()
    {
        var model = Exposed
            .Segment("co/germany")
            .Exposure("earthquake", 500_000, ("country", "FR"), ("weight", 1))
            .Row(
                TableKinds.Exposures,
                ("node", "co/germany"),
                ("peril", "earthquake"),
                ("country", "DE"),
                ("weight", 1),
                ("amount", 400_000)
            )
            .Treaty("quota", ["germany"], ("type", "quota_share"), ("share", 0.9))
            .Treaty(
                "far",
                [],
                ("type", "excess_of_loss"),
                ("premium_share", 0),
                ("claims_share", 0),
                ("event_retention", 5000),
                ("event_limit", 1)
            );

        Near.Equal(double.Hypot(300, 40), model.Project()[ScrNaturalCatastrophe, 0], relative: 1e-9);
        model.Warns("one layer over the earthquake of several countries");
    }

    [Fact]
    public void A_stop_loss_on_one_year_s_payments_sees_that_part_of_a_catastrophe()
    {
        // 40% of the fire is paid in the year, on top of expected payments of 700.
        var model = Exposed
            .Exposure("fire", 300)
            .Treaty(
                "stop",
                [],
                ("type", "stop_loss"),
                ("basis", "accounting_year"),
                ("stop_loss_base", "paid"),
                ("premium_share", 0.01),
                ("priority", 0.7),
                ("limit", 1)
            );

        Near.Equal(180, model.Project()[ScrNonLifeCatastrophe, 0]);
    }

    [Fact]
    public void Claims_that_join_an_adverse_development_cover_are_no_development()
    {
        var model = RunOff
            .State(Motor, ("written_premium", 2000))
            .State("co/reinsurance/adverse", ("adverse_cover_attachment", 1050));

        Near.Equal([0, 0, 0], model.Project().Plan(CededClaims));
        Near.Equal([0, 0, 0], model.Under(Change("loss_ratio", Operation.Add, 0.5, 2026, 2026)).Plan(CededClaims));
    }

    [Fact]
    public void An_adverse_development_cover_that_is_cancelled_pays_nothing() =>
        Near.Equal(
            [0, 0, 0],
            RunOff
                .Under(
                    Change("run_off_gain", Operation.Set, -1.4, 2026, 2026),
                    Change("placed_share", Operation.Set, 0, 2026)
                )
                .Plan(CededClaims)
        );

    [Fact]
    public void A_share_of_claims_stays_within_the_layer() =>
        Near.Equal(
            [20, 14, 14],
            Steady
                .Treaty(
                    "layer",
                    [],
                    ("type", "excess_of_loss"),
                    ("premium_share", 0.02),
                    ("claims_share", 0.02),
                    ("risk_retention", 10),
                    ("risk_limit", 20)
                )
                .Under(Change("loss_ratio", Operation.Multiply, 3, 2026, 2026))
                .Plan(CededClaims)
        );

    [Fact]
    public void A_reinsurer_below_its_SCR_counts_in_part_and_is_named()
    {
        Model Ceded(double ratio) =>
            Steady
                .Fund(-504)
                .State(Entity, ("reinsurer", "Re"), ("reinsurer_solvency_ratio", ratio))
                .State(Motor, ("opening_ceded_provisions", 504))
                .Treaty("quota", [], ("type", "quota_share"), ("share", 0.9), ("commission_rate", 0.2));

        // Half of the 90% counts, so 55% of the premium is kept.
        Near.Equal([100, 550], [Ceded(1.5).Project()[PremiumVolume, 0], Ceded(0.5).Project()[PremiumVolume, 0]]);
        Ceded(0.5).Warns("Re does not meet its capital requirements");
    }

    [Fact]
    public void A_captive_without_own_funds_gives_no_relief()
    {
        var model = Blank()
            .Adopt(Steady, "a")
            .Captive("re", equity: 600, cash: 600)
            .State("re", ("tax_rate", 0))
            .TreatyOf(
                "a",
                "inside",
                [],
                ("type", "quota_share"),
                ("share", 0.5),
                ("reinsurer", "re"),
                ("reinsurer_rating", "AAA")
            )
            .Accepting("re/book", "a/reinsurance/inside", [], ("line_of_business", "fire_property"))
            .Stressed(Change("exceptional_result", Operation.Set, -2000, 2026, 2026, "re"));

        Near.Equal([500, 1000], [model.Project("a")[PremiumVolume, 1], model.Project("a", "stress")[PremiumVolume, 1]]);
    }

    [Theory]
    [InlineData(0.04, 0)]
    [InlineData(0.1, 50)]
    [InlineData(0.5, 100)]
    public void An_adverse_development_cover_books_what_passes_its_attachment(double rise, double recovery)
    {
        var figures = RunOff.Under(Change("run_off_gain", Operation.Set, -rise, 2026, 2026));

        Near.Equal([recovery, 0, 0], figures.Plan(CededClaims));
        Near.Equal(recovery, figures[CededProvisions, 1]);
        Near.Equal(recovery, figures[ClaimsRecoverables, 1], relative: 1e-4);
    }

    [Fact]
    public void An_adverse_development_cover_that_is_used_up_gives_no_more_relief()
    {
        // 750 are left to pay, of which the cover owes its 100.
        var figures = RunOff.Under(Change("run_off_gain", Operation.Set, -0.5, 2026, 2026));

        Near.Equal(3 * 0.08 * 650, figures[ScrNonLifePremiumReserve, 1], relative: 1e-4);
    }

    [Fact]
    public void A_rolled_adverse_development_cover_owes_what_it_owed_and_no_more()
    {
        var model = RunOff
            .State("co/reinsurance/adverse", ("adverse_cover_attachment", Statement.From(2025, 1050)))
            .State(Motor, ("run_off_gain", Years(-0.1, -0.5, 0)));
        var rolled = model.Rolled().Project();

        Near.Equal([50, 50], [rolled[CededProvisions, 0], rolled[CededClaims, 1]]);
    }
}
