using Projection.Actuarial.Plan;
using static Projection.Modeling.Catalogues.Measure;

namespace Projection.Modeling.Catalogues;

/// <summary>
/// Solvency II provisions and allocated capital, which add up, and the indicators, which are ratios of sums.
/// </summary>
internal static class ValuationMeasures
{
    public static Measure[] Declare() =>
        [
            Sum(
                Figure.ClaimsBestEstimate,
                "Claims best estimate",
                "the future payments on {outstanding_claims} by [pattern], after [run_off_gain..], [inflation..] over [priced_inflation..] and [loss_ratio_gap], with expenses at [handling_rate..], and those of the {construction_reserve}; discounted from mid-year <on_curve:on the [curve]><if_used:; with what is left of the opening difference from [filed_claims_best_estimate]>"
            ),
            Sum(
                Figure.PremiumBestEstimate,
                "Premium best estimate",
                "claims at [loss_ratio+1] paid by [pattern], expenses at [admin_rate+1] and [handling_rate..], and profit sharing at [profit_sharing_rate+1], on the {upr} and on [bound_share+1] of the premium then written, less that premium net of [acquisition_rate+1]; discounted from mid-year <on_curve:on the [curve]><if_used:; with the opening difference from [filed_premium_best_estimate], grown as written premium has>"
            ),
            Sum(
                Figure.AnnuityBestEstimate,
                "Annuity best estimate",
                "the {annuity_payments} run off over <annuity_run_off:[annuity_duration] or [annuity_survival]>, with expenses at [annuity_expense_rate+1]; discounted from mid-year <on_curve:on the [curve]>"
            ),
            .. LifeMeasures.Provisions(),
            Sum(
                    Figure.BestEstimateAlignment,
                    "Best estimate: filed less modelled",
                    "[filed_best_estimate] less the model's opening figure, run off as [alignment_years] says"
                )
                .Is(MeasureTrait.StartsAtEntity),
            Sum(
                Figure.BestEstimate,
                "Best estimate",
                "{claims_best_estimate} plus {premium_best_estimate}, {annuity_best_estimate} and {best_estimate_alignment}"
            ),
            Sum(
                Figure.ClaimsRecoverables,
                "Recoverables on claims",
                "the flows of the {claims_best_estimate} through the treaties that make the {ceded_provisions}, discounted, less expected default<if_used:; with what is left of the opening difference from [filed_claims_recoverables]>"
            ),
            Sum(
                Figure.PremiumRecoverables,
                "Recoverables on premiums",
                "the flows of the {premium_best_estimate} through the treaties ([share+1], [claims_share+1]), less their premiums ([premium_share+1]) net of [commission_rate+1], discounted, less expected default<if_used:; with the premium paid ahead, by [opening_ceded_upr]><if_used:; with the opening difference from [filed_premium_recoverables], grown as written premium has>"
            ),
            Sum(
                Figure.ExpectedDefault,
                "Expected default of reinsurers",
                "for each reinsurer, half its part of the {claims_recoverables} and {premium_recoverables} before default, times their modified duration times PD / (1 − PD), from [reinsurer_rating] or [reinsurer_solvency_ratio]"
            ),
            Sum(
                    Figure.RecoverablesAlignment,
                    "Recoverables: filed less modelled",
                    "[filed_recoverables] less the model's opening figure, run off as [alignment_years] says"
                )
                .Is(MeasureTrait.StartsAtEntity),
            Sum(
                Figure.Recoverables,
                "Reinsurance recoverables",
                "{claims_recoverables} plus {premium_recoverables} and {recoverables_alignment}, which are net of {expected_default}"
            ),
            Sum(Figure.NetBestEstimate, "Net best estimate", "{best_estimate} less {recoverables}"),
            Sum(
                    Figure.AnnuityRiskMargin,
                    "Risk margin on annuities",
                    "the part of {entity.risk_margin} that the {annuity_best_estimate} bears, as a life or health obligation similar to life"
                )
                .Is(MeasureTrait.StartsAtEntity),
            Sum(
                    Figure.RiskMargin,
                    "Risk margin",
                    "the cost of capital of the [rules] on the discounted SCRs of the {net_best_estimate} and {premium_volume} in run-off, found by [risk_margin_method]<entered:, or the entered [risk_margin]>, plus {risk_margin_alignment}<split:; split by contribution to the reference SCR>"
                )
                .Is(MeasureTrait.StartsAtEntity),
            Sum(Figure.TechnicalProvisions, "Technical provisions", "{best_estimate} plus {risk_margin}")
                .Is(MeasureTrait.StartsAtEntity),
            Sum(
                    Figure.PremiumVolume,
                    "Premium volume",
                    "the larger of the line's {net_earned_premium} of this year and of the next, plus the present value of what existing contracts and [bound_share+1], with its [notice_months], earn later, and a part of what next year's contracts earn later as [multi_year_share+1] says"
                )
                .Is(MeasureTrait.NeedsAllocation),
            Sum(
                    Figure.ReserveVolume,
                    "Reserve volume",
                    "the line's {claims_best_estimate} less {claims_recoverables}, at least 0"
                )
                .Is(MeasureTrait.NeedsAllocation),
            Sum(
                    Figure.AllocatedCapital,
                    "Allocated capital",
                    "the {scr} split by Euler's rule: underwriting risk through {premium_volume}, {reserve_volume} and exposures, the rest in proportion to its drivers"
                )
                .Is(MeasureTrait.NeedsAllocation | MeasureTrait.StartsAtEntity),
            Ratio(
                Figure.PremiumGrowth,
                "Growth of written premium",
                "{written_premium} over {written_premium-1}, less 1"
            ),
            Ratio(Figure.PolicyGrowth, "Growth of policies", "{policies} over {policies-1}, less 1"),
            Price(Figure.AveragePremium, "Average premium", "{written_premium} over {policies}"),
            Ratio(Figure.RenewalRate, "Renewal rate", "1 less {lapsed_policies} over {policies-1}"),
            Ratio(Figure.PremiumRetention, "Premium retention", "{net_earned_premium} over {earned_premium}"),
            Ratio(
                Figure.GrossLossRatio,
                "Gross loss ratio",
                "{claims_incurred} plus {handling_expense}, over {earned_premium}"
            ),
            Ratio(Figure.CurrentYearLossRatio, "Current-year loss ratio", "{ultimate_claims} over {earned_premium}"),
            Ratio(
                Figure.NetLossRatio,
                "Net loss ratio",
                "{claims_incurred} plus {handling_expense} less {ceded_claims}, over {net_earned_premium}"
            ),
            Ratio(
                Figure.NetExpenseRatio,
                "Net expense ratio",
                "{acquisition_expense} plus {admin_expense} and {other_technical_charges}, less {reinsurance_commission}, over {net_earned_premium}"
            ),
            Ratio(Figure.NetCombinedRatio, "Net combined ratio", "{net_loss_ratio} plus {net_expense_ratio}"),
            Ratio(Figure.TechnicalMargin, "Technical margin", "{technical_result} over {earned_premium}"),
            Ratio(Figure.ReturnOnCapital, "Return on allocated capital", "{net_result} over {allocated_capital-1}")
                .Is(MeasureTrait.NeedsAllocation),
        ];
}
