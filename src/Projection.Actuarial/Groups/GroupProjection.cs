using Projection.Actuarial.Plan;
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
        var (years, names) = (group.Regimes.Length, new SingleNames());
        var (figures, parts) = (Figures.OfGroup(years), Array.ConvertAll(group.Members, _ => Figures.OfMember(years)));
        for (var year = 0; year < years; year++)
        {
            var now = figures.Year(year);
            Close(group, year, group.Regimes[year], shares => shares.Actual, now, parts, year, names);
            if (year == 0)
            {
                continue;
            }

            GroupMovement.Fill(group, year, now);
            now[ReturnOnEquity] =
                figures[Equity, year - 1] > 0 ? now[NetResult] / figures[Equity, year - 1] : double.NaN;
            var asOpened = group.Regimes[year] == group.Regimes[0] ? now : Figures.OfGroup(1).Year(0);
            if (group.Regimes[year] != group.Regimes[0])
            {
                Close(
                    group,
                    year,
                    group.Regimes[0],
                    shares => shares.AsOpened,
                    asOpened,
                    Array.ConvertAll(parts, _ => Figures.OfMember(1)),
                    0,
                    names
                );
            }

            now[RuleEffectScr] = now[Scr] - asOpened[Scr];
            now[RuleEffectOwnFunds] = now[EligibleOwnFunds] - asOpened[EligibleOwnFunds];
            now[RuleEffectCoverage] = now[CoverageRatio] - asOpened[CoverageRatio];
        }

        Indicators.Fill(figures);
        return (figures, parts);
    }

    private static void Close(
        GroupSetup group,
        int year,
        Regime regime,
        Func<Shares, GroupShare> choose,
        FigureRow now,
        Figures[] parts,
        int row,
        SingleNames names
    )
    {
        var all = Array.ConvertAll(group.Members, member => new MemberAt(member, choose(member.Shares[year]), year));
        var consolidated = Array.FindAll(all, member => member.Member.IsConsolidated);
        ConsolidatedAccounts.Fill(group, consolidated, now);
        new ConsolidatedScr(group, regime, consolidated, all, names).Fill(now);
        new GroupSolvency(regime.Rules, all, parts, row).Fill(now);
    }
}
