using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Underwriting;

/// <summary>The matrices of the three underwriting modules, and the shares of policies that lapse.</summary>
internal sealed class UnderwritingRules(RuleSet rules) : IRuleBlock<UnderwritingRules>
{
    /// <summary>Premium and reserve, catastrophe, lapse.</summary>
    public CorrelationMatrix NonLife { get; } = rules["non_life.correlation"].Matrix();

    /// <summary>Not similar to life, similar to life, catastrophe.</summary>
    public CorrelationMatrix Health { get; } = rules["health.correlation"].Matrix();

    /// <summary>In the order of <see cref="LifeCharges"/>, without catastrophe.</summary>
    public CorrelationMatrix HealthSlt { get; } = rules["health_slt.correlation"].Matrix();

    /// <summary>In the order of <see cref="LifeCharges"/>.</summary>
    public CorrelationMatrix Life { get; } = rules["life.correlation"].Matrix();

    public double NonLifeLapseShare { get; } = rules["non_life.lapse_share"].Number;

    public double HealthLapseShare { get; } = rules["health.lapse_share"].Number;

    public static UnderwritingRules Read(RuleSet rules) => new(rules);
}
