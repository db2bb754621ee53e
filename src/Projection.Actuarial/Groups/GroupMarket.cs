using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Groups;

/// <summary>The market risk of the consolidated members, on their pooled investments and obligations.</summary>
internal sealed class GroupMarket(GroupSetup group, RuleSet rules, MemberAt[] members)
{
    public MarketCharges Charges(SingleNames names)
    {
        var pool = new MarketPool(group.Currency, rules, names);
        foreach (var member in members)
        {
            pool.Add(member.Share.Market, member.Rate);
            pool.AddPosition(member.Member.Links.Currency, NetAssetsInOwnCurrency(member));
            AddLending(pool, member);
            AddUnconsolidatedHoldings(pool, member);
            var unconsolidated = member.Member.Links.ExposureTo(other => !other.IsConsolidated, member.YearEnd, rules);
            pool.AddUnconsolidated(unconsolidated.Times(member.Rate));
        }

        return pool.Charges(SymmetricAdjustment());
    }

    /// <summary>
    /// All that a member has, but for its foreign assets and its holdings in the group, is in its own currency.
    /// </summary>
    private static double NetAssetsInOwnCurrency(MemberAt member)
    {
        var eliminated = member.Rate * (member.Share.Eliminations?.OwnFunds ?? 0);
        var foreignAssets = member.Rate * member.Share.Market.ByCurrency.Skip(1).Sum();
        return member[Figure.ExcessOfAssets]
            + eliminated
            - foreignAssets
            - member[Figure.SubsidiariesMarketValue]
            - member[Figure.InternalLoans];
    }

    /// <summary>
    /// What is lent to a consolidated member offsets that member's debt in its currency, and bears no spread risk.
    /// </summary>
    private void AddLending(MarketPool pool, MemberAt lender)
    {
        foreach (var lending in lender.Member.Links.Lendings)
        {
            pool.AddPosition(lending.Currency, lender.Rate * lending.Value(lender.YearEnd));
            if (!group.Consolidates(lending.Borrower))
            {
                pool.AddSpreadCharge(lender.Rate * lending.SpreadCharge(lender.YearEnd, rules));
            }
        }
    }

    private void AddUnconsolidatedHoldings(MarketPool pool, MemberAt owner)
    {
        foreach (
            var subsidiary in owner.Member.Links.Subsidiaries.Where(subsidiary => !group.Consolidates(subsidiary.Path))
        )
        {
            var value = owner.Rate * subsidiary.Value(owner.YearEnd);
            pool.AddPosition(subsidiary.Currency, value);
            pool.AddParticipation(value);
        }
    }

    /// <summary>
    /// The members' adjustments, each weighted by the equity that it applies to. A member without any has no say.
    /// </summary>
    private double SymmetricAdjustment()
    {
        var equityRisk = rules.Block<EquityRisk>();
        var equities = 0.0;
        var weighted = 0.0;
        foreach (var member in members)
        {
            var held = member.Rate * equityRisk.AdjustedValue(member.Share.Market.ByClass);
            equities += held;
            weighted += held * equityRisk.Bounded(member.Share.SymmetricAdjustment);
        }

        return equities > 0 ? weighted / equities : 0;
    }
}
