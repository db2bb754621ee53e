using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>An entity at one year end, seen under one rule set.</summary>
/// <param name="PreviousEarnedPremium">Gross and without loans, in the year before the one just closed.</param>
internal sealed record YearEnd(
    EntitySetup Entity,
    int Year,
    Regime Regime,
    LineRules Lines,
    ValuationCurves Curves,
    double PreviousEarnedPremium
)
{
    public Basis Basis { get; } = Entity.Basis.At(Year);

    /// <summary>The parameters of premium and reserve risk, with the entity's own.</summary>
    public PremiumReserveRules LineRules { get; } = Lines.At(Year, Regime.Rules);

    /// <summary>Those of the last closing.</summary>
    public Proxies Proxies { get; init; }

    public RuleSet Rules => Regime.Rules;
}
