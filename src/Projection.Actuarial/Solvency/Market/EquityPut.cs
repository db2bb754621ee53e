using MathNet.Numerics.Distributions;

namespace Projection.Actuarial.Solvency.Market;

/// <summary>A European put on type 1 equities, valued by Black and Scholes with no dividend.</summary>
/// <param name="Covered">The market value of the equities.</param>
/// <param name="DiscountedStrike">The present value of what they can be sold for.</param>
/// <param name="Deviation">The volatility times the square root of the years left.</param>
internal readonly record struct EquityPut(double Covered, double DiscountedStrike, double Deviation)
{
    public double Value
    {
        get
        {
            if (Covered <= 0 || DiscountedStrike <= 0 || Deviation <= 0)
            {
                return Math.Max(0, DiscountedStrike - Covered);
            }

            var d1 = (Math.Log(Covered / DiscountedStrike) / Deviation) + (Deviation / 2);
            var d2 = d1 - Deviation;
            return Math.Max(0, (DiscountedStrike * Normal.CDF(0, 1, -d2)) - (Covered * Normal.CDF(0, 1, -d1)));
        }
    }

    /// <summary>What it gains when prices fall at once by this share, at an unchanged volatility.</summary>
    public double GainOn(double fall) => (this with { Covered = Covered * (1 - fall) }).Value - Value;

    public EquityPut Times(double factor) => new(factor * Covered, factor * DiscountedStrike, Deviation);
}
