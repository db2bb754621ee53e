namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>
/// The shares of the segments that a loss reaches, which in a group are few of them. Neither array is to be changed.
/// </summary>
/// <param name="Segments">Their indices, rising.</param>
internal readonly record struct SegmentShares(int[] Segments, double[] Values)
{
    public static SegmentShares None { get; } = new([], []);

    public double this[int segment] => Array.BinarySearch(Segments, segment) is >= 0 and var place ? Values[place] : 0;
}
