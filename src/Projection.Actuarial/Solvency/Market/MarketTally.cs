using System.Runtime.InteropServices;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Market;

/// <summary>
/// Adds up exposures by class, name and currency, and gives their charges. One tally serves closing after closing.
/// </summary>
internal sealed class MarketTally(ExposureIndex index)
{
    private readonly double[] byClass = new double[AssetClasses.Count];
    private readonly double[] byCurrency = new double[index.Currencies.Count];
    private readonly (double Value, double ValueTimesStep)[] byName = new (double, double)[index.Names.Count];
    private readonly double[] hedgesByCurrency = new double[index.Currencies.Count];
    private readonly List<EquityPut> puts = [];
    private RuleSet rules = null!;
    private SpreadRisk spreadRisk = null!;
    private ConcentrationRisk concentrationRisk = null!;
    private double spread,
        assets;

    /// <summary>Empties the tally. It comes before any other call.</summary>
    public void Start(RuleSet ruleSet)
    {
        rules = ruleSet;
        spreadRisk = ruleSet.Block<SpreadRisk>();
        concentrationRisk = ruleSet.Block<ConcentrationRisk>();
        Array.Clear(byClass);
        Array.Clear(byCurrency);
        Array.Clear(byName);
        ClearHedges();
        spread = assets = 0;
    }

    public void ClearHedges()
    {
        Array.Clear(hedgesByCurrency);
        puts.Clear();
    }

    /// <summary>What offsets the investments in a currency: a derivative's leg, or a liability.</summary>
    public void AddCurrencyHedge(int currency, double value) => hedgesByCurrency[currency] += value;

    public void AddPut(EquityPut put) => puts.Add(put);

    public void Add(in RiskTraits traits, Rating rating, double value, double duration)
    {
        byClass[(int)traits.Class] += value;
        byCurrency[traits.Currency] += value;
        assets += traits.Class.BearsDefaultRisk() ? 0 : value;
        if (traits.Class.BearsSpreadRisk())
        {
            spread += value * spreadRisk.Stress(traits, rating, duration);
        }

        if (traits.Name != RiskTraits.NoName)
        {
            ref var name = ref byName[
                traits.CoveredName != RiskTraits.NoName && rating <= Rating.Aa ? traits.CoveredName : traits.Name
            ];
            name.Value += value;
            name.ValueTimesStep += value * concentrationRisk.Step(traits, rating);
        }
    }

    /// <summary>Strategic holdings in the undertaking's own group, for equity risk alone.</summary>
    public void AddParticipations(double value) => byClass[(int)AssetClass.StrategicEquityType2] += value;

    public void AddLiability(int currency, double value) => byCurrency[currency] -= value;

    /// <param name="ownGroup">The exposures to the undertaking's own group that bear concentration risk.</param>
    public MarketCharges Charges(InterestLoss interest, double symmetricAdjustment, NameExposure ownGroup = default) =>
        new(
            interest.Up,
            interest.Down,
            rules.Block<EquityRisk>().Charge(byClass, symmetricAdjustment, CollectionsMarshal.AsSpan(puts)),
            MarketRisk.Property(byClass[(int)AssetClass.Property], rules),
            spread,
            Concentration(ownGroup),
            Currency()
        );

    public MarketPosition Position(InterestLoss[] interest) =>
        new([.. byClass], spread, assets, index.Issuers, [.. byName], [.. index.Currencies], NetByCurrency(), interest)
        {
            Puts = [.. puts],
        };

    private double[] NetByCurrency()
    {
        double[] net = [.. byCurrency];
        for (var i = 0; i < net.Length; i++)
        {
            net[i] += hedgesByCurrency[i];
        }

        return net;
    }

    private double Concentration(NameExposure ownGroup)
    {
        var allAssets = assets + ownGroup.Value;
        var onOwnGroup = concentrationRisk.Charge(ownGroup, allAssets);
        var squares = onOwnGroup * onOwnGroup;
        for (var i = 0; i < byName.Length; i++)
        {
            if (byName[i] is (> 0 and var value, var valueTimesStep))
            {
                var charge = concentrationRisk.Charge(index.Names[i], value, valueTimesStep / value, allAssets);
                squares += charge * charge;
            }
        }

        return Math.Sqrt(squares);
    }

    private double Currency()
    {
        var sum = 0.0;
        for (var i = 1; i < byCurrency.Length; i++)
        {
            sum += MarketRisk.Currency(
                byCurrency[i] + hedgesByCurrency[i],
                index.Currencies[i],
                index.Currencies[0],
                rules
            );
        }

        return sum;
    }
}
