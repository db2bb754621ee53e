using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Market;

/// <summary>The charge of one single name under Articles 182 to 187.</summary>
internal sealed class ConcentrationRisk(RuleNode rules) : IRuleBlock<ConcentrationRisk>
{
    /// <summary>A mean step that is whole but for rounding is not rounded up to the next.</summary>
    private const double Noise = 1e-9;

    private readonly double[] thresholds = rules["threshold_by_cqs"].Numbers();
    private readonly double[] factors = rules["factor_by_cqs"].Numbers();
    private readonly double[] sovereignFactors = rules["non_eea_sovereign_factor_by_cqs"].Numbers();
    private readonly double coveredThreshold = rules["covered_bond_threshold"].Number;
    private readonly double propertyThreshold = rules["property_threshold"].Number;
    private readonly double propertyFactor = rules["property_factor"].Number;
    private readonly double unratedStep = rules["unrated_cqs"].Number;
    private readonly double bankStep = rules["unrated_regulated_bank_cqs"].Number;
    private readonly LinearTable insurerStep = new(
        rules["unrated_insurer.solvency_ratio"].Numbers(),
        rules["unrated_insurer.cqs"].Numbers()
    );

    public static ConcentrationRisk Read(RuleSet rules) => new(rules["concentration"]);

    /// <summary>The step of an exposure to which no other rule of Article 182 gives one.</summary>
    public double UnratedStep => unratedStep;

    /// <summary>The step of an unrated insurer under Solvency II (Article 182(6) and (7)).</summary>
    public double InsurerStep(double solvencyRatio, bool meetsMcr) =>
        meetsMcr ? insurerStep.At(solvencyRatio) : (int)Rating.Ccc;

    /// <summary>The step with which an exposure enters the mean of its name.</summary>
    public double Step(in RiskTraits traits, Rating rating)
    {
        if (rating != Rating.Unrated)
        {
            return (int)rating;
        }

        if (traits.Exposure.SolvencyRatio is { } ratio)
        {
            return insurerStep.At(ratio);
        }

        return traits.Exposure.IsBank ? bankStep : unratedStep;
    }

    /// <summary>The charge of an ordinary name.</summary>
    public double Charge(NameExposure name, double assets) =>
        name.Value > 0 ? Charge(NameKind.Ordinary, name.Value, name.ValueTimesStep / name.Value, assets) : 0;

    /// <summary>g · max(0, exposure - threshold · assets), at the value-weighted mean step rounded up.</summary>
    public double Charge(NameKind kind, double exposure, double meanStep, double assets)
    {
        var step = Math.Clamp((int)Math.Ceiling(meanStep - Noise), 0, factors.Length - 1);
        var (threshold, factor) = kind switch
        {
            NameKind.Property => (propertyThreshold, propertyFactor),
            NameKind.CoveredBonds => (coveredThreshold, factors[step]),
            NameKind.Sovereign => (thresholds[step], sovereignFactors[step]),
            NameKind.RegionalGovernment => (thresholds[step], sovereignFactors[(int)Rating.A]),
            _ => (thresholds[step], factors[step]),
        };
        return factor * Math.Max(0, exposure - threshold * assets);
    }
}
