using System.Runtime.InteropServices;
using Projection.Actuarial.Solvency.Market;

namespace Projection.Actuarial.Assets;

/// <summary>
/// Reprices the lines of a ledger after market shocks, with no time passing and no trade. Book values stay.
/// </summary>
internal static class InstantRepricing
{
    /// <param name="curves">Those of the portfolio's currencies, after the shocks.</param>
    public static void Apply(AssetLedger ledger, in MarketYear shocks, MarketCurve[] curves)
    {
        var spreads = new SpreadMoves(shocks.GovernmentSpreadChange, shocks.CorporateSpreadChange, BreakEven: 0);
        foreach (ref var line in CollectionsMarshal.AsSpan(ledger.Debts))
        {
            if ((spreads.Apply(ref line) || shocks.RateShift != 0) && line.Schedule.Payments > 0)
            {
                line.Value = line.ValueOn(curves[line.Currency].Curve.DiscountFactors);
            }

            var exchange = shocks.GrowthOfCurrency(line.Currency);
            line.Nominal *= exchange;
            line.Value *= exchange;
            line.Rating = line.Rating.Lowered(shocks.Downgrade);
        }

        foreach (ref var line in ledger.Priced.AsSpan())
        {
            var shock = line.Class switch
            {
                AssetClass.Cash => 0,
                AssetClass.Property => shocks.PropertyShock,
                _ => shocks.EquityShock,
            };
            line.Value *= MarketYear.Growth(shock) * shocks.GrowthOfCurrency(line.Currency);
            line.Rating = line.Rating.Lowered(shocks.Downgrade);
        }

        ledger.Total();
    }
}
