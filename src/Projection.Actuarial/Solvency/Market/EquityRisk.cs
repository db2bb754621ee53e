using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Market;

/// <summary>The equity sub-module, Articles 168 to 172.</summary>
internal sealed class EquityRisk : IRuleBlock<EquityRisk>
{
    private static readonly (AssetClass Class, string Rule, bool IsType1)[] Kinds =
    [
        (AssetClass.EquityType1, "type1", true),
        (AssetClass.LongTermEquityType1, "long_term", true),
        (AssetClass.StrategicEquityType1, "strategic", true),
        (AssetClass.EquityType2, "type2", false),
        (AssetClass.LongTermEquityType2, "long_term", false),
        (AssetClass.StrategicEquityType2, "strategic", false),
        (AssetClass.InfrastructureEquity, "infrastructure", false),
        (AssetClass.InfrastructureCorporateEquity, "infrastructure_corporate", false),
    ];

    private readonly double[] shocks,
        weights;
    private readonly double correlation,
        scale,
        offset,
        bound;

    private EquityRisk(RuleNode equity, RuleNode adjustment)
    {
        shocks = [.. Kinds.Select(kind => equity["shock"][kind.Rule].Number)];
        weights = [.. Kinds.Select(kind => equity["symmetric_adjustment_weight"][kind.Rule].Number)];
        correlation = equity["correlation_type1_with_rest"].Number;
        scale = adjustment["scale"].Number;
        offset = adjustment["offset"].Number;
        bound = adjustment["bound"].Number;
        WindowMonths = Math.Max(1, (int)adjustment["window_months"].Number);
    }

    /// <summary>The period over which the index is averaged.</summary>
    public int WindowMonths { get; }

    public static EquityRisk Read(RuleSet rules) => new(rules["equity"], rules["symmetric_adjustment"]);

    /// <summary>½ · ((index - average) / average - 8%), within the bounds.</summary>
    public double SymmetricAdjustment(double index, double average) => Bounded(scale * (index / average - 1 - offset));

    /// <summary>The ratio of the index to its average that gives this adjustment.</summary>
    public double IndexOverAverage(double symmetricAdjustment) =>
        1 + offset + (scale > 0 ? symmetricAdjustment / scale : 0);

    /// <summary>
    /// √(T1² + 1.5·T1·R + R²), where R is the loss on all but type 1. An adjustment past the rules' bounds is brought
    /// back to them.
    /// </summary>
    /// <param name="puts">Their gain comes off the loss on type 1, at most in full.</param>
    public double Charge(
        ReadOnlySpan<double> valueByClass,
        double symmetricAdjustment,
        ReadOnlySpan<EquityPut> puts = default
    )
    {
        double type1 = 0,
            rest = 0;
        for (var i = 0; i < Kinds.Length; i++)
        {
            var loss =
                valueByClass[(int)Kinds[i].Class] * Math.Max(0, shocks[i] + weights[i] * Bounded(symmetricAdjustment));
            (type1, rest) = Kinds[i].IsType1 ? (type1 + loss, rest) : (type1, rest + loss);
        }

        var fallOfType1 = Math.Max(0, shocks[0] + weights[0] * Bounded(symmetricAdjustment));
        foreach (var put in puts)
        {
            type1 = Math.Max(0, type1 - put.GainOn(fallOfType1));
        }

        return Math.Sqrt(type1 * type1 + 2 * correlation * type1 * rest + rest * rest);
    }

    /// <summary>The value that the symmetric adjustment applies to, each class at its weight.</summary>
    public double AdjustedValue(ReadOnlySpan<double> valueByClass)
    {
        var sum = 0.0;
        for (var i = 0; i < Kinds.Length; i++)
        {
            sum += weights[i] * valueByClass[(int)Kinds[i].Class];
        }

        return sum;
    }

    public double Bounded(double adjustment) => Math.Clamp(adjustment, -bound, bound);
}
