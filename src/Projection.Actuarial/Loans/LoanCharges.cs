using System.Runtime.Intrinsics;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Loans;

internal enum LoanRisk
{
    Mortality,
    Longevity,
    Catastrophe,
    Morbidity,
    LapseUp,
    LapseDown,
    MassLapse,
    Expense,
}

/// <summary>The rise in the best estimate of a module's covers under each shock. It is negative where the shock is a gain.</summary>
internal readonly record struct LoanCharges(Vector512<double> Rises)
{
    /// <summary>The charge, which is never negative.</summary>
    public double this[LoanRisk risk] => Math.Max(0, Rise(risk));

    public double Lapse =>
        UnderwritingRisk.LifeLapse(this[LoanRisk.LapseUp], this[LoanRisk.LapseDown], this[LoanRisk.MassLapse]);

    public static LoanCharges operator +(LoanCharges a, LoanCharges b) => new(a.Rises + b.Rises);

    public static LoanCharges Of(Func<LoanRisk, double> rise) =>
        new(Vector512.Create([.. Enum.GetValues<LoanRisk>().Select(rise)]));

    /// <summary>Death feeds the life module; the covers that pay instalments feed health similar to life, which has no catastrophe shock.</summary>
    /// <param name="expenses">Those of the module's covers, for each year after the date.</param>
    /// <param name="discounts">To the date, for the same years.</param>
    public static LoanCharges At(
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
            ).WithElement((int)Shock.Catastrophe, 0)
            : flows.Value(Cover.Death, date, discounts, gross).WithElement((int)Shock.Morbidity, 0);
        var (level, inflation) = health ? rules.Block<ExpenseShocks>().Health : rules.Block<ExpenseShocks>().Life;
        var (factor, onExpenses) = (1 + level, 0.0);
        for (var k = 0; k < expenses.Length; k++)
        {
            factor *= 1 + inflation;
            onExpenses += expenses[k] * (factor - 1) * discounts[k];
        }

        // The risks are the shocks in their order, with expenses in place of the expected run.
        return new(
            Vector512.Shuffle(rises.WithElement((int)Shock.None, onExpenses), Vector512.Create(1, 2, 3, 4, 5, 6, 7, 0L))
        );
    }

    public double Rise(LoanRisk risk) => Rises[(int)risk];

    public LifeCharges SubModules() =>
        new(
            this[LoanRisk.Mortality],
            this[LoanRisk.Longevity],
            this[LoanRisk.Morbidity],
            this[LoanRisk.Expense],
            0,
            Lapse,
            this[LoanRisk.Catastrophe]
        );

    private sealed record ExpenseShocks((double, double) Life, (double, double) Health) : IRuleBlock<ExpenseShocks>
    {
        public static ExpenseShocks Read(RuleSet rules) =>
            new(Of(rules["life.shocks"]), Of(rules["health_slt.shocks"]));

        private static (double, double) Of(RuleNode node) => (node["expense"].Number, node["expense_inflation"].Number);
    }
}
