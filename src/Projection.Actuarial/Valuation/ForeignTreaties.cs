using Projection.Actuarial.Assets;
using Projection.Actuarial.Solvency.Market;

namespace Projection.Actuarial.Valuation;

/// <summary>The currency risk of treaties accepted from an entity in another currency.</summary>
internal static class ForeignTreaties
{
    /// <summary>Sets what is owed to those cedants against the investments held in their currencies.</summary>
    public static MarketCharges AddRisk(
        MarketCharges charges,
        YearEnd at,
        Provisions provisions,
        AssetProjection assets
    )
    {
        Dictionary<string, double>? owed = null;
        for (var s = 0; s < provisions.Outlooks.Length; s++)
        {
            if (
                at.Entity.Segments[s].ForeignCurrency is { } currency
                && provisions.Outlooks[s].Inward?.Flows is { } flows
            )
            {
                owed ??= [];
                owed[currency] =
                    owed.GetValueOrDefault(currency)
                    + at.Curves.Discounting.PresentValueMidYear(flows.Claims)
                    + at.Curves.Discounting.PresentValueMidYear(flows.Cover);
            }
        }

        if (owed is null)
        {
            return charges;
        }

        var (position, home, charge) = (assets.Position(default, 0), at.Entity.Links.Currency, charges.Currency);
        foreach (var (currency, value) in owed)
        {
            var held = Array.IndexOf(position.Currencies, currency) is >= 0 and var i ? position.ByCurrency[i] : 0;
            charge +=
                MarketRisk.Currency(held - value, currency, home, at.Rules)
                - MarketRisk.Currency(held, currency, home, at.Rules);
        }

        return charges with
        {
            Currency = Math.Max(0, charge),
        };
    }
}
