namespace Projection.Actuarial.Plan;

/// <summary>What unpriced inflation does to the expenses or the annuities that follow a share of it.</summary>
internal static class Indexation
{
    /// <summary>The assumptions that <see cref="OfExpenses"/> multiplies.</summary>
    public static IReadOnlyList<Input> Expenses { get; } =
    [Input.AdminRate, Input.AdminExpense, Input.HandlingExpense, Input.CoverYearExpense, Input.CoverYearExpenseRate];

    /// <summary>1 + share × (actual over priced inflation − 1).</summary>
    public static double Growth(Input share, Basis basis, int year) =>
        basis[share, year] > 0 ? 1 + (basis[share, year] * (PaymentPattern.ExcessInflation(basis, year) - 1)) : 1;

    /// <summary>The growth of expenses from the valuation date to a year.</summary>
    public static double OfExpenses(Basis basis, int year)
    {
        var index = 1.0;
        if (basis.SeriesOf(Input.ExpenseIndexation) is not [0 or double.NaN])
        {
            for (var earlier = 1; earlier <= year; earlier++)
            {
                index *= Growth(Input.ExpenseIndexation, basis, earlier);
            }
        }

        return index;
    }
}
