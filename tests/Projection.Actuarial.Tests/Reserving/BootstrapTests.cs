using Projection.Actuarial.Reserving;
using Projection.Actuarial.Reserving.Bootstraps;
using Projection.Actuarial.Statistics;
using static Projection.Actuarial.Tests.Reserving.ReferenceCase;

namespace Projection.Actuarial.Tests.Reserving;

public class BootstrapTests
{
    private const int Paths = 100_000;
    private static readonly RandomStream Random = RandomStream.Named(1, "test");

    [Theory]
    [InlineData("genins")]
    [InlineData("mw2008")]
    [InlineData("ukmotor")]
    public void The_Poisson_bootstrap_matches_the_reference_distribution(string id)
    {
        var reference = new ReferenceCase("odp-bootstrap", id);
        var model = new OdpBootstrap(reference.Fit);
        var sample = Run(model);
        var total = SimulatedDistribution.FromSample(sample.Total, [0.75, 0.95, 0.995]);
        Near((double)reference.Expected["deterministic"]!["scale"]!, model.Scale, 1e-8);
        double[] actual =
        [
            total.Mean,
            total.StandardDeviation,
            .. total.Quantiles,
            Moments(sample.OneYear).StandardDeviation,
        ];
        foreach (var (k, (name, expected)) in reference.Expected["total"]!.AsObject().Index())
        {
            Near(
                (double)expected!,
                actual[k],
                (double)reference.Tolerance["relative_at_100000_simulations"]![name]!,
                what: name
            );
        }
    }

    [Theory]
    [InlineData("mack-bootstrap")]
    [InlineData("odp-bootstrap")]
    public void Negative_development_is_bootstrapped_and_the_Poisson_model_warns_of_it(string id)
    {
        var reference = new ReferenceCase("home-weather", id);
        BootstrapModel model =
            id == "odp-bootstrap" ? new OdpBootstrap(reference.Fit) : new MackBootstrap(Mack.Estimate(reference.Fit));
        var total = SimulatedDistribution.FromSample(Run(model).Total, [0.025, 0.975]);
        reference.Check("reserve_mean", total.Mean, "mean_absolute");
        var deviation = (double)reference.Expected["reserve_sd"]!;
        if (model is OdpBootstrap)
        {
            // Rebuilt volumes come near zero here, so the variance is infinite and a sample's deviation depends on its
            // seed by far more than the tolerance. The reference figure is one such deviation, and must lie among them.
            var deviations = Enumerable
                .Range(1, 10)
                .Select(seed =>
                    Moments(Bootstrap.Run(model, RandomStream.Named(seed, "test"), new(Paths)).Total).StandardDeviation
                )
                .ToList();
            Assert.InRange(deviation, deviations.Min(), deviations.Max());
        }
        else
        {
            Near(deviation, total.StandardDeviation, (double)reference.Tolerance["sd_relative"]!);
        }

        reference.Check("reserve_q025", total.Quantiles[0], "quantile_absolute");
        reference.Check("reserve_q975", total.Quantiles[1], "quantile_absolute");
        Assert.Equal(
            model is OdpBootstrap,
            model.Warnings.Any(warning => warning.Contains("does not suit", StringComparison.Ordinal))
        );
        Near((double?)reference.Expected["phi"] ?? 0, (model as OdpBootstrap)?.Scale ?? 0, 1e-8);
    }

    [Fact]
    public void The_link_ratio_bootstrap_has_its_exact_moments()
    {
        var reference = new ReferenceCase("home-weather", "link-ratio-bootstrap");
        var triangle = reference.Triangle;
        var sample = Run(new LinkRatioBootstrap(reference.Fit));
        double[] means =
        [
            .. reference.Expected["mean"].Numbers().Select((mean, i) => mean - triangle.Latest(i)),
            (double)reference.Expected["total_reserve"]!,
        ];
        double[] deviations = [.. reference.Expected["sd"].Numbers(), (double)reference.Expected["total_sd"]!];
        foreach (var (i, moments) in sample.ByOrigin.Append(sample.Total).Select(Moments).Index())
        {
            Near(means[i], moments.Mean, 0, 4 * deviations[i] / Math.Sqrt(Paths));
            Near(deviations[i], moments.StandardDeviation, 0.03);
        }
    }

