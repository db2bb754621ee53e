using Projection.Actuarial.Forecasting;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Reserving;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Modeling.Tests;

public sealed class ResolutionTests
{
    private const string Home = "co/home";

    private static Model Two => Small().Segment(Home, ("written_premium", 3000));

    [Fact]
    public void Each_year_takes_the_nearest_statement_or_the_default()
    {
        var model = Two.State(Node.Root, ("lapse", Statement.From(2027, 0.1)))
            .State(Motor, ("lapse", Statement.From(2028, 0.3)));
        Assert.Equal([0, 0.1, 0.3], Series(model, Motor, Input.Lapse));
        Assert.Equal([0, 0.1, 0.1], Series(model, Home, Input.Lapse));
    }

    [Fact]
    public void An_exception_changes_its_year_and_no_other()
    {
        var model = Small()
            .State(Motor, ("written_premium", Years(100, 200) with { Exceptions = NumberMap.From(2027, [7]) }));
        Assert.Equal([100, 7, 400], Series(model, Motor, Input.WrittenPremium));
    }

    [Fact]
    public void A_series_can_choose_its_method_and_last_year()
    {
        Assert.Equal(
            [100, 200, 200],
            Series(
                Small()
                    .State(
                        Motor,
                        ("written_premium", Years(100, 200) with { Crystallisation = Crystallisation.Stable })
                    ),
                Motor,
                Input.WrittenPremium
            )
        );
        Assert.Equal(
            [0.1, 0.1, 0.1],
            Series(
                Small().State(Motor, ("lapse", Years(0.1, 0.2) with { CrystalliseAfter = 2026 })),
                Motor,
                Input.Lapse
            )
        );
    }

    [Fact]
    public void A_trend_on_one_value_is_stable_with_a_warning()
    {
        var model = Small().State(Motor, ("written_premium", Years(100)));
        Assert.Equal([100, 100, 100], Series(model, Motor, Input.WrittenPremium));
        Assert.Contains("has no trend to extend", Assert.Single(model.Faults().Warnings).Cause);
    }

    [Fact]
    public void An_amount_is_split_by_written_premium_as_each_scenario_has_it()
    {
        var model = Two.State(Entity, ("other_technical_charges", 100))
            .Scenario("less", "central", Change("written_premium", Operation.Set, 1000, 2027, null, "home"));
        Assert.Equal([25, 25, 25], Series(model, Motor, Input.OtherTechnicalCharges));
        Assert.Equal([25, 50, 50], Series(model, Motor, Input.OtherTechnicalCharges, "less"));
    }

    [Fact]
    public void An_entered_key_splits_what_segments_do_not_state_themselves()
    {
        var model = Two.Segment("co/third", ("admin_expense", 9))
            .State(Entity, ("admin_expense", Statement.FromNumber(100) with { Key = "key_staff" }), ("key_staff", 1))
            .State(Home, ("key_staff", Years(1, 4)));
        Assert.Equal([50, 20, 20], Series(model, Motor, Input.AdminExpense));
        Assert.Equal([9, 9, 9], Series(model, "co/third", Input.AdminExpense));
    }

    [Fact]
    public void Keys_that_are_all_zero_split_equally_with_a_warning()
    {
        var model = Two.State(
            Entity,
            ("admin_expense", Statement.FromNumber(100) with { Key = "key_staff" }),
            ("key_staff", 0)
        );
        Assert.Equal([50, 50, 50], Series(model, Motor, Input.AdminExpense));
        Assert.Contains("all zero", Assert.Single(model.Faults().Warnings).Cause);
    }

    [Fact]
    public void Changes_apply_in_order_after_crystallisation_and_after_the_parent_s()
    {
        var model = Small()
            .State(Motor, ("written_premium", Years(100, 200)))
            .Scenario("stress", "central", Change("written_premium", Operation.Add, 10, 2027, 2027))
            .Scenario("action", "stress", Change("written_premium", Operation.Multiply, 2, 2027));
        Assert.Equal([100, 420, 800], Series(model, Motor, Input.WrittenPremium, "action"));
    }

