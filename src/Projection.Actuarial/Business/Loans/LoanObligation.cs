using Projection.Actuarial.Curves;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Business.Loans;

/// <summary>The covers of one module on the loans recognised at a year end.</summary>
/// <param name="Expenses">The part of the gross flows that the expense shock moves.</param>
/// <param name="Shocks">Those of all the covers, from that year end as date 0.</param>
internal sealed record LoanObligation(
    LifeModule Module,
    double[] Gross,
    double[] Ceded,
    double[] Premiums,
    double[] Expenses,
    ShockFlows Shocks
) : LifeObligation(Module, Gross, Ceded, Premiums)
{
    /// <summary>
    /// The lender's profit sharing is contractual and already in the flows, so nothing more is absorbed.
    /// </summary>
    public override ShockedValues ShockedAt(int date, YieldCurve curve, RuleSet rules)
    {
        Span<double> discounts = stackalloc double[Years - date];
        for (var k = 0; k < discounts.Length; k++)
        {
            discounts[k] = curve.MidYearFactors[date + k] / curve.Discount(date);
        }

        var isHealth = Module == LifeModule.HealthSimilarToLife;
        var retained = LoanShocks.RisesAt(date, isHealth, Shocks, Expenses.AsSpan(date), discounts, rules);
        var withoutReinsurance = LoanShocks.RisesAt(
            date,
            isHealth,
            Shocks,
            Expenses.AsSpan(date),
            discounts,
            rules,
            gross: true
        );
        return new(Gross: retained, NetOfProfitSharing: retained, withoutReinsurance);
    }
}
