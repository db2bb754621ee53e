using Projection.Actuarial.Plan;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Groups;

/// <summary>The year's change in a group's basic own funds: the members' lines at closing rates, less what stays inside the group.</summary>
internal static class GroupMovement
{
    public static void Fill(GroupSetup group, int year, FigureRow now)
    {
        for (var line = MovementNewBusiness; line <= MovementDividend; line++)
        {
            now[line] = group.Consolidated.Sum(member => member.Rates[year] * member.Figures[line, year]);
        }

        (now[MovementTranslation], now[MovementEliminations]) = (0, 0);
        foreach (var member in group.Consolidated)
        {
            var rate = member.Rates[year];
            var opening = member.Figures[OwnFunds, year - 1] - member.InternalDebt(year - 1) + Gap(member, year - 1);
            now[MovementCapital] -= rate * (member.InternalDebt(year) - member.InternalDebt(year - 1));
            now[MovementEliminations] += rate * (Gap(member, year) - Gap(member, year - 1));
            foreach (
                var subsidiary in member.Links.Subsidiaries.Where(subsidiary => group.Consolidates(subsidiary.Path))
            )
            {
                // The owner's share of a declared dividend stays in the group, and is in the subsidiary's currency until it is paid.
                double Due(int yearEnd) =>
                    subsidiary.Share * subsidiary.Figures[DividendDeclared, yearEnd] * subsidiary.Rates[yearEnd];
                opening -= subsidiary.Value(year - 1);
                now[MovementSubsidiaries] -= rate * subsidiary.Movement(year);
                now[MovementCapital] -= rate * subsidiary.Capital(year);
                now[MovementDividend] += rate * Due(year);
                now[MovementTranslation] +=
                    (rate * subsidiary.Dividend(year)) - (member.Rates[year - 1] * Due(year - 1));
            }

            now[MovementTranslation] += (rate - member.Rates[year - 1]) * opening;
        }
    }

    private static double Gap(Member member, int yearEnd) => member.Shares[yearEnd].Actual.Eliminations?.OwnFunds ?? 0;
}
