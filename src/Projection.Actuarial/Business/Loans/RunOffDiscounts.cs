using Projection.Actuarial.Curves;

namespace Projection.Actuarial.Business.Loans;

/// <summary>Discounts yearly flows to any later year end, on a curve's forward rates.</summary>
/// <param name="timing">When in the year flows fall, from 0 to 1.</param>
internal sealed class RunOffDiscounts(YieldCurve curve, int years, double timing)
{
    private readonly double[] flows = [.. Enumerable.Range(0, years).Select(date => curve.Discount(date + timing))];

    public double YearEnd(int date) => curve.Discount(date);

    /// <summary>Item k discounts the flow of the (k + 1)th year after the date.</summary>
    public double[] After(int date) => Array.ConvertAll(flows[date..], factor => factor / curve.Discount(date));

    /// <param name="after">The flows of the years after the date.</param>
    public double Value(ReadOnlySpan<double> after, int date)
    {
        var sum = 0.0;
        for (var k = 0; k < after.Length; k++)
        {
            sum += after[k] * flows[date + k];
        }

        return after.IsEmpty ? 0 : sum / curve.Discount(date);
    }
}
