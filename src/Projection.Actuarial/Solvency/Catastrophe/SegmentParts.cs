namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>Amounts by segment, kept as the weighted sum that makes them, since most valuations never ask for one.</summary>
internal sealed class SegmentParts(double[] own, params (SegmentParts Part, double Weight)[] parts)
{
    public static SegmentParts None { get; } = new([]);

    public double Of(int segment)
    {
        var sum = segment < own.Length ? own[segment] : 0;
        foreach (var (part, weight) in parts)
        {
            sum += weight * part.Of(segment);
        }

        return sum;
    }
}
