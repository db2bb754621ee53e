using System.Text.Json.Nodes;
using Projection.Actuarial.Forecasting;
using Projection.Actuarial.Reserving.Estimates;
using Projection.Actuarial.Simulation;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Tests.Forecasting;

public sealed class PublishedFigureTests
{
    [Fact]
    public void A_relative_width_is_the_band_over_the_mean()
    {
        var (inputs, expected) = Case("relative-width");
        var line = new ReserveLine("2017", 0, 0)
        {
            Simulated = new((double)inputs["mean"]!, 0, [(double)inputs["lower"]!, (double)inputs["upper"]!]),
        };
        Assert.Equal((double)expected, line.RelativeWidth(0.95)!.Value, 0.0005);
    }

    [Fact]
    public void Truncating_a_law_cuts_both_tails_and_draws_between_their_probabilities()
    {
        var (inputs, removed) = Case("normal-truncation");
        var law = new SeverityLaw(
            new(SeverityFamily.Lognormal, 1, 1),
            Math.Exp((double)inputs["lower"]!),
            Math.Exp((double)inputs["upper"]!),
            IsTruncated: true
        );
        Assert.Equal((double)removed, 1 - law.Mass, 0.0005);

        var bounds = Case("truncation-bounds").Expected;
        Assert.All([0, 0.25, 1], (double level) =>
            Assert.Equal(
                double.Lerp((double)bounds["p_min"]!, (double)bounds["p_max"]!, level),
                1 - law.Curve.Survival(law.Quantile(level)),
                1e-9
            )
        );
    }

    [Fact]
    public void Truncation_lengthens_return_periods_as_published()
    {
        var (inputs, expected) = Case("return-period-relation");
        var capped = new SeverityLaw(
            new(SeverityFamily.Lognormal, Math.Exp(12.6), 0.8),
            150_000,
            5e7,
            false,
            new(SeverityFamily.Lognormal, Math.Exp(14.384), 0.988),
            0.5
        );
        Assert.Equal((double)inputs["probability_above_cap"]!, capped.Reaching(5e7), 5e-6);
        Assert.All(inputs["periods"].Numbers().Index(), period =>
            Assert.Equal(1, LawFits.ReturnPeriod(capped, 96, 25e6 + (5e6 * period.Index)) / period.Item, 0.08)
        );
        Assert.All(expected.Numbers().Index(), period =>
            Assert.Equal(
                1,
                LawFits.ReturnPeriod(capped with { IsTruncated = true }, 96, 25e6 + (5e6 * period.Index)) / period.Item,
                0.08
            )
        );
    }

    [Fact]
    public void The_error_of_a_probability_gives_the_published_sample_sizes()
    {
        var (inputs, expected) = Case("sample-size");
        var margin = (double)inputs["z"]! * Frequency.Count(100, path => path < 100 * (double)inputs["P"]!).Error;
        Assert.Equal(
            expected.Numbers(),
            inputs["e"].Numbers().Select(wanted => Math.Round(100 * Math.Pow(margin / wanted, 2)))
        );
    }

    private static (JsonNode Inputs, JsonNode Expected) Case(string id) =>
        Repository.Case("stochastic-plan/published.json", id) is var found
            ? (found["inputs"]!, found["expected"]!)
            : default;
}
