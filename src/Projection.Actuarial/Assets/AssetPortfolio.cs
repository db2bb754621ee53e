using System.Runtime.InteropServices;
using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Market;

namespace Projection.Actuarial.Assets;

/// <summary>
/// The opening portfolio, calibrated to its curves. It never changes, so scenarios, paths and threads can share it.
/// </summary>
internal sealed class AssetPortfolio
{
    private readonly List<RiskTraits> traits = [];
    private readonly List<DebtLine> debts = [];
    private readonly List<PriceLine> priced = [];
    private readonly List<Order> orders = [];
    private readonly double[] openingMix = new double[AssetMix.Classes + 1];

    /// <param name="holdings">Valid holdings.</param>
    /// <param name="home">The opening curve of the reporting currency.</param>
    /// <param name="foreign">
    /// The opening curves of other currencies. One that has none is valued on <paramref name="home"/>.
    /// </param>
    /// <param name="derivatives">Valid hedges, no longer than the curves.</param>
    /// <param name="owedIn">The currencies of the liabilities.</param>
    /// <exception cref="ArgumentException">
    /// A holding is not valid or is longer than its curve, or no terms explain the value of a derivative.
    /// </exception>
    public AssetPortfolio(
        IReadOnlyList<Holding> holdings,
        MarketCurve home,
        IReadOnlyList<MarketCurve>? foreign = null,
        IReadOnlyList<Derivative>? derivatives = null,
        IEnumerable<string>? owedIn = null
    )
    {
        Index = new(home.Currency);
        foreach (var holding in holdings)
        {
            traits.Add(
                holding.Validate().FirstOrDefault().Cause is { } cause
                    ? throw new ArgumentException($"'{holding.Name}': {cause}.", nameof(holdings))
                    : Index.Add(holding.ToExposure())
            );
        }

        var hedges = (derivatives ?? [])
            .Select(contract => (Contract: contract, Currency: Index.Currency(contract.Currency)))
            .ToList();
        foreach (var code in owedIn ?? [])
        {
            Index.Currency(code);
        }

        Curves =
        [
            home,
            .. Index
                .Currencies.Skip(1)
                .Select(code => foreign?.FirstOrDefault(curve => Currencies.Same(curve.Currency, code)) ?? home),
        ];
        Derivatives =
        [
            .. hedges.Select(hedge =>
                DerivativeLine.Fit(hedge.Contract, hedge.Currency, new(home.Curve, Curves[hedge.Currency].Curve))
            ),
        ];
        Accounts = new([
            .. holdings.Where((holding, i) => holding.Class == AssetClass.Cash && traits[i].Currency == 0),
        ]);
        var plan = AddHoldings(holdings);

        // Pools keep their places at the front. Bonds follow by maturity, so that neighbours run loops of one length.
        var bonds = debts.Where(line => !line.IsPool).OrderBy(line => line.Schedule.Payments).ToList();
        debts.RemoveAll(line => !line.IsPool);
        foreach (var purchase in plan.Purchases())
        {
            AddOrder(purchase);
        }

        debts.AddRange(bonds);
        AccountNames = [.. holdings.Select(holding => holding.Issuer ?? holding.Name)];
        HasMortgages = holdings.Any(holding => holding.Class == AssetClass.Mortgage);
    }

    public ExposureIndex Index { get; }

    /// <summary>The opening curve of each currency of <see cref="Index"/>.</summary>
    public IReadOnlyList<MarketCurve> Curves { get; }

    public BankAccounts Accounts { get; }

    public DerivativeLine[] Derivatives { get; }

    /// <summary>The issuer of each holding, or else its name.</summary>
    public IReadOnlyList<string> AccountNames { get; }

    public bool HasMortgages { get; }

    /// <summary>Null if bonds keep their ratings and never default.</summary>
    public RatingMigration? Migration { get; init; }

    /// <summary>Those of each holding, then of each kind of purchase.</summary>
    public ReadOnlySpan<RiskTraits> Traits => CollectionsMarshal.AsSpan(traits);

    public ReadOnlySpan<DebtLine> Debts => CollectionsMarshal.AsSpan(debts);

    public ReadOnlySpan<PriceLine> Priced => CollectionsMarshal.AsSpan(priced);

    public ReadOnlySpan<Order> Orders => CollectionsMarshal.AsSpan(orders);

    /// <summary>The opening market value of each broad class.</summary>
    public ReadOnlySpan<double> OpeningMix => openingMix;

    private PurchasePlan AddHoldings(IReadOnlyList<Holding> holdings)
    {
        var calibrations = Curves.Select(curve => new DebtCalibration(curve.Curve)).ToArray();
        var plan = new PurchasePlan();
        for (var i = 0; i < holdings.Count; i++)
        {
            var holding = holdings[i];
            var currency = traits[i].Currency;
            var group = AssetMix.ClassOf(holding.Class, holding.IsIndexed, currency != 0);
            openingMix[(int)group] += holding.MarketValue;
            if (holding.Class.IsDebt())
            {
                var line = calibrations[currency].Fit(holding) with { Traits = i, Currency = currency, Group = group };
                debts.Add(line);
                plan.Add(group, holding, Index.Currencies[currency], line, calibrations[currency].Duration(line));
            }
            else if (group != BroadClass.Cash)
            {
                priced.Add(
                    Empty(i, group) with
                    {
                        Book = holding.BookValue ?? holding.MarketValue,
                        Value = holding.MarketValue,
                        Interest = holding.Coupon,
                    }
                );
                plan.Add(group, holding, Index.Currencies[currency]);
            }
        }

        return plan;
    }

    private PriceLine Empty(int i, BroadClass group) =>
        new()
        {
            Traits = i,
            Currency = traits[i].Currency,
            Class = traits[i].Class,
            Group = group,
            Rating = traits[i].Exposure.Rating,
        };

    private void AddOrder(Purchase purchase)
    {
        var exposure = purchase.Exposure;
        var place = traits.Count;
        traits.Add(Index.Add(exposure));
        if (!exposure.Class.IsDebt())
        {
            orders.Add(new(purchase.Group, purchase.Share, priced.Count, default));
            priced.Add(Empty(place, purchase.Group));
            return;
        }

        var line = new DebtLine
        {
            Traits = place,
            Currency = traits[place].Currency,
            Class = exposure.Class,
            Group = purchase.Group,
            Rating = exposure.Rating,
            IsIndexed = purchase.Group == BroadClass.IndexLinked,
            IsPool = purchase.PoolTerm is not null,
            Schedule = Schedule.Build(purchase.PoolTerm ?? 1, hasAccruedInterest: false),
            SpreadFactor = 1 / (1 + (purchase.Spread ?? 0)),
            Scale = 1,
            DurationFactor = exposure.Duration ?? 1,
        };
        orders.Add(
            new(purchase.Group, purchase.Share, line.IsPool ? debts.Count : null, line)
            {
                HasSpread = purchase.Spread is not null,
            }
        );
        if (line.IsPool)
        {
            debts.Add(line);
        }
    }

    /// <summary>
    /// Where a share of a class's purchases goes: to the standing <paramref name="Line"/>, or else into a copy of the
    /// empty <paramref name="Bond"/>.
    /// </summary>
    public readonly record struct Order(BroadClass Group, double Share, int? Line, DebtLine Bond)
    {
        /// <summary>Whether opening prices gave the bond its spread.</summary>
        public bool HasSpread { get; init; }
    }
}
