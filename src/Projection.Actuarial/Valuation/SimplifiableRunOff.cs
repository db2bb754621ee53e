using Projection.Actuarial.Curves;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Capital;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// A reference run-off whose margin follows the entity's method: in full, or by a simplification (Article 58).
/// </summary>
internal abstract class SimplifiableRunOff(ValuationPoint at) : ReferenceRunOff(at.Rules)
{
    protected ValuationPoint At => at;

    public abstract double[] NetFlows { get; }

    /// <summary>Whether the method follows the net best estimate, and that is not positive.</summary>
    public bool LacksItsDriver =>
        Years > 0
        && at.Basis.Choice<RiskMarginMethod>(Input.RiskMarginMethod)
            is not (RiskMarginMethod.Full or RiskMarginMethod.Drivers)
        && at.Curves.Basic.PresentValueMidYear(NetFlows) <= 0;

    public double Margin()
    {
        if (Years == 0)
        {
            return 0;
        }

        var curve = at.Curves.Basic;
        var discounts = curve.DiscountFactors[1..];
        return at.Basis.Choice<RiskMarginMethod>(Input.RiskMarginMethod) switch
        {
            RiskMarginMethod.Full => FullMargin(curve),
            RiskMarginMethod.Drivers => RiskMargin.ByDrivers(
                Rules,
                ScrAt(0).Charges,
                [.. Enumerable.Range(0, Years).Select(DriversAt)],
                discounts
            ),
            var method => FromBestEstimate(method, curve),
        };
    }

    /// <summary>The volume that each charge follows under the drivers method.</summary>
    public abstract ReferenceCharges DriversAt(int date);

    private double FromBestEstimate(RiskMarginMethod method, YieldCurve curve)
    {
        var bestEstimates = Flows.RunOff(NetFlows, curve, Years);
        if (bestEstimates[0] <= 0)
        {
            // There is no duration and nothing to take a percentage of, and no SCR can follow such an estimate.
            return method == RiskMarginMethod.Proportion ? FullMargin(curve) : 0;
        }

        var discounts = curve.DiscountFactors[1..];
        return method switch
        {
            RiskMarginMethod.Proportion => RiskMargin.Proportional(
                Rules,
                ScrAt(0).Total,
                [.. bestEstimates[..Years].Select(value => Math.Max(0, value))],
                discounts
            ),
            RiskMarginMethod.Duration => RiskMargin.ByDuration(
                Rules,
                ScrAt(0).Total,
                Flows.ModifiedDuration(NetFlows, curve),
                discounts[0]
            ),
            _ => RiskMargin.ByPercentage(at.Basis[Input.RiskMarginPercentage], bestEstimates[0]),
        };
    }
}
