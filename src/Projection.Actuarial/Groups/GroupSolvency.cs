using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Valuation;
using static Projection.Actuarial.Plan.Figure;
using Funds = Projection.Actuarial.Solvency.Capital.OwnFunds;

namespace Projection.Actuarial.Groups;

/// <summary>A member's part in its group's requirement and own funds, in the group's currency.</summary>
/// <param name="Scr">Its contribution to the group's SCR.</param>
/// <param name="Unavailable">Its own funds that cannot serve the group.</param>
/// <param name="Minorities">The surplus that belongs to its other owners.</param>
internal readonly record struct MemberContribution(
    MemberAt Member,
    double Scr,
    double Unavailable = 0,
    double Minorities = 0
)
{
    public void WriteTo(FigureRow row)
    {
        row[GroupInterest] = Member.Member.Interest;
        row[MemberScr] = Member[Figure.Scr];
        row[MemberOwnFunds] = Member[EligibleOwnFunds];
        row[ScrContribution] = Scr;
        row[MemberUnavailableOwnFunds] = Unavailable;
        row[MemberMinorityDeduction] = Minorities;
    }
}

/// <summary>
/// A group's own funds and requirement: method 1 for the consolidated members, then method 2 for the others (Directive
/// Articles 221, 230 and 233).
/// </summary>
/// <param name="all">Every member, in the order of the group.</param>
internal sealed class GroupSolvency(RuleSet rules, MemberAt[] all, MemberAt[] consolidated)
{
    /// <summary>Only the 2027 rules give a holding a notional SCR, and cap the ratio of diversification.</summary>
    private readonly bool isReviewed = rules["group.caps_contribution_ratio"].Number != 0;

    /// <param name="now">Holds the consolidated accounts and their SCR.</param>
    /// <returns>Each member's part.</returns>
    public MemberContribution[] Write(FigureRow now)
    {
        var diversified = now[ConsolidatedScrBeforeMinimum];
        var soloScrs = consolidated.Sum(Requirement);
        var ratio = DiversificationRatio(diversified, soloScrs);
        var contributions = Array.ConvertAll(all, member => Contribution(member, ratio));
        var aggregated = Array.FindAll(contributions, part => !part.Member.Member.IsConsolidated);

        now[Figure.Mcr] = consolidated.Sum(member => member[Figure.Mcr]);
        now[SoloScrs] = soloScrs;
        now[GroupDiversification] = diversified - soloScrs;
        now[Figure.ConsolidatedScr] = Math.Max(diversified, now[Figure.Mcr]);
        now[AggregatedScr] = aggregated.Sum(part => part.Scr);
        now[Figure.Scr] = now[Figure.ConsolidatedScr] + now[AggregatedScr];
        now[AllocatedCapital] = now[Figure.Scr];

        now[UnavailableOwnFunds] = contributions.Sum(part => part.Unavailable);
        now[MinorityDeduction] = contributions.Sum(part => part.Minorities);
        now[AggregatedOwnFunds] = aggregated.Sum(part => AggregatedFunds(part.Member));
        WriteOwnFunds(contributions, now);
        return contributions;
    }

    /// <summary>
    /// The items of a member's own funds that cannot leave it, without the capital that the group itself lent.
    /// </summary>
    private static OwnFundTiers BoundItems(MemberAt member) =>
        new(
            Tier1Unrestricted: 0,
            Tier1Restricted: member[Tier1Restricted] - member.InternalDebt(tier: 1),
            Tier2Basic: member[Tier2] - member.InternalDebt(tier: 2),
            Tier2Ancillary: member[AncillaryOwnFunds],
            Tier3: member[Tier3] - member.InternalDebt(tier: 3)
        );

    /// <summary>What is not available goes from the lowest tier first.</summary>
    private static OwnFundTiers LessUnavailable(OwnFundTiers tiers, MemberContribution part)
    {
        var bound = BoundItems(part.Member);
        var left = part.Unavailable;
        double Take(double held)
        {
            var taken = Math.Min(held, left);
            left -= taken;
            return taken;
        }

        return tiers with
        {
            Tier3 = tiers.Tier3 - Take(bound.Tier3),
            Tier2Ancillary = tiers.Tier2Ancillary - Take(bound.Tier2Ancillary),
            Tier2Basic = tiers.Tier2Basic - Take(bound.Tier2Basic),
            Tier1Restricted = tiers.Tier1Restricted - Take(bound.Tier1Restricted),
        };
    }

