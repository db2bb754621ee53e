using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Assets;

/// <summary>A kind of investment that is bought: diversified, so that it adds to no single name.</summary>
/// <param name="Group">Its class in the target mix.</param>
/// <param name="Share">Its share of the purchases in that class.</param>
/// <param name="Exposure">What it is to the standard formula.</param>
/// <param name="Spread">The opening spread of such debt, if prices tell it.</param>
/// <param name="PoolTerm">The term of the pool that it joins, if it is not bought as new bonds.</param>
internal sealed record Purchase(
    BroadClass Group,
    double Share,
    MarketExposure Exposure,
    double? Spread,
    double? PoolTerm
);

/// <summary>
/// Works out what is bought in each class: what the opening portfolio holds, by class, rating and currency.
/// </summary>
internal sealed class PurchasePlan
{
    /// <summary>
    /// A distressed or mistyped price must not set the yield of new money. Index-linked spreads are net of inflation.
    /// </summary>
    private const double HighestSpread = 0.08,
        LowestSpread = -0.02,
        LowestIndexedSpread = -0.06;

    private static readonly (BroadClass Group, AssetClass Class, Rating Rating)[] WhenNoneIsHeld =
    [
        (BroadClass.Government, AssetClass.GovernmentBond, Rating.Aa),
        (BroadClass.Corporate, AssetClass.CorporateBond, Rating.A),
        (BroadClass.IndexLinked, AssetClass.IndexLinkedBond, Rating.Aa),
        (BroadClass.Equity, AssetClass.EquityType1, Rating.Unrated),
        (BroadClass.Property, AssetClass.Property, Rating.Unrated),
        (BroadClass.Deposits, AssetClass.Deposit, Rating.A),
    ];

    private readonly OrderedDictionary<(BroadClass Group, MarketExposure Exposure), Sums> kinds = [];

    public void Add(BroadClass group, Holding holding, string currency, DebtLine? debt = null, double duration = 0)
    {
        if (group >= BroadClass.Cash || holding.MarketValue == 0)
        {
            return;
        }

        var exposure = new MarketExposure(holding.Class, 0)
        {
            Rating = debt is null ? Rating.Unrated : holding.Rating,
            Currency = currency,
            IsBank = holding.IsBank,
            SpreadStress = holding.SpreadStress,
            Duration = debt is { IsPool: true } ? duration : null,
        };
        var sums = kinds.GetValueOrDefault((group, exposure));
        var value = holding.MarketValue;

        // A price near redemption says little of the spread, so spreads are weighted by duration too, and bonds in
        // their last year left out.
        var weight = debt is { Schedule.Term: >= 1 } || group == BroadClass.Deposits ? value * duration : 0;
        var spread = Math.Clamp(
            1 / (debt?.SpreadFactor ?? 1) - 1,
            group == BroadClass.IndexLinked ? LowestIndexedSpread : LowestSpread,
            HighestSpread
        );
        kinds[(group, exposure)] = new(
            sums.Value + value,
            sums.Term + value * (debt?.Schedule.Term ?? 0),
            sums.Weight + weight,
            sums.Spread + weight * spread
        );
    }

    public IEnumerable<Purchase> Purchases() =>
        WhenNoneIsHeld.SelectMany(fallback =>
        {
            var held = kinds.Where(kind => kind.Key.Group == fallback.Group).ToList();
            var total = held.Sum(kind => kind.Value.Value);
            var weight = held.Sum(kind => kind.Value.Weight);
            double? classSpread = weight > 0 ? held.Sum(kind => kind.Value.Spread) / weight : null;
            return held.Select(kind => new Purchase(
                    fallback.Group,
                    kind.Value.Value / total,
                    kind.Key.Exposure,
                    kind.Value.Weight > 0 ? kind.Value.Spread / kind.Value.Weight : classSpread,
                    kind.Key.Exposure.Duration is null ? null : kind.Value.Term / kind.Value.Value
                ))
                .DefaultIfEmpty(
                    new(fallback.Group, 1, new(fallback.Class, 0) { Rating = fallback.Rating }, null, null)
                );
        });

    /// <summary>The market value, and the sums weighted by it.</summary>
    private readonly record struct Sums(double Value, double Term, double Weight, double Spread);
}
