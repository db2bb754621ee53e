using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Projection.Actuarial.Statistics;

internal static class WeightedSums
{
    /// <summary>
    /// Adds weight × flow × share, several years at a time. Each year gets the bits that it would get alone.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<double> sum, ReadOnlySpan<double> flows, double weight, double share = 1)
    {
        sum = sum[..flows.Length];
        var sums = MemoryMarshal.Cast<double, Vector256<double>>(sum);
        var blocks = MemoryMarshal.Cast<double, Vector256<double>>(flows);
        for (var block = 0; block < blocks.Length; block++)
        {
            sums[block] += weight * blocks[block] * share;
        }

        for (var k = blocks.Length * Vector256<double>.Count; k < flows.Length; k++)
        {
            sum[k] += weight * flows[k] * share;
        }
    }
}