    [Theory]
    [InlineData(12, FactorAverage.Volume, 1)]
    [InlineData(12, FactorAverage.Volume, 1.05)]
    [InlineData(12, FactorAverage.Simple, 1)]
    [InlineData(12, FactorAverage.Regression, 1)]
    [InlineData(3, FactorAverage.Volume, 1)]
    public void The_Mack_bootstrap_agrees_with_the_analytic_errors_to_ultimate_and_over_one_year(
        int months,
        FactorAverage average,
        double tail
    )
    {
        // The analytic errors are of first order, so the triangle is a calm one.
        var calm = Public("mw2008.csv");
        var rows = calm.Cells().GroupBy(cell => cell.Origin, cell => calm[cell.Origin, cell.Age]);
        var fit = ChainLadder.Fit(
            Triangle.FromCumulative(2001, rows, months, months),
            new() { Average = average, TailFactor = tail }
        );
        var mack = Mack.Estimate(fit, new() { TailSigma = 300 * (tail - 1), TailStandardError = (tail - 1) / 10 });
        var sample = Run(new MackBootstrap(mack));
        Near(fit.TotalReserve, Moments(sample.Total).Mean, 0, 4 * mack.TotalError.StandardError / Math.Sqrt(Paths));
        Near(mack.TotalError.StandardError, Moments(sample.Total).StandardDeviation, 0.02);
        Near(mack.TotalOneYearError.StandardError, Moments(sample.OneYear).StandardDeviation, 0.02);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Each_bootstrap_is_centred_on_chosen_factors(int kind)
    {
        var options = new ChainLadderOptions
        {
            Average = FactorAverage.Simple,
            ChosenFactors = new Dictionary<int, double> { [0] = 1.7, [6] = 1.02 },
            TailFactor = 1.03,
        };
        var fit = ChainLadder.Fit(Public("mw2008.csv"), options);
        var sample = Run(Model(kind, fit));
        Near([fit.TotalReserve, fit.TotalReserve], [Moments(sample.Total).Mean, Moments(sample.OneYear).Mean], 0.002);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_seed_gives_the_same_bits_whatever_the_threads_the_batches_or_the_number_of_paths(int kind)
    {
        var model = Model(kind, new ReferenceCase("home-weather", "mack-bootstrap").Fit);
        var expected = Bootstrap.Run(model, Random, new(1003) { Threads = 1 });
        foreach (
            var run in new BootstrapRun[]
            {
                new(1003) { Threads = 4, BatchSize = 64 },
                new(1003) { Threads = 3, BatchSize = 13 },
                new(501) { BatchSize = 1 },
            }
        )
        {
            var sample = Bootstrap.Run(model, Random, run);
            Assert.Equal(expected.Total[..run.Paths], sample.Total);
            Assert.Equal(expected.OneYear[..run.Paths], sample.OneYear);
            Assert.Equal(expected.ByOrigin[^1][..run.Paths], sample.ByOrigin[^1]);
        }

        Assert.NotEqual(expected.Total, Bootstrap.Run(model, RandomStream.Named(2, "test"), new(1003)).Total);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_triangle_without_noise_gives_the_chain_ladder_on_every_path(int kind)
    {
        var fit = ChainLadder.Fit(
            Triangle.FromCumulative(
                2020,
                [
                    [8, 16, 32, 64],
                    [4, 8, 16],
                    [2, 4],
                    [1],
                ]
            )
        );
        var sample = Bootstrap.Run(Model(kind, fit), Random, new(20));
        Assert.All(sample.Total.Concat(sample.OneYear), total => Near(16 + 12 + 7, total));
    }

    [Fact]
    public void The_vector_kernel_equals_the_plain_algorithm_on_the_same_draws()
    {
        double[][] increments =
        [
            [100, 60, 20, -3],
            [120, 90, 15],
            [90, 40],
            [130],
        ];
        var fit = ChainLadder.Fit(Triangle.FromIncremental(2020, increments));
        var cells = fit.Triangle.Cells().ToList();
        var means = cells.ConvertAll(c =>
            fit.Ultimates[c.Origin]
            * ((1 / fit.FactorsToUltimate[c.Age]) - (c.Age > 0 ? 1 / fit.FactorsToUltimate[c.Age - 1] : 0))
        );
        var residuals = cells
            .Select((c, k) => (increments[c.Origin][c.Age] - means[k]) / Math.Sqrt(Math.Abs(means[k])))
            .ToList();
        var phi = residuals.Sum(r => r * r) / 3;
        var sample = Bootstrap.Run(new OdpBootstrap(fit), Random, new(200));
        var tickets = new System.Runtime.Intrinsics.Vector256<uint>[cells.Count];
        for (var path = 0; path < 200; path++)
        {
            Random.Tickets(path, tickets);
            var pseudo = means
                .Select(
                    (m, k) => m + (residuals[(int)(tickets[k][0] * 10UL >> 32)] * Math.Sqrt(10.0 / 3 * Math.Abs(m)))
                )
                .ToList();
            var refit = ChainLadder.Fit(
                Triangle.FromIncremental(2020, cells.Index().GroupBy(c => c.Item.Origin, c => pseudo[c.Index]))
            );
            var total = 0.0;
            var nextYear = increments.Select(row => row.ToList()).ToList();
            for (var i = 1; i < 4; i++)
            {
                var future = Enumerable
                    .Range(3 - i, i)
                    .Select(j => refit.Expected(i, j + 1) - refit.Expected(i, j))
                    .ToList();
                nextYear[i].Add(Draw(4 * i, future[..1]));
                total += nextYear[i][^1] + Draw((4 * i) + 2, future[1..]);
            }

            Near(total, sample.Total[path], 1e-9);
            Near(
                ChainLadder.Fit(Triangle.FromIncremental(2020, nextYear)).Ultimates.Sum()
                    - increments.Sum(row => row.Sum()),
                sample.OneYear[path],
                1e-9
            );

            double Draw(int draw, List<double> parts) =>
                phi
                * (
                    Random.Gamma(path, draw, parts.Sum(m => Math.Max(m, 0)) / phi)
                    - Random.Gamma(path, draw + 1, parts.Sum(m => Math.Max(-m, 0)) / phi)
                );
        }
    }

    [Fact]
    public void The_Poisson_bootstrap_stays_centred_when_ratios_are_excluded()
    {
        var fit = ChainLadder.Fit(Public("mw2008.csv"), new() { Exclusions = [(0, 1), (2, 2), (3, 3), (5, 0)] });
        Near(fit.TotalReserve, Moments(Run(new OdpBootstrap(fit)).Total).Mean, 0.002);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(1)]
    public void Triangles_add_up_with_the_stated_correlation(double correlation)
    {
        var sum = new BootstrapSum(20_000, correlation, seed: 1);
        foreach (var name in new[] { "a", "b" })
        {
            double[] normals =
            [
                .. Enumerable.Range(0, 20_000).Select(path => 10 + RandomStream.Named(1, name).Normal(path, 0)),
            ];
            sum.Add(name, new([], normals, normals));
        }

        Near(20, Moments(sum.Sum.Total).Mean, 0.003);
        Near(Math.Sqrt(2 + (2 * correlation)), Moments(sum.Sum.Total).StandardDeviation, 0.02);
    }

    private static BootstrapModel Model(int kind, ChainLadderResult fit) =>
        kind switch
        {
            0 => new OdpBootstrap(fit),
            1 => new MackBootstrap(Mack.Estimate(fit)),
            _ => new LinkRatioBootstrap(fit),
        };

    private static BootstrapSample Run(BootstrapModel model) => Bootstrap.Run(model, Random, new(Paths));

    private static SimulatedDistribution Moments(double[] values) => SimulatedDistribution.FromSample(values, []);
}
