using Projection.Actuarial.Assets;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Valuation;

/// <summary>Reads a year's markets from an entity's assumptions.</summary>
internal static class Markets
{
    /// <summary>
    /// Index-linked bonds are repriced by the change in the mean inflation expected over this many years.
    /// </summary>
    private const int BreakEvenYears = 10;

    public static MarketYear OfYear(Timeline<Basis> bases, int year)
    {
        var basis = bases.At(year);
        var expected = bases.At(year - 1);
        double? Target(Input input) => basis.Has(input, year) ? basis[input, year] : null;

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
            BreakEvenChange = BreakEvenChange(basis, expected, year),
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

    /// <summary>
    /// From the stated history, or else the flat history that implies the stated symmetric adjustment.
    /// </summary>
    public static EquityIndex OpeningEquityIndex(Basis basis, RuleSet rules) =>
        HasIndexHistory(basis)
            ? EquityIndex.FromHistory([
                .. basis.Vector(Input.OpeningEquityIndex).ToArray().TakeWhile(level => level > 0).Reverse(),
            ])
            : EquityIndex.Implying(basis.Or(Input.SymmetricAdjustment, 0), rules);

    /// <summary>The entered adjustment, or that of the index (Article 172). With neither, it opens at zero.</summary>
    public static double SymmetricAdjustment(Basis basis, YearEnd yearEnd, EquityIndex index, RuleSet rules)
    {
        var fromIndex = yearEnd.IsValuationDate && !HasIndexHistory(basis) ? 0 : index.SymmetricAdjustment(rules);
        return basis.Or(Input.SymmetricAdjustment, yearEnd, fromIndex);
    }

    private static bool HasIndexHistory(Basis basis) =>
        basis.Vector(Input.OpeningEquityIndex) is [> 0, ..] && !basis.Has(Input.SymmetricAdjustment);

    private static double BreakEvenChange(Basis known, Basis expected, int year)
    {
        var change = 0.0;
        for (var later = year + 1; later <= year + BreakEvenYears; later++)
        {
            change += (known[Input.Inflation, later] - expected[Input.Inflation, later]) / BreakEvenYears;
        }

        return change;
    }
}
