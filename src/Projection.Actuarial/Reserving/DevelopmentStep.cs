namespace Projection.Actuarial.Reserving;

/// <summary>What the link ratios of one step say.</summary>
/// <param name="Origins">The origins whose ratios are kept, oldest first.</param>
/// <param name="Volume">The sum of their amounts at the start of the step.</param>
/// <param name="Weight">The sum of their weights, S.</param>
/// <param name="WeightedMean">
/// The weighted mean of the ratios, around which variances are measured; 1 without a ratio.
/// </param>
/// <param name="Average">The average that the options ask for; 1 without a ratio.</param>
internal sealed record DevelopmentStep(int[] Origins, double Volume, double Weight, double WeightedMean, double Average)
{
    public static DevelopmentStep Estimate(Triangle triangle, int step, ChainLadderOptions options)
    {
        var kept = new List<int>();
        var fromZero = 0.0;
        for (var i = triangle.Origins.Count - 1; i >= 0 && kept.Count != options.Window; i--)
        {
            if (triangle.HasPair(i, step) && !options.Exclusions.Contains((i, step)))
            {
                if (triangle[i, step] > 0)
                {
                    kept.Add(i);
                }
                else if (triangle[i, step] == 0 && options is { KeepStepsFromZero: true, WeightPower: 1 })
                {
                    fromZero += triangle[i, step + 1];
                }
            }
        }

        if (kept.Count == 0)
        {
            return new([], 0, 0, 1, 1);
        }

        kept.Reverse();
        double volume = 0,
            weight = 0,
            weightedRatios = fromZero;
        foreach (var i in kept)
        {
            var w = options.Weight(triangle[i, step]);
            volume += triangle[i, step];
            weight += w;
            weightedRatios += w / triangle[i, step] * triangle[i, step + 1];
        }

        var mean = weightedRatios / weight;
        return new(
            [.. kept],
            volume,
            weight,
            mean,
            options.Average switch
            {
                FactorAverage.Median => Median([.. kept.Select(i => triangle.Ratio(i, step)).Order()]),
                FactorAverage.Minimum => kept.Min(i => triangle.Ratio(i, step)),
                FactorAverage.Maximum => kept.Max(i => triangle.Ratio(i, step)),
                _ => mean,
            }
        );
    }

    private static double Median(double[] sorted) => (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
}
