using Projection.Actuarial.Assets;
using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Valuation;

/// <summary>The type 1 exposures on derivatives (Articles 192 and 196).</summary>
internal static class HedgeCounterparties
{
    /// <summary>One for each netting set.</summary>
    /// <param name="mitigationBy">How much higher market risk would be without a set.</param>
    public static Counterparty[] Assess(AssetProjection assets, RuleSet rules, Func<NettingSet, double> mitigationBy)
    {
        Counterparty Exposure(NettingSet set, double value)
        {
            var mitigation = mitigationBy(set);
            var collateral = new Collateral(set.CollateralShare * Math.Max(0, value));
            var ofBank = ProbabilityOfDefault.ForRating(
                rules,
                set.Rating.Lowered(assets.Downgrade),
                kind: CounterpartyKind.Bank
            );
            return new(
                set.Counterparty,
                ProbabilityOfDefault.ForDerivative(rules, set.Clearing, ofBank),
                LossGivenDefault.Derivative(rules, set.Clearing, value, mitigation, collateral)
            );
        }

        return [.. assets.Hedges.NettingSets().Select(held => Exposure(held.Set, held.Value))];
    }
}
