using Projection.Actuarial.Plan;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Modeling.Catalogues;

/// <summary>The IFRS 17 results of a contract group. An entity that has groups has their sums.</summary>
internal static class ContractGroupMeasures
{
    private const string Claims =
        "{ultimate_claims} and {admin_expense}, or [contract_premium] times [contract_loss_ratio] and then [remaining_loss_ratio]";
    private const string Rates = "<on_curve:on the [curve]> plus [illiquidity_premium]";

    public static Measure[] Declare() =>
        [
            Declare(
                Ifrs17CoveredPremium,
                "Earned premium within IFRS 17 groups",
                "the {earned_premium} of the segments covered; nil for a stated group"
            ),
            Declare(
                Ifrs17Revenue,
                "Insurance revenue",
                "by [ifrs17_model]: expected claims and expenses, released risk, {ifrs17_csm_release} and recovered acquisition costs, less the share of {ifrs17_loss_component-1}; or the period's part of {written_premium} or of [contract_premium]"
            ),
            Declare(
                Ifrs17ServiceExpenses,
                "Insurance service expenses",
                $"claims and expenses incurred ({Claims}), with risk adjustment at [ra_rate_lic]; changes on earlier claims, as in [contract_actuals]; amortised acquisition costs; {{ifrs17_losses}}, less the loss component released"
            ),
            Declare(
                Ifrs17ReinsuranceResult,
                "Result of reinsurance held",
                "recoveries, with the change in {ifrs17_loss_recovery}, less the premium allocated net of commission: from {ceded_claims} and {ceded_premium}, or from [contract_ceded_share]"
            ),
            Declare(
                Ifrs17ServiceResult,
                "Insurance service result",
                "{ifrs17_revenue} less {ifrs17_service_expenses}, plus {ifrs17_reinsurance_result}"
            ),
            Declare(
                Ifrs17FinanceExpenses,
                "Insurance finance expenses, net",
                $"interest and changes of rates on {{ifrs17_liability-1}} less {{ifrs17_reinsurance_asset-1}}, {Rates}, plus {{ifrs17_oci}}"
            ),
            Declare(
                Ifrs17Result,
                "IFRS 17 insurance result",
                "{ifrs17_service_result} less {ifrs17_finance_expenses}; before investment income, other items and tax"
            ),
            Declare(
                Ifrs17Oci,
                "Insurance finance in other comprehensive income",
                $"with [oci_option], the fall in the gap between the net liability {Rates} and at the [locked_in_rates]"
            ),
            Declare(
                Ifrs17NetCash,
                "Net cash of IFRS 17 groups",
                "premiums less acquisition costs, claims and expenses paid, after reinsurance: the segments' part of {insurance_cash_flow}, or [contract_premium] by [received_pattern] less claims by [claim_pattern]"
            ),
            Declare(
                Ifrs17CsmRelease,
                "Contractual service margin released",
                "the year's share, by {earned_premium} or [earned_pattern], of {ifrs17_csm-1} with new margins, interest and changes in estimates"
            ),
            Declare(
                Ifrs17Losses,
                "Losses on onerous groups, less reversals",
                $"net outflows at recognition and changes in estimates that no margin absorbs, from {Claims}"
            ),
            Declare(
                Ifrs17RemainingCoverage,
                "Liability for remaining coverage",
                $"by [ifrs17_model]: the value of remaining cover {Rates}, with risk at [ra_rate], plus {{ifrs17_csm}}; or premium received and not yet earned, less acquisition costs not yet amortised, plus {{ifrs17_loss_component}}"
            ),
            Declare(
                Ifrs17IncurredClaims,
                "Liability for incurred claims",
                $"the payments behind {{outstanding_claims}}, or by [claim_pattern] and [contract_actuals], with their expenses, {Rates}, with risk at [ra_rate_lic]"
            ),
            Declare(
                Ifrs17Liability,
                "Insurance contract liability",
                "{ifrs17_remaining_coverage} plus {ifrs17_incurred_claims}"
            ),
            Declare(
                Ifrs17RiskAdjustment,
                "Risk adjustment",
                "[ra_rate_lic] on incurred claims and, under the general model, [ra_rate] on those of remaining cover, by [ra_base]"
            ),
            Declare(
                Ifrs17Csm,
                "Contractual service margin",
                $"{{ifrs17_csm-1}} with interest at locked-in rates, plus the net inflow of new contracts and changes in estimates, on {Claims} with risk at [ra_rate], less {{ifrs17_csm_release}}<opening:[opening_csm] if stated, or else the net inflow left>"
            ),
            Declare(
                Ifrs17LossComponent,
                "Loss component",
                "{ifrs17_loss_component-1} plus {ifrs17_losses}, with its share of finance expenses, less its share of expected claims<opening:[opening_loss_component] if stated, or else the net outflow left>"
            ),
            Declare(
                Ifrs17ReinsuranceAsset,
                "Reinsurance contract asset",
                $"recoveries less [non_performance], less premiums, {Rates}, with the risk transferred and {{ifrs17_reinsurance_csm}}"
            ),
            Declare(
                Ifrs17ReinsuranceCsm,
                "Deferred net cost of reinsurance held",
                "under the general model, its net cost or gain not yet recognised, from [opening_reinsurance_csm] and new cover"
            ),
            Declare(
                Ifrs17LossRecovery,
                "Loss-recovery component",
                "{ifrs17_loss_component} times the share of remaining claims that reinsurers are expected to pay"
            ),
        ];

    private static Measure Declare(Figure figure, string label, string formula) =>
        Measure.Amount(figure, label, formula) with
        {
            Scope = Scope.Entity | Scope.ContractGroup,
        };
}
