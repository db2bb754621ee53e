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

        var treatyClaims = treaty.Segments.Sum(s => ClaimsBeforeCover(entity.Segments[s], yearEnd));
        var lineClaims = entity
            .Segments.Where(segment => segment.Line == line)
            .Sum(segment => NetClaims(entity, segment, yearEnd, leftOut));
        var share = treaty.ShareRecognised(entity, yearEnd, leftOut) * treaty.TermsAfter(yearEnd).Placed;
        var cover = WhatIsLeft(treaty, yearEnd, treatyClaims, share);
        var coveredShare = lineClaims > 0 ? Math.Max(0, Math.Min(cover.Reserve, treatyClaims)) / lineClaims : 0;
        var relief = 1 - rules.Block<PremiumReserveRules>().FactorOf(line, cover);
        return Math.Max(0, 1 - (coveredShare * relief));
    }

    /// <summary>
    /// What the best estimate already expects of the cover is used up, and its additional premium is then paid.
    /// </summary>
    private static AdverseDevelopmentCover WhatIsLeft(
        EntityTreaty treaty,
        YearEnd yearEnd,
        double treatyClaims,
        double share
    )
    {
        var terms = treaty.Terms.At(yearEnd);
        var layer = treaty.Ledger.At(yearEnd).AdverseLayers[yearEnd];
        var reserve = terms.Has(Input.AdverseCoverReserve, yearEnd)
            ? terms[Input.AdverseCoverReserve, yearEnd] * layer.Development
            : treatyClaims;
        var isCalled = layer.Expected > 0 || layer.RecoveredSoFar > 0;
        var premium = isCalled ? 0 : terms.Or(Input.AdverseCoverAdditionalPremium, yearEnd, 0);
        return new(
            reserve,
            Attachment: layer.Attachment + layer.Expected - premium,
            Size: layer.Size - layer.Expected + premium,
            share,
            AdditionalPremium: share * premium
        );
    }

    /// <summary>Undiscounted, and net of all other reinsurance.</summary>
    private static double ClaimsBeforeCover(EntitySegment segment, YearEnd yearEnd)
    {
        var obligation = segment.Position.OutlookAt(yearEnd).NonLife!;
        return obligation.Claims.Sum() - obligation.Ceded.Sum(ceded => ceded.Claims.Sum() - ceded.FromAdverseCover);
    }

    /// <summary>Undiscounted, and net of the reinsurers that are counted on.</summary>
    private static double NetClaims(EntitySetup entity, EntitySegment segment, YearEnd yearEnd, LeftOut leftOut)
    {
        var obligation = segment.Position.OutlookAt(yearEnd).NonLife!;
        var net = obligation.Claims.Sum();
        foreach (var (cession, reinsurer, share) in segment.Debtors)
        {
            var counted = leftOut.Contains(reinsurer) ? 0 : entity.Reinsurers[reinsurer].Recognised(yearEnd);
            net -= counted * share * obligation.Ceded[cession].Claims.Sum();
        }

        return net;
    }
}
