using System.Runtime.Intrinsics;
using CsCheck;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Tests.Statistics;

public class RandomStreamTests
{
    private const int Paths = 40_000;
    private static readonly RandomStream Random = RandomStream.Named(7, "test");

    [Fact]
    public void The_generator_gives_the_known_answer_published_with_Random123()
    {
        Threefry.Encrypt(0, 0, Vector512<ulong>.Zero, Vector512<ulong>.Zero, 0, 0, out var block);
        Assert.Equal(
            [0x09218ebde6c85537, 0x55941f5266d86105, 0x4bd25e16282434dc, 0xee29ec846bd2e40b],
            new[] { block[0][7], block[1][7], block[2][7], block[3][7] }
        );
    }

    [Fact]
    public void A_name_keeps_its_stream_for_ever() =>
        Assert.Equal(new RandomStream(5, 0x85944171f73967e8), RandomStream.Named(5, "foobar"));

    [Fact]
    public void The_normal_quantile_is_accurate_far_into_the_tails()
    {
        foreach (
            var p in Enumerable
                .Range(1, 999)
                .Select(k => k / 1000.0)
                .Concat(Enumerable.Range(4, 13).Select(k => Math.Pow(10, -k)))
        )
        {
            Vector512<double>[] values = [Vector512.Create(p)];
            NormalQuantile.Apply(values, [default]);
            Assert.Equal(Normal.InvCDF(0, 1, p), values[0][3], 1e-13);
        }
    }

    [Fact]
    public void The_vector_logarithm_equals_the_plain_one() =>
        Gen.OneOf(Gen.Double[-700, 700], Gen.Double[-1, 1])
            .Select(Math.Exp)
            .Seeded()
            .Sample(
                x => Math.Abs(Logarithm.Natural(Vector512.Create(x))[5] - Math.Log(x)) <= 1e-15 * Math.Abs(Math.Log(x)),
                iter: 10_000
            );

    [Fact]
    public void A_draw_has_the_same_bits_in_any_lane_and_beside_any_neighbours()
    {
        Vector512<double>[] uniforms = new Vector512<double>[6],
            normals = new Vector512<double>[6];
        var shapes = Vector512.Create(0.01, 0, 0.9, 1, 3, 1e6, 1e-9, 40);
        for (long first = 0; first < 600; first += 3)
        {
            var gammas = Enumerable.Repeat(shapes, 6).ToArray();
            Random.Uniforms(first, uniforms);
            Random.Normals(first, normals);
            Random.Gammas(first, gammas);
            for (var k = 0; k < 6 * RandomStream.Width; k++)
            {
                var (draw, lane) = Math.DivRem(k, RandomStream.Width);
                Assert.Equal(
                    (uniforms[draw][lane], normals[draw][lane], gammas[draw][lane]),
                    (
                        Random.Uniform(first + lane, draw),
                        Random.Normal(first + lane, draw),
                        Random.Gamma(first + lane, draw, shapes[lane])
                    )
                );
            }
        }
    }

    [Fact]
    public void Uniform_and_normal_draws_follow_their_laws()
    {
        Follows(path => Random.Uniform(path, 5), x => x);
        Follows(path => Random.Normal(path, 2), x => Normal.CDF(0, 1, x));
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(0.7)]
    [InlineData(1)]
    [InlineData(4.5)]
    [InlineData(3000)]
    public void Gamma_draws_follow_their_law(double shape) =>
        Follows(
            path => Random.Gamma(path, 0, shape),
            x => x < 1e-10 ? Math.Pow(x, shape) / SpecialFunctions.Gamma(shape + 1) : Gamma.CDF(shape, 1, x)
        ); // The library rounds a tiny x to zero.

    [Fact]
    public void Paths_draws_laws_streams_and_seeds_are_uncorrelated()
    {
        Func<int, double>[] others =
        [
            path => Random.Uniform(path + 1, 0),
            path => Random.Uniform(path, 1),
            path => Random.Uniform(path, 4),
            path => Random.Normal(path, 0),
            path => Random.Gamma(path, 0, 2),
            path => RandomStream.Named(7, "tesu").Uniform(path, 0),
            path => RandomStream.Named(8, "test").Uniform(path, 0),
        ];
        var first = Draws(path => Random.Uniform(path, 0));
        Assert.All(others, other => Assert.InRange(Correlation.Pearson(first, Draws(other)) * Math.Sqrt(Paths), -4, 4));
    }

    [Fact]
    public void Quantiles_are_those_of_a_full_sort() =>
        Gen.Int[0, 40]
            .SelectMany(spread => Gen.Int[0, spread * spread].Array[1, 700])
            .Seeded()
            .Sample(numbers =>
            {
                var values = Array.ConvertAll(numbers, number => (double)number);
                int[] percents = [7, 0, 50, 99, 100, 50];
                var sorted = values.Order().ToList();
                Assert.Equal(
                    percents.Select(percent => sorted[Math.Max(0, (((percent * values.Length) + 99) / 100) - 1)]),
                    SimulatedDistribution.FromSample(values, [.. percents.Select(percent => percent / 100.0)]).Quantiles
                );
            });

    private static double[] Draws(Func<int, double> draw) => [.. Enumerable.Range(0, Paths).Select(draw)];

    /// <summary>Kolmogorov and Smirnov's test, at the 0.1% level.</summary>
    private static void Follows(Func<int, double> draw, Func<double, double> distribution) =>
        Assert.InRange(
            Draws(draw).Order().Select((x, k) => Math.Abs(distribution(x) - ((k + 0.5) / Paths))).Max()
                * Math.Sqrt(Paths),
            0,
            1.95
        );
}
