using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Capital;

/// <summary>Own funds by tier, available or eligible. Only unrestricted tier 1 can be negative.</summary>
internal readonly record struct OwnFundTiers(
    double Tier1Unrestricted,
    double Tier1Restricted = 0,
    double Tier2Basic = 0,
    double Tier2Ancillary = 0,
    double Tier3 = 0,
    double Tier3Ancillary = 0
)
{
    public double Tier1 => Tier1Unrestricted + Tier1Restricted;

    public double Basic => Tier1 + Tier2Basic + Tier3;

    public double Total => Basic + Tier2Ancillary + Tier3Ancillary;
}

/// <summary>Own funds and the limits on their tiers (Articles 69 to 82).</summary>
internal static class OwnFunds
{
    /// <summary>
    /// Basic own funds by tier. Subordinated debt is a liability within the excess of assets, and comes back here by
    /// tier.
    /// </summary>
    public static OwnFundTiers FromBalanceSheet(
        double excessOfAssets,
        double foreseeableDividends = 0,
        double netDeferredTaxAssets = 0,
        double ownShares = 0,
        double tier1Debt = 0,
        double tier2Debt = 0,
        double tier3Debt = 0
    )
    {
        var taxAssets = Math.Max(0, netDeferredTaxAssets);
        return new(
            excessOfAssets - foreseeableDividends - ownShares - taxAssets,
            tier1Debt,
            tier2Debt,
            Tier3: taxAssets + tier3Debt
        );
    }

    /// <summary>
    /// Article 70: unrestricted tier 1 less share capital, share premium and the other named items. It can be negative.
    /// </summary>
    public static double ReconciliationReserve(in OwnFundTiers available, double capitalAndOtherNamedItems) =>
        available.Tier1Unrestricted - capitalAndOtherNamedItems;

    /// <summary>
    /// Tiers 2 and 3 together count up to 50% of the SCR, tier 3 alone up to 15%. Basic items come before ancillary
    /// ones.
    /// </summary>
    public static OwnFundTiers EligibleForScr(RuleSet rules, in OwnFundTiers available, double scr)
    {
        var limits = rules.Block<Limits>();
        var restricted = EligibleRestricted(limits, available);
        var room = limits.Tiers2And3 * Math.Max(0, scr);
        var tier2 = Take(available.Tier2Basic + (available.Tier1Restricted - restricted), ref room);
        var tier2Ancillary = Take(available.Tier2Ancillary, ref room);
        room = Math.Min(room, limits.Tier3 * Math.Max(0, scr));
        return new(
            available.Tier1Unrestricted,
            restricted,
            tier2,
            tier2Ancillary,
            Take(available.Tier3, ref room),
            Take(available.Tier3Ancillary, ref room)
        );
    }

    /// <summary>Basic tier 2 counts up to 20% of the MCR; tier 3 and ancillary items do not count.</summary>
    public static OwnFundTiers EligibleForMcr(RuleSet rules, in OwnFundTiers available, double mcr)
    {
        var limits = rules.Block<Limits>();
        var restricted = EligibleRestricted(limits, available);
        var tier2 = Math.Min(
            available.Tier2Basic + (available.Tier1Restricted - restricted),
            limits.McrTier2 * Math.Max(0, mcr)
        );
        return new(available.Tier1Unrestricted, restricted, tier2);
    }

    /// <summary>Eligible own funds over a requirement; undefined where nothing is required.</summary>
    public static double? Coverage(double eligible, double requirement) =>
        requirement > 0 ? eligible / requirement : null;

    /// <summary>
    /// Why the eligible own funds fail Directive Article 98, or null. The tier limits alone ensure it only while the
    /// requirement is covered.
    /// </summary>
    public static string? Tier1Warning(in OwnFundTiers forScr, in OwnFundTiers forMcr)
    {
        if (forScr.Total > forScr.Tier1 && forScr.Tier1 <= forScr.Total / 3)
        {
            return "Tier 1 is not more than a third of the own funds eligible for the SCR (Directive Article 98)";
        }

        return forMcr.Total > forMcr.Tier1 && forMcr.Tier1 <= forMcr.Total / 2
            ? "Tier 1 is not more than half of the own funds eligible for the MCR (Directive Article 98)"
            : null;
    }

    /// <summary>
    /// Restricted items make up at most 20% of tier 1, so a quarter of the unrestricted ones. The rest falls to tier 2.
    /// </summary>
    private static double EligibleRestricted(Limits limits, in OwnFundTiers available) =>
        limits.Restricted >= 1
            ? available.Tier1Restricted
            : Math.Min(
                available.Tier1Restricted,
                limits.Restricted / (1 - limits.Restricted) * Math.Max(0, available.Tier1Unrestricted)
            );

    private static double Take(double amount, ref double room)
    {
        var taken = Math.Min(amount, room);
        room -= taken;
        return taken;
    }

    private sealed class Limits(RuleNode node) : IRuleBlock<Limits>
    {
        public double Restricted { get; } = node["restricted_tier1_share_of_tier1"].Number;

        public double Tiers2And3 { get; } = node["scr_tier2_plus_tier3"].Number;

        public double Tier3 { get; } = node["scr_tier3"].Number;

        public double McrTier2 { get; } = node["mcr_tier2"].Number;

        public static Limits Read(RuleSet rules) => new(rules["own_funds"]);
    }
}
