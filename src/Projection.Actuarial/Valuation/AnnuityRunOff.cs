using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>The run-off of annuities in payment. Nothing of them is ceded, so they bear no default risk.</summary>
internal sealed class AnnuityRunOff(ValuationPoint at, AnnuityRisk risk) : SimplifiableRunOff(at)
{
    public override int Years => risk.Years;

    public override double[] NetFlows => risk.Outflows;

    public override ReferenceCharges UnderwritingAt(int date) =>
        new(
            Life: UnderwritingRisk.Life(Rules, risk.Life[date]),
            HealthSlt: UnderwritingRisk.HealthSlt(Rules, risk.Health[date])
        );

    public override OperationalVolumes OperationalVolumesAt(int date) => new(LifeProvisions: risk.BestEstimate[date]);

    public override ReferenceCharges DriversAt(int date)
    {
        var bestEstimate = risk.BestEstimate[date];
        return new(Life: bestEstimate, HealthSlt: bestEstimate, Operational: bestEstimate);
    }
}
