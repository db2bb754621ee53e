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

    /// <summary>4% of gross mathematical provisions, times net over gross (at least 85%).</summary>
    public static double LifeOnProvisions(RuleSet rules, double grossProvisions, double retention) =>
        rules["solvency1.life.provisions"].Number
        * Math.Max(0, grossProvisions)
        * Retained(retention, rules["solvency1.life.provisions_retention_floor"].Number);

    /// <summary>
    /// 0.1% of gross capital at risk on terms up to three years, 0.15% up to five and 0.3% beyond, times net over gross
    /// (at least 50%).
    /// </summary>
    public static double LifeOnCapitalAtRisk(
        RuleSet rules,
        double upToThreeYears,
        double upToFiveYears,
        double longer,
        double retention
    )
    {
        var life = rules["solvency1.life"];
        var gross =
            (life["capital_at_risk_up_to_3_years"].Number * Math.Max(0, upToThreeYears))
            + (life["capital_at_risk_up_to_5_years"].Number * Math.Max(0, upToFiveYears))
            + (life["capital_at_risk_longer"].Number * Math.Max(0, longer));
        return gross * Retained(retention, rules["solvency1.retention_floor"].Number);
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
