namespace Projection.Actuarial.Curves;

/// <summary>
/// The extrapolation of Article 46 as amended for 2027. F is the first smoothing point; forwards are continuously
/// compounded.
/// </summary>
/// <param name="FirstSmoothingPoint">F.</param>
/// <param name="PreviousLiquidPoint">The liquid maturity before F, or 0.</param>
/// <param name="Weights">The weight of F and of later maturities in the last liquid forward rate.</param>
/// <param name="UltimateForwardRate">Annually compounded.</param>
/// <param name="Alpha">The speed of convergence.</param>
internal sealed record Extrapolation(
    int FirstSmoothingPoint,
    int PreviousLiquidPoint,
    IReadOnlyList<(int Maturity, double Weight)> Weights,
    double UltimateForwardRate,
    double Alpha
)
{
    /// <summary>Added to the last liquid forward rate, so that it equals a published one.</summary>
    public double Calibration { get; init; }

    /// <summary>The longest maturity that is read from the liquid curve.</summary>
    public int LiquidYears => Math.Max(FirstSmoothingPoint, Weights[^1].Maturity);

    /// <summary>
    /// LLFR = w(F) · f(previous, F) + Σ w(k) · f(F, k). A volatility adjustment enters the first term alone.
    /// </summary>
    public double LastLiquidForwardRate(YieldCurve liquid, double volatilityAdjustment = 0)
    {
        var rate = Calibration;
        for (var i = 0; i < Weights.Count; i++)
        {
            var (maturity, weight) = Weights[i];
            rate +=
                weight
                * (
                    maturity == FirstSmoothingPoint
                        ? Forward(liquid, PreviousLiquidPoint, maturity) + Math.Log(1 + volatilityAdjustment)
                        : Forward(liquid, FirstSmoothingPoint, maturity)
                );
        }

        return rate;
    }

    /// <summary>
    /// The liquid curve up to F, then f(F, F + h) = ω + (LLFR - ω) · (1 - e^(-αh)) / (αh), with ω = ln(1 + UFR).
    /// </summary>
    public YieldCurve Extend(YieldCurve liquid, int years, double volatilityAdjustment = 0, double ufrShift = 0)
    {
        var omega = Math.Log(1 + UltimateForwardRate + ufrShift);
        var excess = LastLiquidForwardRate(liquid, volatilityAdjustment) - omega;
        var factors = new double[years + 1];
        var adjustment = 1.0;
        for (var t = 0; t <= Math.Min(FirstSmoothingPoint, years); t++, adjustment /= 1 + volatilityAdjustment)
        {
            factors[t] = liquid.DiscountFactors[t] * adjustment;
        }

        // The sum of e^(-αs) over s from 0 to h is built year by year; it is h when α is 0.
        double yearlyDecay = Math.Exp(-Alpha),
            step = Alpha > 0 ? (1 - yearlyDecay) / Alpha : 1,
            decayed = 0;
        for (var h = 1; FirstSmoothingPoint + h <= years; h++, step *= yearlyDecay)
        {
            decayed += step;
            factors[FirstSmoothingPoint + h] = factors[FirstSmoothingPoint] * Math.Exp(-omega * h - excess * decayed);
        }

        return YieldCurve.OwningFactors(factors);
    }

    private static double Forward(YieldCurve curve, int from, int to) =>
        Math.Log(curve.Discount(from) / curve.Discount(to)) / (to - from);
}
