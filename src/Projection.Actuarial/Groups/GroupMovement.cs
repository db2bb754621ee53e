using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Valuation;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Groups;

/// <summary>
/// The year's change in a group's basic own funds: the members' lines at closing rates, less what stays inside the
/// group.
/// </summary>
internal static class GroupMovement
{
    public static void Write(GroupSetup group, YearEnd yearEnd, FigureRow now)
    {
        foreach (var line in OwnFundsMovement.Lines)
        {
            now[line] = group.Consolidated.Sum(member => member.Rates[yearEnd] * member.Figures[line, yearEnd]);
        }

        now.Clear([MovementTranslation, MovementEliminations]);
        foreach (var member in group.Consolidated)
        {
            var rate = member.Rates[yearEnd];
            now[MovementCapital] -= rate * (member.InternalDebt(yearEnd) - member.InternalDebt(yearEnd.Previous));
            now[MovementEliminations] +=
                rate * (EliminatedOwnFunds(member, yearEnd) - EliminatedOwnFunds(member, yearEnd.Previous));
            foreach (var subsidiary in group.ConsolidatedSubsidiariesOf(member))
            {
                EliminateHolding(member, subsidiary, yearEnd, now);
            }

            now[MovementTranslation] +=
                (rate - member.Rates[yearEnd.Previous]) * OwnContribution(group, member, yearEnd.Previous);
        }
    }

    /// <summary>
    /// The owner's share of a declared dividend stays in the group, and is in the subsidiary's currency until it is
    /// paid.
    /// </summary>
    private static void EliminateHolding(Member owner, Subsidiary subsidiary, YearEnd yearEnd, FigureRow now)
    {
        var rate = owner.Rates[yearEnd];
        var dueLastYear = owner.Rates[yearEnd.Previous] * subsidiary.DividendDue(yearEnd.Previous);
        now[MovementSubsidiaries] -= rate * subsidiary.Movement(yearEnd);
        now[MovementCapital] -= rate * subsidiary.Capital(yearEnd);
        now[MovementDividend] += rate * subsidiary.DividendDue(yearEnd);
        now[MovementTranslation] += (rate * subsidiary.Dividend(yearEnd)) - dueLastYear;
    }

    /// <summary>What a member brings to the group's own funds, in its own currency.</summary>
    private static double OwnContribution(GroupSetup group, Member member, YearEnd yearEnd)
    {
        var funds =
            member.Figures[OwnFunds, yearEnd] - member.InternalDebt(yearEnd) + EliminatedOwnFunds(member, yearEnd);
        foreach (var subsidiary in group.ConsolidatedSubsidiariesOf(member))
        {
            funds -= subsidiary.Value(yearEnd);
        }

        return funds;
    }

    private static double EliminatedOwnFunds(Member member, YearEnd yearEnd) =>
        member.Shares[yearEnd].Actual.Eliminations?.OwnFunds ?? 0;
}
