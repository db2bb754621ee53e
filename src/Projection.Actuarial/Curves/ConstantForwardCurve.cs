using MathNet.Numerics.RootFinding;

namespace Projection.Actuarial.Curves;

/// <summary>
/// A discount function with a constant forward rate between its maturities. The last one continues past the end.
/// </summary>
internal sealed class ConstantForwardCurve
{
    private readonly List<double> times = [0];
    private readonly List<double> logFactors = [0];

    private ConstantForwardCurve() { }

    /// <summary>Through annually compounded zero rates, in order of maturity.</summary>
    public static ConstantForwardCurve OfZeroRates(IEnumerable<CurvePoint> points)
    {
        var curve = new ConstantForwardCurve();
        foreach (var point in points)
        {
            curve.times.Add(point.Maturity);
            curve.logFactors.Add(-point.Maturity * Math.Log(1 + point.Rate));
        }

        return curve;
    }

    /// <summary>
    /// Bootstraps par swaps, in order of maturity: each one fixes the forward rate since the one before.
    /// </summary>
    public static ConstantForwardCurve OfSwapRates(IEnumerable<CurvePoint> points, int couponsPerYear)
    {
        var curve = new ConstantForwardCurve();
        var annuity = 0.0;
        foreach (var (maturity, rate, _) in points)
        {
            var start = curve.times[^1];
            var logStart = curve.logFactors[^1];
            var periods = (int)Math.Round((maturity - start) * couponsPerYear);
            double Factor(double forward, int period) => Math.Exp(logStart - forward * period / couponsPerYear);
            double Annuity(double forward) =>
                annuity + Enumerable.Range(1, periods).Sum(period => Factor(forward, period)) / couponsPerYear;

            if (!Brent.TryFindRoot(f => rate * Annuity(f) + Factor(f, periods) - 1, -1, 2, 1e-14, 200, out var solved))
            {
                throw new ArgumentException(
                    $"No forward rate prices the swap of {maturity} years at par.",
                    nameof(points)
                );
            }

            annuity = Annuity(solved);
            curve.times.Add(start + (double)periods / couponsPerYear);
            curve.logFactors.Add(Math.Log(Factor(solved, periods)));
        }

        return curve;
    }

    public YieldCurve ToYieldCurve(int years)
    {
        var factors = new double[years + 1];
        for (int year = 0, end = 1; year <= years; year++)
        {
            while (end < times.Count - 1 && times[end] < year)
            {
                end++;
            }

            factors[year] = Math.Exp(
                double.Lerp(
                    logFactors[end - 1],
                    logFactors[end],
                    (year - times[end - 1]) / (times[end] - times[end - 1])
                )
            );
        }

        return YieldCurve.OwningFactors(factors);
    }
}
