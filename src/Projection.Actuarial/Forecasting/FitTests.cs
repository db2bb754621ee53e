using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Forecasting;

/// <summary>
/// Tests that a sample follows a law. The critical values are those of Stephens (1974) for a known law, so they are
/// lenient to a fitted one.
/// </summary>
internal static class FitTests
{
    private const int LeastExpected = 5;

    /// <param name="sorted">The costs, rising.</param>
    /// <param name="estimated">How many of the law's parameters come from them.</param>
    public static (string, HypothesisTest?)[] OfCosts(double[] sorted, SeverityLaw law, int estimated)
    {
        var classes = Math.Min(sorted.Length / LeastExpected, (int)Math.Ceiling(2 * Math.Pow(sorted.Length, 0.4)));
        var edges = Enumerable
            .Range(1, Math.Max(0, classes - 1))
            .Select(k => law.Quantile((double)k / classes))
            .Where(edge => edge < law.Ceiling);
        return All(
            sorted,
            cost => 1 - law.Reaching(Math.BitIncrement(cost)),
            cost => 1 - law.Reaching(cost),
            edges,
            estimated
        );
    }

    public static (string, HypothesisTest?)[] OfCounts(double[] sample, CountLaw law, int estimated)
    {
        var classes = sample.Length / LeastExpected;
        var edges = new List<double>();
        var reached = 0.0;
        foreach (
            var edge in Enumerable
                .Range(1, Math.Max(0, classes - 1))
                .Select(k => law.Quantile((double)k / classes))
                .Distinct()
        )
        {
            if (
                law.Distribution(edge) is var level
                && Math.Min(level - reached, 1 - level) * sample.Length >= LeastExpected
            )
            {
                edges.Add(edge);
                reached = level;
            }
        }

        return All(
            [.. sample.Order()],
            law.Distribution,
            count => law.Distribution(Math.Ceiling(count) - 1),
            edges,
            estimated
        );
    }

    /// <param name="upTo">P(X ≤ x).</param>
    /// <param name="below">P(X &lt; x).</param>
    /// <param name="edges">The upper ends of the chi-square test's classes, but for the last.</param>
    private static (string, HypothesisTest?)[] All(
        double[] sorted,
        Func<double, double> upTo,
        Func<double, double> below,
        IEnumerable<double> edges,
        int estimated
    )
    {
        var n = (double)sorted.Length;
        var root = Math.Sqrt(sorted.Length);
        var over = Math.Max(0, sorted.Select((x, i) => ((i + 1) / n) - upTo(x)).Max());
        var under = Math.Max(0, sorted.Select((x, i) => below(x) - (i / n)).Max());
        (double Observed, double Expected)[] reached =
        [
            (0, 0),
            .. edges.Select(edge => ((double)sorted.Count(x => x <= edge), n * upTo(edge))),
            (n, n),
        ];
        var squares = reached
            .Zip(reached.Skip(1), (low, high) =>
                Math.Pow(high.Observed - low.Observed - (high.Expected - low.Expected), 2)
                / (high.Expected - low.Expected)
            )
            .Sum();
        var freedom = reached.Length - 2 - estimated;
        return
        [
            (
                "kolmogorov_smirnov",
                HypothesisTest.FromCriticalValue(Math.Max(over, under), 1.358 / (root + 0.12 + (0.11 / root)))
            ),
            ("kuiper", HypothesisTest.FromCriticalValue(over + under, 1.747 / (root + 0.155 + (0.24 / root)))),
            ("chi_square", freedom > 0 && double.IsFinite(squares) ? HypothesisTest.ChiSquare(squares, freedom) : null),
        ];
    }
}
