using Projection.Actuarial.Curves;
using Projection.Actuarial.Positions;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// An entity's gross non-life claims at one year end, without expenses, by the age of their accident year. The last age
/// holds all older ones, and the closed years that cannot be told apart.
/// </summary>
/// <param name="Paid">In the year just closed.</param>
/// <param name="Undiscounted">The best estimate of what is left to pay.</param>
internal sealed record ClaimsDiagonal(double[] Paid, double[] Undiscounted, double[] Discounted)
{
    public const int OldestAge = 10;

    public static ClaimsDiagonal At(YearEnd yearEnd, IReadOnlyList<SegmentClaims> segments, YieldCurve curve)
    {
        var span = segments.Select(segment => segment.Views[yearEnd].Claims.Span).Append(1).Max();

        // Item 0 is the year just closed, and the rest are the years to come.
        double[][] byAge = [.. Enumerable.Range(0, OldestAge + 1).Select(_ => new double[span])];
        foreach (var segment in segments)
        {
            segment.AddPayments(yearEnd, byAge);
        }

        return new(
            Array.ConvertAll(byAge, payments => payments[0]),
            Array.ConvertAll(byAge, payments => payments.Skip(1).Sum()),
            Array.ConvertAll(byAge, payments => curve.PresentValueMidYear(Flows.Trimmed(payments.AsSpan(1))))
        );
    }
}
