using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>An entity at one year end, seen under one rule set.</summary>
/// <param name="Lines">Gives the parameters of premium and reserve risk, with the entity's own.</param>
internal sealed record ValuationPoint(
    EntitySetup Entity,
    YearEnd YearEnd,
    Regime Regime,
    LineRules Lines,
    ValuationCurves Curves
)
{
    public Basis Basis { get; } = Entity.Basis.At(YearEnd);

    /// <summary>With all the entity's reinsurers, and without its adverse development covers.</summary>
    public PremiumReserveRules LineRules { get; } = Lines.At(YearEnd, Regime.Rules, LeftOut.None);

    public required EarnedPremiums Premiums { get; init; }

    /// <summary>Of the equity shock.</summary>
    public required double SymmetricAdjustment { get; init; }

    /// <summary>Those of the last closing.</summary>
    public Proxies Proxies { get; init; }

    public RuleSet Rules => Regime.Rules;

    /// <summary>The entity's assumption for this year end.</summary>
    public double this[Input input] => Basis[input, YearEnd];

    /// <summary>The share of a reinsurer's cover that a calculation counts on.</summary>
    public double Counted(int reinsurer, LeftOut leftOut) =>
        leftOut.Contains(reinsurer) ? 0 : Entity.Reinsurers[reinsurer].Recognised(YearEnd);

    /// <summary>Differences between the tax base and economic values reverse at next year's rate.</summary>
    public double DeferredTaxRate => Basis[Input.TaxRate, YearEnd.Next];
}
