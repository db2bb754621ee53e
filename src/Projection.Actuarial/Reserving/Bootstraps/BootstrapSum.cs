using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Reserving.Bootstraps;

/// <summary>
/// Adds the bootstraps of several triangles path by path. To make them dependent, each triangle's paths are first
/// reordered to follow the ranks of √ρ Z + √(1 − ρ) Z', where Z is common to all: a Gaussian copula with correlation ρ
/// between any two triangles. Reordering leaves each triangle's own distribution as it was.
/// </summary>
internal sealed class BootstrapSum
{
    private readonly double correlation;
    private readonly long seed;

    public BootstrapSum(int paths, double correlation, long seed)
    {
        if (correlation is not (>= 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(
                nameof(correlation),
                correlation,
                "The correlation between triangles lies between 0 and 1."
            );
        }

        this.correlation = correlation;
        this.seed = seed;
        Sum = new([], new double[paths], new double[paths]);
    }

    public BootstrapSample Sum { get; }

    /// <summary>Each triangle must have been drawn from its own stream, and bear its own name.</summary>
    public void Add(string name, BootstrapSample sample)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(sample.Total.Length, Sum.Total.Length);
        int[] places = [.. Enumerable.Range(0, Sum.Total.Length)];
        if (correlation > 0)
        {
            var common = RandomStream.Named(seed, "copula");
            var own = RandomStream.Named(seed, $"copula/{name}");
            var scores = Array.ConvertAll(places, path =>
                (Math.Sqrt(correlation) * common.Normal(path, 0)) + (Math.Sqrt(1 - correlation) * own.Normal(path, 0))
            );
            Array.Sort(scores, places);
        }

        AddAt(places, sample.Total, Sum.Total);
        AddAt(places, sample.OneYear, Sum.OneYear);
    }

    private void AddAt(int[] places, double[] values, double[] sums)
    {
        if (correlation > 0)
        {
            values = [.. values];
            Array.Sort(values);
        }

        for (var k = 0; k < places.Length; k++)
        {
            sums[places[k]] += values[k];
        }
    }
}
