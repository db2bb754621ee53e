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

    /// <summary>Of floating-rate debt, the margin over the risk-free rate.</summary>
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

    public readonly Legs LegsOn(ReadOnlySpan<double> factors) =>
        Schedule.FirstCall == 0
            ? BondPricing.Value(factors, SpreadFactor, Schedule)
            : BondPricing.Value(factors, SpreadFactor, BondPricing.ToWorst(factors, SpreadFactor, Schedule, Coupon));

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
    /// <param name="opening">Last year's discount factors, on which an issuer decides whether to call.</param>
    /// <param name="rolled">The discount factors of the expected curve.</param>
    /// <returns>
    /// The coupon and the redemption paid, and their amounts times the part of the year for which they then earn
    /// interest.
    /// </returns>
    public (double Coupon, double Redemption, double Reinvested) Age(
        ReadOnlySpan<double> opening,
        ReadOnlySpan<double> rolled
    )
    {
        if (IsPool)
        {
            var income = Coupon * Nominal;
            Book += (Nominal - Book) / Schedule.Term;
            Value = Value / (opening[1] * SpreadFactor) - income;
            ResetCoupon(rolled);
            return (income, 0, 0);
        }

        if (Schedule.FirstCall == 1 && BondPricing.ToWorst(opening, SpreadFactor, Schedule, Coupon).Payments == 1)
        {
            Schedule = Schedule with { Payments = 1 };
        }

        var yearLeft = 1 - Schedule.First;
        var redemption = Nominal * Instalments.ShareRepaid(Schedule.IsAmortising, Schedule.Payments);
        var fixedCoupon = Schedule.IsFloating ? 0 : Coupon * Nominal * Schedule.FirstCouponShare;
        var floatingPrincipal = Schedule.IsFloating ? Nominal - (yearLeft * redemption) : 0;
        var margin = Coupon * floatingPrincipal;
        var riskFreeInterest = ((1 / opening[1]) - 1) * floatingPrincipal;
        var paidOnDate = fixedCoupon + redemption;
        Schedule = Schedule.Next;
        if (Schedule.Payments == 0)
        {
            Multiply(0);
        }
        else
        {
            Nominal -= redemption;
            Book = Math.Max(0, Book * (1 + BookYield) - paidOnDate * (1 + BookYield * yearLeft) - margin);
            Value = ValueOn(rolled);
        }

        return (fixedCoupon + margin + riskFreeInterest, redemption, paidOnDate * yearLeft);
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
