using Projection.Actuarial.Plan;
using Projection.Actuarial.Valuation;
using Projection.Modeling.Catalogues;

namespace Projection.Engine.Explanations;

/// <summary>The formulas that an entity's options change.</summary>
internal static class EntityOptionFormulas
{
    /// <summary>Null where the usual formula holds.</summary>
    public static Formula? Narrow(FormulaSubject subject) =>
        subject.Figure switch
        {
            Figure.ProbableFutureProfit when FutureProfits.ComeFromPlan(subject.Basis, new(subject.Year)) =>
                "over [future_profit_years], the margin expected on new business, forward rates on the {investments_market_value} and {recoverables} that the {best_estimate} and the loss of {bscr}, {lac_technical_provisions} and {scr_operational} leave, and the non-technical items; cut by [future_profit_haircut], less what the {tax_losses} and other deductions already need, and nil unless [tax_loss_rule] carries losses forward",
            _ when subject.Year == 0 || subject.IsEntered => null,
            Figure.Payables when subject.Has(Input.PayablesClaimsRate) =>
                "[payables_claims_rate] times {outstanding_claims}"
                    + (
                        subject.Has(Input.PayablesRate)
                            ? ", with [payables_rate] times the year's expenses and {ceded_premium}"
                            : ""
                    ),
            Figure.OtherAssets when subject.Has(Input.OtherAssetsGrowth) =>
                "{other_assets-1} grown by [other_assets_growth]",
            Figure.OtherLiabilities when subject.Has(Input.OtherLiabilitiesRate) =>
                "{written_premium} times [other_liabilities_rate]",
            Figure.ScrOperational when Proxies.IsOperationalProportional(subject.Basis) =>
                "its opening ratio, by [operational_method], to {scr_non_life_premium_reserve} and {scr_health_premium_reserve}",
            Figure.ScrNonLifeCatastrophe when Proxies.HasTail(subject.Basis) =>
                "the {scr_natural_catastrophe}, the {scr_man_made_catastrophe} and the other [exposures] together or, once cover has ended, the tail that [catastrophe_after_cover] keeps",
            _ => null,
        };
}
