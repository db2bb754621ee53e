using System.Runtime.InteropServices;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Market;

/// <summary>
/// A portfolio at one closing, summed as far as it can be before other portfolios are pooled with it.
/// </summary>
/// <param name="ByClass">Market values.</param>
/// <param name="Assets">The base of the concentration thresholds.</param>
/// <param name="Names">The single names, which <paramref name="ByName"/> follows.</param>
/// <param name="Currencies">
/// The portfolio's own comes first; <paramref name="ByCurrency"/> and <paramref name="Interest"/> follow them.
/// </param>
internal sealed record MarketPosition(
    double[] ByClass,
    double Spread,
    double Assets,
    (string Issuer, NameKind Kind)[] Names,
    (double Value, double ValueTimesStep)[] ByName,
    string[] Currencies,
    double[] ByCurrency,
    InterestLoss[] Interest
)
{
    /// <summary>The recognised part of each.</summary>
    public EquityPut[] Puts { get; init; } = [];
}

/// <summary>The market risk of several portfolios taken as one, in one currency.</summary>
/// <param name="names">Emptied, and then the pool's own until another takes them.</param>
internal sealed class MarketPool(string currency, RuleSet rules, SingleNames names)
{
    private readonly double[] byClass = new double[AssetClasses.Count];
    private readonly SingleNames byName = names.Emptied();
    private readonly OrderedDictionary<string, (double Net, InterestLoss Interest)> byCurrency = [];
    private double spread,
        assets;
    private NameExposure unconsolidated;
    private readonly List<EquityPut> puts = [];

    /// <param name="position">
    /// A portfolio. Its assets in its own currency are left to <see cref="AddPosition"/>, with the liabilities that
    /// offset them.
    /// </param>
    /// <param name="rate">Converts its amounts.</param>
    public void Add(MarketPosition position, double rate)
    {
        spread += rate * position.Spread;
        assets += rate * position.Assets;
        for (var i = 0; i < byClass.Length; i++)
        {
            byClass[i] += rate * position.ByClass[i];
        }

        foreach (var put in position.Puts)
        {
            puts.Add(put.Times(rate));
        }

        byName.Add(position, rate);
        for (var i = 0; i < position.Currencies.Length; i++)
        {
            AddPosition(
                position.Currencies[i],
                i == 0 ? 0 : rate * position.ByCurrency[i],
                new(rate * position.Interest[i].Up, rate * position.Interest[i].Down)
            );
        }
    }

    /// <summary>Adds assets less liabilities in a currency.</summary>
    public void AddPosition(string code, double net, InterestLoss interest = default)
    {
        byCurrency.TryGetValue(code, out var held);
        byCurrency[code] = (held.Net + net, held.Interest + interest);
    }

    public void AddParticipation(double value) => byClass[(int)AssetClass.StrategicEquityType2] += value;

    /// <summary>Adds exposures to the group's unconsolidated entities, for concentration risk alone.</summary>
    public void AddUnconsolidated(NameExposure exposure) => unconsolidated += exposure;

    public void AddSpreadCharge(double charge) => spread += charge;

    public MarketCharges Charges(double symmetricAdjustment)
    {
        var concentration = rules.Block<ConcentrationRisk>();
        var allAssets = assets + unconsolidated.Value;
        var onUnconsolidated = concentration.Charge(unconsolidated, allAssets);
        var squares = onUnconsolidated * onUnconsolidated;
        foreach (var (kind, value, valueTimesStep) in byName.Totals)
        {
            var charge = value > 0 ? concentration.Charge(kind, value, valueTimesStep / value, allAssets) : 0;
            squares += charge * charge;
        }

        var interest = byCurrency.Values.Aggregate(default(InterestLoss), (sum, held) => sum + held.Interest.Floored);
        return new(
            interest.Up,
            interest.Down,
            rules.Block<EquityRisk>().Charge(byClass, symmetricAdjustment, CollectionsMarshal.AsSpan(puts)),
            MarketRisk.Property(byClass[(int)AssetClass.Property], rules),
            spread,
            Math.Sqrt(squares),
            byCurrency.Sum(held => MarketRisk.Currency(held.Value.Net, held.Key, currency, rules))
        );
    }
}
