using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Assets;

/// <summary>
/// The curves on which a derivative is valued: the reporting currency's, and that of its own currency.
/// </summary>
internal readonly record struct CurvePair(YieldCurve Home, YieldCurve Own);

/// <summary>A derivative's value, split by the currency that each part is in.</summary>
internal readonly record struct DerivativeLegs(double Home, double Own)
{
    public double Value => Home + Own;
}

/// <summary>The state of a derivative at a year end.</summary>
/// <param name="Contract">As it was stated.</param>
/// <param name="Currency">Its place among the portfolio's currencies.</param>
internal readonly record struct DerivativeLine(Derivative Contract, int Currency)
{
    public const double LowestVolatility = 0.01;
    public const double HighestVolatility = 2;

    /// <summary>As a share of the notional, what a fitted value may miss the stated one by.</summary>
    private const double Rounding = 1e-9;

    /// <summary>At today's exchange rate or equity price.</summary>
    public double Notional { get; init; }

    /// <summary>Years to expiry; 0 once it has ended.</summary>
    public double Term { get; init; }

    /// <summary>What a forward or a put sells for at expiry.</summary>
    public double Price { get; init; }

    /// <summary>Of a swap.</summary>
    public double FixedRate { get; init; }

    /// <summary>Of a put.</summary>
    public double Volatility { get; init; }

    public bool IsLive => Term > 0;

    /// <summary>
    /// The share of its effect that the SCR counts: a hedge that ends within a year counts pro rata (Article 209(3)).
    /// </summary>
    public double Recognised => Contract.RenewalTerm is null ? Math.Min(1, Term) : 1;

    /// <summary>
    /// Finds the price, the fixed rate or the volatility at which the contract has its stated value.
    /// </summary>
    /// <exception cref="ArgumentException">There is none.</exception>
    public static DerivativeLine Fit(Derivative contract, int currency, CurvePair curves)
    {
        var line = new DerivativeLine(contract, currency) { Notional = contract.Notional, Term = contract.Maturity };
        return contract.Type switch
        {
            DerivativeType.CurrencyForward => line.FitForward(curves),
            DerivativeType.InterestRateSwap => line.FitSwap(curves.Own),
            _ => line.FitPut(curves.Home),
        };
    }

    /// <summary>P(t), with a date between two year ends split between them, as for bonds.</summary>
    public static double Discount(YieldCurve curve, double years)
    {
        var dates = Schedule.Build(years, hasAccruedInterest: false);
        return double.Lerp(curve.Discount(dates.Payments - 1), curve.Discount(dates.Payments), dates.First);
    }

    public DerivativeLegs LegsOn(CurvePair curves) =>
        Contract.Type switch
        {
            _ when !IsLive => default,
            DerivativeType.CurrencyForward => new(
                Price * Discount(curves.Home, Term),
                -Notional * Discount(curves.Own, Term)
            ),
            DerivativeType.InterestRateSwap => new(0, Notional * SwapValue(curves.Own)),
            _ => new(AsPut(curves.Home).Value, 0),
        };

    public EquityPut AsPut(YieldCurve curve) =>
        new(Notional, Price * Discount(curve, Term), Volatility * Math.Sqrt(Term));

    /// <summary>The same forward, at the price that gives it this value.</summary>
    public DerivativeLine Worth(double value, CurvePair curves) =>
        this with
        {
            Price = (value + (Notional * Discount(curves.Own, Term))) / Discount(curves.Home, Term),
        };

    /// <summary>
    /// For a notional of 1: the fixed less the forward rate, at each year end, on the part of that year that it runs.
    /// </summary>
    private double SwapValue(YieldCurve curve)
    {
        var value = 0.0;
        for (var year = 1; year - 1 < Term; year++)
        {
            var partOfYear = Math.Min(1, Term - (year - 1));
            value += partOfYear * (FixedRate - curve.Forward(year - 1)) * curve.Discount(year);
        }

        return value;
    }

    private DerivativeLine FitForward(CurvePair curves)
    {
        var fitted = Worth(Contract.MarketValue, curves);
        return fitted.Price * Notional > 0 ? fitted : throw Unexplained("exchange rate above zero");
    }

    private DerivativeLine FitSwap(YieldCurve curve)
    {
        var atNoRate = SwapValue(curve);
        var annuity = (this with { FixedRate = 1 }).SwapValue(curve) - atNoRate;
        var rate = ((Contract.MarketValue / Notional) - atNoRate) / annuity;
        return Math.Abs(rate) <= 1 ? this with { FixedRate = rate } : throw Unexplained("fixed rate within 100%");
    }

    private DerivativeLine FitPut(YieldCurve curve)
    {
        var line = this with { Price = Contract.Strike * Notional };
        var volatility = new Bracket(LowestVolatility, HighestVolatility);
        for (var step = 0; step < 52; step++)
        {
            line = line with { Volatility = volatility.Middle };
            volatility.Halve(isAboveMiddle: line.AsPut(curve).Value < Contract.MarketValue);
        }

        var isExplained = Math.Abs(line.AsPut(curve).Value - Contract.MarketValue) <= Rounding * Notional;
        return isExplained ? line : throw Unexplained("volatility from 1% to 200%");
    }

    private ArgumentException Unexplained(string term) =>
        new($"No {term} gives '{Contract.Name}' a market value of {Contract.MarketValue}.");
}
