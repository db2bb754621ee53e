using Projection.Actuarial.Plan;
using Projection.Engine.Explanations;
using Projection.Modeling.Catalogues;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Modeling.Catalogues.LifeMeasures;

namespace Projection.Engine.Kinds.Loans;

/// <summary>The formulas that loan insurance changes. Each gives null where the catalogue's holds.</summary>
internal static class LoanFormulas
{
    private const string None = "0: loan insurance has none";
    private const string Ceded =
        "the share that [..ceded_quota], [..surplus_retention] and [..surplus_capacity] cede of each policy";

    public static Formula? OfSegment(Figure figure, int year) =>
        (year == 0 ? Opening(figure) : null) ?? OfGrossAccount(figure) ?? OfCessionsAndValuation(figure);

    private static Formula? OfGrossAccount(Figure figure) =>
        figure switch
        {
            Policies =>
                $"the policies of [policy_file] and [..new_loans] that have not ended, lapsed at [lapse_table] times [..lapse_factor], or died at {Deaths}",
            NewPolicies => "[new_loans]",
            LapsedPolicies => "{policies-1} plus {new_policies} less {policies}: lapses, deaths and ends of cover",
            WrittenPremium =>
                "for each of the {policies} that pays, as [premium_waiver] says, its [premium_basis] capital times [death_tariff_table], [disability_tariff_table], [accidental_tariff_table] or [unemployment_tariff_table], its [rating_factors], [deformation_table] and [tariff_factor], loaded by [expense_loading], [safety_loading] and [margin_loading]",
            NewBusinessPremium => "the part of the {written_premium} that falls in a first contract year",
            EarnedPremium => "{written_premium}",
            AttritionalClaims =>
                $"for each of the {{policies-1}} and {{new_policies}}, its balance on deaths at {Deaths}, and its instalments on stoppages at {Stoppages} and on dismissals at [unemployment_table] times [unemployment_factor]",
            ClaimPayments =>
                "the deaths in {ultimate_claims} but their [ibnr_share], those of last year's {outstanding_claims-1}, and the year's instalments on claims that last as [persistence_table] says",
            OutstandingClaims =>
                "[ibnr_share] of the deaths in {ultimate_claims}, and the future instalments of claims in payment on [reserving_persistence_table] at [technical_rate], with [reserve_expense_rate] as [reserve_handling] says",
            PriorYearDevelopment =>
                "{claims_incurred} less {ultimate_claims}: run-off, and the prudence of the reserving tables",
            Urr =>
                "the increasing-risk reserve: for each of the {policies} and each cover, future claims on [reserving_mortality_table], [reserving_mortality_factor], [reserving_incidence_table], [reserving_incidence_factor] and [reserving_persistence_table], less future pure premiums, at [technical_rate], at least 0",
            HandlingExpense =>
                "[handling_rate] on {claim_payments} or on premium, as [claims_expense_base] says, and any yearly [reserve_expense_rate]",
            AdminExpense => "{written_premium} times [admin_rate]",
            AcquisitionExpense =>
                "[first_year_commission] and [acquisition_rate] on {new_business_premium}, [later_commission] on the rest of {written_premium}, and [management_commission_table] on all of it",
            ProfitSharing =>
                "[profit_sharing_rate] of {written_premium} less {claims_incurred}, the rise in {urr}, {acquisition_expense}, {admin_expense} and {handling_expense}, once earlier losses are made good",
            _ => null,
        };

