using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// A treaty's adverse development cover, as reserve risk counts it at a year end (Articles 117 and 148, from 2027).
/// </summary>
internal static class AdverseCover
{
    public static bool IsStated(Basis terms) => terms.IsEverStated(Input.AdverseCoverAttachment);

    /// <summary>
    /// On a line's reserve sigma: the cover's own factor on the claims that it covers, and 1 on the rest of the line's.
    /// </summary>
    public static double Factor(
        EntitySetup entity,
        LineOfBusiness line,
        YearEnd yearEnd,
        RuleSet rules,
        LeftOut leftOut
    )
    {
        bool CoversLine(EntityTreaty one) =>
            one.Terms.At(yearEnd).Has(Input.AdverseCoverAttachment, yearEnd)
            && entity.Segments[one.Segments[0]].Line == line;

        if (Array.Find(entity.Treaties, CoversLine) is not { } treaty)
        {
            return 1;
        }

        var treatyClaims = treaty.Segments.Sum(s => NetClaims(entity.Segments[s], yearEnd, LeftOut.None));
        var lineClaims = entity
            .Segments.Where(segment => segment.Line == line)
            .Sum(segment => NetClaims(segment, yearEnd, leftOut));
        var cover = Terms(treaty, yearEnd, treatyClaims, leftOut);
        var coveredShare = lineClaims > 0 ? Math.Clamp(Math.Min(cover.Reserve, treatyClaims) / lineClaims, 0, 1) : 0;
        var relief = 1 - rules.Block<PremiumReserveRules>().FactorOf(line, cover);
        return 1 - (coveredShare * relief);
    }

    private static AdverseDevelopmentCover Terms(
        EntityTreaty treaty,
        YearEnd yearEnd,
        double treatyClaims,
        LeftOut leftOut
    )
    {
        var terms = treaty.Terms.At(yearEnd);
        var share = treaty.ShareWithout(leftOut) * treaty.TermsAfter(yearEnd).Placed;
        return new(
            Reserve: terms.Or(Input.AdverseCoverReserve, yearEnd, treatyClaims),
            Attachment: terms[Input.AdverseCoverAttachment, yearEnd],
            Size: terms.Or(Input.AdverseCoverSize, yearEnd, 0),
            Share: share,
            AdditionalPremium: share * terms.Or(Input.AdverseCoverAdditionalPremium, yearEnd, 0)
        );
    }

    /// <summary>Undiscounted.</summary>
    private static double NetClaims(EntitySegment segment, YearEnd yearEnd, LeftOut leftOut)
    {
        var obligation = segment.Position.OutlookAt(yearEnd).NonLife!;
        var net = obligation.Claims.Sum();
        foreach (var (cession, reinsurer, share) in segment.Debtors)
        {
            net -= leftOut.Contains(reinsurer) ? 0 : share * obligation.Ceded[cession].Claims.Sum();
        }

        return net;
    }
}
