using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Rules;
using static Projection.Actuarial.Plan.Figure;
using Funds = Projection.Actuarial.Solvency.Capital.OwnFunds;

namespace Projection.Actuarial.Groups;

/// <summary>A group's own funds and requirement: method 1 for the consolidated members, then method 2 for the others (Directive Articles 221, 230 and 233).</summary>
/// <param name="all">Every member, in the order of the group.</param>
/// <param name="parts">Receives each member's part, in one row of figures.</param>
internal sealed class GroupSolvency(RuleSet rules, MemberAt[] all, Figures[] parts, int row)
{
    private readonly MemberAt[] consolidated = Array.FindAll(all, member => member.Member.IsConsolidated);

    /// <summary>Only the 2027 rules give a holding a notional SCR, and cap the ratio of diversification.</summary>
    private readonly bool isReviewed = rules["group.caps_contribution_ratio"].Number != 0;

    public void Fill(FigureRow now)
    {
        now[Figure.Mcr] = consolidated.Sum(member => member[Figure.Mcr]);
        now[Figure.ConsolidatedScr] = Math.Max(now[ConsolidatedScrBeforeMinimum], now[Figure.Mcr]);
        now[SoloScrs] = consolidated.Sum(Requirement);
        now[GroupDiversification] = now[ConsolidatedScrBeforeMinimum] - now[SoloScrs];
        var ratio =
            now[SoloScrs] > 0
                ? Math.Min(now[ConsolidatedScrBeforeMinimum] / now[SoloScrs], isReviewed ? 1 : double.MaxValue)
                : 0;

        var debt = (int tier, Figure figure) =>
            consolidated.Sum(member =>
                member[figure] - (member.Rate * member.Member.InternalDebt(member.YearEnd, tier))
            );
        var basic = Funds.FromBalanceSheet(
            now[ExcessOfAssets],
            now[DividendDeclared],
            now[DeferredTaxAssets],
            tier1Debt: debt(1, Tier1Restricted),
            tier2Debt: debt(2, Tier2),
            tier3Debt: debt(3, Tier3) - now[DeferredTaxAssets]
        );
        var tiers = basic with { Tier2Ancillary = consolidated.Sum(member => member[AncillaryOwnFunds]) };
        now[Figure.OwnFunds] = basic.Basic;
        (now[UnavailableOwnFunds], now[MinorityDeduction], now[AggregatedScr], now[AggregatedOwnFunds]) = (0, 0, 0, 0);
        foreach (var (member, part) in all.Zip(parts))
        {
            var own = part.Year(row);
            (own[GroupInterest], own[MemberScr], own[MemberOwnFunds]) = (
                member.Member.Interest,
                member[Figure.Scr],
                member[EligibleOwnFunds]
            );
            (own[MemberUnavailableOwnFunds], own[MemberMinorityDeduction]) = (0, 0);
            own[ScrContribution] = member.Member.IsConsolidated
                ? ratio * Requirement(member)
                : member.Member.Interest * Requirement(member);
            if (!member.Member.IsConsolidated)
            {
                now[AggregatedScr] += own[ScrContribution];
                now[AggregatedOwnFunds] += Aggregated(member);
            }
            else if (member.Member.IsSubsidiary)
            {
                tiers = LessUnavailable(tiers, member, own);
                (now[UnavailableOwnFunds], now[MinorityDeduction]) = (
                    now[UnavailableOwnFunds] + own[MemberUnavailableOwnFunds],
                    now[MinorityDeduction] + own[MemberMinorityDeduction]
                );
            }
        }

        // What remains of the participations is in members under method 2, whose own funds replace it.
        Eligible(
            tiers with
            {
                Tier1Unrestricted = tiers.Tier1Unrestricted - now[MinorityDeduction] - now[SubsidiariesMarketValue],
            },
            now
        );
    }

    private static double Take(double available, ref double wanted)
    {
        var taken = Math.Min(available, wanted);
        wanted -= taken;
        return taken;
    }

