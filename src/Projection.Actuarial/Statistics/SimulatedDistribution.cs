using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Projection.Actuarial.Statistics;

/// <summary>The moments and quantiles of simulated values.</summary>
/// <param name="Mean">Summed in a fixed order.</param>
/// <param name="StandardDeviation">With the divisor n − 1; zero for a single value.</param>
/// <param name="Quantiles">For each level p asked for, the ⌈n p⌉-th smallest of the n values.</param>
internal sealed record SimulatedDistribution(double Mean, double StandardDeviation, double[] Quantiles)
{
    /// <summary>
    /// Only <paramref name="scratch"/> is written to. It spares a copy if it is long enough, and may be the values
    /// themselves.
    /// </summary>
    public static SimulatedDistribution FromSample(
        ReadOnlySpan<double> values,
        IReadOnlyList<double> levels,
        Span<double> scratch = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfZero(values.Length);

        // Summing around the first value keeps a constant exact.
        var mean = values[0] + (SumOfDeviations(values, values[0], squared: false) / values.Length);
        var squares = SumOfDeviations(values, mean, squared: true);
        var quantiles = new double[levels.Count];
        if (levels.Count > 0)
        {
            var count = values.Length;
            var copy = scratch.Length >= count ? scratch[..count] : new double[count];
            values.CopyTo(copy);
            Select(copy, 0, [.. levels.Select(level => Rank(level, count)).Order()]);
            for (var k = 0; k < quantiles.Length; k++)
            {
                quantiles[k] = copy[Rank(levels[k], count)];
            }
        }

        return new(mean, Math.Sqrt(squares / Math.Max(1, values.Length - 1)), quantiles);
    }

    /// <summary>In eight running sums, each over every eighth value: the same order on every processor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SumOfDeviations(ReadOnlySpan<double> values, double centre, bool squared)
    {
        var sums = Vector512<double>.Zero;
        var vectors = MemoryMarshal.Cast<double, Vector512<double>>(values);
        foreach (var vector in vectors)
        {
            var deviation = vector - Vector512.Create(centre);
            sums += squared ? deviation * deviation : deviation;
        }

        var sum = 0.0;
        foreach (var value in values[(vectors.Length * Vector512<double>.Count)..])
        {
            sum += squared ? (value - centre) * (value - centre) : value - centre;
        }

        for (var lane = 0; lane < Vector512<double>.Count; lane++)
        {
            sum += sums[lane];
        }

        return sum;
    }

    /// <summary>From 0. The product is taken in decimals, since 100 × 0.07 exceeds 7 in binary.</summary>
    private static int Rank(double level, int count) =>
        level is >= 0 and <= 1
            ? Math.Max(0, (int)Math.Ceiling((decimal)level * count) - 1)
            : throw new ArgumentOutOfRangeException(nameof(level), level, "A quantile's level lies between 0 and 1.");

    /// <summary>
    /// Quickselect: puts the values of the sorted ranks where a full sort would. The span starts at rank
    /// <paramref name="offset"/>.
    /// </summary>
    private static void Select(Span<double> values, int offset, ReadOnlySpan<int> ranks, int depth = 0)
    {
        if (ranks.IsEmpty)
        {
            return;
        }

        if (values.Length <= 32 || depth == 64)
        {
            values.Sort();
            return;
        }

        var a = values[0];
        var b = values[values.Length / 2];
        var c = values[^1];
        var pivot = Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));
        var split = MoveBelow(values, pivot);

        // With nothing below the pivot, set aside the values equal to it: they are in place.
        var isLeast = split == 0;
        split = isLeast ? MoveBelow(values, Math.BitIncrement(pivot)) : split;
        var below = 0;
        while (below < ranks.Length && ranks[below] < offset + split)
        {
            below++;
        }

        Select(values[..split], offset, isLeast ? [] : ranks[..below], depth + 1);
        Select(values[split..], offset + split, ranks[below..], depth + 1);
    }

    /// <summary>
    /// Moves the values below a bound to the front and counts them, with no branch for the processor to mispredict.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int MoveBelow(Span<double> values, double bound)
    {
        var count = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var value = values[i];
            values[i] = values[count];
            values[count] = value;
            count += value < bound ? 1 : 0;
        }

        return count;
    }
}
