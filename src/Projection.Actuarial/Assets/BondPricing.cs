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
    /// <summary>Whether the principal is repaid in equal parts on the dates left.</summary>
    public bool IsAmortising { get; init; }

    /// <summary>Whether each year's risk-free rate is paid too, so that the coupon is only a margin.</summary>
    public bool IsFloating { get; init; }

    /// <summary>The first date, counted from 1, on which the issuer may redeem at par. 0 if it never may.</summary>
    public short FirstCall { get; init; }

    public double Term => Payments - 1 + First;

    /// <summary>The dates that are left a year later.</summary>
    public Schedule Next =>
        this with
        {
            Payments = Payments - 1,
            FirstCouponShare = 1,
            FirstCall = (short)(FirstCall > 1 ? FirstCall - 1 : FirstCall),
        };

    /// <summary>The same bond, callable from the coupon date nearest to this many years from now.</summary>
    public Schedule CallableFrom(double years) =>
        this with
        {
            FirstCall = (short)Math.Clamp(Math.Floor(years - First + 0.5) + 1, 1, Payments),
        };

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

    /// <summary>Prices this close are equal but for rounding, and give an issuer no reason to call.</summary>
    private const double Noise = 1e-12;

    private static readonly double[] Ones = [.. Enumerable.Repeat(1.0, CurveDefinition.LongestMaturity + 1)];

    /// <summary>The longest bond that may stand for a portfolio of this duration.</summary>
    public static double LongestTerm(double duration) => Math.Min(100, Math.Ceiling(2 * duration + 1));

    public static Legs Value(ReadOnlySpan<double> factors, double q, in Schedule schedule)
    {
        if (schedule.IsAmortising || schedule.IsFloating)
        {
            return Instalments.Value(factors, factors, q, schedule);
        }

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

    /// <summary>The dates up to the redemption that costs the issuer least on this curve.</summary>
    public static Schedule ToWorst(ReadOnlySpan<double> factors, double q, in Schedule schedule, double coupon)
    {
        if (schedule.FirstCall == 0)
        {
            return schedule;
        }

        var worst = schedule;
        var lowest = Value(factors, q, schedule).Price(coupon);
        for (var payments = schedule.Payments - 1; payments >= schedule.FirstCall; payments--)
        {
            var called = schedule with { Payments = payments };
            var price = Value(factors, q, called).Price(coupon);
            if (price < lowest - Noise)
            {
                worst = called;
                lowest = price;
            }
        }

        return worst;
    }

    /// <summary>The q that gives this price, or the nearest bound.</summary>
    public static double SolveFactor(ReadOnlySpan<double> factors, in Schedule schedule, double coupon, double price)
    {
        var factor = new Bracket(LowestFactor, HighestFactor);
        for (var step = 0; step < 52; step++)
        {
            var dates = ToWorst(factors, factor.Middle, schedule, coupon);
            factor.Halve(isAboveMiddle: Value(factors, factor.Middle, dates).Price(coupon) < price);
        }

        return factor.Middle;
    }

    /// <summary>
    /// The effective interest rate at which the payments to maturity are worth the book value. That of floating-rate
    /// debt is a margin.
    /// </summary>
    public static double SolveYield(in Schedule schedule, double coupon, double price) =>
        1 / SolveFactor(Ones, schedule with { FirstCall = 0 }, coupon, price) - 1;

    /// <summary>k · P(k): valuing a bond on these weighs each payment by its date.</summary>
    public static void WeighByTime(ReadOnlySpan<double> factors, Span<double> weighted)
    {
        for (var k = 0; k < factors.Length; k++)
        {
            weighted[k] = k * factors[k];
        }
    }

    /// <summary>
    /// The mean date of the discounted payments, over 1 plus the bond's rate at its maturity. Floating coupons count as
    /// fixed at their forward rates (Article 176(2)).
    /// </summary>
    public static double ModifiedDuration(
        YieldCurve curve,
        ReadOnlySpan<double> timeWeighted,
        double q,
        in Schedule schedule,
        double coupon,
        double price
    )
    {
        if (!(price > 0))
        {
            return 0;
        }

        var dates = ToWorst(curve.DiscountFactors, q, schedule, coupon);
        var weighted = dates.IsFloating
            ? Instalments.Value(curve.DiscountFactors, timeWeighted, q, dates)
            : Value(timeWeighted, q, dates);
        return weighted.Price(coupon) * q / (price * (1 + curve.SpotRates[dates.Payments - 1]));
    }
}
