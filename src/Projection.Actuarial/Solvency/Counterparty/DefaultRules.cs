using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Counterparty;

/// <summary>Parameters of counterparty default risk (Articles 189 to 202).</summary>
internal sealed class DefaultRules(RuleNode node) : IRuleBlock<DefaultRules>
{
    /// <summary>Indexed by <see cref="Rating"/>.</summary>
    public double[] Probability { get; } = [.. node["probability.by_cqs"].Numbers(), node["probability.other"].Number];

    public double[] InsurerSolvencyRatios { get; } = node["probability.unrated_insurer.solvency_ratio"].Numbers();

    public double[] InsurerProbabilities { get; } = node["probability.unrated_insurer.pd"].Numbers();

    public double InsurerBelowMcr { get; } = node["probability.insurer_below_mcr"].Number;

    public double UnratedBank { get; } = node["probability.unrated_regulated_bank"].Number;

    public double UnratedEquivalentInsurer { get; } =
        node["probability.unrated_equivalent_third_country_insurer"].Number;

    public double ExemptSovereign { get; } = node["probability.exempt_sovereign"].Number;

    public double Cleared { get; } = node["probability.cleared"].Number;

    public double ClearedUnprotected { get; } = node["probability.cleared_unprotected"].Number;

    public double ReinsuranceLossRate { get; } = node["reinsurance.loss_rate"].Number;

    public double EncumberedLossRate { get; } = node["reinsurance.encumbered_loss_rate"].Number;

    public double MitigationWeight { get; } = node["reinsurance.mitigation_weight"].Number;

    public double CollateralFactor { get; } = node["collateral.factor"].Number;

    public double CollateralFactorEncumbered { get; } = node["collateral.factor_encumbered"].Number;

    public double CollateralFactorOutsideEstate { get; } = node["collateral.factor_outside_estate"].Number;

    /// <summary>Children in the order of <see cref="DerivativeKind"/>.</summary>
    public RuleNode Derivatives { get; } = node["derivatives"];

    public double MortgagePropertyWeight { get; } = node["mortgage.property_weight"].Number;

    public double MortgageLossFloor { get; } = node["mortgage.loss_floor"].Number;

    /// <summary>Null before 2027, when such loans bear spread risk.</summary>
    public double? DefaultedLoanLossFloor { get; } = node.Find("defaulted_loans.loss_floor")?.Number;

    public double? DefaultedLoanFactor { get; } = node.Find("defaulted_loans.factor")?.Number;

    public double[] Thresholds { get; } = node["type1.thresholds"].Numbers();

    public double[] Multipliers { get; } = node["type1.multipliers"].Numbers();

    public double OverdueFactor { get; } = node["type2.overdue"].Number;

    public double OtherFactor { get; } = node["type2.other"].Number;

    public double CorrelationBetweenTypes { get; } = node["correlation_between_types"].Number;

    public static DefaultRules Read(RuleSet rules) => new(rules["default"]);
}
