using Projection.Actuarial.Plan;
using Projection.Actuarial.Valuation;
using Projection.Modeling.Catalogues;

namespace Projection.Engine.Explanations;

/// <summary>The formulas that an entity's options change in the plan years.</summary>
internal static class EntityOptionFormulas
{
    /// <summary>Null where the usual formula holds.</summary>
    public static Formula? Narrow(FormulaSubject subject) =>
        subject.Figure switch
        {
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