    private static Formula? OfCessionsAndValuation(Figure figure) =>
        figure switch
        {
            CededPremium => $"{{written_premium}} times {Ceded}",
            CededClaims =>
                $"{{claim_payments}} times {Ceded} in the year of the claim, plus {{ceded_provisions}} less {{ceded_provisions-1}}",
            ReinsuranceCommission => "{ceded_premium} times [ceded_commission_rate]",
            ReinsuranceBalance => "{ceded_claims} plus {reinsurance_commission} less {ceded_premium}",
            CededProvisions => $"{{outstanding_claims}} and {{urr}} times {Ceded}",
            ExpectedDefault =>
                "half the {loan_recoverables} before default, times their modified duration times PD / (1 − PD), from [reinsurer_rating] or [reinsurer_solvency_ratio]",
            LifeRiskMargin =>
                "{entity.loan_risk_margin}, split by the discounted charges of the {loan_best_estimate} in run-off",
            RiskMargin => "{loan_risk_margin}",
            AllocatedCapital =>
                "the {entity.scr} split by Euler's rule: life and health risk through the shocks on the {loan_best_estimate}, the rest in proportion to its drivers",
            Upr
            or LargeClaims
            or WeatherClaims
            or HandlingReserve
            or AnnuityPayments
            or AnnuityReserve
            or ConstructionReserve
            or EqualisationReserve
            or OtherProvisions
            or DeferredAcquisitionCosts
            or OtherTechnicalIncome
            or OtherTechnicalCharges
            or ClaimsBestEstimate
            or PremiumBestEstimate
            or AnnuityBestEstimate
            or ClaimsRecoverables
            or PremiumRecoverables
            or AnnuityRiskMargin
            or PremiumVolume
            or ReserveVolume => None,
            BestEstimate => "{loan_best_estimate} plus {best_estimate_alignment}",
            Recoverables => "{loan_recoverables}, which are net of {expected_default}, plus {recoverables_alignment}",
            _ => null,
        };

    /// <param name="usual">The formula that the entity would have without loans.</param>
    public static Formula OfEntity(FormulaSubject subject, Formula usual) =>
        subject.Figure switch
        {
            _ when subject.IsEntered => usual,
            LifeRiskMargin =>
                "the part of the {risk_margin} that the run-off of the {loan_best_estimate} causes, from its shocks at every date",
            RiskMargin => $"{usual}; it includes the {{loan_risk_margin}}",
            BestEstimateAlignment => usual.WithReference(
                "{claims_best_estimate}",
                "{loan_best_estimate}, {claims_best_estimate}"
            ),
            RecoverablesAlignment => usual.WithReference(
                "{claims_recoverables}",
                "{loan_recoverables}, {claims_recoverables}"
            ),
            ScrLifeLongevity or ScrLifeExpense => $"{usual}, and that in the {{loan_best_estimate}} of death covers",
            ScrLife => $"{{scr_life_mortality}}, {{scr_life_lapse}}, {{scr_life_catastrophe}}, {usual}",
            ScrHealthLongevity or ScrHealthExpense => $"{usual}, and that in the {{loan_health_best_estimate}}",
            ScrHealthMortality => "the rise in the {loan_health_best_estimate} when mortality rises for good",
            ScrHealthDisability =>
                "the rise in the {loan_health_best_estimate} when more borrowers stop work and fewer recover ([recovery_shock])",
            ScrHealthSltLapse =>
                "the rise in the {loan_health_best_estimate} under the worst of higher lapses, lower lapses and the [mass_lapse]",
            ScrOperational => $"{usual}, with life factors on the {{loan_best_estimate}} and on its premium",
            McrLinearLife =>
                "the factors on the {annuity_best_estimate} plus the {loan_best_estimate} net of {loan_recoverables}, and on the {capital_at_risk}",
            SolvencyOneMargin => "not defined with the {loan_best_estimate} of life business",
            _ => usual,
        };

    private static string? Opening(Figure figure) =>
        figure switch
        {
            Policies => "the policies of [policy_file] that have cover left",
            NewPolicies => "0: last year's sales are among the {policies}",
            WrittenPremium =>
                "[opening_written_premium], or else the first plan year's premium of the policies in force",
            CededPremium => "{written_premium} times the first plan year's share ceded",
            OutstandingClaims => "[opening_death_ibnr] plus [opening_disability_reserve]",
            Urr => "[opening_death_increasing_risk] plus [opening_disability_increasing_risk]",
            CededProvisions => "[opening_ceded_provisions]",
            _ => null,
        };
}
