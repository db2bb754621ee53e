using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Capital;

/// <summary>The Solvency I margin of non-life business: each basis is after the retention ratio.</summary>
internal readonly record struct SolvencyOneMargin(double PremiumBasis, double ClaimsBasis)
{
    public double Required => Math.Max(PremiumBasis, ClaimsBasis);
}

/// <summary>
/// The required solvency margin that preceded Solvency II. <c>eurosPerUnit</c> converts its legal thresholds to the
/// model's unit.
/// </summary>
internal static class SolvencyOne
{
    /// <summary>
    /// The larger of 18% then 16% of gross premium and 26% then 23% of the mean gross claims of three years, times net
    /// over gross claims (at least 50%).
    /// </summary>
    public static SolvencyOneMargin NonLife(
        RuleSet rules,
        double grossPremium,
        double meanGrossClaims,
        double retention,
        double eurosPerUnit
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(eurosPerUnit);
        var kept = Retained(retention, rules["solvency1.retention_floor"].Number);
        return new(
            kept * InTwoBands(rules["solvency1.premium"], grossPremium, eurosPerUnit),
            kept * InTwoBands(rules["solvency1.claims"], meanGrossClaims, eurosPerUnit)
        );
    }

    /// <summary>A third of the required margin, and at least the legal minimum.</summary>
    public static double GuaranteeFund(RuleSet rules, double requiredMargin, UndertakingKind kind, double eurosPerUnit)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(eurosPerUnit);
        var minima = rules["solvency1.guarantee_fund_minimum_eur"];
        return Math.Max(
            requiredMargin / 3,
            (minima[kind.FloorKey()].Number + (kind.IsComposite() ? minima["life"].Number : 0)) / eurosPerUnit
        );
    }

    /// <summary>A ratio of 0 over 0 means that nothing is ceded.</summary>
    private static double Retained(double retention, double floor) =>
        double.IsNaN(retention) ? 1 : Math.Min(1, Math.Max(retention, floor));

    private static double InTwoBands(RuleNode bands, double amount, double eurosPerUnit)
    {
        var threshold = bands["threshold_eur"].Number / eurosPerUnit;
        return (bands["rate_below"].Number * Math.Clamp(amount, 0, threshold))
            + (bands["rate_above"].Number * Math.Max(0, amount - threshold));
    }
}
