namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>
/// Amounts by segment, kept as the weighted sum that makes them, since most valuations never ask for one.
/// </summary>
internal sealed class SegmentParts(SegmentShares own, params (SegmentParts Part, double Weight)[] parts)
{
    public static SegmentParts None { get; } = new(SegmentShares.None);

    public double PartOf(int segment)
    {
        var sum = own[segment];
        foreach (var (part, weight) in parts)
        {
            sum += weight * part.PartOf(segment);
        }

        return sum;
    }
}
