using Projection.Actuarial.Plan;
using Projection.Engine.Explanations;
using Projection.Modeling.Catalogues;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Engine.Kinds.Accepted;

/// <summary>The formulas of a segment whose business is another entity's cessions.</summary>
internal static class CessionFormulas
{
    private const string Share = "its share of the accepted treaty's";

    /// <summary>Null where the usual formula holds.</summary>
    public static Formula? OfSegment(FormulaSubject subject) =>
        subject.Figure switch
        {
            WrittenPremium when subject.Year == 0 => subject.Has(Input.OpeningWrittenPremium)
                ? "[opening_written_premium]"
                : "the cedant's last earned premium, at the rate that it first plans to cede",
            WrittenPremium => $"{Share} {{treaty_premium}}, converted",
            EarnedPremium => "{written_premium}",
            AttritionalClaims => $"{Share} {{treaty_claims}} on the year's own accidents, converted",
            ClaimPayments => $"what is settled of {Share} {{treaty_claims}} and of {{outstanding_claims-1}}, converted",
            OutstandingClaims when subject.Year == 0 => "[opening_outstanding_claims]",
            OutstandingClaims =>
                $"what is not yet settled of {Share} {{treaty_claims}} and of {{outstanding_claims-1}}, at the closing rate",
            PriorYearDevelopment =>
                "what earlier accident years add to the {outstanding_claims-1}: the cedant's development, and moves of its currency",
            AcquisitionExpense =>
                $"{Share} {{treaty_commission}}, converted, on top of its own: {OwnAcquisition(subject)}",
            ClaimsBestEstimate => "the future payments of the {outstanding_claims}, with [handling_rate..], discounted",
            PremiumBestEstimate =>
                "the claims, commission and expenses of the cover that the cedant recognises, or of next year's [bound_share+1], less its premium, discounted",
            Policies
            or NewPolicies
            or LapsedPolicies
            or NewBusinessPremium
            or Upr
            or LargeClaims
            or WeatherClaims
            or AnnuityPayments
            or AnnuityReserve
            or Urr
            or ConstructionReserve
            or DeferredAcquisitionCosts
            or ProfitSharing => "0: a segment that accepts a treaty has none",
            _ => null,
        };

    private static string OwnAcquisition(FormulaSubject subject) =>
        subject.IsEntered ? "[acquisition_expense]" : "[acquisition_rate] of the {written_premium}";
}
