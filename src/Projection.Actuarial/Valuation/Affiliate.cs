using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Valuation;

/// <summary>Another entity of the group, as concentration risk sees it. It has no rating.</summary>
/// <param name="IsConsolidated">Whether it comes under method 1.</param>
/// <param name="Solvency">Its results, if its solvency ratio sets its step: it is an insurer of the Union.</param>
internal sealed record Affiliate(bool IsConsolidated, bool IsInUnion, Figures? Solvency)
{
    /// <summary>Article 184(2)(b) leaves out only what is fully consolidated and established in the Union.</summary>
    public bool BearsConcentrationRisk => !(IsConsolidated && IsInUnion);

    /// <summary>Its credit quality step at a year end (Article 182).</summary>
    public double Step(int yearEnd, RuleSet rules)
    {
        var concentration = rules.Block<ConcentrationRisk>();
        if (Solvency is null)
        {
            return concentration.UnratedStep;
        }

        // The ratio is undefined where there is no requirement, which any own funds then cover.
        var ratio = Solvency[Figure.CoverageRatio, yearEnd];
        var meetsMcr = Solvency[Figure.EligibleOwnFundsMcr, yearEnd] >= Solvency[Figure.Mcr, yearEnd];
        return concentration.InsurerStep(double.IsNaN(ratio) ? double.MaxValue : ratio, meetsMcr);
    }
}
