using Projection.Actuarial.Assets;
using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Valuation;

/// <summary>Reads a year's markets from an entity's assumptions.</summary>
internal static class Markets
{
    /// <summary>Index-linked bonds are repriced by the change in the mean inflation expected over this many years.</summary>
    private const int BreakEvenYears = 10;

    public static MarketYear Of(Timeline<Basis> bases, int year)
    {
        var (basis, expected) = (bases.At(year), bases.At(year - 1));
        double? Target(Input input) => basis.Has(input, year) ? basis[input, year] : null;
        var breakEven = 0.0;
        for (var later = year + 1; later <= year + BreakEvenYears; later++)
        {
            breakEven += (basis[Input.Inflation, later] - expected[Input.Inflation, later]) / BreakEvenYears;
        }

        return new()
        {
            RateShift = basis[Input.RateShift, year],
            RateShockWeight = basis[Input.RateShock, year],
            CorporateSpreadChange = basis[Input.SpreadShift, year],
            GovernmentSpreadChange = basis[Input.GovernmentSpreadShift, year],
            Downgrade = (int)basis[Input.Downgrade, year],
            DowngradeFactor = basis[Input.DowngradeFactor, year],
            EquityReturn = basis[Input.EquityGrowth, year],
            EquityShock = basis[Input.EquityShock, year],
            PropertyReturn = basis[Input.PropertyGrowth, year],
            PropertyShock = basis[Input.PropertyShock, year],
            DividendYield = basis[Input.DividendYield, year],
            RentYield = basis[Input.RentYield, year],
            ExpectedInflation = expected[Input.Inflation, year],
            Inflation = basis[Input.Inflation, year],
            BreakEvenChange = breakEven,
            CurrencyChange = basis[Input.CurrencyShock, year],
            ExpenseRate = basis[Input.InvestmentExpenseRate, year],
            ReinvestmentTerm = (int)basis[Input.ReinvestmentTerm, year],
            Target = new(
                Target(Input.TargetGovernmentBonds),
                Target(Input.TargetCorporateBonds),
                Target(Input.TargetIndexLinkedBonds),
                Target(Input.TargetEquities),
                Target(Input.TargetProperty),
                Target(Input.TargetDeposits),
                Target(Input.TargetCash)
            ),
        };
    }
}
