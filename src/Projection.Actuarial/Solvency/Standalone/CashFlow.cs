using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Market;

namespace Projection.Actuarial.Solvency.Standalone;

/// <summary>
/// What is received on assets and paid on liabilities, net of recoverables, after <paramref name="Time"/> years.
/// </summary>
/// <param name="Time">Years from the valuation date.</param>
/// <param name="Assets">
/// Discounted on the market curve plus <paramref name="Spread"/>, which a shock leaves as it is.
/// </param>
/// <param name="Liabilities">Discounted with any volatility adjustment.</param>
/// <param name="Spread">Of the assets over the curve.</param>
internal readonly record struct CashFlow(double Time, double Assets, double Liabilities, double Spread = 0)
{
    /// <summary>The fall in assets less liabilities under each interest shock.</summary>
    public InterestLoss Loss(YieldCurve market, ValuationCurves curves)
    {
        var value = NetValue(market, curves.Discounting);
        return new(value - NetValue(curves.MarketUp, curves.Up), value - NetValue(curves.MarketDown, curves.Down));
    }

    private double NetValue(YieldCurve forAssets, YieldCurve forLiabilities) =>
        (Assets * forAssets.Discount(Time) * Math.Pow(1 + Spread, -Time))
        - (Liabilities * forLiabilities.Discount(Time));
}