    /// <summary>
    /// Its eligible own funds as they would be without the capital that the group itself lent, and without its own
    /// participations. A dividend that a consolidated subsidiary has declared to it is already its own.
    /// </summary>
    private double OwnEligibleFunds(MemberAt member)
    {
        var withoutInternalDebt = BoundItems(member) with { Tier1Unrestricted = member[Tier1Unrestricted] };
        var eligible = Funds.EligibleForScr(rules, withoutInternalDebt, member[Figure.Scr]).Total;
        var dividendsDue = member.Member.Links.Subsidiaries.Sum(subsidiary =>
            subsidiary.Affiliate.IsConsolidated ? subsidiary.DividendDue(member.YearEnd) : 0
        );
        return eligible - member[SubsidiariesMarketValue] + (member.Rate * dividendsDue);
    }

    private double Requirement(MemberAt member) => member.Member.IsHolding && !isReviewed ? 0 : member[Figure.Scr];

    private double DiversificationRatio(double diversified, double soloScrs)
    {
        var ratio = soloScrs > 0 ? diversified / soloScrs : 0;
        return isReviewed ? Math.Min(ratio, 1) : ratio;
    }

    /// <summary>
    /// Article 330. Items that cannot leave a subsidiary count up to its contribution to the SCR. Minority holders'
    /// share of what is over that contribution is not the group's either.
    /// </summary>
    private MemberContribution Contribution(MemberAt member, double diversificationRatio)
    {
        if (!member.Member.IsConsolidated)
        {
            return new(member, member.Member.Interest * Requirement(member));
        }

        var scr = diversificationRatio * Requirement(member);
        if (!member.Member.IsSubsidiary)
        {
            return new(member, scr);
        }

        var items = BoundItems(member);
        var bound = items.Tier3 + items.Tier2Ancillary + items.Tier2Basic + items.Tier1Restricted;
        var surplus = Math.Max(0, OwnEligibleFunds(member) - Math.Max(scr, bound));
        return new(
            member,
            scr,
            Unavailable: Math.Max(0, bound - scr),
            Minorities: (1 - member.Member.Interest) * surplus
        );
    }

    /// <summary>The group's share of the own funds of a member under method 2. A deficit counts in full.</summary>
    private double AggregatedFunds(MemberAt member)
    {
        var interest = member.Member.Interest;
        var deficit = Math.Max(0, Requirement(member) - member[EligibleOwnFunds]);
        return (interest * OwnEligibleFunds(member)) - ((1 - interest) * deficit);
    }

    private OwnFundTiers ConsolidatedFunds(FigureRow now)
    {
        var bound = Array.ConvertAll(consolidated, BoundItems);
        var basic = Funds.FromBalanceSheet(
            now[ExcessOfAssets],
            now[DividendDeclared],
            now[DeferredTaxAssets],
            ownShares: consolidated.Sum(member => member.Rate * member.Share.Deductions),
            tier1Debt: bound.Sum(items => items.Tier1Restricted),
            tier2Debt: bound.Sum(items => items.Tier2Basic),
            tier3Debt: bound.Sum(items => items.Tier3) - now[DeferredTaxAssets]
        );
        return basic with { Tier2Ancillary = bound.Sum(items => items.Tier2Ancillary) };
    }

    private void WriteOwnFunds(MemberContribution[] contributions, FigureRow now)
    {
        var funds = ConsolidatedFunds(now);
        var available = contributions
            .Where(part => part.Member.Member is { IsConsolidated: true, IsSubsidiary: true })
            .Aggregate(funds, LessUnavailable);

        // What remains of the participations is in members under method 2, whose own funds replace it.
        available = available with
        {
            Tier1Unrestricted = available.Tier1Unrestricted - now[MinorityDeduction] - now[SubsidiariesMarketValue],
        };
        var forScr = Funds.EligibleForScr(rules, available, now[Figure.ConsolidatedScr]);
        var forMinimum = Funds.EligibleForMcr(rules, available, now[Figure.Mcr]);
        now[Figure.OwnFunds] = funds.Basic;
        now[ShareCapital] = consolidated
            .Where(member => !member.Member.IsSubsidiary)
            .Sum(member => member[ShareCapital]);
        Coverage.WriteTiers(available, forScr, now);
        Coverage.WriteRatios(forScr.Total + now[AggregatedOwnFunds], forMinimum.Total, now);
    }
}
