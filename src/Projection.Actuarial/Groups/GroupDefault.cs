using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;
using Projection.Actuarial.Valuation;

namespace Projection.Actuarial.Groups;

/// <summary>
/// The type 1 exposures of the consolidated members. A name that several of them deal with is one exposure, and a
/// reinsurer mitigates the risks of the group, which no treaty between members changes (Articles 196 and 335(3)).
/// </summary>
/// <param name="members">The consolidated ones.</param>
/// <param name="all">Every member, in the order of the group.</param>
internal sealed class GroupDefault(GroupSetup group, Regime regime, MemberAt[] members, MemberAt[] all)
{
    private readonly RuleSet rules = regime.Rules;

    /// <param name="given">The group's charges, with all its reinsurers.</param>
    public double Type1Charge(in Charges given)
    {
        var with = Modules(given, leftOut: null);
        var reinsurers = new List<Reinsurer>();
        var counterparties = new List<Counterparty>();
        foreach (var dealings in members.SelectMany(member => member.Share.Reinsurers))
        {
            if (!reinsurers.Exists(dealings.Who.IsSameAs))
            {
                reinsurers.Add(dealings.Who);
                counterparties.Add(
                    new(dealings.Who.CounterpartyName, dealings.ProbabilityOfDefault, LossOn(dealings.Who, given, with))
                );
            }
        }

        foreach (var member in members)
        {
            counterparties.AddRange(
                member.Share.Counterparties.Select(other =>
                    other with
                    {
                        LossGivenDefault = member.Rate * other.LossGivenDefault,
                    }
                )
            );
        }

        return Counterparty.Type1Charge(counterparties, rules);
    }

    /// <param name="charges">A copy, in which the reinsurer's absence is tried.</param>
    private double LossOn(Reinsurer reinsurer, Charges charges, in UnderwritingModules with)
    {
        var recoverables = 0.0;
        var onLife = 0.0;
        var coversCatastrophes = false;
        foreach (var member in members)
        {
            if (member.DealingsWith(reinsurer) is { } dealings)
            {
                recoverables += member.Rate * dealings.Recoverables;
                onLife += member.Rate * dealings.Mitigation;
                coversCatastrophes |= dealings.CoversCatastrophes;
            }
        }

        charges.SetPremiumReserve(
            new GroupLines(members, reinsurer).PremiumReserve(rules, new LineRisk[LinesOfBusiness.Count])
        );
        if (coversCatastrophes)
        {
            charges.SetCatastrophe(new GroupCatastrophe(regime, members, all, reinsurer).Charge(group.Routes));
        }

        return reinsurer.Loss(rules, recoverables, Modules(charges, reinsurer).MitigationTo(with) + onLife);
    }

    private UnderwritingModules Modules(in Charges given, Reinsurer? leftOut)
    {
        var departures = members.SelectMany(
            member => member.DealingsWith(leftOut)?.DeparturesWithout ?? member.Share.Departures,
            (member, own) => own with { Amount = member.Rate * own.Amount }
        );
        return ScrAssembly.AssembleUnderwriting(rules, given, ChargeOverrides.Adding(departures));
    }
}
