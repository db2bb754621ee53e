using Projection.Actuarial.Plan;
using Projection.Actuarial.Statistics;
using Projection.Engine.Simulation;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Deciding;

public sealed class LossDrawTests
{
    /// <summary>
    /// Four large claims a year, with a variance of 8, each exponential with a mean of 25. A layer takes 30 above 40.
    /// </summary>
    private static readonly Model Claims = Small(1)
        .State(
            Motor,
            ("large_loss_ratio", 0.1),
            ("large_severity", "weibull"),
            ("large_scale", 25),
            ("large_shape", 1),
            ("large_dispersion", 2)
        )
        .Treaty(
            "layer",
            [],
            ("type", "excess_of_loss"),
            ("premium_share", 0.02),
            ("risk_retention", 40),
            ("risk_limit", 30),
            ("reinstatements", 50),
            ("reinstatement_rate", 0)
        )
        .Risk("large", "named_loss", "compound");

    [Fact]
    public void Drawn_claims_have_their_exact_moments()
    {
        var draws = new PathDraws(CompiledModel.Compile(Claims), Paths.Central);
        double[] totals =
        [
            .. Enumerable.Range(0, 20_000).Select(path => draws.ChangesOn(path).Sum(change => change.Operand[1])),
        ];
        var deviation = Math.Sqrt((4 * 625) + (8 * 625));
        Near.Equal(100, totals.Average(), absolute: 4 * deviation / Math.Sqrt(20_000));
        Near.Equal(deviation, Sample.StandardDeviation(totals), relative: 0.035);
    }

    [Fact]
    public void The_number_of_claims_follows_the_volumes_that_the_path_has_drawn()
    {
        var model = Claims
            .Risk("boom", "written_premium", "jump", ("probability", 0.5), ("size", 2000))
            .Risk("prices", "price_action", "normal", ("volatility", 0.2));
        var draws = new PathDraws(CompiledModel.Compile(model), Paths.Central);
        var paths = Enumerable
            .Range(0, 4000)
            .Select(draws.ChangesOn)
            .ToLookup(
                path => path.Exists(change => change.Assumption.Input == Input.WrittenPremium),
                path => path.Count(change => change.Assumption.Input == Input.NamedLoss)
            );
        Near.Equal(4, paths[false].Average(), absolute: 4 * Math.Sqrt(8.0 / 2000));
        Near.Equal(12, paths[true].Average(), absolute: 4 * Math.Sqrt(24.0 / 2000));
    }

    [Fact]
    public void Each_claim_goes_through_the_layer_and_a_path_reopens()
    {
        var draws = new PathDraws(CompiledModel.Compile(Claims), Paths.Central);
        var result = Claims.Simulate(30, Figure.LargeClaims, Figure.CededClaims, Figure.Scr);
        var losses = Enumerable
            .Range(0, 30)
            .Select(path => draws.ChangesOn(path).ConvertAll(change => change.Operand[1]))
            .ToList();
        Near.Equal(losses.ConvertAll(path => path.Sum()), result.Values(Figure.LargeClaims, 1));
        Near.Equal(
            losses.ConvertAll(path => path.Sum(loss => Math.Clamp(loss - 40, 0, 30))),
            result.Values(Figure.CededClaims, 1)
        );

        var worst = Array.IndexOf(result.Values(Figure.CededClaims, 1), result.Values(Figure.CededClaims, 1).Max());
        Assert.Equal(
            result.Values(Figure.Scr, 1)[worst],
            (Claims with { Scenarios = [draws.AsScenario(worst, "worst")] }).Project(scenario: "worst")[Figure.Scr, 1]
        );
    }

    [Fact]
    public void An_event_strikes_every_segment_that_has_a_law_and_meets_one_retention()
    {
        (string, object)[] Law(double scale) =>
            [("event_count", 2), ("event_severity", "lognormal"), ("event_scale", scale), ("event_shape", 1)];
        var model = Small(1)
            .State(Motor, Law(10))
            .Segment("co/home", Law(30))
            .Segment("co/legal")
            .Treaty(
                "cat",
                ["motor", "home"],
                ("type", "excess_of_loss"),
                ("premium_share", 0.02),
                ("event_retention", 50),
                ("event_limit", 1e5),
                ("reinstatements", 50),
                ("reinstatement_rate", 0)
            )
            .Risk("storms", "named_event", "compound");
        var draws = new PathDraws(CompiledModel.Compile(model), Paths.Central);
        var result = model.Simulate(20, Figure.WeatherClaims, Figure.CededClaims);
        var onMotor = Enumerable
            .Range(0, 20)
            .Select(path =>
                draws
                    .ChangesOn(path)
                    .Where(change => change.Nodes is [Motor])
                    .Select(change => change.Operand[1])
                    .ToList()
            )
            .ToList();
        Near.Equal(onMotor.ConvertAll(path => 4 * path.Sum()), result.Values(Figure.WeatherClaims, 1));
        Near.Equal(
            onMotor.ConvertAll(path => path.Sum(loss => Math.Max(0, (4 * loss) - 50))),
            result.Values(Figure.CededClaims, 1)
        );
    }

    [Fact]
    public void A_law_with_no_mean_or_a_risk_with_no_law_is_refused()
    {
        Assert.Contains(
            Claims.State(Motor, ("large_severity", "pareto"), ("large_shape", 0.9)).Faults().Errors,
            fault => fault.Cause.Contains("mean", StringComparison.Ordinal)
        );
        Assert.Contains(
            "states large_severity",
            Assert.Single(Small().Risk("large", "named_loss", "compound").Faults().Errors).Cause,
            StringComparison.Ordinal
        );
    }
}
