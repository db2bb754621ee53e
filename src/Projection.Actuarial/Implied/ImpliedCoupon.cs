using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Implied;

/// <summary>The yearly coupon of a bond, from its price and its modified duration.</summary>
internal static class ImpliedCoupon
{
    /// <summary>The duration of a shorter bond hardly depends on its coupon.</summary>
    private const double ShortestTerm = 2;
    private const double LowestYield = -0.02;
    private const double HighestYield = 0.12;
    private const double HighestCoupon = 0.1;
    private const int Halvings = 24;

    /// <summary>Null where no plausible coupon gives that duration.</summary>
    /// <param name="price">With accrued interest, over the nominal.</param>
    public static double? Solve(double price, double years, double duration)
    {
        if (
            years < ShortestTerm
            || duration > At(LowestYield, price, years).Duration
            || duration < At(HighestYield, price, years).Duration
        )
        {
            return null;
        }

        var yield = new Bracket(LowestYield, HighestYield);
        for (var step = 0; step < Halvings; step++)
        {
            yield.Halve(isAboveMiddle: At(yield.Middle, price, years).Duration > duration);
        }

        var coupon = Math.Round(At(yield.Middle, price, years).Coupon, 5);
        return coupon is >= 0 and <= HighestCoupon ? coupon : null;
    }

    /// <summary>The coupon that gives the price at one yield, and the bond's modified duration with it.</summary>
    private static (double Coupon, double Duration) At(double yield, double price, double years)
    {
        var onRedemption = Math.Pow(1 + yield, -years);
        var annuity = 0.0;
        var timedAnnuity = 0.0;
        var discount = onRedemption;
        for (var time = years; time > 0; time--)
        {
            annuity += discount;
            timedAnnuity += time * discount;
            discount *= 1 + yield;
        }

        var coupon = (price - onRedemption) / annuity;
        var meanTerm = ((coupon * timedAnnuity) + (years * onRedemption)) / price;
        return (coupon, meanTerm / (1 + yield));
    }
}
