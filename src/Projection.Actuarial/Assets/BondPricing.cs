using Projection.Actuarial.Curves;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Assets;

/// <summary>
/// When a bond pays: once a year, first after <paramref name="First"/> years, with the redemption on the last date.
/// </summary>
/// <param name="Payments">The number of dates left.</param>
/// <param name="First">Above 0 and at most 1.</param>
/// <param name="FirstCouponShare">1, or <paramref name="First"/> if interest accrues only from today.</param>
internal readonly record struct Schedule(int Payments, double First, double FirstCouponShare)
{
    public double Term => Payments - 1 + First;

    public static Schedule Build(double term, bool hasAccruedInterest)
    {
        var payments = Math.Max(1, (int)Math.Ceiling(term - 1e-9));
        var first = Math.Clamp(term - (payments - 1), 1e-9, 1);
        return new(payments, first, hasAccruedInterest ? 1 : first);
    }
}

/// <summary>The present values of a coupon of 1 a year and of a redemption of 1.</summary>
internal readonly record struct Legs(double Coupons, double Redemption)
{
    public double Price(double coupon) => coupon * Coupons + Redemption;

    public double CouponAt(double price) => (price - Redemption) / Coupons;
}

/// <summary>
/// Prices a bond on D(k) = P(k) · q^k, where q = 1 / (1 + spread). A payment between two year ends is split between
/// them in proportion to time, which keeps its duration and needs no power or exponential.
/// </summary>
internal static class BondPricing
{
    /// <summary>The bounds of 1 / (1 + rate) for a spread or a yield: from 100% down to -20%.</summary>
    public const double LowestFactor = 0.5,
        HighestFactor = 1.25;

    private static readonly double[] Ones = [.. Enumerable.Repeat(1.0, CurveDefinition.LongestMaturity + 1)];

    /// <summary>The longest bond that may stand for a portfolio of this duration.</summary>
    public static double LongestTerm(double duration) => Math.Min(100, Math.Ceiling(2 * duration + 1));

    public static Legs Value(ReadOnlySpan<double> factors, double q, in Schedule schedule)
    {
        factors = factors[..(schedule.Payments + 1)];
        double sum = 0,
            power = 1,
            last = factors[0],
            before = 0;
        for (var k = 1; k < factors.Length; k++)
        {
            power *= q;
            before = last;
            last = factors[k] * power;
            sum += last;
        }

        var late = schedule.First;
        var early = 1 - schedule.First;
        var unpaid = (1 - schedule.FirstCouponShare) * (early * factors[0] + late * factors[1] * q);
        return new(sum + early * (factors[0] - last) - unpaid, early * before + late * last);
    }

    /// <summary>The q that gives this price, or the nearest bound.</summary>
    public static double SolveFactor(ReadOnlySpan<double> factors, in Schedule schedule, double coupon, double price)
    {
        var factor = new Bracket(LowestFactor, HighestFactor);
        for (var step = 0; step < 52; step++)
        {
            factor.Halve(isAboveMiddle: Value(factors, factor.Middle, schedule).Price(coupon) < price);
        }

        return factor.Middle;
    }

    /// <summary>The effective interest rate at which the payments are worth the book value.</summary>
    public static double SolveYield(in Schedule schedule, double coupon, double price) =>
        1 / SolveFactor(Ones, schedule, coupon, price) - 1;

    /// <summary>k · P(k): valuing a bond on these weighs each payment by its date.</summary>
    public static void WeighByTime(ReadOnlySpan<double> factors, Span<double> weighted)
    {
        for (var k = 0; k < factors.Length; k++)
        {
            weighted[k] = k * factors[k];
        }
    }

    /// <summary>The mean date of the discounted payments, over 1 plus the bond's rate at its maturity.</summary>
    public static double ModifiedDuration(
        YieldCurve curve,
        ReadOnlySpan<double> timeWeighted,
        double q,
        in Schedule schedule,
        double coupon,
        double price
    ) =>
        price > 0
            ? Value(timeWeighted, q, schedule).Price(coupon)
                * q
                / (price * (1 + curve.SpotRates[schedule.Payments - 1]))
            : 0;
}
