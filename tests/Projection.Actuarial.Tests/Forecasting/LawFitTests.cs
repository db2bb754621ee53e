using System.Text.Json.Nodes;
using Projection.Actuarial.Forecasting;
using Projection.Actuarial.Simulation;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Tests.Forecasting;

public sealed class LawFitTests
{
    private const string Cases = "stochastic-plan/worked-cases.json";

    [Theory]
    [InlineData("capped")]
    [InlineData("truncated")]
    public void Large_claims_have_their_exact_return_periods_and_simulated_years_their_exact_moments(string rule)
    {
        const int Years = 1500;
        var reference = Repository.Case(Cases, "large-claims");
        var inputs = reference["inputs"]!;
        var expected = reference["expected"]![rule]!;
        SeverityCurve Component(int k) =>
            new(
                SeverityFamily.Lognormal,
                Math.Exp((double)inputs["components"]![k]!["mu"]!),
                (double)inputs["components"]![k]!["sigma"]!
            );
        var law = new SeverityLaw(Component(0), 150_000, 5e7, rule == "truncated", Component(1), 0.5);
        var counts = new CountLaw(96, 192);
        Assert.Equal(1, law.Mean / (double)expected["severity_mean"]!, 1e-7);
        foreach (var (level, period) in inputs["thresholds"].Numbers().Zip(expected["return_periods"]!.AsArray()))
        {
            Assert.Equal(period is null ? 0 : 1 / (double)period, 1 / LawFits.ReturnPeriod(law, 96, level), 1e-8);
        }

        var random = new RandomStream(1, 2);
        double[] totals =
        [
            .. Enumerable
                .Range(0, Years)
                .Select(year =>
                    Enumerable
                        .Range(1, counts.Quantile(random.Uniform(year, 0)))
                        .Sum(claim => law.Quantile(random.Uniform(year, claim)))
                ),
        ];
        var deviation = (double)expected["annual_sd"]!;
        Assert.Equal((double)expected["annual_mean"]!, totals.Average(), 4 * deviation / Math.Sqrt(Years));
        Assert.Equal(deviation, Sample.StandardDeviation(totals), 4 * deviation / Math.Sqrt(1.6 * Years));
    }

    [Theory]
    [InlineData(0.3, 0.3)]
    [InlineData(4, 12)]
    [InlineData(500, 500)]
    [InlineData(1e5, 3e5)]
    public void The_quantiles_of_a_count_law_have_its_mean_and_variance(double mean, double variance)
    {
        var law = new CountLaw(mean, variance);
        double[] counts = [.. Enumerable.Range(0, 2000).Select(k => (double)law.Quantile((k + 0.5) / 2000))];
        Assert.Equal(1, counts.Average() / mean, 0.003);
        Assert.Equal(1, Sample.SumOfSquaredDeviations(counts) / 2000 / variance, 0.01);
        Assert.InRange(0.7, law.Distribution(law.Quantile(0.7) - 1), law.Distribution(law.Quantile(0.7)));
    }

    [Fact]
    public void Fits_with_a_closed_form_match_it()
    {
        double[] costs = [120, 150, 180, 260, 410, 900, 2500];
        var logs = Array.ConvertAll(costs, cost => Math.Log(cost));
        var lognormal = Fit(costs, SeverityFamily.Lognormal, null).Parameters;
        Assert.Equal(logs.Average(), Math.Log(lognormal[0].Value), 1e-5);
        Assert.Equal(Math.Sqrt(Sample.SumOfSquaredDeviations(logs) / 7), lognormal[1].Value, 1e-5);

        var pareto = Fit(costs, SeverityFamily.Pareto, 100);
        Assert.Equal(7 / logs.Sum(log => log - Math.Log(100)), pareto.Parameters[1].Value, 1e-5);
        Assert.Contains("no mean", Assert.Single(pareto.Warnings).Cause, StringComparison.Ordinal);

        // A claim at the cap counts in the exponent, but not among the claims that were seen whole.
        var capped = LawFits.Costs(costs, SeverityFamily.Pareto, 100, 2500, isTruncated: false, null, []);
        Assert.Equal(6 / logs.Sum(log => log - Math.Log(100)), capped.Parameters[1].Value, 1e-5);

        var counts = LawFits.Counts([2, 9, 4, 1], isPoisson: false);
        Assert.Equal(4, counts.Parameters[0].Value);
        Assert.Equal(38.0 / 12, counts.Parameters[1].Value, 1e-12);
        Assert.Equal(9.5, counts.Tests[0].Test!.Statistic, 1e-12);
    }

