using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;
using static Projection.Actuarial.Solvency.Capital.Charge;

namespace Projection.Actuarial.Solvency.Capital;

/// <summary>The sub-modules of non-life risk, or of health not similar to life.</summary>
internal readonly record struct ModuleParts(double PremiumReserve, double Lapse, double Catastrophe);

/// <summary>The non-life and health modules, each aggregated from the parts that count.</summary>
internal readonly record struct UnderwritingModules(
    ModuleParts NonLifeParts,
    ModuleParts HealthParts,
    double NonLife,
    double Health
)
{
    /// <summary>
    /// Article 196: by how much these modules, which do without a reinsurer, exceed those that count on it.
    /// </summary>
    public double MitigationTo(in UnderwritingModules with) =>
        Math.Max(0, NonLife - with.NonLife + (Health - with.Health));
}

/// <summary>
/// The one assembly of the standard formula, for a single calculation, an entity and a group. A charge that the
/// position gives is taken as it is, and any other is aggregated from its parts. An override then has the last word.
/// </summary>
internal ref struct ScrAssembly
{
    private readonly RuleSet rules;
    private readonly ChargeOverrides overrides;
    private readonly ref readonly Charges given;
    private Charges computed = default;
    private Charges counted = default;

    private ScrAssembly(RuleSet rules, ref readonly Charges given, ChargeOverrides overrides)
    {
        this.rules = rules;
        this.given = ref given;
        this.overrides = overrides;
    }

    /// <summary>SCR = BSCR + operational risk + the two adjustments + any add-on (Directive Article 103).</summary>
    /// <param name="given">The charges that the position gives, gross of profit sharing.</param>
    public static AssembledScr Assemble(in Charges given, ScrInputs inputs)
    {
        var rules = inputs.Rules;
        var gross = new ScrAssembly(rules, in given, inputs.Overrides);
        var modules = gross.SettleModules();
        var intangible = gross.Settle(Intangible, Scr.IntangibleCharge(rules, inputs.IntangibleAssets));
        var bscr = Scr.Basic(rules, modules, intangible);
        var operational = gross.Settle(Operational, OperationalRisk.Charge(rules, inputs.OperationalVolumes, bscr));

        var net = NetTree(given, inputs);
        var netBscr = inputs.StatedNetBscr ?? (net is null ? bscr : Scr.Basic(rules, net.Modules, intangible));
        var byProvisions = gross.Settle(
            LacTechnicalProvisions,
            LossAbsorption.TechnicalProvisions(bscr, netBscr, inputs.FutureDiscretionaryBenefits)
        );
        var taxRelief = inputs.TaxReliefOn(LossAbsorption.TaxableLoss(bscr, operational, byProvisions));
        var byTaxes = gross.Settle(LacDeferredTaxes, taxRelief.Justified);

        var tree = new ChargeTree(gross.counted, gross.computed);
        var total = Scr.Total(bscr, operational, byProvisions, byTaxes, inputs.CapitalAddOn);
        return new(
            tree,
            net ?? tree,
            Scr.Diversification(rules, modules),
            bscr,
            netBscr,
            taxRelief.Maximum,
            inputs.CapitalAddOn,
            total
        )
        {
            AbsorbedByProfitSharing = inputs.AbsorbedByProfitSharing,
        };
    }

    /// <summary>
    /// The non-life and health branches alone. Default risk and the risk margin need them before the SCR exists.
    /// </summary>
    public static UnderwritingModules AssembleUnderwriting(RuleSet rules, in Charges given, ChargeOverrides overrides)
    {
        var tree = new ScrAssembly(rules, in given, overrides);
        var nonLife = tree.FromParts(NonLife);
        var health = tree.FromParts(Health);
        return new(
            new(tree.counted[NonLifePremiumReserve], tree.counted[NonLifeLapse], tree.counted[NonLifeCatastrophe]),
            new(tree.counted[HealthPremiumReserve], tree.counted[HealthNsltLapse], tree.counted[HealthCatastrophe]),
            nonLife,
            health
        );
    }

    /// <summary>What each override changes of its own charge, in those two branches.</summary>
    public static ChargeAmount[] UnderwritingDepartures(RuleSet rules, in Charges given, ChargeOverrides overrides)
    {
        var tree = new ScrAssembly(rules, in given, overrides);
        tree.FromParts(NonLife);
        tree.FromParts(Health);
        return tree.counted.Less(tree.computed);
    }

    /// <summary>Null where nothing is absorbed, since the net tree is then the gross one.</summary>
    private static ChargeTree? NetTree(in Charges gross, ScrInputs inputs)
    {
        if (inputs.AbsorbedByProfitSharing.Length == 0)
        {
            return null;
        }

        var given = gross;
        foreach (var (charge, absorbed) in inputs.AbsorbedByProfitSharing)
        {
            given[charge] -= absorbed;
        }

        var net = new ScrAssembly(inputs.Rules, in given, inputs.Overrides);
        net.SettleModules();
        return new(net.counted, net.computed);
    }

    private ModuleCharges SettleModules() =>
        new(Settle(Charge.Market), Settle(Default), Settle(Life), Settle(Health), Settle(NonLife));

    private double Settle(Charge charge) =>
        Settle(charge, given[charge] != 0 ? Math.Max(0, given[charge]) : FromParts(charge));

    /// <summary>Records a computed charge, and returns the one that counts.</summary>
    private double Settle(Charge charge, double amount)
    {
        computed[charge] = amount;
        counted[charge] = overrides.Apply(charge, amount);
        return counted[charge];
    }

    private double FromParts(Charge charge) =>
        charge switch
        {
            Charge.Market => MarketModule(),
            Interest => Math.Max(Settle(InterestUp), Settle(InterestDown)),
            Default => DefaultRisk.Charge(rules, type1: Settle(DefaultType1), type2: Settle(DefaultType2)),
            Life => UnderwritingRisk.Life(rules, LifeParts()),
            LifeLapse => UnderwritingRisk.LifeLapse(
                up: Settle(LifeLapseUp),
                down: Settle(LifeLapseDown),
                mass: Settle(LifeMassLapse)
            ),
            Health => UnderwritingRisk.Health(
                rules,
                nslt: Settle(HealthNslt),
                slt: Settle(HealthSlt),
                catastrophe: Settle(HealthCatastrophe)
            ),
            HealthNslt => UnderwritingRisk.HealthNslt(
                premiumReserve: Settle(HealthPremiumReserve),
                lapse: Settle(HealthNsltLapse)
            ),
            HealthSlt => UnderwritingRisk.HealthSlt(rules, HealthSltParts()),
            HealthDisability => UnderwritingRisk.HealthDisability(
                medicalUp: Settle(MedicalUp),
                medicalDown: Settle(MedicalDown),
                incomeProtection: Settle(IncomeProtection)
            ),
            HealthSltLapse => UnderwritingRisk.LifeLapse(
                up: Settle(HealthLapseUp),
                down: Settle(HealthLapseDown),
                mass: Settle(HealthMassLapse)
            ),
            NonLife => UnderwritingRisk.NonLife(
                rules,
                premiumReserve: Settle(NonLifePremiumReserve),
                catastrophe: Settle(NonLifeCatastrophe),
                lapse: Settle(NonLifeLapse)
            ),

            // Articles 119, 120, 128, 130, 134 and 160.
            NonLifeCatastrophe => Independent(
                Settle(Natural) + Settle(NpProperty),
                Settle(ManMade),
                Settle(OtherCatastrophe)
            ),
            Natural => Independent(
                Settle(Windstorm),
                Settle(Earthquake),
                Settle(Flood),
                Settle(Hail),
                Settle(Subsidence)
            ),
            ManMade => Independent(
                Settle(Motor),
                Settle(Marine),
                Settle(Aviation),
                Settle(Fire),
                Settle(Liability),
                Settle(Credit)
            ),
            Marine => Independent(Settle(Vessel), Settle(Platform)),
            Credit => Independent(Settle(CreditDefault), Settle(CreditRecession)),
            HealthCatastrophe => Independent(Settle(MassAccident), Settle(AccidentConcentration), Settle(Pandemic)),
            _ => 0,
        };

    /// <summary>The root of the sum of squares.</summary>
    private static double Independent(params ReadOnlySpan<double> charges)
    {
        var squares = 0.0;
        foreach (var charge in charges)
        {
            squares += charge * charge;
        }

        return Math.Sqrt(squares);
    }

    /// <summary>
    /// The matrix is that of the interest scenario that bites, even where the interest charge is entered.
    /// </summary>
    private double MarketModule()
    {
        var interest = Settle(Interest);
        var direction = MarketCharges.Biting(counted[InterestUp], counted[InterestDown]);
        return MarketRisk
            .Matrix(direction, rules)
            .Aggregate(
                interest,
                Settle(Equity),
                Settle(Property),
                Settle(Spread),
                Settle(Concentration),
                Settle(Currency)
            );
    }

    private LifeCharges LifeParts() =>
        new(
            Mortality: Settle(LifeMortality),
            Longevity: Settle(LifeLongevity),
            Disability: Settle(LifeDisability),
            Expense: Settle(LifeExpense),
            Revision: Settle(LifeRevision),
            Lapse: Settle(LifeLapse),
            Catastrophe: Settle(LifeCatastrophe)
        );

    private LifeCharges HealthSltParts() =>
        new(
            Mortality: Settle(HealthMortality),
            Longevity: Settle(HealthLongevity),
            Disability: Settle(HealthDisability),
            Expense: Settle(HealthExpense),
            Revision: Settle(HealthRevision),
            Lapse: Settle(HealthSltLapse)
        );
}