    /// <summary>Its eligible own funds without the capital that the group itself lent.</summary>
    private static double External(MemberAt member) =>
        member[EligibleOwnFunds]
        - Math.Min(
            member.Rate * member.Member.InternalDebt(member.YearEnd),
            member[EligibleOwnFunds] - member[Tier1Unrestricted]
        );

    /// <summary>
    /// Article 330. Items that cannot leave a subsidiary count up to its contribution to the SCR, and the rest goes from the lowest
    /// tier first. Minority holders' share of what is over that contribution is not the group's either.
    /// </summary>
    private static OwnFundTiers LessUnavailable(OwnFundTiers tiers, MemberAt member, FigureRow own)
    {
        double Held(Figure figure, int tier) =>
            member[figure] - (member.Rate * member.Member.InternalDebt(member.YearEnd, tier));
        var (tier3, ancillary, tier2, restricted) = (
            Held(Tier3, 3),
            member[AncillaryOwnFunds],
            Held(Tier2, 2),
            Held(Tier1Restricted, 1)
        );
        var bound = tier3 + ancillary + tier2 + restricted;
        var excess = own[MemberUnavailableOwnFunds] = Math.Max(0, bound - own[ScrContribution]);
        own[MemberMinorityDeduction] =
            (1 - member.Member.Interest)
            * Math.Max(0, External(member) - member[SubsidiariesMarketValue] - Math.Max(own[ScrContribution], bound));
        return tiers with
        {
            Tier3 = tiers.Tier3 - Take(tier3, ref excess),
            Tier2Ancillary = tiers.Tier2Ancillary - Take(ancillary, ref excess),
            Tier2Basic = tiers.Tier2Basic - Take(tier2, ref excess),
            Tier1Restricted = tiers.Tier1Restricted - Take(restricted, ref excess),
        };
    }

    private double Requirement(MemberAt member) => member.Member.IsHolding && !isReviewed ? 0 : member[Figure.Scr];

    /// <summary>The group's share of the member's own funds, without its own participations. A deficit counts in full.</summary>
    private double Aggregated(MemberAt member) =>
        (member.Member.Interest * (External(member) - member[SubsidiariesMarketValue]))
        - ((1 - member.Member.Interest) * Math.Max(0, Requirement(member) - member[EligibleOwnFunds]));

    private void Eligible(OwnFundTiers available, FigureRow now)
    {
        var (forScr, forMinimum) = (
            Funds.EligibleForScr(rules, available, now[Figure.ConsolidatedScr]),
            Funds.EligibleForMcr(rules, available, now[Figure.Mcr])
        );
        now[ShareCapital] = consolidated
            .Where(member => !member.Member.IsSubsidiary)
            .Sum(member => member[ShareCapital]);
        now[ReconciliationReserve] = Funds.ReconciliationReserve(available, now[ShareCapital]);
        (now[Tier1Unrestricted], now[Tier1Restricted], now[Tier2], now[AncillaryOwnFunds], now[Tier3], _) = available;
        (now[EligibleTier1Restricted], now[EligibleTier2], now[EligibleTier3]) = (
            forScr.Tier1Restricted,
            forScr.Tier2Basic + forScr.Tier2Ancillary,
            forScr.Tier3
        );
        (now[EligibleOwnFunds], now[EligibleOwnFundsMcr]) = (forScr.Total + now[AggregatedOwnFunds], forMinimum.Total);
        now[Figure.Scr] = now[AllocatedCapital] = now[Figure.ConsolidatedScr] + now[AggregatedScr];
        now[FreeSurplus] = now[EligibleOwnFunds] - now[Figure.Scr];
        now[CoverageRatio] = Funds.Coverage(now[EligibleOwnFunds], now[Figure.Scr]) ?? double.NaN;
        now[McrCoverageRatio] = Funds.Coverage(now[EligibleOwnFundsMcr], now[Figure.Mcr]) ?? double.NaN;
    }
}
