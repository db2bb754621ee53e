using Projection.Engine.Exhibits;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

/// <summary>Entered parts of catastrophe risk and of health risk similar to life.</summary>
public sealed class EnteredPartTests
{
    /// <summary>Its windstorm charge is 144.</summary>
    private static Model Stormy =>
        Small()
            .Unstate(Entity, "scr_non_life_catastrophe")
            .Row(
                TableKinds.Exposures,
                ("node", Motor),
                ("peril", "windstorm"),
                ("country", "FR"),
                ("weight", 1),
                ("amount", 100_000)
            );

    [Fact]
    public void An_entered_family_of_perils_is_aggregated_with_the_computed_one_and_marked()
    {
        var run = EntityCase.All(
            PlainRun.Of(Stormy.State(Entity, ("scr_man_made_catastrophe", Statement.From(2025, 60))))
        )[0];

        Near.Equal(
            [144, 60, 156, 144],
            [
                run[ScrNaturalCatastrophe, 0],
                run[ScrManMadeCatastrophe, 0],
                run[ScrNonLifeCatastrophe, 0],
                run[ScrNonLifeCatastrophe, 1],
            ]
        );
        Assert.Equal(
            [true, false, false],
            [
                run.IsEntered(ScrManMadeCatastrophe, 0),
                run.IsEntered(ScrManMadeCatastrophe, 1),
                run.IsEntered(ScrNaturalCatastrophe, 0),
            ]
        );
    }

    [Fact]
    public void An_entered_family_is_allocated_by_its_exposures_or_else_by_premium()
    {
        // Of 100, the storms make 80 x 80 / 100. The two segments share the rest.
        var model = Stormy
            .Segment("co/home")
            .State(
                Entity,
                ("scr_natural_catastrophe", 80),
                ("scr_man_made_catastrophe", 60),
                ("scr_non_life_premium_reserve", 0),
                ("scr_non_life_lapse", 0),
                ("scr_default", 0),
                ("scr_operational", 0)
            );

        Near.Equal(
            [100, 0.82],
            [
                model.Project()[ScrNonLifeCatastrophe, 0],
                model.Project(Motor)[AllocatedCapital, 0] / model.Project()[Scr, 0],
            ]
        );
    }

    [Fact]
    public void A_group_adds_the_entered_parts_before_it_aggregates_them()
    {
        var one = Stormy.State(Entity, ("scr_natural_catastrophe", 80), ("scr_health_mortality", 30));
        var other = Small()
            .Unstate(Entity, "scr_non_life_catastrophe")
            .State(
                Entity,
                ("scr_natural_catastrophe", 40),
                ("scr_man_made_catastrophe", 50),
                ("scr_health_slt_lapse", 40)
            );
        var group = Blank().Adopt(one, "a").Adopt(other, "b").Own("a", "b", 1, 0);

        Near.Equal(
            [130, 50],
            [group.Project("group")[ScrNonLifeCatastrophe, 0], group.Project("group")[ScrHealthSlt, 0]]
        );
        Assert.Empty(other.Faults().Warnings);
    }

    [Fact]
    public void Entered_health_risks_similar_to_life_are_aggregated()
    {
        // Article 151: -0.25 between mortality and longevity, 0.25 for mortality and disability, 0.5 for expense with
        // disability, revision or lapse.
        var model = Small()
            .State(Entity, ("scr_health_mortality", 30), ("scr_health_longevity", 40), ("scr_health_disability", 20));
        Near.Equal(Math.Sqrt(900 + 1600 + 400 - 600 + 300), model.Project()[ScrHealth, 0]);

        model = Small()
            .State(Entity, ("scr_health_expense", 10), ("scr_health_revision", 20), ("scr_health_slt_lapse", 30));
        Near.Equal(Math.Sqrt(100 + 400 + 900 + 200 + 300), model.Project()[ScrHealthSlt, 0]);
    }
}
