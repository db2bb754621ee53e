using System.Runtime.Intrinsics;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Business.Loans;

/// <summary>Values what the life shocks add to the flows of a book of loans.</summary>
internal static class LoanShocks
{
    /// <summary>
    /// Death feeds the life module. The covers that pay instalments feed health similar to life, which has no
    /// catastrophe shock.
    /// </summary>
    /// <param name="expenses">Those of the module's covers, for each year after the date.</param>
    /// <param name="discounts">To the date, for the same years.</param>
    /// <param name="gross">Whether reinsurance is left out.</param>
    public static LifeRises RisesAt(
        int date,
        bool health,
        ShockFlows flows,
        ReadOnlySpan<double> expenses,
        ReadOnlySpan<double> discounts,
        RuleSet rules,
        bool gross = false
    )
    {
        var rises = health
            ? (
                flows.Value(Cover.Disability, date, discounts, gross)
                + flows.Value(Cover.Unemployment, date, discounts, gross)
            ).WithElement((int)LifeShock.Catastrophe, 0)
            : flows.Value(Cover.Death, date, discounts, gross).WithElement((int)LifeShock.Morbidity, 0);
        var shocks = rules.Block<ExpenseShocks>();
        var onExpenses = (health ? shocks.Health : shocks.Life).Rise(expenses, discounts);

        // The risks are the shocks in their order, with expenses in place of the expected run.
        return new(
            Vector512.Shuffle(
                rises.WithElement((int)LifeShock.None, onExpenses),
                Vector512.Create(1, 2, 3, 4, 5, 6, 7, 0L)
            )
        );
    }

    /// <summary>Articles 140 and 157: expenses rise at once, and then inflate faster.</summary>
    private sealed record ExpenseShock(double Level, double Inflation)
    {
        public static ExpenseShock Read(RuleNode node) => new(node["expense"].Number, node["expense_inflation"].Number);

        public double Rise(ReadOnlySpan<double> expenses, ReadOnlySpan<double> discounts)
        {
            var factor = 1 + Level;
            var rise = 0.0;
            for (var k = 0; k < expenses.Length; k++)
            {
                factor *= 1 + Inflation;
                rise += expenses[k] * (factor - 1) * discounts[k];
            }

            return rise;
        }
    }

    private sealed record ExpenseShocks(ExpenseShock Life, ExpenseShock Health) : IRuleBlock<ExpenseShocks>
    {
        public static ExpenseShocks Read(RuleSet rules) =>
            new(ExpenseShock.Read(rules["life.shocks"]), ExpenseShock.Read(rules["health_slt.shocks"]));
    }
}
