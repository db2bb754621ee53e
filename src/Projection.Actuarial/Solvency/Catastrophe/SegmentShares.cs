namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>
/// The shares of the segments that a loss reaches, which in a group are few of them. Neither array is to be changed.
/// </summary>
/// <param name="Segments">Their indices, rising.</param>
internal readonly record struct SegmentShares(int[] Segments, double[] Values)
{
    public static SegmentShares None { get; } = new([], []);

    public double this[int segment] => Array.BinarySearch(Segments, segment) is >= 0 and var place ? Values[place] : 0;

    /// <summary>The shares of the sum of several losses.</summary>
    public static SegmentShares Mix((SegmentShares Shares, double Amount)[] losses)
    {
        var total = losses.Sum(loss => loss.Amount);
        int[] segments = [.. losses.SelectMany(loss => loss.Shares.Segments).Distinct().Order()];
        var values = new double[segments.Length];
        foreach (var (shares, amount) in losses)
        {
            for (var i = 0; i < shares.Segments.Length; i++)
            {
                values[Array.BinarySearch(segments, shares.Segments[i])] += shares.Values[i] * amount / total;
            }
        }

        return new(segments, values);
    }
}
