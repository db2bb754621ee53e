using Projection.Actuarial.Plan;
using Projection.Actuarial.Simulation;
using Projection.Engine.Simulation;
using Projection.Engine.Steering;
using Projection.Modeling.Binding;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Deciding;

public sealed class SimulationTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void With_every_risk_as_planned_each_path_is_the_deterministic_run_even_in_brief(int seed, bool isGroup)
    {
        var model = Risky(seed, isGroup, scale: 1);
        var compiled = CompiledModel.Compile(model);
        var plan = PlainRun.Of(model).Scenarios[0];
        var probes = Everything(compiled, plan);
        foreach (var kept in new[] { probes, Array.FindAll(probes, SimulationRequest.IsInBrief) })
        {
            var switchedOff = model.Simulate(
                new SimulationRequest(
                    Paths.Central with
                    {
                        Without = [.. compiled.Steering.Risks.Select(risk => risk.Name)],
                    },
                    2,
                    kept,
                    []
                )
            );
            var calm = Risky(seed, isGroup, scale: 0).Simulate(new SimulationRequest(Paths.Central, 2, kept, []));
            Assert.DoesNotContain(kept, probe =>
                plan.ByYear(probe)
                    .Index()
                    .Any(year =>
                        switchedOff
                            .Values(probe, year.Index)
                            .Concat(calm.Values(probe, year.Index))
                            .Any(value => !value.Equals(year.Item))
                    )
            );
        }
    }

    [Theory]
    [InlineData(4, false)]
    [InlineData(5, false)]
    [InlineData(6, true)]
    [InlineData(7, true)]
    public void A_path_reopened_as_a_scenario_has_the_same_bits_and_the_same_rules_fire(int seed, bool isGroup)
    {
        var model = Risky(seed, isGroup, scale: 1);
        var compiled = CompiledModel.Compile(model);
        var probes = Array.FindAll(Everything(compiled, PlainRun.Of(model).Scenarios[0]), SimulationRequest.IsInBrief);
        var paths = model.Simulate(new SimulationRequest(Paths.Central, 3, probes, []));
        var draws = new PathDraws(compiled, Paths.Central);
        var reopened = PlainRun
            .Of(
                model with
                {
                    Scenarios = [.. Enumerable.Range(0, 3).Select(path => draws.AsScenario(path, $"path {path}"))],
                }
            )
            .Scenarios;

        Assert.Equal(3, paths.Values(new(compiled.Tree.Tops.Last().Path, Figure.OwnFunds), 1).Distinct().Count());
        foreach (var (path, scenario) in reopened.Skip(1).Index())
        {
            Assert.NotEmpty(scenario.Firings);
            Assert.DoesNotContain(probes, probe =>
                !scenario
                    .ByYear(probe)
                    .SequenceEqual(scenario.ByYear(probe).Select((_, year) => paths.Values(probe, year)[path]))
            );
        }
    }

    [Fact]
    public void A_seed_gives_the_same_bits_whatever_the_split_and_the_number_of_paths()
    {
        var model = Risky(8, isGroup: false, scale: 1);
        var probe = new Probe(Entity, Figure.Scr);
        double[] Last(int paths, int batch, long seed = 7) =>
            model
                .Simulate(
                    new SimulationRequest(Paths.Central with { Seed = seed }, paths, [probe], []) { BatchSize = batch }
                )
                .Values(probe, model.Settings.Horizon);
        var whole = Last(11, 11);
        Assert.Equal(whole, Last(11, 3));
        Assert.Equal(whole[..5], Last(5, 1));
        Assert.Empty(whole.Intersect(Last(11, 11, seed: 8)));
    }

    [Fact]
    public void A_risk_draws_the_same_however_its_name_is_spelt()
    {
        static double[] Results(string name) =>
            Small()
                .Risk(name, "loss_ratio", "lognormal", ("volatility", 0.2))
                .Simulate(3, Figure.NetResult)
                .Values(Figure.NetResult, 1);
        Assert.Equal(Results("gr\u00eale_grave"), Results("Gre\u0302le grave"));
        Assert.NotEqual(Results("grele_grave"), Results("gel"));
    }

    [Fact]
    public void No_closing_of_a_path_sees_a_later_draw_and_a_tree_shares_its_early_years()
    {
        var model = Risky(9, isGroup: false, scale: 1);
        var probe = new Probe(Entity, Figure.CoverageRatio);
        var tree = model.Simulate(new SimulationRequest(Paths.Central with { Branches = [2, 3] }, 6, [probe], []));
        Assert.Equal([1, 2, 6], Enumerable.Range(0, 3).Select(year => tree.Values(probe, year).Distinct().Count()));
        Assert.Single(tree.Values(probe, 1)[..3].Distinct());
    }

    [Fact]
    public void A_probability_matches_its_closed_form_and_insolvent_paths_are_kept()
    {
        // A loss ratio of 60% + 40% Z exceeds 100% if Z > 1.
        var model = Small(1)
            .Fund(-900)
            .State(Entity, ("opening_equity", 100), ("tax_rate", 0))
            .Risk("claims", "loss_ratio", "normal", ("volatility", 0.4));
        var result = model.Simulate(1000, Figure.NetResult, Figure.Equity, Figure.CoverageRatio);
        var loss = result.Breach(new("loss", new(Entity, Figure.NetResult), 0, null), 0, 1);
        Assert.InRange(loss.Probability, 0.158655 - (3 * loss.Error), 0.158655 + (3 * loss.Error));
        Near.Equal(Math.Sqrt(loss.Probability * (1 - loss.Probability) / 1000), loss.Error);
        Assert.Contains(result.Values(Figure.Equity, 1), equity => equity < 0);
        Assert.All(result.Values(Figure.CoverageRatio, 1), ratio => Assert.True(double.IsFinite(ratio)));

        // Draws below −1.5 would give a negative loss ratio, and stop at zero.
        Assert.Equal(1000, result.Values(Figure.NetResult, 1).Max());
    }

    [Fact]
    public void The_solvency_need_is_the_capital_with_which_the_wanted_share_of_paths_keeps_its_coverage()
    {
        var model = Small(2).Risk("claims", "loss_ratio", "lognormal", ("volatility", 0.4));
        var target = new CoverageTarget(Entity, 1.5, 0.9);
        var result = model.Simulate(
            new SimulationRequest(
                Paths.Central,
                200,
                [new(Entity, Figure.EligibleOwnFunds), new(Entity, Figure.Scr)],
                [target]
            )
        );
        var need = result.Need(target);
        int Safe(double capital) =>
            Enumerable
                .Range(0, 200)
                .Count(path =>
                    Enumerable
                        .Range(0, 3)
                        .All(year =>
                            result.Values(Figure.EligibleOwnFunds, year)[path] + capital - need.Held
                            >= 1.5 * result.Values(Figure.Scr, year)[path]
                        )
                );
        Assert.Equal((179, 180), (Safe(need.Simulated - 1e-6), Safe(need.Simulated + 1e-6)));
    }

    [Fact]
    public void Draws_have_the_stated_mean_volatility_persistence_and_dependence()
    {
        var model = Small()
            .Segment("co/home")
            .State(Entity, ("admin_rate", 0.5))
            .Risk(
                "claims",
                "loss_ratio",
                "lognormal",
                ("volatility", 0.1),
                ("persistence", 0.5),
                ("node_correlation", 0.36)
            )
            .Risk("costs", "admin_rate", "normal", ("volatility", 0.02), ("fade", 0.5))
            .Risk("reserves", "run_off_gain", "lognormal", ("volatility", 0.2))
            .Risk("storm", "weather_loss_ratio", "jump", ("probability", 0.1), ("size", 0.3))
            .Correlate("claims", "costs", -0.5);
        var motor = model.Drawn(10_000).ToList();
        var home = model.Drawn(10_000, "co/home").ToList();
        static double[] Of(List<Basis> paths, Func<Basis, double> value) => [.. paths.Select(value)];
        static double Covariance(double[] x, double[] y) =>
            x.Zip(y, (a, b) => a * b).Average() - (x.Average() * y.Average());
        double[] Log(List<Basis> paths, int year) => Of(paths, basis => Math.Log(basis[Input.LossRatio, year]));
        var costs = Of(motor, basis => basis[Input.AdminRate, 1]);
        var reserves = Of(motor, basis => Math.Log(1 - basis[Input.RunOffGain, 2]));
        var lateCosts = Of(motor, basis => basis[Input.AdminRate, 3]);

        // Each tolerance is about four standard errors.
        Near.Equal(0.6, motor.Average(basis => basis[Input.LossRatio, 3]), "mean", absolute: 0.003);
        Near.Equal(0.01 * (1 + 0.25 + 0.0625), Covariance(Log(motor, 3), Log(motor, 3)), "variance", 0.06);
        Near.Equal(0.01 * 0.5, Covariance(Log(motor, 1), Log(motor, 2)), "persistence", 0.1);
        Near.Equal(0.01 * 0.36, Covariance(Log(motor, 1), Log(home, 1)), "between nodes", 0.12);
        Near.Equal(-0.5 * 0.6 * 0.1 * 0.02, Covariance(Log(motor, 1), costs), "between risks", 0.14);
        Near.Equal(0.005 * 0.005, Covariance(lateCosts, lateCosts), "fade", 0.06);
        Near.Equal([-0.02, 0.04], [reserves.Average(), Covariance(reserves, reserves)], "reserves", absolute: 0.008);
        Near.Equal(0.03, motor.Average(basis => basis[Input.WeatherLossRatio, 2]), "jump", absolute: 0.0036);
    }

    [Fact]
    public void A_lasting_draw_reaches_the_last_year_of_long_cover()
    {
        var path = Small(1)
            .Fund(3000)
            .State(Motor, ("opening_upr", 3000))
            .Risk("claims", "loss_ratio", "lognormal", ("volatility", 0.1), ("persistence", 1))
            .Drawn(1)
            .Single();
        Assert.NotEqual(0.6, path[Input.LossRatio, 1]);
        Assert.Equal(path[Input.LossRatio, 1], path[Input.LossRatio, 5]);
    }

    [Fact]
    public void A_reverting_shift_makes_the_level_an_autoregression()
    {
        var paths = Small()
            .Risk("rates", "rate_shift", "normal", ("volatility", 0.01), ("reversion", 0.4))
            .Drawn(3, Entity);
        var walks = Small().Risk("rates", "rate_shift", "normal", ("volatility", 0.01)).Drawn(3, Entity);
        foreach (var (path, walk) in paths.Zip(walks))
        {
            Near.Equal(
                (0.36 * walk[Input.RateShift, 1]) + (0.6 * walk[Input.RateShift, 2]) + walk[Input.RateShift, 3],
                Enumerable.Range(1, 3).Sum(year => path[Input.RateShift, year]),
                absolute: 1e-15
            );
        }
    }

    /// <summary>The case's first tree has more paths than a simulation may.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_tree_has_the_published_number_of_nodes(int design)
    {
        var reference = Repository.Case("stochastic-plan/published.json", "tree-size");
        var tree = Paths.Central with
        {
            Branches = [.. reference["inputs"]!["children"]![design].Numbers().Select(children => (int)children)],
        };
        Assert.Equal(
            (int)reference["expected"]!["nodes"]![design]!,
            Enumerable.Range(1, tree.Branches.Length).Sum(year => tree.FamilyIn(0) / tree.FamilyIn(year))
        );
    }

    [Fact]
    public void The_error_on_a_tree_counts_only_its_first_branches() =>
        Assert.Equal(new(0.5, Math.Sqrt(0.25 / 4)), Frequency.Count(40, path => path < 20, family: 10));

    [Theory]
    [InlineData("matrix", "not positive semi-definite once c is added")]
    [InlineData("pair", "The correlation of b and a is 0.1")]
    [InlineData("unknown", "There is no risk 'd'")]
    [InlineData("missing", "needs a volatility")]
    [InlineData("unused", "has no use for probability")]
    [InlineData("calculated", "which co/motor does not state")]
    [InlineData("fraction", "a fraction")]
    public void A_faulty_risk_is_refused_with_its_cause(string fault, string cause)
    {
        var three = "abc".Aggregate(Small(), (model, name) =>
            model.Risk($"{name}", "loss_ratio", "normal", ("volatility", 0.1))
        );
        var faulty = fault switch
        {
            "matrix" => three.Correlate("a", "b", 0.9).Correlate("a", "c", 0.9).Correlate("b", "c", -0.5),
            "pair" => three.Correlate("a", "b", 0.9).Correlate("b", "a", 0.1),
            "unknown" => three.Correlate("a", "d", 0.9),
            "missing" => Small().Risk("r", "loss_ratio", "normal"),
            "unused" => Small().Risk("r", "loss_ratio", "normal", ("volatility", 0.1), ("probability", 0.1)),
            "calculated" => Small().Risk("r", "admin_expense", "normal", ("volatility", 1)),
            _ => Small().Risk("r", "downgrade", "normal", ("volatility", 1)),
        };
        Assert.Contains(cause, Assert.Single(faulty.Faults().Errors).Cause, StringComparison.Ordinal);
        Assert.Empty(three.Correlate("a", "b", 1).Correlate("a", "c", -1).Correlate("b", "c", -1).Faults().Errors);
    }

    private static Probe[] Everything(CompiledModel model, Results.ScenarioResult plan) =>
        [
            .. plan
                .Tops.SelectMany(top => top.Nodes)
                .SelectMany(
                    node => model.Measures.Where(measure => node.Figures.Has(measure.Figure)),
                    (node, measure) => new Probe(node.Path, measure.Figure)
                ),
        ];

    private static Model Risky(int seed, bool isGroup, double scale)
    {
        var model = (isGroup ? GeneratedGroup.Of(seed) : GeneratedModel.Of(seed)) with { Scenarios = [] };
        var insurer = model.Nodes.First(node => node.Kind == NodeKind.Segment).Entity;
        return model
            .Risk(
                "claims",
                "weather_loss_ratio",
                "normal",
                ("volatility", 0.1 * scale),
                ("persistence", 0.5),
                ("node_correlation", 0.5)
            )
            .Risk("lapses", "lapse", "lognormal", ("volatility", 0.2 * scale), ("persistence", 1))
            .Risk("reserves", "run_off_gain", "lognormal", ("volatility", 0.1 * scale))
            .Risk("inflation", "inflation", "normal", ("volatility", 0.01 * scale), ("persistence", 0.5))
            .Risk("rates", "rate_shift", "normal", ("volatility", 0.005 * scale))
            .Risk("equities", "equity_shock", "lognormal", ("volatility", 0.2 * scale))
            .Risk("downgrades", "downgrade", "jump", ("probability", 0.3 * scale), ("size", 1))
            .Correlate("inflation", "rates", 0.5)
            .Rule(
                "steer",
                "payout_rate",
                ("node", insurer),
                ("measure", "scr"),
                ("above", 0),
                ("times", 2),
                ("multiply", 0.5)
            )
            .Rule("steer", "price_action", ("add", 0.02));
    }
}