    [Theory]
    [InlineData("Gamma", 500, 2.5)]
    [InlineData("Weibull", 800, 0.7)]
    [InlineData("GeneralisedPareto", 600, 0.4)]
    [InlineData("Lognormal", 400, 1.2)]
    public void A_law_is_found_again_from_its_quantiles_above_a_floor_and_passes_its_tests(
        string name,
        double scale,
        double shape
    )
    {
        var family = Enum.Parse<SeverityFamily>(name);
        var fit = Fit(Quantiles(new(new(family, scale, shape, 200), 200)), family, 200);
        Assert.Equal(1, fit.Parameters[0].Value / scale, 0.02);
        Assert.Equal(1, fit.Parameters[1].Value / shape, 0.02);
        Assert.All(fit.Tests, test => Assert.False(test.Test!.Rejected));
    }

    [Fact]
    public void A_truncated_mixture_is_found_again_where_one_law_is_rejected()
    {
        var costs = Quantiles(
            new(
                new(SeverityFamily.Lognormal, 300, 0.4),
                150,
                20_000,
                true,
                new(SeverityFamily.Lognormal, 4000, 0.9),
                0.3
            )
        );
        var found = LawFits
            .Costs(costs, null, 150, 20_000, isTruncated: true, null, [])
            .Parameters.Zip([300, 0.4, 0.3, 4000, 0.9]);
        Assert.All(found, pair => Assert.Equal(1, pair.First.Value / pair.Second, 0.02));
        Assert.All(Fit(costs, SeverityFamily.Lognormal, null).Tests, test => Assert.True(test.Test!.Rejected));
    }

    [Fact]
    public void The_distances_to_a_law_are_those_worked_by_hand()
    {
        // Under a Pareto law of index 1 from 1, these costs have probabilities 0.5, 0.6 and 0.75.
        var tests = FitTests.OfCosts([2, 2.5, 4], new(new(SeverityFamily.Pareto, 1, 1)), 0);
        Assert.Equal(0.5, tests[0].Item2!.Statistic, 1e-12);
        Assert.Equal(0.75, tests[1].Item2!.Statistic, 1e-12);
    }

    [Fact]
    public void The_outperformance_lifts_the_rates_to_the_revaluation()
    {
        var reference = Repository.Case(Cases, "outperformance");
        Assert.Equal(
            (double)reference["expected"]!,
            Outperformance.Compute(reference["inputs"]!["one_year_rates"].Numbers(), 0.0225),
            1e-9
        );
    }

    [Fact]
    public void Simulated_exposure_matches_its_closed_form()
    {
        const int Count = 100_003;
        var expected = Repository.Case(Cases, "pooled-portfolio")["expected"]!;
        var cell = expected["projection"]!["A-home"]!;
        var paths = ExposureSimulation.Paths(
            new((double)cell["start"]!, (double)cell["lag"]!, cell["drift"].Numbers(), (double)expected["sigma"]!),
            new(3, 4),
            Count
        );
        foreach (var (values, year) in paths.Zip(cell["years"]!.AsArray().OfType<JsonNode>()))
        {
            var found = SimulatedDistribution.FromSample(values, [0.025]);
            var error = (double)year["sd"]! / Math.Sqrt(Count);
            Assert.Equal((double)year["mean"]!, found.Mean, 4 * error);
            Assert.Equal((double)year["sd"]!, found.StandardDeviation, 3 * error);
            Assert.Equal((double)year["lower"]!, found.Quantiles[0], 11 * error);
        }
    }

    private static Analysis Fit(double[] costs, SeverityFamily family, double? floor) =>
        LawFits.Costs(costs, family, floor, double.PositiveInfinity, isTruncated: false, null, []);

    private static double[] Quantiles(SeverityLaw law) =>
        [.. Enumerable.Range(0, 600).Select(k => law.Quantile((k + 0.5) / 600))];
}
