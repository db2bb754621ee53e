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

    protected abstract double[] NetFlows { get; }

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
    protected abstract ReferenceCharges DriversAt(int date);

    private double FromBestEstimate(RiskMarginMethod method, YieldCurve curve)
    {
        var bestEstimates = Flows.RunOff(NetFlows, curve, Years);
        if (bestEstimates[0] <= 0)
        {
            throw new PlanException(
                $"After {at.YearEnd} years the net best estimate is {bestEstimates[0]:0.###}, and this risk_margin_method needs a positive one",
                "Choose full or drivers"
            );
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
