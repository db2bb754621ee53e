using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Positions;

/// <summary>The module that bears the risks of obligations valued by life techniques.</summary>
internal enum LifeModule
{
    Life,
    HealthSimilarToLife,
}

/// <summary>The rise in a best estimate under each life shock.</summary>
/// <param name="Gross">After reinsurance, if discretionary benefits stay as they are.</param>
/// <param name="NetOfProfitSharing">After reinsurance, once those benefits respond.</param>
/// <param name="WithoutReinsurance">As the first, if nothing were ceded.</param>
internal readonly record struct ShockedValues(
    LifeRises Gross,
    LifeRises NetOfProfitSharing,
    LifeRises WithoutReinsurance
)
{
    /// <summary>If only a share of the reinsurer's cover counts.</summary>
    public ShockedValues CountingOn(double share)
    {
        if (share == 1)
        {
            return this;
        }

        var coverLost = (WithoutReinsurance + Gross.Times(-1)).Times(1 - share);
        return this with { Gross = Gross + coverLost, NetOfProfitSharing = NetOfProfitSharing + coverLost };
    }
}

/// <summary>
/// Life obligations, or health ones similar to life. A kind of segment says what the shocks do to them. What they cede,
/// they cede to the segment's first reinsurer.
/// </summary>
/// <param name="Gross">Benefits and expenses, less premiums.</param>
/// <param name="Ceded">Recoveries and commission, less the reinsurance premium.</param>
/// <param name="Premiums">Gross, by later year.</param>
internal abstract record LifeObligation(LifeModule Module, double[] Gross, double[] Ceded, double[] Premiums)
    : Obligation
{
    /// <summary>What would be paid, net of reinsurance, if every insured person died now (Article 251).</summary>
    public double RetainedSumInsured { get; init; }

    /// <summary>
    /// The part of the gross flows that is future discretionary benefits. Empty without profit participation.
    /// </summary>
    public double[] DiscretionaryBenefits { get; init; } = [];

    public override int Years => Gross.Length;

    public override void AddGrossFlowsTo(Span<double> sum) => Flows.Add(sum, Gross);

    public override void AddCededFlowsTo(Span<double> sum, double weight) => Flows.Add(sum, Ceded, weight);

    /// <summary>
    /// The effect of shocks made so many years on, valued at that date. The risk margin asks for every date.
    /// </summary>
    /// <param name="date">Less than <see cref="Years"/>.</param>
    public abstract ShockedValues ShockedAt(int date, YieldCurve curve, RuleSet rules);
}
