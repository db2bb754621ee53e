using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Counterparty;

/// <summary>The derivatives of Article 192(3), (3a), (3b) and (3c).</summary>
internal enum DerivativeKind
{
    Cleared,
    ClearedUnprotected,
    Margined,
    Other,
}

/// <summary>Collateral held, net of its own market risk (Article 197).</summary>
/// <param name="Value">Its risk-adjusted value.</param>
/// <param name="OutsideEstate">Whether receiving it leaves the claim on the insolvent's estate whole.</param>
internal readonly record struct Collateral(double Value, bool OutsideEstate = false);

/// <summary>
/// Losses given default (Article 192). That of cash, of a deposit with a cedant and of a receivable is its value.
/// </summary>
internal static class LossGivenDefault
{
    /// <summary>
    /// max(0, 50% x (recoverables + 50% x mitigation) - 50% x collateral). Where 60% of the reinsurer's assets are
    /// pledged, the first and the last are 90%. Collateral outside the estate counts in full (Article 197(7)).
    /// </summary>
    /// <param name="rules">The rule set.</param>
    /// <param name="recoverables">Recoverables and related debtors.</param>
    /// <param name="riskMitigation">
    /// The underwriting charge without this reinsurer's treaties less the charge with them.
    /// </param>
    /// <param name="collateral">Deposits and pledges held.</param>
    /// <param name="encumbered">Whether 60% or more of the reinsurer's assets are pledged.</param>
    public static double Reinsurance(
        RuleSet rules,
        double recoverables,
        double riskMitigation,
        Collateral collateral = default,
        bool encumbered = false
    )
    {
        var p = rules.Block<DefaultRules>();
        var exposure = recoverables + (p.MitigationWeight * Math.Max(0, riskMitigation));
        var rate = encumbered ? p.EncumberedLossRate : p.ReinsuranceLossRate;
        var factorWithinEstate = encumbered ? p.CollateralFactorEncumbered : p.CollateralFactor;
        var factor = collateral.OutsideEstate ? p.CollateralFactorOutsideEstate : factorWithinEstate;
        return Math.Max(0, (rate * exposure) - (factor * collateral.Value));
    }

    /// <summary>
    /// max(0, k x (value + w x mitigation) - c x F x collateral), where F is k unless the collateral is outside the
    /// estate.
    /// </summary>
    public static double Derivative(
        RuleSet rules,
        DerivativeKind kind,
        double value,
        double riskMitigation,
        Collateral collateral = default
    )
    {
        var p = rules.Block<DefaultRules>();
        var terms = p.Derivatives[(int)kind];
        var rate = terms["loss_rate"].Number;
        var exposure = value + (terms["mitigation_weight"].Number * Math.Max(0, riskMitigation));
        var factor = collateral.OutsideEstate ? p.CollateralFactorOutsideEstate : rate;
        return Math.Max(0, (rate * exposure) - (terms["collateral_weight"].Number * factor * collateral.Value));
    }

    /// <summary>
    /// loan - guarantee - 80% x the risk-adjusted value of the property; from 2027 at least 5% of the unguaranteed
    /// loan.
    /// </summary>
    public static double Mortgage(RuleSet rules, double loan, double property, double guarantee = 0)
    {
        var p = rules.Block<DefaultRules>();
        var unguaranteed = Math.Max(0, loan - guarantee);
        return Math.Max(p.MortgageLossFloor * unguaranteed, unguaranteed - (p.MortgagePropertyWeight * property));
    }

    /// <summary>
    /// From 2027, for a defaulted or forborne loan: what is not expected back, and at least 36% of the loan.
    /// </summary>
    public static double DefaultedLoan(RuleSet rules, double loan, double expectedRecovery) =>
        rules.Block<DefaultRules>().DefaultedLoanLossFloor is { } floor
            ? Math.Max(loan - expectedRecovery, floor * loan)
            : throw new ArgumentException(
                $"Under the {rules.Name} rules a defaulted loan bears spread risk, not default risk.",
                nameof(rules)
            );
}
