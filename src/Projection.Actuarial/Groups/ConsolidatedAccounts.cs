using Projection.Actuarial.Plan;
using Projection.Actuarial.Valuation;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Groups;

/// <summary>
/// Adds up the accounts and both balance sheets of the consolidated members at 100% and at closing rates, and takes out what they
/// hold in each other. The risk margin and deferred taxes are the sums of the members' own.
/// </summary>
internal static class ConsolidatedAccounts
{
    public static void Fill(GroupSetup group, MemberAt[] members, FigureRow now)
    {
        foreach (var figure in group.Amounts.Where(figure => figure < ScrInterestUp))
        {
            now[figure] = 0;
            foreach (var member in members)
            {
                now[figure] +=
                    member[figure]
                    - (
                        member.Share.Eliminations is { } inside && (int)figure < inside.Statutory.Length
                            ? member.Rate * inside.Statutory[(int)figure]
                            : 0
                    );
            }
        }

        foreach (var figure in group.Counts)
        {
            now[figure] = members.Sum(member => member.Share.Figures[figure, 0]);
        }

        foreach (var member in members)
        {
            Participations(group, member, now);
            Loans(group, member, now);
        }

        EntityAccounts.Totals(now);
        EconomicBalanceSheet.BestEstimateTotals(now);
        EconomicBalanceSheet.Bridge(now);
        EconomicBalanceSheet.Totals(now);
    }

    /// <summary>The owner's book value is set against the subsidiary's equity, with no goodwill. Only dividends that leave the group remain.</summary>
    private static void Participations(GroupSetup group, MemberAt owner, FigureRow now)
    {
        var (t, rate) = (owner.YearEnd, owner.Rate);
        foreach (
            var subsidiary in owner.Member.Links.Subsidiaries.Where(subsidiary => group.Consolidates(subsidiary.Path))
        )
        {
            var book = rate * (subsidiary.BookValue + Enumerable.Range(1, t).Sum(subsidiary.Capital));
            var dividend = rate * subsidiary.Dividend(t);
            now[Subsidiaries] -= book;
            now[Equity] -= book;
            now[SubsidiariesMarketValue] -= rate * subsidiary.Value(t);
            now[CapitalInjection] -= rate * subsidiary.Capital(t);
            now[DividendDeclared] -=
                rate * subsidiary.Share * subsidiary.Figures[DividendDeclared, t] * subsidiary.Rates[t];
            foreach (
                var figure in (ReadOnlySpan<Figure>)
                    [DividendsReceived, DividendPaid, PreTaxResult, NonTechnicalResult, NetResult]
            )
            {
                now[figure] -= dividend;
            }
        }
    }

    private static void Loans(GroupSetup group, MemberAt lender, FigureRow now)
    {
        var (t, rate) = (lender.YearEnd, lender.Rate);
        foreach (var lending in lender.Member.Links.Loans.Where(lending => group.Consolidates(lending.Borrower)))
        {
            now[InternalLoans] -= rate * lending.Value(t);
            now[lending.Loan.Tier > 0 ? SubordinatedDebt : SeniorDebt] -= rate * lending.Value(t);
            now[InternalLoanIncome] -= rate * lending.Interest(t);
            now[DebtInterest] -= rate * lending.Interest(t);
        }
    }
}
