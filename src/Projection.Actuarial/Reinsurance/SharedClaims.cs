using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Reinsurance;

/// <summary>
/// Cedes a share of claims: that of a quota share or a surplus, or the flat share of an excess of loss. The flat share
/// leaves out known losses, and the segments whose law gives the layer's expected loss.
/// </summary>
internal readonly struct SharedClaims(TreatySubject subject, Cession[] cessions)
{
    private const int MostOnStack = 256;

    public void Cede()
    {
        var count = cessions.Length;
        var rates = count <= MostOnStack ? stackalloc double[count] : new double[count];
        var keys = count <= MostOnStack ? stackalloc double[count] : new double[count];
        var claims = ClaimsToShare();

        // An accounting-year treaty goes on through the run-off of the last cohort.
        var lastYear = subject.ByAccidentYear ? subject.Last : subject.Last + subject.Span - 1;
        for (var year = 1; year <= lastYear; year++)
        {
            var terms = subject.Terms(year);
            for (var s = 0; s < count; s++)
            {
                rates[s] = RateOf(s, terms);
                ShareLosses(s, terms, rates[s]);
            }

            var keysIfPooled = subject.TrySharesByKey(year, keys) ? keys : [];
            if (subject.ByAccidentYear)
            {
                OfAccidentYear(year, claims, rates, keysIfPooled);
            }
            else
            {
                OfAccountingYear(year, claims, rates, keysIfPooled);
            }
        }
    }

    private ClaimsLedger[] ClaimsToShare()
    {
        if (subject.Terms(1).Type != TreatyType.ExcessOfLoss)
        {
            return subject.Claims;
        }

        var claims = new ClaimsLedger[cessions.Length];
        for (var s = 0; s < claims.Length; s++)
        {
            claims[s] = WithoutKnownLosses(s) ?? subject.Claims[s];
        }

        return claims;
    }

    private double RateOf(int s, TreatyTerms terms)
    {
        if (terms.Type == TreatyType.Surplus)
        {
            return terms.SurplusShare(subject.Gross[s].Profile!);
        }

        var isRenewed =
            !terms.Basis.Has(Input.FlatPremium, terms.Year)
            || terms.IsRenewed(subject.Premium(Math.Min(terms.Year, subject.Last)));
        return !isRenewed || IsByLaw(s, terms) ? 0 : terms.ClaimsShare;
    }

    /// <summary>Whether the segment has a law of losses to which one of the year's layers responds.</summary>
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

    /// <summary>Null if the segment has none.</summary>
    private ClaimsLedger? WithoutKnownLosses(int s)
    {
        var occurrences = subject.Gross[s].Occurrences;
        ClaimsLedger? rest = null;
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

    /// <summary>
    /// The reinsurer settles its share of all that the year's accounts incur, on whichever accident year.
    /// </summary>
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

        if (year <= subject.Last)
        {
            OfOtherClaims(year, claims, rates, keys);
        }
    }

    /// <summary>
    /// Annuities and the handling reserve belong to no accident year, so only an accounting-year treaty shares them.
    /// </summary>
    private void OfOtherClaims(int year, ClaimsLedger[] claims, ReadOnlySpan<double> rates, ReadOnlySpan<double> keys)
    {
        var total = 0.0;
        for (var s = 0; s < claims.Length; s++)
        {
            cessions[s].Claims.OtherPaid[year] = rates[s] * claims[s].OtherIncurred(year);
            total += cessions[s].Claims.OtherPaid[year];
        }

        for (var s = 0; s < keys.Length; s++)
        {
            cessions[s].Claims.OtherPaid[year] = total * keys[s];
        }
    }
}
