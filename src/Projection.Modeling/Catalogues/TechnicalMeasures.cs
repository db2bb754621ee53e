using Projection.Actuarial.Plan;
using static Projection.Modeling.Catalogues.Measure;

namespace Projection.Modeling.Catalogues;

/// <summary>The lines of the technical account and its provisions. They add up from segments to the entity.</summary>
internal static class TechnicalMeasures
{
    public static Measure[] Declare() =>
        [
            Count(
                Figure.Policies,
                "Policies in force",
                "{policies-1} less {lapsed_policies}, plus {new_policies}<opening:[opening_policies]>"
            ),
            Count(
                Figure.NewPolicies,
                "New policies",
                "[opening_new_business] grown by [..new_business_growth], times [sales_factor], less the share [new_business_lapse]"
            ),
            Count(Figure.LapsedPolicies, "Lapsed policies", "{policies-1} times [lapse]"),
            Count(
                Figure.RiskYears,
                "Risk-years",
                "{policies-1}, plus {new_policies} and less {lapsed_policies} for the part of the year that [new_business_phasing] and [lapse_phasing] leave<entered:, or the entered [risk_years]>"
            ),
            Sum(
                Figure.WrittenPremium,
                "Written premium",
                "{policies} times [opening_average_premium] grown by [..tariff_change]<entered:, or the entered [written_premium]><if_used:, raised by [..price_action]><if_used:, plus [written_premium_adjustment]><opening:[opening_written_premium]>"
            ),
            Sum(
                Figure.NewBusinessPremium,
                "New-business premium",
                "{new_policies} times [opening_average_premium] grown by [..tariff_change]<entered:, or the entered [new_business_premium]><if_used:, raised by [..price_action]>"
            ),
            Sum(
                Figure.Upr,
                "Unearned premium reserve",
                "{written_premium} times [upr_rate]<entered:, or the entered [upr]><if_used:, less [earned_premium_adjustment]><opening:[opening_upr]>"
            ),
            Sum(
                Figure.EarnedPremium,
                "Earned premium",
                "{written_premium} plus {upr-1} less {upr}<opening:[opening_earned_premium]>"
            ),
            Sum(
                Figure.AttritionalClaims,
                "Attritional claims of the year",
                "[loss_ratio] times {earned_premium}<if_used: without [..price_action]><entered:, or the entered [attritional_claims]><if_used:, plus [claims_adjustment]>"
            ),
            Sum(
                Figure.LargeClaims,
                "Large claims of the year",
                "[large_loss_ratio] times <exposure:{earned_premium}<if_used: without [..price_action]>><entered:, or the entered [large_claims]>"
            ),
            Sum(
                Figure.WeatherClaims,
                "Weather claims of the year",
                "[weather_loss_ratio] times <exposure:{earned_premium}<if_used: without [..price_action]>><entered:, or the entered [weather_claims]>"
            ),
            Sum(
                Figure.UltimateClaims,
                "Ultimate claims of the year",
                "{attritional_claims} plus {large_claims} plus {weather_claims}"
            ),
            Sum(
                Figure.ClaimPayments,
                "Claims paid",
                "the share of {ultimate_claims} and of {outstanding_claims-1} that [pattern] pays in the year, after [run_off_gain] and indexed by [..inflation] over [..priced_inflation]<entered:; or the entered [claim_payments]>"
            ),
            Sum(
                Figure.OutstandingClaims,
                "Outstanding claims",
                "what [pattern] leaves to pay of {ultimate_claims} and of {outstanding_claims-1}, after [run_off_gain] and indexed by [..inflation] over [..priced_inflation] as [reserve_basis] and [index_base] say<entered:, or the entered [outstanding_claims]><opening:[opening_reserves], [large_opening_reserves] and [weather_opening_reserves], the [triangle], or the booked [opening_outstanding_claims]>"
            ),
            Sum(
                Figure.HandlingReserve,
                "Claims-handling reserve",
                "{outstanding_claims} times [handling_reserve_rate]<entered:, or the entered [handling_reserve]><opening:[opening_handling_reserve]>"
            ),
            Sum(
                Figure.AnnuityPayments,
                "Annuities paid",
                "{annuity_payments-1} grown by [annuity_growth]<entered:, or the entered [annuity_payments]><opening:[opening_annuity_payments]>"
            ),
            Sum(
                Figure.AnnuityReserve,
                "Annuity reserve",
                "{annuity_reserve-1} grown by [annuity_growth] and [annuitant_growth]<entered:, or the entered [annuity_reserve]><opening:[opening_annuity_reserve]>"
            ),
            Sum(
                Figure.ClaimsIncurred,
                "Claims incurred",
                "{claim_payments} plus {annuity_payments}, plus {outstanding_claims} less {outstanding_claims-1}, plus {handling_reserve} less {handling_reserve-1}"
            ),
            Sum(
                Figure.PriorYearDevelopment,
                "Development of earlier accident years",
                "the year's payments and closing reserves on earlier accident years less {outstanding_claims-1}, from [run_off_gain] and from [inflation] over [priced_inflation]; a gain is negative"
            ),
            Sum(
                Figure.Urr,
                "Unexpired-risk reserve",
                "{urr-1} plus [urr_rate] times the move from {upr-1} to {upr}, at least 0<entered:, or the entered [urr]><opening:[opening_urr]>"
            ),
            Sum(
                Figure.ConstructionReserve,
                "Construction reserve (PSNEM)",
                "for each site year, the larger of the factors of its age on its manifested claims ([construction_claims], then {ultimate_claims}) and on its premiums ([construction_premiums], then {written_premium} less {acquisition_expense})<entered:, or the entered [construction_reserve]><opening:[opening_construction_reserve]>"
            ),
            Sum(
                Figure.EqualisationReserve,
                "Equalisation reserve",
                "{equalisation_reserve-1} plus [equalisation_rate] of a profit of {net_earned_premium} and {ceded_claims} over {claims_incurred} and the other technical items, up to [equalisation_ceiling] times the premium that [equalisation_base] names, less such a loss and amounts over ten years old<entered:, or the entered [equalisation_reserve]><opening:[opening_equalisation_reserve]>"
            ),
            Sum(
                Figure.OtherProvisions,
                "Other technical provisions",
                "the entered [other_provisions]<carried:, or {other_provisions-1}><opening:[opening_other_provisions]>"
            ),
            Sum(
                Figure.GrossProvisions,
                "Gross technical provisions",
                "{upr} plus {outstanding_claims}, {handling_reserve}, {urr}, {annuity_reserve}, {construction_reserve}, {equalisation_reserve} and {other_provisions}"
            ),
            Sum(
                Figure.ChangeInOtherProvisions,
                "Change in other provisions",
                "{urr} plus {annuity_reserve}, {construction_reserve}, {equalisation_reserve} and {other_provisions}, less {urr-1}, {annuity_reserve-1}, {construction_reserve-1}, {equalisation_reserve-1} and {other_provisions-1}"
            ),
            Sum(
                Figure.DeferredAcquisitionCosts,
                "Deferred acquisition costs",
                "the entered [deferred_acquisition_costs]<carried:, or {deferred_acquisition_costs-1}><opening:[opening_deferred_acquisition_costs]>"
            ),
            Sum(
                Figure.ChangeInDeferredCosts,
                "Change in deferred acquisition costs",
                "{deferred_acquisition_costs} less {deferred_acquisition_costs-1}"
            ),
            Sum(
                Figure.HandlingExpense,
                "Claims-handling expenses",
                "{claim_payments} times [handling_rate]<entered:, or the entered [handling_expense]><if_used:, plus [handling_expense_adjustment]><if_used:, plus {annuity_payments} times [annuity_expense_rate]>"
            ),
            Sum(
                Figure.AdminExpense,
                "Administration expenses",
                "{written_premium} times [admin_rate]<entered:, or the entered [admin_expense]><if_used:, plus [admin_expense_adjustment]>"
            ),
            Sum(
                Figure.AcquisitionExpense,
                "Acquisition expenses",
                "[acquisition_rate] times <acquired_premium:{written_premium} or {new_business_premium}>, as [acquisition_base] says<entered:, or the entered [acquisition_expense]><if_used:, plus [acquisition_expense_adjustment]>"
            ),
            Sum(
                Figure.ProfitSharing,
                "Profit sharing",
                "[profit_sharing_rate] times the excess of {earned_premium} over {ultimate_claims}<entered:, or the entered [profit_sharing]>"
            ),
            Sum(Figure.OtherTechnicalIncome, "Other technical income", "the entered [other_technical_income]"),
            Sum(Figure.OtherTechnicalCharges, "Other technical charges", "the entered [other_technical_charges]"),
            Sum(
                    Figure.CededPremium,
                    "Ceded premium",
                    "the segment's part of the {treaty_premium} of each treaty that covers it<opening:[opening_ceded_premium]>"
                )
                .Is(MeasureTrait.AfterReinsurance),
            Sum(
                    Figure.CededClaims,
                    "Ceded claims",
                    "the segment's part of the {treaty_claims} of each treaty that covers it<accident_year:, plus the share of the {prior_year_development} of closed years that [opening_ceded_provisions] implies>"
                )
                .Is(MeasureTrait.AfterReinsurance),
            Sum(
                    Figure.ReinsuranceCommission,
                    "Reinsurance commission",
                    "the segment's part of the {treaty_commission} of each treaty that covers it"
                )
                .Is(MeasureTrait.AfterReinsurance),
            Sum(
                    Figure.ReinsuranceBalance,
                    "Reinsurance balance",
                    "{ceded_claims} less {ceded_premium}, plus {reinsurance_commission}<if_used:, plus [reinsurance_adjustment]>"
                )
                .Is(MeasureTrait.AfterReinsurance),
            Sum(
                    Figure.CededProvisions,
                    "Ceded provisions",
                    "{outstanding_claims} times the share of each accident year that the {treaty_claims} or [opening_ceded_provisions] with [opening_ceded_shares] imply<accounting_year:, or under accounting-year treaties [ceded_reserve_ratio] times it and the {handling_reserve}, within any [ceded_reserve_limit]><if_used:, plus the unearned premium at the ratio of [opening_ceded_upr]><opening:[opening_ceded_provisions]>"
                )
                .Is(MeasureTrait.AfterReinsurance),
            Sum(Figure.NetEarnedPremium, "Net earned premium", "{earned_premium} less {ceded_premium}")
                .Is(MeasureTrait.AfterReinsurance),
            Sum(
                    Figure.UnderwritingResult,
                    "Underwriting result",
                    "{earned_premium} less {claims_incurred}, {acquisition_expense}, {admin_expense}, {handling_expense}, {change_in_other_provisions}, {profit_sharing} and {other_technical_charges}, plus {reinsurance_balance}, {change_in_deferred_costs} and {other_technical_income}"
                )
                .Is(MeasureTrait.AfterReinsurance),
            Sum(
                    Figure.InsuranceCashFlow,
                    "Insurance cash flow",
                    "{written_premium} less {claim_payments}, {annuity_payments}, {acquisition_expense}, {admin_expense}, {handling_expense}, {profit_sharing} and {other_technical_charges}, plus {other_technical_income}, {reinsurance_balance} and {ceded_provisions-1}, less {ceded_provisions}"
                )
                .Is(MeasureTrait.AfterReinsurance),
            Sum(
                    Figure.AllocatedIncome,
                    "Allocated investment income",
                    "{financial_result} times {gross_provisions} without {other_provisions}, over {entity.gross_provisions} without {entity.other_provisions} plus {equity-1} if positive"
                )
                .Is(MeasureTrait.StartsAtEntity),
            Sum(Figure.TechnicalResult, "Technical result", "{underwriting_result} plus {allocated_income}")
                .Is(MeasureTrait.StartsAtEntity),
            Sum(
                    Figure.NonTechnicalResult,
                    "Non-technical result after tax",
                    "{pre_tax_result} less {entity.technical_result}, {employee_sharing} and {income_tax}; split by [result_key]"
                )
                .Is(MeasureTrait.StartsAtEntity),
            Sum(Figure.NetResult, "Net result", "{technical_result} plus {non_technical_result}")
                .Is(MeasureTrait.StartsAtEntity),
        ];
}
