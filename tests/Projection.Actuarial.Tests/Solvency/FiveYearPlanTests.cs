using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Tests.Solvency;

public class FiveYearPlanTests
{
    private static readonly RuleSet Rules = RuleSet.Current;

    [Fact]
    public void The_bscr_follows_from_the_modules() =>
        Check("bscr", "bscr", input =>
            Scr.Basic(Rules, new(input("market"), input("default"), 0, input("health"), input("nonLife")))
        );

    [Fact]
    public void The_scr_is_reduced_by_the_deferred_tax_liability() => Check("scr", "scr", input =>
        {
            // The French rate of those years, 34.43%, leaves the liability as the binding limit.
            var tax = LossAbsorption.DeferredTaxes(
                LossAbsorption.TaxableLoss(input("bscr"), input("operational"), 0),
                new(0.3443, input("adjustment"))
            );
            return Scr.Total(input("bscr"), input("operational"), 0, tax.Adjustment);
        });

    [Fact]
    public void Own_funds_add_subordinated_debt_and_deduct_the_dividend()
    {
        static double Excess(Func<string, double> input) =>
            input("statutoryEquity") + input("revaluation") - input("deferredTaxLiability");
        var lowestScr = Repository.Case("solvency2/five-year-plan.json", "scr")["expected"]!["scr"].Numbers().Min();

        Check("own-funds", "ownFunds", input => OwnFunds.FromBalanceSheet(Excess(input)).Basic);
        Check("own-funds", "eligibleOwnFunds", input =>
            OwnFunds
                .EligibleForScr(
                    Rules,
                    OwnFunds.FromBalanceSheet(Excess(input), input("dividend"), tier2Debt: input("subordinatedDebt")),
                    lowestScr
                )
                .Total
        );
    }

    [Fact]
    public void Coverage_is_eligible_own_funds_over_the_scr() =>
        Check("coverage", "coverage", input => OwnFunds.Coverage(input("eligibleOwnFunds"), input("scr"))!.Value);

    private static void Check(string id, string measure, Func<Func<string, double>, double> compute)
    {
        var reference = Repository.Case("solvency2/five-year-plan.json", id);
        foreach (var (year, expected) in reference["expected"]![measure].Numbers().Index())
        {
            Assert.Equal(
                expected,
                compute(name => reference["inputs"]![name].Numbers()[year]),
                (double)reference["tolerance"]!["absolute"]!
            );
        }
    }
}
