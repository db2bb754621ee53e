namespace Projection.Actuarial.Plan;

/// <summary>
/// What accepted business does by cover year: it pays expenses along the claims pattern, and may be cut down to some
/// cohorts.
/// </summary>
internal static class CoverYears
{
    /// <summary>The amounts that belong to a cover year, and vanish with it.</summary>
    public static IReadOnlyList<Input> Amounts { get; } =
    [
        Input.WrittenPremium,
        Input.AttritionalClaims,
        Input.LargeClaims,
        Input.WeatherClaims,
        Input.LargeCount,
        Input.EventCount,
        Input.NamedLoss,
        Input.NamedEvent,
        Input.CoverYearExpense,
        Input.AdminExpense,
        Input.AcquisitionExpense,
        Input.ProfitSharing,
        Input.OtherTechnicalIncome,
        Input.OtherTechnicalCharges,
        Input.WrittenPremiumAdjustment,
        Input.ClaimsAdjustment,
        Input.AdminExpenseAdjustment,
        Input.AcquisitionExpenseAdjustment,
        Input.ReinsuranceAdjustment,
        Input.ExposureFactor,
    ];

    /// <summary>Whether premiums and retrocession premiums fall on 1 January.</summary>
    public static bool PaysInJanuary(Basis basis) => basis[Input.PremiumDate] == (int)PremiumDate.January;

    /// <summary>The same assumptions, with no business outside these plan years.</summary>
    public static Basis Only(Basis basis, int first, int last)
    {
        foreach (var input in Amounts)
        {
            var series = basis.SeriesOf(input);
            basis = basis.With(
                input,
                Basis.Tabulate(Math.Max(series.Length, last + 2), year => AmountKept(series, year, first, last))
            );
        }

        return basis.WithLosses(Array.FindAll(basis.Losses, loss => loss.Year >= first && loss.Year <= last));
    }

    /// <summary>
    /// The ledger of the expenses, with those of closed cover years in it. Null for other kinds of business.
    /// </summary>
    public static ClaimsLedger? OpenExpenses(Basis basis, ClaimsLedger claims)
    {
        if (!basis.Has(Input.PremiumDate))
        {
            return null;
        }

        var expenses = ClaimsLedger.Empty(claims.LastCohort, claims.Span);
        var unpaid = basis.Vector(Input.OpeningCoverYearExpenses);
        for (var age = 0; age < unpaid.Length; age++)
        {
            ClaimType.Schedule(
                unpaid[age],
                age,
                ClaimType.Attritional.PatternOfClosed(basis, age),
                expenses.PaidByAge(0)
            );
        }

        Reserve(expenses, 0);
        return expenses;
    }

    /// <summary>
    /// Adds the year's payments to the handling expenses, and what is left to pay to the handling reserve.
    /// </summary>
    public static void PayExpenses(int year, Basis basis, ClaimsLedger expenses, FigureRow now)
    {
        var pattern = basis.Vector(Input.Pattern);
        for (var age = 0; age < pattern.Length; age++)
        {
            expenses.PaidByAge(year)[age] = pattern[age] * Expense(year, basis, now[Figure.WrittenPremium]);
        }

        Reserve(expenses, year);
        now[Figure.HandlingExpense] += expenses.PaidIn(year);
        now[Figure.HandlingReserve] += expenses.ReserveAt(year);
    }

    public static double Expense(int year, Basis basis, double premium) =>
        basis.Or(Input.CoverYearExpense, year, premium * basis.Or(Input.CoverYearExpenseRate, year, 0))
        * Indexation.OfExpenses(basis, year);

    /// <summary>
    /// The last closed year goes with the first plan year, and an amount that was not stated stays so.
    /// </summary>
    private static double AmountKept(double[] series, int year, int first, int last)
    {
        var planYear = Math.Max(1, year);
        var amount = Basis.At(series, planYear);
        var isOutside = planYear < first || planYear > last;
        return isOutside && !double.IsNaN(amount) ? 0 : amount;
    }

    /// <summary>The reserve at each age is the sum of the later payments.</summary>
    private static void Reserve(ClaimsLedger expenses, int cohort)
    {
        for (var age = expenses.Span - 2; age >= 0; age--)
        {
            expenses.ReserveByAge(cohort)[age] =
                expenses.ReserveByAge(cohort)[age + 1] + expenses.PaidByAge(cohort)[age + 1];
        }
    }
}
