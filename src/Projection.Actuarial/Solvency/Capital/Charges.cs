using System.Runtime.CompilerServices;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Solvency.Capital;

/// <summary>An amount on one charge.</summary>
internal readonly record struct ChargeAmount(Charge Charge, double Amount);

/// <summary>An amount for each <see cref="Charge"/>, zero until it is set.</summary>
internal struct Charges
{
    /// <summary>The number of members of <see cref="Charge"/>.</summary>
    public const int Count = (int)Charge.LacDeferredTaxes + 1;

    private Cells cells;

    public double this[Charge charge]
    {
        readonly get => cells[(int)charge];
        set => cells[(int)charge] = value;
    }

    public void SetMarket(in MarketCharges market)
    {
        this[Charge.InterestUp] = market.InterestUp;
        this[Charge.InterestDown] = market.InterestDown;
        this[Charge.Equity] = market.Equity;
        this[Charge.Property] = market.Property;
        this[Charge.Spread] = market.Spread;
        this[Charge.Concentration] = market.Concentration;
        this[Charge.Currency] = market.Currency;
    }

    public void SetLife(in LifeCharges life)
    {
        this[Charge.LifeMortality] = life.Mortality;
        this[Charge.LifeLongevity] = life.Longevity;
        this[Charge.LifeDisability] = life.Disability;
        this[Charge.LifeExpense] = life.Expense;
        this[Charge.LifeRevision] = life.Revision;
        this[Charge.LifeLapse] = life.Lapse;
        this[Charge.LifeCatastrophe] = life.Catastrophe;
    }

    public void SetHealthSimilarToLife(in LifeCharges health)
    {
        this[Charge.HealthMortality] = health.Mortality;
        this[Charge.HealthLongevity] = health.Longevity;
        this[Charge.HealthDisability] = health.Disability;
        this[Charge.HealthExpense] = health.Expense;
        this[Charge.HealthRevision] = health.Revision;
        this[Charge.HealthSltLapse] = health.Lapse;
    }

    public void SetPremiumReserve(in PremiumReserveResult risk)
    {
        this[Charge.NonLifePremiumReserve] = risk.NonLife;
        this[Charge.HealthPremiumReserve] = risk.Health;
    }

    /// <summary>Sets the lapse charges of non-life and of health not similar to life.</summary>
    public void SetLapse(ByModule lapse)
    {
        this[Charge.NonLifeLapse] = lapse.NonLife;
        this[Charge.HealthNsltLapse] = lapse.Health;
    }

    /// <summary>Sets each peril's charge, net of reinsurance.</summary>
    public void SetCatastrophe(CatastropheResult perils)
    {
        this[Charge.Windstorm] = perils[Peril.Windstorm].Net;
        this[Charge.Earthquake] = perils[Peril.Earthquake].Net;
        this[Charge.Flood] = perils[Peril.Flood].Net;
        this[Charge.Hail] = perils[Peril.Hail].Net;
        this[Charge.Subsidence] = perils[Peril.Subsidence].Net;
        this[Charge.NpProperty] = perils[Peril.NpProperty].Net;
        this[Charge.Motor] = perils[Peril.Motor].Net;
        this[Charge.Vessel] = perils[Peril.Vessel].Net;
        this[Charge.Platform] = perils[Peril.Platform].Net;
        this[Charge.Aviation] = perils[Peril.Aviation].Net;
        this[Charge.Fire] = perils[Peril.Fire].Net;
        this[Charge.Liability] = perils[Peril.Liability].Net;
        this[Charge.CreditDefault] = perils[Peril.CreditDefault].Net;
        this[Charge.CreditRecession] = perils[Peril.CreditRecession].Net;
        this[Charge.OtherCatastrophe] = perils[Peril.Other].Net;
        this[Charge.MassAccident] = perils[Peril.MassAccident].Net;
        this[Charge.AccidentConcentration] = perils[Peril.AccidentConcentration].Net;
        this[Charge.Pandemic] = perils[Peril.Pandemic].Net;
    }

    /// <summary>These amounts less the others, for each charge on which they differ.</summary>
    public readonly ChargeAmount[] Less(in Charges others)
    {
        List<ChargeAmount>? differences = null;
        for (var charge = default(Charge); (int)charge < Count; charge++)
        {
            var difference = this[charge] - others[charge];
            if (difference != 0)
            {
                differences ??= [];
                differences.Add(new(charge, difference));
            }
        }

        return differences?.ToArray() ?? [];
    }

    [InlineArray(Count)]
    private struct Cells
    {
        private double first;
    }
}
