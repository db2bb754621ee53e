using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;
using Projection.Actuarial.Valuation;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Groups;

/// <summary>
/// The standard formula on the pooled positions of the consolidated members (Article 336). Where a member enters a
/// charge, its difference from that member's computed one is added to the group's.
/// </summary>
/// <param name="members">The consolidated ones.</param>
/// <param name="all">Every member, in the order of the group.</param>
internal sealed class ConsolidatedScr(
    GroupSetup group,
    Regime regime,
    MemberAt[] members,
    MemberAt[] all,
    SingleNames names
)
{
    private readonly RuleSet rules = regime.Rules;

    /// <param name="now">Holds the consolidated accounts.</param>
    public void Write(FigureRow now)
    {
        var lines = new LineRisk[LinesOfBusiness.Count];
        var perils = new GroupCatastrophe(regime, members, all, leftOut: null).Charge(group.Routes);
        var given = default(Charges);
        given.SetMarket(new GroupMarket(group, rules, members).Charges(names));
        given.SetPremiumReserve(new GroupLines(members, leftOut: null).PremiumReserve(rules, lines));
        given.SetLapse(new(Converted(share => share.Lapse.NonLife), Converted(share => share.Lapse.Health)));
        given.SetCatastrophe(perils);
        given.SetLife(PooledLife(share => share.Life));
        given.SetHealthSimilarToLife(PooledLife(share => share.HealthSlt));
        given[Charge.DefaultType1] = new GroupDefault(group, regime, members, all).Type1Charge(given);
        given[Charge.DefaultType2] = Converted(share => share.DefaultType2);

        // A member's entered tax absorption reaches the group through the tax relief below.
        var departures = PooledAmounts(share => share.Departures)
            .Where(departure => departure.Charge != Charge.LacDeferredTaxes);
        var scr = ScrAssembly.Assemble(
            given,
            new(rules)
            {
                Overrides = ChargeOverrides.Adding(departures),
                AbsorbedByProfitSharing = [.. PooledAmounts(share => share.AbsorbedByProfitSharing)],
                FutureDiscretionaryBenefits = Converted(share => share.FutureDiscretionaryBenefits),
                IntangibleAssets = now[IntangiblesMarketValue],
                OperationalVolumes = Premiums(now[EarnedPremium]).WithProvisions(BestEstimates.ReadFrom(now)),
                TaxReliefOn = TaxReliefOn,
                CapitalAddOn = members.Sum(member => member[CapitalAddOn]),
            }
        );

        ChargeFigures.Write(scr, now);
        (now[PremiumVolume], now[ReserveVolume]) = LineRisk.TotalVolumes(lines);
        now[GrossCatastrophe] = perils.NonLife.Gross;
        now[ScrAlignment] = members.Sum(member => member[ScrAlignment]);
        now[ConsolidatedScrBeforeMinimum] = Math.Max(0, scr.Total + now[ScrAlignment]);
    }

    /// <summary>The sum of an amount of each member, in the group's currency.</summary>
    private double Converted(Func<GroupShare, double> amount) =>
        members.Sum(member => member.Rate * amount(member.Share));

    private IEnumerable<ChargeAmount> PooledAmounts(Func<GroupShare, ChargeAmount[]> amounts) =>
        members.SelectMany(
            member => amounts(member.Share),
            (member, own) => own with { Amount = member.Rate * own.Amount }
        );

    private LifeCharges PooledLife(Func<GroupShare, LifeCharges> charges) =>
        members.Aggregate(default(LifeCharges), (sum, member) => sum + charges(member.Share).Times(member.Rate));

    /// <param name="earned">The consolidated premium of the year just closed.</param>
    private EarnedPremiums Premiums(double earned)
    {
        var life = Converted(share => share.Premiums.Life);
        var previousNonLife = Converted(share =>
            share.Premiums.PreviousNonLife - (share.Eliminations?.PreviousEarnedPremium ?? 0)
        );
        return new(earned - life, previousNonLife, life, Converted(share => share.Premiums.PreviousLife));
    }

    /// <summary>
    /// Tax is levied by entity, so the group has the members' absorption, cut as diversification cuts their losses.
    /// </summary>
    private TaxRelief TaxReliefOn(double loss)
    {
        var insurers = Array.FindAll(members, member => !member.Member.IsHolding);
        var lossesApart = insurers.Sum(member => member.Rate * member.Share.TaxableLoss);
        var share = lossesApart > 0 ? Math.Clamp(loss / lossesApart, 0, 1) : 0;
        return new(
            Maximum: share * insurers.Sum(member => member[MaximumLacDeferredTaxes]),
            Justified: share * insurers.Sum(member => member[LacDeferredTaxes])
        );
    }
}
