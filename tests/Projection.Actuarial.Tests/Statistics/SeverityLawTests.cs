using MathNet.Numerics.Distributions;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Tests.Statistics;

public sealed class SeverityLawTests
{
    private static readonly (SeverityCurve Curve, Func<double, double> Cdf)[] Curves =
    [
        (new(SeverityFamily.Pareto, 2, 1), x => x < 2 ? 0 : Pareto.CDF(2, 1, x)),
        (new(SeverityFamily.Pareto, 4, 2.5), x => x < 4 ? 0 : Pareto.CDF(4, 2.5, x)),
        (new(SeverityFamily.GeneralisedPareto, 5, 0.4, 3), x => x < 3 ? 0 : 1 - Math.Pow(1 + (0.08 * (x - 3)), -2.5)),
        (new(SeverityFamily.Lognormal, 6, 1.2), x => LogNormal.CDF(Math.Log(6), 1.2, x)),
        (new(SeverityFamily.Weibull, 7, 0.7), x => Weibull.CDF(0.7, 7, x)),
        (new(SeverityFamily.Gamma, 4, 2.2), x => Gamma.CDF(2.2, 0.25, x)),
    ];

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 0)]
    [InlineData(true, 0.3)]
    public void Excesses_and_quantiles_agree_with_the_distribution_function(bool truncated, double weight)
    {
        foreach (var (curve, cdf) in Curves)
        {
            var law = new SeverityLaw(curve, 3, 60, truncated, Curves[3].Curve, weight);
            double Mixed(double x) => ((1 - weight) * cdf(x)) + (weight * Curves[3].Cdf(x));
            double Below(double x) => x < 3 ? 0 : (Mixed(x) - Mixed(3)) / ((truncated ? Mixed(60) : 1) - Mixed(3));
            foreach (var level in (int[])[0, 10, 59])
            {
                var integral = Enumerable
                    .Range(100 * level, 100 * (60 - level))
                    .Sum(step => (1 - Below((step + 0.5) / 100)) / 100);
                Assert.Equal(integral, law.ExcessOver(level), 1e-5);
            }

            Assert.Equal(0.8, Below(law.Quantile(0.8)), 1e-9);
        }
    }

    [Fact]
    public void Without_a_ceiling_the_mean_is_the_family_s_or_infinite()
    {
        double[] means =
        [
            double.PositiveInfinity,
            4 * 2.5 / 1.5,
            3 + (5 / 0.6),
            new LogNormal(Math.Log(6), 1.2).Mean,
            new Weibull(0.7, 7).Mean,
            8.8,
        ];

        Assert.All(means.Zip(Curves), pair => Assert.Equal(pair.First, new SeverityLaw(pair.Second.Curve).Mean, 1e-10));
    }
}
