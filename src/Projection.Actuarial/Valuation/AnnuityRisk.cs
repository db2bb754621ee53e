using Projection.Actuarial.Curves;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// The best estimate of annuities in payment and its rise under each life shock, now and at every later year end. Item
/// k of each array is the value k years on.
/// </summary>
/// <param name="Outflows">By later year, with expenses.</param>
/// <param name="Life">The charges on the annuities of non-life lines.</param>
/// <param name="Health">The charges on the annuities of health lines.</param>
internal sealed record AnnuityRisk(double[] Outflows, double[] BestEstimate, LifeCharges[] Life, LifeCharges[] Health)
{
    private static readonly AnnuityRisk None = Empty(years: 0);

    public int Years => Outflows.Length;

    public static AnnuityRisk Assess(Outlook[] outlooks, YieldCurve curve, RuleSet rules)
    {
        List<AnnuityObligation>? all = null;
        foreach (var outlook in outlooks)
        {
            foreach (var obligation in outlook.Obligations)
            {
                if (obligation is AnnuityObligation annuities)
                {
                    all ??= [];
                    all.Add(annuities);
                }
            }
        }

        if (all is null)
        {
            return None;
        }

        var risk = Empty(all.Max(annuities => annuities.Years));
        foreach (var annuities in all)
        {
            risk.Add(annuities, curve, rules.Block<Shocks>().On(annuities.Module));
        }

        return risk;
    }

    public LifeCharges[] ChargesIn(LifeModule module) => module == LifeModule.Life ? Life : Health;

    private static AnnuityRisk Empty(int years) =>
        new(new double[years], new double[years + 1], new LifeCharges[years + 1], new LifeCharges[years + 1]);

    /// <summary>
    /// Works back from the last payment, so that each date is shocked afresh. Death is certain at the end of the table.
    /// </summary>
    private void Add(AnnuityObligation annuities, YieldCurve curve, Shock shock)
    {
        var charges = ChargesIn(annuities.Module);
        var payments = annuities.Payments;
        var midYear = curve.MidYearFactors;
        var yearEnd = curve.DiscountFactors;
        var withExpenses = 1 + annuities.ExpenseRate;
        var halfYearOfInflation = Math.Sqrt(1 + shock.ExpenseInflation);
        annuities.AddGrossFlowsTo(Outflows);

        // Each is a value at the valuation, of the payments after date k.
        var asExpected = 0.0;
        var perLongerLivedUnit = 0.0;
        var withInflation = 0.0;
        for (var k = payments.Length - 1; k >= 0; k--)
        {
            var inPayment = k == 0 ? annuities.Current : payments[k - 1];
            var growth = k < annuities.Indexation.Length ? annuities.Indexation[k] : 1;
            var mortality = 1 - (payments[k] / (inPayment * growth));
            var shockedMortality = mortality > 0 ? mortality * (1 + shock.Longevity) : mortality;
            asExpected += payments[k] * midYear[k];
            perLongerLivedUnit = growth * (1 - shockedMortality) * (midYear[k] + perLongerLivedUnit);
            withInflation =
                (payments[k] * midYear[k] * halfYearOfInflation) + ((1 + shock.ExpenseInflation) * withInflation);

            BestEstimate[k] += asExpected * withExpenses / yearEnd[k];
            charges[k] += new LifeCharges(
                Longevity: ((inPayment * perLongerLivedUnit) - asExpected) * withExpenses / yearEnd[k],
                Expense: annuities.ExpenseRate * (((1 + shock.Expense) * withInflation) - asExpected) / yearEnd[k],
                Revision: shock.Revision * annuities.RevisableShare * asExpected / yearEnd[k]
            );
        }
    }

    private sealed record Shock(double Longevity, double Expense, double ExpenseInflation, double Revision);

    private sealed record Shocks(Shock Life, Shock Health) : IRuleBlock<Shocks>
    {
        public static Shocks Read(RuleSet rules) =>
            new(ReadShock(rules["life.shocks"]), ReadShock(rules["health_slt.shocks"]));

        public Shock On(LifeModule module) => module == LifeModule.Life ? Life : Health;

        private static Shock ReadShock(RuleNode node) =>
            new(
                node["longevity"].Number,
                node["expense"].Number,
                node["expense_inflation"].Number,
                node["revision"].Number
            );
    }
}
