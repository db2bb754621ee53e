using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

public sealed class AdverseCoverTests
{
    private const string Cover = "co/reinsurance/cover";

    /// <summary>A run-off of 1,000, whose three standard deviations are 240.</summary>
    private static Model Bare =>
        Small()
            .Fund(1000)
            .State(Entity, ("rules", "2027"))
            .State(Motor, ("opening_reserves", Closed(1000)), ("written_premium", 0), ("opening_written_premium", 0));

    private static Model Covered =>
        Bare.Treaty(
            "cover",
            [],
            ("type", "rates"),
            ("premium_share", 0),
            ("claims_share", 0),
            ("reinsurer", "North"),
            ("reinsurer_rating", "AA"),
            ("adverse_cover_attachment", Statement.From(2025, 1050)),
            ("adverse_cover_size", 100)
        );

    [Fact]
    public void It_takes_its_recovery_less_the_premium_off_the_shock_and_counts_as_mitigation()
    {
        var figures = Covered.State(Cover, ("placed_share", 0.8), ("adverse_cover_additional_premium", 10)).Project();

        Near.Equal([240 - 80 + 8, 72], [figures[ScrNonLifePremiumReserve, 0], figures[RiskMitigation, 0]]);
    }

    [Fact]
    public void It_relieves_only_the_claims_that_it_covers()
    {
        // The covered half rises from 500 to 620.
        var model = Covered.State(
            Cover,
            ("adverse_cover_reserve", 500),
            ("adverse_cover_attachment", 530),
            ("adverse_cover_size", 1000)
        );

        Near.Equal(240 - 90, model.Project()[ScrNonLifePremiumReserve, 0]);
    }

    [Fact]
    public void It_counts_for_nothing_before_2027_or_when_it_attaches_too_high()
    {
        Near.Equal(240, Covered.State(Entity, ("rules", "current")).Project()[ScrNonLifePremiumReserve, 0]);
        Near.Equal(
            240,
            Covered.State(Cover, ("adverse_cover_attachment", 1081)).Project()[ScrNonLifePremiumReserve, 0]
        );
    }

    [Fact]
    public void A_group_has_the_relief_on_that_member_s_reserves() =>
        Near.Equal(
            480 - 100,
            Blank().Adopt(Covered, "a").Adopt(Bare, "b").Own("a", "b", 1, 0).Project("group")[
                ScrNonLifePremiumReserve,
                0
            ]
        );

    [Fact]
    public void Half_a_cover_or_one_on_two_lines_is_refused()
    {
        static string Cause(Model model) => Assert.Single(model.Faults().Errors).Cause;

        Assert.Contains("no adverse_cover_size for 2025", Cause(Covered.Unstate(Cover, "adverse_cover_size")));
        Assert.Contains("no adverse_cover_attachment", Cause(Covered.Unstate(Cover, "adverse_cover_attachment")));
        Assert.Contains(
            "on both other_motor and fire_property",
            Cause(Covered.Segment("co/home", ("line_of_business", "fire_property")))
        );
        Assert.Contains(
            "are both adverse development covers",
            Cause(
                Covered.Treaty(
                    "second",
                    [],
                    ("type", "rates"),
                    ("premium_share", 0),
                    ("claims_share", 0),
                    ("adverse_cover_attachment", 1000),
                    ("adverse_cover_size", 50)
                )
            )
        );
    }
}
