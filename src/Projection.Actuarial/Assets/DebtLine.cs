using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Assets;

/// <summary>The state of a bond, loan or deposit, or of a pool of them that is kept at one duration.</summary>
internal struct DebtLine
{
    /// <summary>Its place in <see cref="AssetPortfolio.Traits"/>.</summary>
    public int Traits;
    public int Currency;
    public AssetClass Class;
    public BroadClass Group;
    public Rating Rating;
    public bool IsIndexed;
    public bool IsPool;
    public Schedule Schedule;
    public double Coupon;
    public double Nominal;
    public double Book;
    public double Value;

    /// <summary>1 / (1 + spread). An index-linked bond's spread is net of the inflation in its price.</summary>
    public double SpreadFactor;

    /// <summary>The effective interest rate of the book value.</summary>
    public double BookYield;

    /// <summary>
    /// Market value over model price. It is 1 unless no spread within the bounds explains the opening value.
    /// </summary>
    public double Scale;

    /// <summary>A pool's stated duration; for a bond, its stated duration over its computed one.</summary>
    public double DurationFactor;

    public readonly Legs LegsOn(ReadOnlySpan<double> factors) => BondPricing.Value(factors, SpreadFactor, Schedule);

    public readonly double ValueOn(ReadOnlySpan<double> factors) => Scale * Nominal * LegsOn(factors).Price(Coupon);

    public readonly double Duration(YieldCurve curve, ReadOnlySpan<double> timeWeighted) =>
        IsPool
            ? DurationFactor
            : DurationFactor
                * BondPricing.ModifiedDuration(
                    curve,
                    timeWeighted,
                    SpreadFactor,
                    Schedule,
                    Coupon,
                    Value / (Scale * Nominal)
                );

    /// <summary>
    /// Sets the coupon at which the line is worth its value: a pool's moves toward market yields as its bonds are
    /// replaced.
    /// </summary>
    public void ResetCoupon(ReadOnlySpan<double> factors) =>
        Coupon = Nominal > 0 ? LegsOn(factors).CouponAt(Value / (Scale * Nominal)) : 0;

    public void Multiply(double factor)
    {
        Nominal *= factor;
        Book *= factor;
        Value *= factor;
    }

    /// <summary>Adds to a line that is empty or a pool, at par.</summary>
    public void Buy(double amount, ReadOnlySpan<double> factors)
    {
        Nominal += amount;
        Book += amount;
        Value += amount;
        ResetCoupon(factors);
        BookYield = Coupon;
    }

    /// <summary>
    /// A year of payments, amortisation and ageing, up to the value expected on last year's curve rolled forward.
    /// </summary>
    /// <param name="oneYear">Last year's one-year discount factor.</param>
    /// <param name="rolled">The discount factors of the expected curve.</param>
    /// <returns>
    /// The coupon and the redemption paid, and the part of the year for which they then earn interest.
    /// </returns>
    public (double Coupon, double Redemption, double YearLeft) Age(double oneYear, ReadOnlySpan<double> rolled)
    {
        if (IsPool)
        {
            var income = Coupon * Nominal;
            Book += (Nominal - Book) / Schedule.Term;
            Value = Value / (oneYear * SpreadFactor) - income;
            ResetCoupon(rolled);
            return (income, 0, 0);
        }

        var coupon = Coupon * Nominal * Schedule.FirstCouponShare;
        var yearLeft = 1 - Schedule.First;
        Schedule = new(Schedule.Payments - 1, Schedule.First, 1);
        if (Schedule.Payments == 0)
        {
            var redemption = Nominal;
            Multiply(0);
            return (coupon, redemption, yearLeft);
        }

        Book = Math.Max(0, Book * (1 + BookYield) - coupon * (1 + BookYield * yearLeft));
        Value = ValueOn(rolled);
        return (coupon, 0, yearLeft);
    }
}

/// <summary>The state of equity, property or a foreign account.</summary>
internal struct PriceLine
{
    /// <summary>Its place in <see cref="AssetPortfolio.Traits"/>.</summary>
    public int Traits;
    public int Currency;
    public AssetClass Class;
    public BroadClass Group;
    public Rating Rating;
    public double Book;
    public double Value;

    /// <summary>The stated rate of an account.</summary>
    public double? Interest;
}
