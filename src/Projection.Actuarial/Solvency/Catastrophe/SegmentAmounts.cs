namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>Amounts added up by segment, each to be scaled by its segment's volume factor.</summary>
internal sealed class SegmentAmounts
{
    private readonly int[] segments;
    private readonly (int Segment, int Place, double Amount)[] terms;

    /// <param name="among">
    /// The rising indices of the segments that shares are listed for; by default those of the rows.
    /// </param>
    public SegmentAmounts(
        IEnumerable<CatastropheExposure> rows,
        Func<CatastropheExposure, double> amount,
        int[]? among = null
    )
    {
        var bySegment = rows.ToLookup(row => row.Segment);
        segments = among ?? [.. bySegment.Select(segment => segment.Key).Order()];
        terms =
        [
            .. bySegment.Select(segment =>
                (segment.Key, Array.BinarySearch(segments, segment.Key), segment.Sum(amount))
            ),
        ];
    }

    public double Total(ReadOnlySpan<double> scales)
    {
        var sum = 0.0;
        foreach (var (segment, _, amount) in terms)
        {
            sum += amount * scales[segment];
        }

        return sum;
    }

    public void AddTo(Span<double> shares, ReadOnlySpan<double> scales, double factor)
    {
        foreach (var (segment, place, amount) in terms)
        {
            shares[place] += factor * amount * scales[segment];
        }
    }

    /// <summary>The total as one loss.</summary>
    public CatastropheLoss Loss(Peril peril, LossKind kind, ReadOnlySpan<double> scales)
    {
        var total = Total(scales);
        double[] shares = total > 0 ? new double[segments.Length] : [];
        if (total > 0)
        {
            AddTo(shares, scales, 1 / total);
        }

        return new(peril, kind, total, total > 0 ? new(segments, shares) : SegmentShares.None);
    }
}
