using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>The best estimate of annuities in payment and its rise under each life shock, now and at every later year end.</summary>
internal sealed class AnnuityRisk
{
    public AnnuityRisk(EntitySetup entity, Outlook[] outlooks, YieldCurve curve, RuleSet rules)
    {
        Years = outlooks.Length == 0 ? 0 : outlooks.Max(outlook => outlook.Annuities?.Payments.Length ?? 0);
        (BestEstimate, Outflows, Life, Health) = (
            new double[Years + 1],
            new double[Years],
            new LifeCharges[Years + 1],
            new LifeCharges[Years + 1]
        );
        var shocks = rules.Block<Shocks>();
        for (var s = 0; s < outlooks.Length; s++)
        {
            if (outlooks[s].Annuities is { } annuities)
            {
                var health = entity.Segments[s].Line.IsHealth();
                Add(annuities, curve, health ? shocks.Health : shocks.Life, health ? Health : Life);
            }
        }
    }

    public int Years { get; }

    public double[] Outflows { get; }

    /// <summary>Item k is the value k years on, as in the two arrays of charges.</summary>
    public double[] BestEstimate { get; }

    /// <summary>On the annuities of non-life lines.</summary>
    public LifeCharges[] Life { get; }

    /// <summary>On the annuities of health lines.</summary>
    public LifeCharges[] Health { get; }

    /// <summary>Works back from the last payment, so that each date is shocked afresh. Death is certain at the end of the table.</summary>
    private void Add(Annuities annuities, YieldCurve curve, Shock shock, LifeCharges[] charges)
    {
        ReadOnlySpan<double> midYear = curve.MidYearFactors,
            yearEnd = curve.DiscountFactors,
            payments = annuities.Payments;
        var (value, perSurvivor, inflated, halfYear) = (0.0, 0.0, 0.0, Math.Sqrt(1 + shock.ExpenseInflation));
        Flows.Add(Outflows, payments, 1 + annuities.ExpenseRate);
        for (var k = payments.Length - 1; k >= 0; k--)
        {
            var alive = k == 0 ? annuities.Current : payments[k - 1];
            var mortality = 1 - (payments[k] / alive);
            value += payments[k] * midYear[k];
            perSurvivor =
                (1 - (mortality > 0 ? mortality * (1 + shock.Longevity) : mortality)) * (midYear[k] + perSurvivor);
            inflated = (payments[k] * midYear[k] * halfYear) + ((1 + shock.ExpenseInflation) * inflated);

            BestEstimate[k] += value * (1 + annuities.ExpenseRate) / yearEnd[k];
            charges[k] = new(
                Longevity: charges[k].Longevity
                    + (((alive * perSurvivor) - value) * (1 + annuities.ExpenseRate) / yearEnd[k]),
                Expense: charges[k].Expense
                    + (annuities.ExpenseRate * (((1 + shock.Expense) * inflated) - value) / yearEnd[k]),
                Revision: charges[k].Revision + (shock.Revision * annuities.RevisableShare * value / yearEnd[k])
            );
        }
    }

    private sealed record Shock(double Longevity, double Expense, double ExpenseInflation, double Revision);

    private sealed record Shocks(Shock Life, Shock Health) : IRuleBlock<Shocks>
    {
        public static Shocks Read(RuleSet rules) => new(Of(rules["life.shocks"]), Of(rules["health_slt.shocks"]));

        private static Shock Of(RuleNode node) =>
            new(
                node["longevity"].Number,
                node["expense"].Number,
                node["expense_inflation"].Number,
                node["revision"].Number
            );
    }
}
