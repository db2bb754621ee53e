using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>The empty undertaking that would take over the life or the non-life obligations and run them off (Article 38).</summary>
internal abstract class ReferenceUndertaking(YearEnd at)
{
    protected YearEnd At => at;

    /// <summary>The number of years until the last flow.</summary>
    protected abstract int Years { get; }

    protected abstract double[] NetFlows { get; }

    /// <summary>The risk margin by the entity's method.</summary>
    public double Margin()
    {
        if (Years == 0)
        {
            return 0;
        }

        var (rules, curve) = (at.Rules, at.Curves.Basic);
        var discounts = curve.DiscountFactors[1..];
        var method = at.Basis.Choice<RiskMarginMethod>(Input.RiskMarginMethod);
        if (method == RiskMarginMethod.Full)
        {
            var requirements = new double[Years];
            for (var k = 0; k < requirements.Length; k++)
            {
                requirements[k] = Requirement(k);
            }

            return RiskMargin.FromRunOff(rules, requirements, discounts);
        }

        var values = Flows.RunOff(NetFlows, curve, Years);
        if (method != RiskMarginMethod.Drivers && values[0] <= 0)
        {
            throw new PlanException(
                $"After {at.Year} years the net best estimate is {values[0]:0.###}, and this risk_margin_method needs a positive one",
                "Choose full or drivers"
            );
        }

        return method switch
        {
            RiskMarginMethod.Drivers => RiskMargin.ByDrivers(
                rules,
                Charges(0, out _),
                [.. Enumerable.Range(0, Years).Select(Drivers)],
                discounts
            ),
            RiskMarginMethod.Proportion => RiskMargin.Proportional(
                rules,
                Requirement(0),
                [.. values[..Years].Select(value => Math.Max(0, value))],
                discounts
            ),
            RiskMarginMethod.Duration => RiskMargin.ByDuration(
                rules,
                Requirement(0),
                Flows.ModifiedDuration(NetFlows, curve),
                discounts[0]
            ),
            _ => RiskMargin.ByPercentage(at.Basis[Input.RiskMarginPercentage], values[0]),
        };
    }

    /// <summary>The reference SCR k years on.</summary>
    public double Requirement(int k) => Charges(k, out var bscr).Operational + bscr;

    protected abstract ReferenceCharges Charges(int k, out double bscr);

    /// <summary>The volume that each charge follows under the drivers method.</summary>
    protected abstract ReferenceCharges Drivers(int k);
}

/// <summary>The run-off of annuities in payment.</summary>
internal sealed class AnnuityRunOff(YearEnd at, AnnuityRisk risk) : ReferenceUndertaking(at)
{
    protected override int Years => risk.Years;

    protected override double[] NetFlows => risk.Outflows;

    protected override ReferenceCharges Charges(int k, out double bscr)
    {
        RuleSet rules = At.Rules;
        var charges = new ReferenceCharges(
            Life: UnderwritingRisk.Life(rules, risk.Life[k]),
            HealthSlt: UnderwritingRisk.HealthSlt(rules, risk.Health[k])
        );
        bscr = charges.Bscr(rules);
        return charges with
        {
            Operational = OperationalRisk.Charge(rules, new(LifeProvisions: risk.BestEstimate[k]), bscr),
        };
    }

    protected override ReferenceCharges Drivers(int k) =>
        new(Life: risk.BestEstimate[k], HealthSlt: risk.BestEstimate[k], Operational: risk.BestEstimate[k]);
}
