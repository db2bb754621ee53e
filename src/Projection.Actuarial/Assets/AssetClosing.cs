using System.Runtime.InteropServices;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Assets;

/// <summary>Shows the lines of a projection to the market module, on the curves of the current closing.</summary>
internal sealed class AssetClosing(AssetPortfolio portfolio, AssetLedger ledger, HedgeBook hedges, MarketCurve[] curves)
{
    private readonly MarketTally tally = new(portfolio.Index);
    private readonly double[][] timeWeighted = [.. portfolio.Curves.Select(curve => new double[curve.Curve.Years + 1])];
    private readonly ValuationCurves[] shocked = new ValuationCurves[curves.Length];
    private readonly InterestLoss[] lossesOnDebt = new InterestLoss[curves.Length];
    private readonly InterestLoss[] losses = new InterestLoss[curves.Length];

    public ForeignLiability[] Liabilities { get; set; } = [];

    public AssetRisk Risk(RuleSet rules, double symmetricAdjustment, double participations, NameExposure ownGroup)
    {
        WeighCurves();
        tally.Start(rules);
        var traits = portfolio.Traits;
        foreach (ref var line in CollectionsMarshal.AsSpan(ledger.Debts))
        {
            tally.Add(traits[line.Traits], line.Rating, line.Value, line.Class.BearsSpreadRisk() ? Duration(line) : 0);
        }

        foreach (ref var line in ledger.Priced.AsSpan())
        {
            tally.Add(traits[line.Traits], line.Rating, line.Value, 0);
        }

        tally.AddParticipations(participations);
        Revalue(rules);
        return Charges(symmetricAdjustment, ownGroup);
    }

    public AssetRisk RiskWithout(NettingSet? leftOut, RuleSet rules, double symmetricAdjustment, NameExposure ownGroup)
    {
        Hedge(rules, leftOut);
        return Charges(symmetricAdjustment, ownGroup);
    }

    public MarketPosition Position(InterestLoss liabilities, double participations)
    {
        var position = tally.Position([losses[0] + liabilities, .. losses[1..]]);
        position.ByClass[(int)AssetClass.StrategicEquityType2] -= participations;
        return position;
    }

    public IReadOnlyList<KeyValuePair<string, InterestLoss>> InterestLosses(RuleSet rules)
    {
        Revalue(rules);
        return [.. portfolio.Index.Currencies.Zip(losses, KeyValuePair.Create)];
    }

    public IReadOnlyList<MarketExposure> Exposures(int downgrade)
    {
        WeighCurves();
        var accounts = new List<CashExposure>();
        portfolio.Accounts.AddExposures(ledger.Cash, downgrade, accounts);
        var home = portfolio.Index.Currencies[0];
        var overdraft = Math.Min(0, ledger.Cash - accounts.Sum(account => account.Value));
        IEnumerable<MarketExposure> all =
        [
            .. ledger.Debts.Select(line =>
                Current(line.Traits, line.Rating, line.Value, Math.Clamp(Duration(line), 0, 100))
            ),
            .. ledger.Priced.Select(line => Current(line.Traits, line.Rating, line.Value, null)),
            .. accounts.Select(account => new MarketExposure(AssetClass.Cash, account.Value)
            {
                Issuer = account.Bank,
                Rating = account.Rating,
                Currency = home,
            }),
            new(AssetClass.Cash, overdraft) { Currency = home },
        ];
        return [.. all.Where(exposure => exposure.Value != 0)];
    }

    private AssetRisk Charges(double symmetricAdjustment, NameExposure ownGroup)
    {
        var foreign = default(InterestLoss);
        for (var i = 1; i < losses.Length; i++)
        {
            foreign += losses[i].Floored;
        }

        return new(tally.Charges(foreign, symmetricAdjustment, ownGroup), losses[0]);
    }

    /// <summary>Sets the hedges and foreign liabilities against the investments, in place of earlier ones.</summary>
    private void Hedge(RuleSet rules, NettingSet? leftOut)
    {
        lossesOnDebt.CopyTo(losses, 0);
        tally.ClearHedges();
        hedges.AddTo(tally, losses, rules, leftOut);
        foreach (var (currency, value, rise) in Liabilities)
        {
            tally.AddCurrencyHedge(currency, -value);
            losses[currency] += rise;
            losses[0] += new InterestLoss(-rise.Up, -rise.Down);
        }
    }

    private MarketExposure Current(int place, Rating rating, double value, double? duration)
    {
        var traits = portfolio.Traits[place];
        return traits.Exposure with
        {
            Value = value,
            Rating = rating,
            Duration = duration,
            Collateral = traits.Cover * Math.Max(0, value),
            Currency = portfolio.Index.Currencies[traits.Currency],
        };
    }

    private double Duration(in DebtLine line) =>
        line.Duration(curves[line.Currency].Curve, timeWeighted[line.Currency]);

    private void WeighCurves()
    {
        for (var i = 0; i < curves.Length; i++)
        {
            BondPricing.WeighByTime(curves[i].Curve.DiscountFactors, timeWeighted[i]);
        }
    }

    /// <summary>Prices every debt on the shocked curves, at its own spread, and then the hedges.</summary>
    private void Revalue(RuleSet rules)
    {
        for (var i = 0; i < curves.Length; i++)
        {
            shocked[i] = curves[i].Under(rules);
            lossesOnDebt[i] = default;
        }

        foreach (ref var line in CollectionsMarshal.AsSpan(ledger.Debts))
        {
            var curve = shocked[line.Currency];
            lossesOnDebt[line.Currency] += new InterestLoss(
                line.Value - line.ValueOn(curve.MarketUp.DiscountFactors),
                line.Value - line.ValueOn(curve.MarketDown.DiscountFactors)
            );
        }

        Hedge(rules, leftOut: null);
    }
}
