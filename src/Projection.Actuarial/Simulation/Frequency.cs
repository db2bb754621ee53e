namespace Projection.Actuarial.Simulation;

/// <summary>A simulated probability and its standard error.</summary>
internal readonly record struct Frequency(double Probability, double Error)
{
    /// <param name="paths">How many there are.</param>
    /// <param name="happens">Whether it happens on a path.</param>
    /// <param name="family">
    /// How many consecutive paths share their first year. With 1, the error is √(p (1 − p) / n).
    /// </param>
    public static Frequency Count(int paths, Func<int, bool> happens, int family = 1)
    {
        long total = 0,
            squares = 0,
            families = paths / family;
        for (var first = 0; first < paths; first += family)
        {
            var hits = 0L;
            for (var path = first; path < first + family; path++)
            {
                hits += happens(path) ? 1 : 0;
            }

            total += hits;
            squares += hits * hits;
        }

        var p = (double)total / paths;
        return new(p, Math.Sqrt(Math.Max(0, ((double)squares / families / family / family) - (p * p)) / families));
    }

    /// <summary>
    /// The highest probability, at 95% confidence, of what none of these independent paths shows: about 3 / n.
    /// </summary>
    public static double UnseenBound(int paths) => 1 - Math.Pow(0.05, 1.0 / paths);

    /// <summary>The fewest paths that leave one at or beyond a quantile: 40 for 2.5%.</summary>
    public static int PathsFor(double level) =>
        (int)Math.Min(int.MaxValue, Math.Ceiling(1 / Math.Max(1e-12m, Math.Min((decimal)level, 1 - (decimal)level))));
}