    [Fact]
    public void An_amount_added_to_several_segments_is_a_total()
    {
        var model = Two.Scenario("levy", "central", Change("other_technical_charges", Operation.Add, 40, 2027, 2027));
        Assert.Equal([0, 30, 0], Series(model, Home, Input.OtherTechnicalCharges, "levy"));
    }

    [Fact]
    public void A_change_is_seen_from_its_first_year_end_unless_it_is_known_earlier()
    {
        var change = Change("loss_ratio", Operation.Set, 0.9, 2028, 2028);
        var compiled = CompiledModel.Compile(
            Small()
                .Scenario("late", "central", change)
                .Scenario("early", "central", change with { KnownFrom = new(2026, 10, 1) })
        );
        Assert.Equal([0, 3], compiled.Scenario("late").Find(Motor)!.Basis.Dates);
        Assert.Equal([0, 1], compiled.Scenario("early").Find(Motor)!.Basis.Dates);
    }

    [Fact]
    public void A_pattern_within_a_thousandth_of_one_is_rescaled() =>
        Assert.Equal(
            [0.5, 0.5],
            CompiledModel
                .Compile(Small().State(Motor, ("pattern", Ages(0.5004, 0.5004))))
                .Scenarios[0]
                .Find(Motor)!
                .Basis.Final.Vector(Input.Pattern)
                .ToArray()
        );

    [Fact]
    public void A_triangle_gives_the_pattern_and_the_opening_reserves()
    {
        // Factors of 2 and 1.25.
        var triangle = Triangle.FromCumulative(
            2023,
            [
                [100, 200, 250],
                [120, 240],
                [160],
            ]
        );
        var model = Small()
            .Fund(300)
            .Unstate(Motor, "pattern")
            .State(Motor, ("triangle", "paid"))
            .With(TableKinds.Triangles, [.. Triangles.Rows("paid", triangle, Location.Unknown)]);
        var basis = CompiledModel.Compile(model).Scenarios[0].Find(Motor)!.Basis.Final;
        Assert.Equal([0.4, 0.4, 0.2], basis.Vector(Input.Pattern).ToArray().Select(share => Math.Round(share, 12)));
        Assert.Equal([240, 60, 0], basis.Vector(Input.OpeningReserves).ToArray());
    }

    [Fact]
    public void A_history_gives_a_path()
    {
        // x(n + 1) = 0.5 x(n) + 0.05.
        var model = ((double[])[0.26, 0.18, 0.14, 0.12, 0.11])
            .Index()
            .Aggregate(Small(), (m, point) =>
                m.Row(TableKinds.Histories, ("history", "lapses"), ("year", 2021 + point.Index), ("value", point.Item))
            )
            .State(Motor, ("lapse", new Statement { History = new("lapses", ForecastMethod.Ar1) }));
        Assert.Equal([0.105, 0.1025, 0.10125], Series(model, Motor, Input.Lapse).Select(rate => Math.Round(rate, 12)));
    }

    [Fact]
    public void The_defaults_used_are_listed_with_their_nodes()
    {
        var defaults = CompiledModel.Compile(Two.State(Motor, ("reserve_basis", "constant_money"))).Defaults;
        Assert.Equal([Home], defaults.Single(used => used.Name == "reserve_basis").Nodes);
        Assert.Equal("0.25", defaults.Single(used => used.Name == "tax_rate").Value);
        Assert.DoesNotContain(defaults, used => used.Name == "rules");
    }

    private static double[] Series(Model model, string node, Input input, string scenario = "central")
    {
        var basis = CompiledModel.Compile(model).Scenario(scenario).Find(node)!.Basis.Final;
        return [basis[input, 1], basis[input, 2], basis[input, 3]];
    }
}
