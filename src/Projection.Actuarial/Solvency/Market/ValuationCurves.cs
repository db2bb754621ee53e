using Projection.Actuarial.Curves;

namespace Projection.Actuarial.Solvency.Market;

/// <summary>
/// The curves of one currency at one closing under one rule set. A shock moves each curve by as much as it moves the
/// basic one.
/// </summary>
/// <param name="Basic">Risk-free, without volatility adjustment: for the risk margin.</param>
/// <param name="Discounting">With the volatility adjustment: for best estimates.</param>
/// <param name="Up"><paramref name="Discounting"/> in the up scenario.</param>
/// <param name="Down"><paramref name="Discounting"/> in the down scenario.</param>
/// <param name="MarketUp">The market curve in the up scenario: for assets.</param>
/// <param name="MarketDown">The market curve in the down scenario.</param>
internal sealed record ValuationCurves(
    YieldCurve Basic,
    YieldCurve Discounting,
    YieldCurve Up,
    YieldCurve Down,
    YieldCurve MarketUp,
    YieldCurve MarketDown
)
{
    public static ValuationCurves FromMarket(
        YieldCurve market,
        YieldCurve basic,
        YieldCurve discounting,
        YieldCurve basicUp,
        YieldCurve basicDown
    ) =>
        new(
            basic,
            discounting,
            discounting.ShiftByGap(basic, basicUp),
            discounting.ShiftByGap(basic, basicDown),
            market.ShiftByGap(basic, basicUp),
            market.ShiftByGap(basic, basicDown)
        );
}
