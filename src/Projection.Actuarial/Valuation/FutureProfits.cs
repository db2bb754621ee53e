using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// The taxable profit that is probable after the SCR loss: the entered amount, or that of the plan as it is known at
/// the year end, within the limits of Article 207.
/// </summary>
/// <param name="Years">Empty if the amount is entered.</param>
/// <param name="Surplus">
/// Investments and recoverables less the best estimate, before the loss. What backs the best estimate only earns its
/// unwinding.
/// </param>
/// <param name="AlreadyNeeded">The profit that tax losses and other deductions of the balance sheet use first.</param>
internal sealed record FutureProfits(double Entered, FutureProfits.Year[] Years, double Surplus, double AlreadyNeeded)
{
    /// <summary>Article 207 allows no new business further ahead.</summary>
    public const int MostYears = 5;

    /// <summary>How many years of the plan an entity counts; 0 if none.</summary>
    public static int YearsCounted(Basis entity) => (int)entity.Or(Input.FutureProfitYears, 0);

    public static bool ComeFromPlan(Basis entity, YearEnd yearEnd) =>
        entity.Has(Input.FutureProfitYears) && entity[Input.FutureTaxableProfit, yearEnd] == 0;

    public static FutureProfits Assess(
        ValuationPoint at,
        FigureRow accounts,
        Provisions provisions,
        in BestEstimates values,
        in EconomicBalanceSheet sheet
    )
    {
        var carriesLosses = at.Basis.Choice<TaxLossRule>(Input.TaxLossRule) == TaxLossRule.CarriedForward;
        if (!ComeFromPlan(at.Basis, at.YearEnd) || !carriesLosses)
        {
            return new(PremiumScales.At(at, provisions.Outlooks).Both * at[Input.FutureTaxableProfit], [], 0, 0);
        }

        var investments = accounts[Figure.InvestmentsMarketValue];
        var years = new Year[YearsCounted(at.Basis)];
        for (var k = 0; k < years.Length; k++)
        {
            var year = at.YearEnd.Next + k;
            var investmentExpense = at.Basis[Input.InvestmentExpenseRate, year] * Math.Max(0, investments);
            var keptAfterHaircut = Math.Pow(1 - at.Basis[Input.FutureProfitHaircut], k + 1);
            years[k] = new(
                Margin: NewBusinessMargin(provisions.Outlooks, k) + NonTechnicalItems(at, year) - investmentExpense,
                ForwardRate: at.Curves.Down.Forward(k),
                ShareCounted: keptAfterHaircut * (1 - at.Basis[Input.EmployeeSharingRate, year])
            );
        }

        return new(Entered: 0, years, investments + values.Recoverables - values.Total, sheet.NetDeductions);
    }

    /// <summary>A year's profit counts for its share, and a year's loss in full.</summary>
    public double After(double loss)
    {
        var sum = Entered;
        foreach (var year in Years)
        {
            var profit = year.Margin + (year.ForwardRate * (Surplus - Math.Max(0, loss)));
            sum += profit > 0 ? year.ShareCounted * profit : profit;
        }

        return Math.Max(0, sum - AlreadyNeeded);
    }

    private static double NewBusinessMargin(Outlook[] outlooks, int k) =>
        outlooks.Sum(outlook => outlook.NonLife?.NewBusinessMargins[k] ?? 0);

    /// <summary>An exceptional gain is not probable, but a planned exceptional charge is.</summary>
    private static double NonTechnicalItems(ValuationPoint at, int year) =>
        at.Basis[Input.OtherNonTechnicalIncome, year]
        - at.Basis[Input.OtherNonTechnicalCharges, year]
        + Math.Min(0, at.Basis[Input.ExceptionalResult, year])
        + at.Entity.Links.Lendings.Sum(lent => lent.Loan.Interest(year) * lent.Rates[at.YearEnd])
        - at.Entity.Debts.Sum(debt => debt.Interest(year));

    /// <param name="Margin">The year's profit before any return on investments.</param>
    /// <param name="ForwardRate">On the curve after the standard formula's fall in rates.</param>
    /// <param name="ShareCounted">What the haircut and employees leave of a profit.</param>
    internal readonly record struct Year(double Margin, double ForwardRate, double ShareCounted);
}
