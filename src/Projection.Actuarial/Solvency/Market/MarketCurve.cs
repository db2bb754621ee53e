using System.Runtime.CompilerServices;
using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Market;

/// <summary>
/// The market curve of a currency at one year end of a projection, and the regulatory curves that follow from it. It is
/// immutable and remembers what it derives, so scenarios that start from one opening curve share every year in which
/// rates take no shock.
/// </summary>
internal sealed class MarketCurve
{
    private readonly ConditionalWeakTable<RuleSet, Method> methods;
    private MarketCurve? expected;
    private Derived? latest,
        earlier;

    private MarketCurve(FittedCurve opening, int year, YieldCurve curve, ConditionalWeakTable<RuleSet, Method> methods)
    {
        Opening = opening;
        Year = year;
        Curve = curve;
        this.methods = methods;
    }

    public FittedCurve Opening { get; }

    public string Currency => Opening.Definition.Currency;

    /// <summary>Years since the opening date.</summary>
    public int Year { get; }

    /// <summary>The curve on which assets are valued, whatever the rules.</summary>
    public YieldCurve Curve { get; }

    /// <summary>
    /// Next year's curve if rates follow their forwards. Threads that race get one object: bonds are repriced only on
    /// another.
    /// </summary>
    public MarketCurve Expected
    {
        get
        {
            if (expected is null)
            {
                Interlocked.CompareExchange(ref expected, new(Opening, Year + 1, Curve.RollForward(1), methods), null);
            }

            return expected;
        }
    }

    /// <summary>
    /// Fits the opening curve, long enough to cover <paramref name="years"/> after <paramref name="horizon"/> rolls, or
    /// as far as its spot rates go. The cost of every later curve is in proportion to that length.
    /// </summary>
    /// <exception cref="ArgumentException">The definition is not valid, or its rates cannot be fitted.</exception>
    public static MarketCurve Open(CurveDefinition definition, int horizon = 0, int years = 150)
    {
        var opening = new FittedCurve(definition, horizon, years);
        return new(opening, 0, opening.Market, []);
    }

    /// <summary>
    /// This curve after a parallel shift, and then a share of the standard formula's shock: +1 is up and -1 is down.
    /// </summary>
    public MarketCurve Shocked(double shift, double shockWeight, RuleSet rules)
    {
        var shifted = shift == 0 ? this : new MarketCurve(Opening, Year, Curve.Shift(shift), methods);
        if (shockWeight == 0)
        {
            return shifted;
        }

        var curves = shifted.Under(rules);
        return new(
            Opening,
            Year,
            shifted.Curve.ShiftByGap(
                shifted.Curve,
                shockWeight > 0 ? curves.MarketUp : curves.MarketDown,
                Math.Abs(shockWeight)
            ),
            methods
        );
    }

    public ValuationCurves Under(RuleSet rules)
    {
        var first = latest;
        var second = earlier;
        var likely = first?.Rules == rules ? first : second;
        if (likely is { } known && known.Rules == rules)
        {
            return known.Curves;
        }

        var curves = Derive(rules);
        latest = new(rules, curves);
        earlier = first;
        return curves;
    }

    private ValuationCurves Derive(RuleSet rules)
    {
        var shocks = rules.Block<InterestShocks>();
        var method = methods.GetOrAdd(rules, Method.Choose, Opening);
        if (method.Extrapolation is not { } extrapolation)
        {
            var rolled = Follow(Opening.Basic, Curve.Years);
            return ValuationCurves.FromMarket(
                Curve,
                rolled,
                rolled.ShiftByGap(Opening.Basic, method.Adjusted),
                shocks.Up(rolled),
                shocks.Floor(shocks.Down(rolled))
            );
        }

        if (Opening.Definition.PhaseInOpeningYear is not null)
        {
            extrapolation = extrapolation with { Alpha = ExtrapolationRules.Alpha(Opening.Definition, rules, Year) };
        }

        var liquid = Follow(Opening.Liquid, extrapolation.LiquidYears);
        var years = Curve.Years;
        var basic = extrapolation.Extend(liquid, years);
        return ValuationCurves.FromMarket(
            Curve,
            basic,
            method.VolatilityAdjustment == 0 ? basic : extrapolation.Extend(liquid, years, method.VolatilityAdjustment),
            extrapolation.Extend(shocks.Up(liquid), years, ufrShift: shocks.UfrShift),
            shocks.Floor(extrapolation.Extend(shocks.Down(liquid), years, ufrShift: -shocks.UfrShift))
        );
    }

    /// <summary>An opening curve rolled to this year, with the moves that the market curve has made since.</summary>
    private YieldCurve Follow(YieldCurve opening, int years)
    {
        if (opening == Opening.Market)
        {
            return Curve.Truncate(years);
        }

        ReadOnlySpan<double> own = opening.DiscountFactors[Year..],
            market = Opening.Market.DiscountFactors[Year..];
        var factors = Curve.Truncate(years).DiscountFactors.ToArray();
        for (var t = 1; t < factors.Length; t++)
        {
            factors[t] *= own[t] * market[0] / (own[0] * market[t]);
        }

        return YieldCurve.OwningFactors(factors);
    }

    private sealed record Derived(RuleSet Rules, ValuationCurves Curves);

    /// <summary>
    /// How a rule set treats this currency: it extrapolates again, or keeps the gap between the opening adjusted and
    /// basic curves.
    /// </summary>
    private sealed record Method(Extrapolation? Extrapolation, double VolatilityAdjustment, YieldCurve Adjusted)
    {
        public static Method Choose(RuleSet rules, FittedCurve opening)
        {
            var extrapolation = ExtrapolationRules.For(opening, rules);
            return rules.Extrapolates() && opening.Definition.VolatilityAdjustment2027 is { } other
                ? new(extrapolation, other, extrapolation is null ? opening.Adjust(other).Curve : opening.Adjusted)
                : new(extrapolation, opening.Definition.VolatilityAdjustment, opening.Adjusted);
        }
    }
}
