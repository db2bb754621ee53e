using Projection.Actuarial.Assets;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Market;

namespace Projection.Actuarial.Valuation;

/// <summary>The market risk of an entity's investments, obligations and holdings in other entities.</summary>
/// <param name="GrossCharges">If discretionary benefits stay as they are.</param>
/// <param name="NetCharges">Once they respond.</param>
/// <param name="ForGroup">What a group pools. Null if the entity is in none.</param>
internal readonly record struct MarketExposures(
    MarketCharges GrossCharges,
    MarketCharges NetCharges,
    MarketPosition? ForGroup
)
{
    /// <summary>The gross charges without the shares in other entities of the model. Null if it has none.</summary>
    public MarketCharges? WithoutParticipations { get; private init; }

    /// <summary>Those who owe it something on derivatives, now or after a shock.</summary>
    public Counterparty[] OnDerivatives { get; private init; } = [];

    public static MarketExposures Assess(
        ValuationPoint at,
        FigureRow accounts,
        Provisions provisions,
        AssetProjection assets
    )
    {
        assets.Match(ForeignBusiness.Liabilities(at, provisions));
        var participations = accounts[Figure.SubsidiariesMarketValue];
        var up = provisions.RiseUnder(InterestDirection.Up, at.Curves);
        var down = provisions.RiseUnder(InterestDirection.Down, at.Curves);
        var ownGroup = at.Entity.Links.ExposureTo(affiliate => affiliate.BearsConcentrationRisk, at.YearEnd, at.Rules);
        MarketCharges? withoutParticipations =
            participations > 0 ? ChargesWithoutParticipations(at, provisions, assets, new(up.Gross, down.Gross)) : null;
        var onAssets = assets.Risk(at.Rules, at.SymmetricAdjustment, participations, ownGroup);

        var gross = WithForeignTreaties(onAssets.WithLiabilities(up.Gross, down.Gross), at, provisions, assets);
        gross = at.Entity.Links.AddRisks(gross, at.YearEnd, at.Rules);
        var netInterest = onAssets.WithLiabilities(up.Net, down.Net);
        var net = gross with { InterestUp = netInterest.InterestUp, InterestDown = netInterest.InterestDown };
        return new(gross, net, at.Entity.InGroup ? assets.Position(new(up.Gross, down.Gross), participations) : null)
        {
            WithoutParticipations = withoutParticipations,
            OnDerivatives = assets.Hedges.IsEmpty
                ? []
                : DerivativeCounterparties(at, provisions, assets, new(up.Gross, down.Gross), ownGroup),
        };
    }

    private static Counterparty[] DerivativeCounterparties(
        ValuationPoint at,
        Provisions provisions,
        AssetProjection assets,
        InterestLoss liabilities,
        NameExposure ownGroup
    )
    {
        double MarketRiskWithout(NettingSet? leftOut)
        {
            var onAssets = assets.RiskWithout(leftOut, at.Rules, at.SymmetricAdjustment, ownGroup);
            var charges = WithForeignTreaties(
                onAssets.WithLiabilities(liabilities.Up, liabilities.Down),
                at,
                provisions,
                assets
            );
            return MarketRisk.Aggregate(at.Entity.Links.AddRisks(charges, at.YearEnd, at.Rules), at.Rules);
        }

        // The hedged risk comes second, which leaves every hedge in the tally.
        return HedgeCounterparties.Assess(assets, at.Rules, set => MarketRiskWithout(set) - MarketRiskWithout(null));
    }

    private static MarketCharges ChargesWithoutParticipations(
        ValuationPoint at,
        Provisions provisions,
        AssetProjection assets,
        InterestLoss liabilities
    )
    {
        var loans = at.Entity.Links with { Subsidiaries = [] };
        var lent = loans.ExposureTo(affiliate => affiliate.BearsConcentrationRisk, at.YearEnd, at.Rules);
        var onAssets = assets.Risk(at.Rules, at.SymmetricAdjustment, participations: 0, lent);
        var charges = WithForeignTreaties(
            onAssets.WithLiabilities(liabilities.Up, liabilities.Down),
            at,
            provisions,
            assets
        );
        return loans.AddRisks(charges, at.YearEnd, at.Rules);
    }

    /// <summary>
    /// Sets what is owed to cedants in other currencies against the investments held in those currencies.
    /// </summary>
    private static MarketCharges WithForeignTreaties(
        MarketCharges charges,
        ValuationPoint at,
        Provisions provisions,
        AssetProjection assets
    )
    {
        if (OwedByCurrency(at, provisions) is not { } owedByCurrency)
        {
            return charges;
        }

        var investments = assets.Position(default, 0);
        var home = at.Entity.Links.Currency;
        var charge = charges.Currency;
        foreach (var (currency, owed) in owedByCurrency)
        {
            var place = Array.IndexOf(investments.Currencies, currency);
            var held = place >= 0 ? investments.ByCurrency[place] : 0;
            charge +=
                MarketRisk.Currency(held - owed, currency, home, at.Rules)
                - MarketRisk.Currency(held, currency, home, at.Rules);
        }

        return charges with
        {
            Currency = Math.Max(0, charge),
        };
    }

    /// <summary>Null if nothing is owed in another currency.</summary>
    private static Dictionary<string, double>? OwedByCurrency(ValuationPoint at, Provisions provisions)
    {
        Dictionary<string, double>? owed = null;
        var curve = at.Curves.Discounting;
        for (var s = 0; s < provisions.Outlooks.Length; s++)
        {
            if (
                at.Entity.Segments[s].ForeignCurrency is { } currency
                && provisions.Outlooks[s].NonLife?.Inward?.Flows is { } flows
            )
            {
                owed ??= [];
                owed[currency] =
                    owed.GetValueOrDefault(currency)
                    + curve.PresentValueMidYear(flows.Claims)
                    + curve.PresentValueMidYear(flows.Cover);
            }
        }

        return owed;
    }
}
