using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Tests.Statistics;

public sealed class RiskMeasuresTests
{
    [Theory]
    [InlineData("ra-var-nominal", "normalVar")]
    [InlineData("ra-var-nominal", "lognormalVar")]
    [InlineData("ra-var-inflated", "normalVar")]
    [InlineData("ra-var-inflated", "lognormalVar")]
    [InlineData("ra-tvar-nominal", "normalTvar")]
    [InlineData("ra-tvar-nominal", "lognormalTvar")]
    [InlineData("ra-tvar-inflated", "normalTvar")]
    [InlineData("ra-tvar-inflated", "lognormalTvar")]
    public void Margins_over_the_mean_match_the_published_ones(string id, string measure)
    {
        var reference = Repository.Case("forecasting/risk-measures.json", id);
        var mean = (double)reference["inputs"]!["mean"]!;
        var sd = (double)reference["inputs"]!["sd"]!;

        var margins = reference["inputs"]!
            ["levels"]
            .Numbers()
            .Select(level =>
                measure switch
                {
                    "normalVar" => RiskMeasures.NormalVar(sd, level),
                    "normalTvar" => RiskMeasures.NormalTvar(sd, level),
                    "lognormalVar" => RiskMeasures.LognormalVar(mean, sd, level),
                    _ => RiskMeasures.LognormalTvar(mean, sd, level),
                }
            );

        Tolerance.OfCase(reference).All(reference["expected"]![measure], margins);
    }

    [Theory]
    [InlineData("ra-sd-multiple-nominal")]
    [InlineData("ra-sd-multiple-inflated")]
    public void A_multiple_of_the_deviation_gives_the_published_rate(string id)
    {
        var reference = Repository.Case("forecasting/risk-measures.json", id);
        var inputs = reference["inputs"]!;

        var rate = RiskMeasures.DeviationMultipleRate(
            (double)inputs["mean"]!,
            (double)inputs["sd"]!,
            (double)inputs["multiple"]!
        );

        Tolerance.OfCase(reference).Equal(reference["expected"]!["raRate"], rate);
    }

    [Fact]
    public void A_level_in_percent_is_refused() =>
        Assert.Contains(
            "75",
            Assert.Throws<ArgumentOutOfRangeException>(() => RiskMeasures.NormalVar(1, 75)).Message,
            StringComparison.Ordinal
        );
}
