using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Reinsurance;

/// <summary>
/// Cedes a share of claims: that of a quota share or a surplus, or the flat share of an excess of loss. The flat share leaves out
/// known losses, and the segments whose law gives the layer's expected loss.
/// </summary>
internal readonly struct SharedClaims(TreatySubject subject, Cession[] cessions)
{
    public void Cede()
    {
        var claims = subject.Claims;
        Span<double> rates = cessions.Length <= 256 ? stackalloc double[cessions.Length] : new double[cessions.Length];
        Span<double> keys = cessions.Length <= 256 ? stackalloc double[cessions.Length] : new double[cessions.Length];
        for (var s = 0; subject.Terms(1).Type == TreatyType.ExcessOfLoss && s < cessions.Length; s++)
        {
            if (WithoutKnownLosses(s) is { } rest)
            {
                claims = claims == subject.Claims ? [.. claims] : claims;
                claims[s] = rest;
            }
        }

        for (var year = 1; year < subject.Last + (subject.ByAccidentYear ? 1 : subject.Span); year++)
        {
            var terms = subject.Terms(year);
            for (var s = 0; s < rates.Length; s++)
            {
                rates[s] =
                    terms.Type == TreatyType.Surplus ? terms.SurplusShare(subject.Gross[s].Profile!)
                    : IsByLaw(s, terms) ? 0
                    : terms.ClaimsShare;
                ShareLosses(s, terms, rates[s]);
            }

            var pooled = subject.SharesByKey(year, keys) ? keys : [];
            if (subject.ByAccidentYear)
            {
                OfAccidentYear(year, claims, rates, pooled);
            }
            else
            {
                OfAccountingYear(year, claims, rates, pooled);
            }
        }
    }

    private bool IsByLaw(int s, TreatyTerms terms)
    {
        foreach (var occurrence in subject.Gross[s].Occurrences)
        {
            if (
                occurrence.Law is not null
                && occurrence.Year == Math.Min(terms.Year, subject.Last)
                && terms.LayerOn(occurrence.Kind) is not null
            )
            {
                return true;
            }
        }

        return false;
    }

    private ClaimsLedger? WithoutKnownLosses(int s)
    {
        var (occurrences, rest) = (subject.Gross[s].Occurrences, default(ClaimsLedger));
        for (var i = 0; i < occurrences.Length; i++)
        {
            if (occurrences[i].Law is null)
            {
                rest ??= subject.Claims[s].Less(ClaimsLedger.Empty(subject.Last, 1));
                occurrences[i].AddTo(rest, -subject.Losses[s][i].Amount);
            }
        }

        return rest;
    }

    private void ShareLosses(int s, TreatyTerms terms, double rate)
    {
        var occurrences = subject.Gross[s].Occurrences;
        for (var i = 0; i < occurrences.Length; i++)
        {
            if (
                occurrences[i].Year == terms.Year
                && (terms.Type != TreatyType.ExcessOfLoss || occurrences[i].Law is not null)
            )
            {
                cessions[s].Losses[i] = subject.Losses[s][i].Times(rate);
            }
        }
    }

    /// <summary>The reinsurer takes its share of every payment and reserve of the accident year.</summary>
    private void OfAccidentYear(
        int cohort,
        ClaimsLedger[] claims,
        ReadOnlySpan<double> rates,
        ReadOnlySpan<double> keys
    )
    {
        var pool = keys.IsEmpty ? null : ClaimsLedger.Empty(subject.Last, subject.Span);
        for (var s = 0; s < claims.Length; s++)
        {
            (pool ?? cessions[s].Claims).AddCohort(claims[s], cohort, rates[s]);
        }

        for (var s = 0; s < keys.Length; s++)
        {
            cessions[s].Claims.AddCohort(pool!, cohort, keys[s]);
        }
    }

    /// <summary>The reinsurer settles its share of all that the year's accounts incur, on whichever accident year.</summary>
    private void OfAccountingYear(
        int year,
        ClaimsLedger[] claims,
        ReadOnlySpan<double> rates,
        ReadOnlySpan<double> keys
    )
    {
        for (var cohort = 0; cohort <= Math.Min(year, subject.Last); cohort++)
        {
            var total = 0.0;
            for (var s = 0; s < keys.Length; s++)
            {
                total += rates[s] * claims[s].Incurred(cohort, year);
            }

            for (var s = 0; s < claims.Length; s++)
            {
                if (year - cohort < cessions[s].Claims.Span)
                {
                    cessions[s].Claims.PaidByAge(cohort)[year - cohort] = keys.IsEmpty
                        ? rates[s] * claims[s].Incurred(cohort, year)
                        : total * keys[s];
                }
            }
        }

        var other = 0.0;
        for (var s = 0; year <= subject.Last && s < claims.Length; s++)
        {
            other += cessions[s].Claims.OtherPaid[year] = rates[s] * claims[s].OtherIncurred(year);
        }

        for (var s = 0; year <= subject.Last && s < keys.Length; s++)
        {
            cessions[s].Claims.OtherPaid[year] = other * keys[s];
        }
    }
}
