using Projection.Actuarial.Curves;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Positions;

/// <summary>
/// Arithmetic on yearly outflows. Item k falls in the middle of the (k + 1)th year after the valuation.
/// </summary>
internal static class Flows
{
    public static void Add(Span<double> sum, ReadOnlySpan<double> flows, double weight = 1)
    {
        WeightedSums.Add(sum, flows, weight);
    }

    /// <summary>Without the zeros at the end.</summary>
    public static double[] Trimmed(ReadOnlySpan<double> flows) => flows[..YearsToLastFlow(flows)].ToArray();

    /// <summary>The present value of flows of which a part of the first falls at once.</summary>
    public static double Value(ReadOnlySpan<double> flows, double early, YieldCurve curve)
    {
        var discountNotTaken = early == 0 ? 0 : early * (1 - curve.MidYearFactors[0]);
        return curve.PresentValueMidYear(flows) + discountNotTaken;
    }

    /// <summary>The present value of all but the first year's flow.</summary>
    public static double ValueAfterFirstYear(ReadOnlySpan<double> flows, YieldCurve curve) =>
        flows.Length < 2 ? 0 : curve.PresentValueMidYear(flows) - (flows[0] * curve.MidYearFactors[0]);

    public static double At(ReadOnlySpan<double> flows, int k) => k < flows.Length ? flows[k] : 0;

    /// <summary>The sum of time × flow × discount factor: the present value times the duration.</summary>
    public static double TimeWeighted(ReadOnlySpan<double> flows, YieldCurve curve)
    {
        var discount = curve.MidYearFactors;
        var sum = 0.0;
        for (var k = 0; k < flows.Length; k++)
        {
            sum += flows[k] == 0 ? 0 : (k + 0.5) * flows[k] * discount[k];
        }

        return sum;
    }

    /// <summary>D / (1 + r(D)); zero unless the present value and the duration D are positive.</summary>
    public static double ModifiedDuration(ReadOnlySpan<double> flows, YieldCurve curve)
    {
        var value = curve.PresentValueMidYear(flows);
        var weighted = TimeWeighted(flows, curve);
        if (value <= 0 || weighted <= 0)
        {
            return 0;
        }

        // Flows of both signs can put the duration past the last of them, where the curve may not reach.
        var duration = weighted / value;
        var term = Math.Min(duration, YearsToLastFlow(flows));
        return duration * Math.Pow(curve.Discount(term), 1 / term);
    }

    /// <summary>Item k is the value, k years on, of the flows still to come then.</summary>
    public static double[] RunOff(ReadOnlySpan<double> flows, YieldCurve curve, int years)
    {
        var values = new double[years + 1];
        var midYear = curve.MidYearFactors;
        var yearEnd = curve.DiscountFactors;
        var stillToCome = 0.0;
        for (var k = Math.Min(years, flows.Length) - 1; k >= 0; k--)
        {
            stillToCome += flows[k] * midYear[k];
            values[k] = stillToCome / yearEnd[k];
        }

        return values;
    }

    /// <summary>
    /// The value a year on: the first year's flow as it was paid, and the rest on the curve of that date.
    /// </summary>
    public static double AYearOn(ReadOnlySpan<double> flows, YieldCurve curve) =>
        flows.IsEmpty ? 0 : flows[0] + curve.PresentValueMidYear(flows[1..]);

    private static int YearsToLastFlow(ReadOnlySpan<double> flows) => flows.LastIndexOfAnyExcept(0.0) + 1;
}
