using Projection.Actuarial.Plan;
using static Projection.Modeling.Catalogues.Measure;

namespace Projection.Modeling.Catalogues;

/// <summary>A treaty's account.</summary>
internal static class TreatyMeasures
{
    public static Measure[] Declare() =>
        [
            Treaty(
                Figure.TreatySubjectPremium,
                "Subject premium",
                "the {earned_premium} of the segments covered, less what earlier treaties take"
            ),
            Treaty(
                Figure.TreatySubjectClaims,
                "Subject claims",
                "the {claims_incurred} of the segments covered that the [basis] counts, less what earlier treaties pay"
            ),
            Treaty(
                Figure.TreatyPremium,
                "Premium ceded",
                "{treaty_subject_premium} times [share] or [premium_share], as the [type] says"
            ),
            Treaty(
                Figure.TreatyClaims,
                "Claims ceded",
                "{treaty_subject_claims} times [share] or [claims_share], or their part between [priority] and [limit] above it, as the [type] says"
            ),
            Treaty(Figure.TreatyCommission, "Commission", "{treaty_premium} times [commission_rate]"),
            Treaty(Figure.TreatyBalance, "Balance", "{treaty_claims} less {treaty_premium}, plus {treaty_commission}"),
        ];
}
