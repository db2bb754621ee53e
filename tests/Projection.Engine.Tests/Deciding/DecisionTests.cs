using Projection.Actuarial.Plan;
using Projection.Engine.Decisions;
using Projection.Modeling.Binding;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Deciding;

public sealed class DecisionTests
{
    /// <summary>A result of 400 a year, with no tax.</summary>
    private static readonly Model Plan = Small().State(Entity, ("tax_rate", 0));
    private static readonly Probe Result = new(Entity, Figure.NetResult);
    private static readonly Shock Claims = new("claims", [Change("loss_ratio", Operation.Add, 0.1, 2027, 2027)]);
    private static readonly Shock Costs = new("costs", [Change("admin_rate", Operation.Add, 0.05, 2027, 2027)]);

    [Fact]
    public async Task The_smallest_shocks_and_the_smallest_mix_match_their_closed_forms()
    {
        // The result is 400 − 100 a − 50 b, and the nearest point of its zero is 400 (100, 50) / 12,500.
        var found = await new ReverseStress(
            TrialsOf(Plan),
            new("no loss", Result, 0, null),
            [Claims, Costs],
            20
        ).FindAsync();
        Near.Equal([4, 0, 0, 8, 3.2, 1.6], [.. found.SelectMany(one => one.Multiples)], relative: 1e-4);
        Assert.All(found, one => Assert.Equal((true, 2), (one.Reaches, one.YearEnd.YearsOn)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Running_the_shock_found_reaches_the_limit_and_a_slightly_smaller_one_does_not(int seed)
    {
        var model = GeneratedModel.Of(seed) with { Scenarios = [] };
        var trials = TrialsOf(model);
        var level =
            model.Project().Plan(Figure.CoverageRatio).Append(model.Project()[Figure.CoverageRatio, 0]).Min() - 0.2;
        Shock[] shocks = [new("storm", [Change("weather_loss_ratio", Operation.Add, 0.5, 2026, 2026)])];
        var search = new ReverseStress(
            trials,
            new("coverage", new(Entity, Figure.CoverageRatio), level, null),
            shocks,
            20
        );
        var found = Assert.Single(await search.FindAsync());
        double Lowest(double share) =>
            model
                .Scenario("found", "central", [.. search.Changes([share * found.Multiples[0]])])
                .Project(scenario: "found")
                .Plan(Figure.CoverageRatio)
                .Min();
        Assert.InRange(Lowest(1), level - 1e-3, level);
        Assert.True(Lowest(0.999) > level);
    }

    [Fact]
    public async Task Where_no_shock_reaches_the_limit_or_none_is_needed_the_search_says_so()
    {
        async Task<StressFound> Find(double level, Shock shock, double largest) =>
            (await new ReverseStress(TrialsOf(Plan), new("floor", Result, level, null), [shock], largest).FindAsync())[
                0
            ];
        Assert.Equal(
            "No shock of this kind reaches the limit, up to a multiple of 3",
            (await Find(0, Claims, 3)).Remark
        );
        Assert.StartsWith(
            "No shock of this kind reaches the limit, up to a multiple of 20. A larger one is refused",
            (await Find(-700, Costs, 50)).Remark,
            StringComparison.Ordinal
        );
        Assert.Equal("The limit is reached with no shock at all", (await Find(500, Claims, 3)).Remark);
    }

    [Fact]
    public void A_scenario_as_a_shock_is_itself_at_one_and_halfway_at_a_half()
    {
        var model = Plan.Scenario(
            "bad",
            "central",
            Change("loss_ratio", Operation.Set, 0.8, 2027, 2027),
            Change("written_premium", Operation.Multiply, 0.5, 2028),
            Change("admin_rate", Operation.Set, 0.1)
        );
        var compiled = CompiledModel.Compile(model);
        var shock = Shock.FromScenario(compiled, compiled.Scenario("bad"), compiled.Scenarios[0]);
        double[] Results(double multiple) =>
            Plan.Scenario("s", "central", [.. shock.Times(multiple)]).Project(scenario: "s").Plan(Figure.NetResult);
        Near.Equal([300, 100, 150], Results(1));
        Near.Equal([350, 250, 262.5], Results(0.5));
    }

    [Fact]
    public void A_value_set_for_ever_or_over_an_earlier_change_is_scaled_whole()
    {
        // The reserves are paid over ten years, long after the plan. Motor's loss ratio goes from 60% to 90%, by way of
        // 70%.
        var plan = Plan.State(Entity, ("inflation", 0.02))
            .State(Motor, ("pattern", Ages([.. Enumerable.Repeat(0.1, 10)])))
            .Segment("co/home", ("loss_ratio", 0.5));
        var model = plan.Scenario(
                "bad",
                "central",
                Change("inflation", Operation.Set, 0.06, 2027),
                Change("loss_ratio", Operation.Set, 0.7),
                Change("loss_ratio", Operation.Set, 0.9, 2027, 2027, "motor")
            )
            .Scenario(
                "half",
                "central",
                Change("inflation", Operation.Set, 0.04, 2027),
                Change("loss_ratio", Operation.Add, 0.05, nodes: "motor"),
                Change("loss_ratio", Operation.Add, 0.1, nodes: "home"),
                Change("loss_ratio", Operation.Set, 0.75, 2027, 2027, "motor")
            );
        var compiled = CompiledModel.Compile(model);
        var shock = Shock.FromScenario(compiled, compiled.Scenario("bad"), compiled.Scenarios[0]);
        double[] Funds(double multiple) =>
            plan.Scenario("s", "central", [.. shock.Times(multiple)]).Project(scenario: "s").Plan(Figure.OwnFunds);
        Near.Equal(model.Project(scenario: "bad").Plan(Figure.OwnFunds), Funds(1));
        Near.Equal(model.Project(scenario: "half").Plan(Figure.OwnFunds), Funds(0.5));
    }

    [Fact]
    public async Task A_tornado_moves_each_stated_assumption_both_ways_the_widest_first()
    {
        var trials = TrialsOf(Plan.State(Motor, ("admin_rate", 0.1)));
        var tornado = await Sensitivities.MeasureAsync(
            trials,
            Result,
            new(2),
            [.. Shock.ForEveryAssumption(trials.Start, 0.1)]
        );
        Assert.Equal(["loss_ratio", "written_premium", "admin_rate"], tornado.Bars[..3].Select(bar => bar.Shock.Name));
        Near.Equal(
            [360, 240, 270, 330, 310, 290],
            [.. tornado.Bars[..3].SelectMany(bar => new[] { bar.Down, bar.Up })]
        );
        Assert.All(tornado.Bars[3..], bar =>
            Assert.True(bar.Refusal is not null || (bar.Down, bar.Up) == (tornado.Planned, tornado.Planned))
        );
    }

    [Fact]
    public void A_cheaper_programme_ranks_first_unless_it_breaches_the_appetite()
    {
        var run = PlainRun.Of(
            Plan.Treaty("quota", [], ("type", "quota_share"), ("share", 0), ("reinsurer_rating", "AAA"))
                .Scenario(
                    "half",
                    "central",
                    Change("share", Operation.Set, 0.5) with
                    {
                        KnownFrom = new(2025, 12, 31),
                    },
                    Change("opening_ceded_premium", Operation.Set, 500)
                )
        );
        Programme[] Ranked(double coverage) =>
            Programme.Ranked(
                run.Scenarios.Select(scenario =>
                    Programme.Appraise(
                        scenario,
                        null,
                        new(new(Entity, coverage, 0.95), 0.06),
                        run.Model.Steering.Appetite
                    )
                )
            );

        var bare = Ranked(1)[0];
        var ceded = Ranked(1)[1];
        Assert.Equal(("central", "half"), (bare.Scenario, ceded.Scenario));
        Near.Equal([0, 600], [bare.Cost, ceded.Cost]);
        Near.Equal(
            0.06 * Enumerable.Range(0, 3).Sum(year => run.Scenarios[0].Entities[0].Figures[Figure.Scr, year]),
            bare.CapitalCost
        );
        Assert.Equal(
            [("half", true), ("central", false)],
            Ranked(bare.LowestCoverage + 1e-6).Select(one => (one.Scenario, one.MeetsAppetite))
        );
    }

    [Fact]
    public void A_launch_is_worth_its_profits_less_the_cost_of_the_capital_that_it_adds()
    {
        var (model, _, run) = PlainRun.Of(
            Plan.State(Entity, ("payout_rate", 0.5), ("risk_margin", 0))
                .Segment("co/pets", ("opening_written_premium", 0), ("written_premium", 0))
                .Scenario(
                    "launch",
                    "central",
                    Change("written_premium", Operation.Set, 100, nodes: "pets") with
                    {
                        KnownFrom = new(2025, 12, 31),
                    }
                )
        );
        var launch = Launch.Appraise(model, run[1], run[0], new(new(Entity, 1.5, 0.95), 0.06), rate: 0.1);
        double Added(int year) =>
            run[1].Entities[0].Figures[Figure.Scr, year] - run[0].Entities[0].Figures[Figure.Scr, year];

        Near.Equal((40 / 1.1) + (40 / 1.21) + (40 / 1.331), launch.Value);
        Near.Equal(0.09 * ((Added(0) / 1.1) + (Added(1) / 1.21) + (Added(2) / 1.331)), launch.CapitalCost);
        Assert.True(Added(0) > 0);
    }

    [Theory]
    [InlineData(Entity)]
    [InlineData("group")]
    public void The_interest_on_a_profit_that_is_kept_is_no_further_profit(string top)
    {
        // One year's business leaves 40 at mid-year, which then stays at the bank.
        var (model, _, run) = PlainRun.Of(
            (Plan with { Settings = Plan.Settings with { Group = "group" } })
                .State(Entity, ("risk_free_rate", 0.05), ("risk_margin", 0))
                .Segment("co/pets", ("opening_written_premium", 0), ("written_premium", 0), ("pattern", Ages(1)))
                .Scenario("launch", "central", Change("written_premium", Operation.Set, 100, 2026, 2026, "pets"))
        );

        Near.Equal(
            40 / Math.Sqrt(1.05),
            Launch.Appraise(model, run[1], run[0], new(new(top, 1.5, 0.95), 0.06), rate: null).Value
        );
    }

    private static Trials TrialsOf(Model model)
    {
        var compiled = CompiledModel.Compile(model);
        return new(compiled, compiled.Scenarios[0], (candidate, name) =>
        {
            var tried = CompiledModel.Compile(candidate);
            return Task.FromResult(PlainRun.Of(tried, tried.Scenario(name)));
        });
    }
}
