using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Valuation;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Groups;

/// <summary>Consolidates a group at each year end, from its members' results.</summary>
internal static class GroupProjection
{
    /// <summary>The group's figures, and each member's part in them.</summary>
    public static (Figures Group, Figures[] Members) Project(GroupSetup group)
    {
        var years = group.Regimes.Length;
        var figures = Figures.OfGroup(years);
        var parts = Array.ConvertAll(group.Members, _ => Figures.OfMember(years));
        var names = new SingleNames();
        for (var yearEnd = YearEnd.ValuationDate; yearEnd < years; yearEnd = yearEnd.Next)
        {
            var now = figures.Year(yearEnd);
            var members = MembersAt(group, yearEnd, shares => shares.Actual);
            var contributions = Close(group, group.Regimes[yearEnd], members, names, now);
            for (var m = 0; m < parts.Length; m++)
            {
                contributions[m].WriteTo(parts[m].Year(yearEnd));
            }

            if (!yearEnd.IsValuationDate)
            {
                GroupMovement.Write(group, yearEnd, now);
                now[ReturnOnEquity] = EntityAccounts.ReturnOn(figures[Equity, yearEnd.Previous], now[NetResult]);
                Coverage.WriteRuleEffects(UnderOpeningRules(group, yearEnd, names, now), now);
            }
        }

        Indicators.WriteRatios(figures);
        return (figures, parts);
    }

    /// <summary>What the members' own closings cannot see, since each looks at one entity.</summary>
    public static IEnumerable<Remark> Remarks(GroupSetup group, Figures figures)
    {
        for (var yearEnd = YearEnd.ValuationDate; yearEnd < figures.Years; yearEnd = yearEnd.Next)
        {
            if (
                !yearEnd.IsValuationDate
                && figures[DividendDeclared, yearEnd] > 1e-9 * figures[Scr, yearEnd]
                && figures[CoverageRatio, yearEnd] < 1
            )
            {
                yield return Remark.Warning(
                    yearEnd,
                    "Dividends leave the group though it does not cover its SCR, since dividend_floor looks at each entity alone; cut them with a management rule"
                );
            }

            foreach (var borrower in group.Members)
            {
                var owesGroup = Array.Exists(borrower.Debts, debt =>
                    debt.Lender is not null && debt.Outstanding(yearEnd) > 0
                );
                if (owesGroup && borrower.Figures[ExcessOfAssets, yearEnd] < 0)
                {
                    yield return Remark.Warning(
                        yearEnd,
                        $"The liabilities of {borrower.Path} exceed its assets, but the entities that lent to it still hold their loans at nominal, which overstates their own funds"
                    );
                }
            }
        }
    }

    private static MemberAt[] MembersAt(GroupSetup group, YearEnd yearEnd, Func<YearEndShares, GroupShare> choose) =>
        Array.ConvertAll(group.Members, member => new MemberAt(member, choose(member.Shares[yearEnd]), yearEnd));

    private static FigureRow UnderOpeningRules(GroupSetup group, YearEnd yearEnd, SingleNames names, FigureRow actual)
    {
        var regime = group.Regimes[YearEnd.ValuationDate];
        if (group.Regimes[yearEnd] == regime)
        {
            return actual;
        }

        var row = Figures.OfGroup(1).Year(0);
        Close(group, regime, MembersAt(group, yearEnd, shares => shares.AsOpened), names, row);
        return row;
    }

    /// <summary>Writes the consolidated accounts, then their SCR, then own funds against it.</summary>
    private static MemberContribution[] Close(
        GroupSetup group,
        Regime regime,
        MemberAt[] all,
        SingleNames names,
        FigureRow now
    )
    {
        var consolidated = Array.FindAll(all, member => member.Member.IsConsolidated);
        ConsolidatedAccounts.Write(group, consolidated, now);
        new ConsolidatedScr(group, regime, consolidated, all, names).Write(now);
        return new GroupSolvency(regime.Rules, all, consolidated).Write(now);
    }
}
