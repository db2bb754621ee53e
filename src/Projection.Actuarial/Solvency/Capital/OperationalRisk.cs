using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Capital;

/// <summary>
/// The volumes of operational risk, all gross of reinsurance. Premiums are those earned in the last 12 months and, for
/// <c>Previous</c>, in the 12 before; provisions are best estimates. Life includes health similar to life, and
/// unit-linked business.
/// </summary>
internal readonly record struct OperationalVolumes(
    double NonLifePremium = 0,
    double PreviousNonLifePremium = 0,
    double NonLifeProvisions = 0,
    double LifePremium = 0,
    double PreviousLifePremium = 0,
    double LifeProvisions = 0,
    double UnitLinkedPremium = 0,
    double PreviousUnitLinkedPremium = 0,
    double UnitLinkedProvisions = 0,
    double UnitLinkedExpenses = 0
);

/// <summary>Operational risk (Article 204).</summary>
internal static class OperationalRisk
{
    /// <summary>min(30% x BSCR, max(premium basis, provisions basis)) + 25% x unit-linked expenses.</summary>
    public static double Charge(RuleSet rules, in OperationalVolumes volumes, double bscr)
    {
        var p = rules.Block<Factors>();
        var basis = Math.Max(OnPremiums(rules, volumes), OnProvisions(rules, volumes));
        return Math.Min(Cap(rules, bscr), basis) + (p.UnitLinkedExpenses * volumes.UnitLinkedExpenses);
    }

    /// <summary>30% x BSCR.</summary>
    public static double Cap(RuleSet rules, double bscr) => rules.Block<Factors>().Cap * bscr;

    /// <summary>4% of life and 3% of non-life premium, and as much again on growth above 20%.</summary>
    public static double OnPremiums(RuleSet rules, in OperationalVolumes volumes)
    {
        var p = rules.Block<Factors>();
        var life = volumes.LifePremium - volumes.UnitLinkedPremium;
        var lifeGrowth = life - (p.Growth * (volumes.PreviousLifePremium - volumes.PreviousUnitLinkedPremium));
        var nonLifeGrowth = volumes.NonLifePremium - (p.Growth * volumes.PreviousNonLifePremium);
        return (p.LifePremium * (life + Math.Max(0, lifeGrowth)))
            + (p.NonLifePremium * (volumes.NonLifePremium + Math.Max(0, nonLifeGrowth)));
    }

    /// <summary>0.45% of life and 3% of non-life provisions.</summary>
    public static double OnProvisions(RuleSet rules, in OperationalVolumes volumes)
    {
        var p = rules.Block<Factors>();
        return (p.LifeProvisions * Math.Max(0, volumes.LifeProvisions - volumes.UnitLinkedProvisions))
            + (p.NonLifeProvisions * Math.Max(0, volumes.NonLifeProvisions));
    }

    private sealed class Factors(RuleNode node) : IRuleBlock<Factors>
    {
        public double Cap { get; } = node["cap_share_of_bscr"].Number;

        public double UnitLinkedExpenses { get; } = node["unit_linked_expenses"].Number;

        public double LifePremium { get; } = node["life_premium"].Number;

        public double NonLifePremium { get; } = node["non_life_premium"].Number;

        public double Growth { get; } = node["growth_threshold"].Number;

        public double LifeProvisions { get; } = node["life_provisions"].Number;

        public double NonLifeProvisions { get; } = node["non_life_provisions"].Number;

        public static Factors Read(RuleSet rules) => new(rules["operational"]);
    }
}
