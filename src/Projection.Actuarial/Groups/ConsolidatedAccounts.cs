using Projection.Actuarial.Plan;
using Projection.Actuarial.Valuation;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Groups;

/// <summary>
/// Adds up the accounts and both balance sheets of the consolidated members at 100% and at closing rates, and takes out
/// what they hold in each other. The risk margin and deferred taxes are the sums of the members' own.
/// </summary>
internal static class ConsolidatedAccounts
{
    private static readonly Figure[] LinesWithDividends =
    [
        DividendsReceived,
        DividendPaid,
        PreTaxResult,
        NonTechnicalResult,
        NetResult,
    ];

    public static void Write(GroupSetup group, MemberAt[] members, FigureRow now)
    {
        AddUp(group, members, now);
        foreach (var member in members)
        {
            EliminateParticipations(group, member, now);
            EliminateLending(group, member, now);
        }

        EntityAccounts.WriteTotals(now);
        var bestEstimates = BestEstimates.ReadFrom(now);
        var intangibles = now[IntangiblesMarketValue];
        var bridge = Bridge.From(now, bestEstimates, intangibles);
        bestEstimates.WriteTo(now);
        new EconomicBalanceSheet(bridge, intangibles, now[DeferredTaxAssets], now[DeferredTaxLiabilities]).WriteTo(now);
    }

    private static void AddUp(GroupSetup group, MemberAt[] members, FigureRow now)
    {
        now.Clear(group.Amounts);
        now.Clear(group.Counts);
        foreach (var member in members)
        {
            foreach (var figure in group.Amounts)
            {
                now[figure] += member[figure] - member.Eliminated(figure);
            }

            foreach (var figure in group.Counts)
            {
                now[figure] += member.Share.Figures[figure, 0];
            }
        }
    }

    /// <summary>
    /// The owner's book value is set against the subsidiary's equity, with no goodwill. Only dividends that leave the
    /// group remain.
    /// </summary>
    private static void EliminateParticipations(GroupSetup group, MemberAt owner, FigureRow now)
    {
        var yearEnd = owner.YearEnd;
        foreach (var subsidiary in group.ConsolidatedSubsidiariesOf(owner.Member))
        {
            var capitalPaidIn = Enumerable.Range(1, yearEnd).Sum(subsidiary.Capital);
            var bookValue = owner.Rate * (subsidiary.BookValue + capitalPaidIn);
            now[Subsidiaries] -= bookValue;
            now[Equity] -= bookValue;
            now[SubsidiariesMarketValue] -= owner.Rate * subsidiary.Value(yearEnd);
            now[CapitalInjection] -= owner.Rate * subsidiary.Capital(yearEnd);
            now[DividendDeclared] -= owner.Rate * subsidiary.DividendDue(yearEnd);
            foreach (var figure in LinesWithDividends)
            {
                now[figure] -= owner.Rate * subsidiary.Dividend(yearEnd);
            }
        }
    }

    private static void EliminateLending(GroupSetup group, MemberAt lender, FigureRow now)
    {
        foreach (var lending in lender.Member.Links.Lendings.Where(lending => group.Consolidates(lending.Borrower)))
        {
            var principal = lender.Rate * lending.Value(lender.YearEnd);
            var interest = lender.Rate * lending.Interest(lender.YearEnd);
            now[InternalLoans] -= principal;
            now[lending.Loan.IsSubordinated ? SubordinatedDebt : SeniorDebt] -= principal;
            now[InternalLoanIncome] -= interest;
            now[DebtInterest] -= interest;
        }
    }
}
