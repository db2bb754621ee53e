using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Modeling.Catalogues;

namespace Projection.Engine.Explanations;

/// <summary>The formulas of a treaty's account, which follow its type and its terms.</summary>
internal sealed class TreatyFormulas(FormulaSubject subject)
{
    private const string Surplus =
        "times the share of each band of [profile_sums_insured] and [profile_shares] that is above the [retained_line] and within its [lines], as the [type] says";

    private readonly TreatyTerms terms = new(subject.Basis, subject.Year);

    private string Placed => subject.Has(Input.PlacedShare) ? ", for the [placed_share]" : "";

    private string LayerTerms =>
        terms.Type == TreatyType.ExcessOfLoss
            ? subject.Stated(
                Input.RiskRetention,
                Input.RiskLimit,
                Input.EventRetention,
                Input.EventLimit,
                Input.AggregateDeductible,
                Input.AggregateLimit
            )
            : "";

    /// <summary>Null where the catalogue's formula holds.</summary>
    public Formula? Narrow() =>
        subject.Figure switch
        {
            Figure.TreatyPremium => Premium() + Placed,
            Figure.TreatyClaims => Claims() + AdverseCover() + Placed,
            Figure.TreatyCommission when terms.CommissionFollowsClaims => Commission(),
            _ => null,
        };

    private string Premium()
    {
        if (terms.Type == TreatyType.Surplus)
        {
            return $"{{treaty_subject_premium}} {Surplus}";
        }

        var share = terms.Type == TreatyType.QuotaShare ? "[share]" : "[premium_share]";
        var hasShare = terms.Type == TreatyType.QuotaShare || subject.Has(Input.PremiumShare);
        var repricing = subject.Stated(
            Input.BurningCostWeight,
            Input.BurningCostLoading,
            Input.BurningCostYears,
            Input.BurningCostFloor,
            Input.BurningCostCap,
            Input.PastBurningCosts
        );
        return string.Concat(
            hasShare
                ? $"{{treaty_subject_premium}} times {share}, as the [type] says"
                : "nothing on the {treaty_subject_premium}",
            subject.Has(Input.FlatPremium) ? ", with the [flat_premium]" : "",
            terms.Basis[Input.BurningCostWeight, terms.Year] > 0
                ? $", repriced on earlier years' recoveries by {repricing}"
                : "",
            LayerTerms.Length > 0
                ? ", with the [reinstatement_rate] of it for the [reinstatements] that losses use"
                : ""
        );
    }

    private string Claims() =>
        terms.Type switch
        {
            TreatyType.Surplus => $"{{treaty_subject_claims}} {Surplus}",
            TreatyType.StopLoss => StopLossClaims(),
            _ when LayerTerms.Length > 0 => LayerClaims(),
            _ => SharedClaims(),
        };

    private string AdverseCover() =>
        AdverseRecoveries.IsStated(subject.Basis)
            ? ", with what the covered claims put above the [..adverse_cover_attachment], within the [..adverse_cover_size], on any [..adverse_cover_reserve] and after any [..adverse_cover_additional_premium]"
            : "";

    private string StopLossClaims()
    {
        const string Layer =
            "the part of the {treaty_subject_claims} between [priority] and [limit] above it, as the [type], [stop_loss_base] and [stop_loss_unit] say, on the {treaty_subject_premium}";
        var hasTerm = subject.Stated(Input.TermLimit).Length > 0;
        return hasTerm
            ? $"{Layer}, within {subject.Stated(Input.TermLimit, Input.TermYears, Input.TermYearsLeft, Input.OpeningTermUsed)}"
            : Layer;
    }

    private string LayerClaims()
    {
        var laws = LawInputs
            .All.Where(law => terms.LayerOn(law.Kind) is not null)
            .Select(AnyLaw)
            .DefaultIfEmpty("no law");
        var others = subject.Has(Input.ClaimsShare)
            ? $"; for other claims, {SharedClaims()}"
            : ", of the {treaty_subject_claims}";
        return $"what named losses and {string.Join(" and ", laws)} put in the layer of {LayerTerms} and [reinstatements]{others}";
    }

    private static string AnyLaw(LawInputs law)
    {
        Input[] inputs = [law.Family, law.Scale, law.Shape, law.Floor, law.Cap, law.Dispersion];
        return $"any law of {string.Join(", ", inputs.Select(input => $"[{Assumptions.ForInput(input).Name}]"))}";
    }

    private string SharedClaims()
    {
        var share = terms.Type == TreatyType.QuotaShare ? "share" : "claims_share";
        return terms.Basis.Choice<CessionBasis>(Input.Basis) == CessionBasis.AccidentYear
            ? $"the {{treaty_subject_claims}} of each accident year times [..{share}], as the [type] says"
            : $"{{treaty_subject_claims}} times [{share}], as the [type] says";
    }

    private string Commission()
    {
        var stated = subject.Stated(
            Input.CommissionRate,
            Input.CommissionMax,
            Input.CommissionMaxAt,
            Input.CommissionMin,
            Input.CommissionMinAt,
            Input.ProfitCommissionRate,
            Input.ReinsurerMargin
        );
        return $"on the {{treaty_premium}} and {{treaty_claims}}, what {stated} give, with the revision of earlier years";
    }
}
