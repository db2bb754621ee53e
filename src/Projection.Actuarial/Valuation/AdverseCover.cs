using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>A treaty's adverse development cover, as reserve risk counts it at a year end (Articles 117 and 148, from 2027).</summary>
internal static class AdverseCover
{
    public static bool IsStated(Basis terms) => terms.Of(Input.AdverseCoverAttachment) is not [double.NaN];

    /// <summary>On a line's reserve sigma: the cover's own factor on the claims that it covers, and 1 on the rest of the line's.</summary>
    /// <param name="without">By reinsurer, whether its treaties are left out.</param>
    public static double Factor(
        EntitySetup entity,
        LineOfBusiness line,
        int yearEnd,
        RuleSet rules,
        ReadOnlySpan<bool> without
    )
    {
        var treaty = Array.Find(entity.Treaties, one =>
            one.Terms.At(yearEnd).Has(Input.AdverseCoverAttachment, yearEnd)
            && entity.Segments[one.Segments[0]].Line == line
        );
        if (treaty is null)
        {
            return 1;
        }

        var (terms, counted, ofTreaty, ofLine) = (treaty.Terms.At(yearEnd), treaty.Without(without), 0.0, 0.0);
        for (var s = 0; s < entity.Segments.Length; s++)
        {
            if (entity.Segments[s] is var segment && segment.Position.Loans is null && segment.Line == line)
            {
                ofTreaty += treaty.Segments.Contains(s) ? NetClaims(segment, yearEnd, []) : 0;
                ofLine += NetClaims(segment, yearEnd, without);
            }
        }

        var cover = new AdverseDevelopmentCover(
            terms.Or(Input.AdverseCoverReserve, yearEnd, ofTreaty),
            terms[Input.AdverseCoverAttachment, yearEnd],
            terms.Or(Input.AdverseCoverSize, yearEnd, 0),
            counted * treaty.TermsAfter(yearEnd).Placed,
            counted * treaty.TermsAfter(yearEnd).Placed * terms.Or(Input.AdverseCoverAdditionalPremium, yearEnd, 0)
        );
        var part = ofLine > 0 ? Math.Clamp(Math.Min(cover.Reserve, ofTreaty) / ofLine, 0, 1) : 0;
        return 1 - (part * (1 - rules.Block<PremiumReserveRules>().FactorOf(line, cover)));
    }

    /// <summary>Undiscounted.</summary>
    private static double NetClaims(EntitySegment segment, int yearEnd, ReadOnlySpan<bool> without)
    {
        var outlook = segment.Position.Outlooks[yearEnd];
        var net = outlook.Claims.Sum();
        foreach (var (cession, reinsurer, share) in segment.Debtors)
        {
            net -= without.IsEmpty || !without[reinsurer] ? share * outlook.Ceded[cession].Claims.Sum() : 0;
        }

        return net;
    }
}
