namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>Amounts added up by segment, each to be scaled by its segment's volume factor.</summary>
internal sealed class SegmentAmounts
{
    private readonly (int Segment, double Amount)[] terms;

    public SegmentAmounts(IEnumerable<CatastropheExposure> rows, Func<CatastropheExposure, double> amount) =>
        terms = [.. rows.GroupBy(row => row.Segment).Select(segment => (segment.Key, segment.Sum(amount)))];

    public double Total(ReadOnlySpan<double> scales)
    {
        var sum = 0.0;
        foreach (var (segment, amount) in terms)
        {
            sum += amount * scales[segment];
        }

        return sum;
    }

    public void AddTo(Span<double> bySegment, ReadOnlySpan<double> scales, double factor)
    {
        foreach (var (segment, amount) in terms)
        {
            bySegment[segment] += factor * amount * scales[segment];
        }
    }

    /// <summary>The total as one loss.</summary>
    public CatastropheLoss Loss(Peril peril, LossKind kind, ReadOnlySpan<double> scales)
    {
        var total = Total(scales);
        double[] shares = total > 0 ? new double[scales.Length] : [];
        if (total > 0)
        {
            AddTo(shares, scales, 1 / total);
        }

        return new(peril, kind, total, shares);
    }
}
