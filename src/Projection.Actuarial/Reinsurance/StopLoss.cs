using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Reinsurance;

/// <summary>Cedes the claims of a stop loss. Its term limit is used up by calendar year, the oldest cohort first.</summary>
internal sealed class StopLoss(TreatySubject subject, Cession[] cessions, TreatyYear[] years)
{
    private readonly double[] shares = new double[subject.Count];

    // By term, for the whole treaty.
    private readonly double[] used = new double[subject.Last + 1];

    /// <summary>The term that a plan year falls in, from 0 for the one that runs at the valuation date.</summary>
    public static int TermOf(Basis basis, int year)
    {
        var length = basis.Or(Input.TermYears, int.MaxValue);
        var first = basis.Or(Input.TermYearsLeft, length);
        return year <= first ? 0 : 1 + (int)((year - first - 1) / length);
    }

    public void Cede()
    {
        used[0] = subject.Terms(1).Basis.Or(Input.OpeningTermUsed, 0);
        if (subject.ByAccidentYear)
        {
            ByAccidentYear();
        }

        for (var year = 1; !subject.ByAccidentYear && year <= subject.Last; year++)
        {
            OnAccounts(year, subject.Terms(year));
        }
    }

    private static double Left(TreatyTerms terms, ReadOnlySpan<double> taken) =>
        terms.Basis.Has(Input.TermLimit, terms.Year)
            ? Math.Max(0, terms.Basis[Input.TermLimit, terms.Year] - taken[TermOf(terms.Basis, terms.Year)])
            : double.PositiveInfinity;

    private static double Take(TreatyTerms terms, double wanted, Span<double> taken)
    {
        var amount = Math.Min(wanted, Left(terms, taken));
        taken[TermOf(terms.Basis, terms.Year)] += amount;
        return amount;
    }

    /// <summary>A year's payments recover in proportion, whatever their cohort; its incurred claims, on the year's own cohort.</summary>
    private void OnAccounts(int year, TreatyTerms terms)
    {
        years[year] = years[year] with { TermLeft = Left(terms, used) };
        var claims = years[year].ExpectedClaims;
        var recovery = terms.Placed * Take(terms, terms.StopLoss(claims, years[year].SubjectPremium), used);
        if (!subject.SharesByKey(year, shares))
        {
            for (var s = 0; s < shares.Length; s++)
            {
                shares[s] = subject.Accounted(s, year, terms);
            }

            Allocation.ToShares(shares);
        }

        for (var s = 0; recovery != 0 && s < shares.Length; s++)
        {
            var (own, ceded) = (subject.Claims[s], cessions[s].Claims);
            if (!terms.RespondsToPayments || subject.Key != RecoveryKey.Claims)
            {
                ceded.PaidByAge(year)[0] = recovery * shares[s];
                continue;
            }

            for (var cohort = Math.Max(0, year - own.Span + 1); cohort <= year; cohort++)
            {
                ceded.PaidByAge(cohort)[year - cohort] = recovery * own.Paid(cohort, year) / claims;
            }

            ceded.OtherPaid[year] = recovery * own.OtherPaid[year] / claims;
        }
    }

    /// <summary>
    /// The reinsurer owes the layer of the accident year's paid and outstanding claims. It pays as cumulative payments pass
    /// through the layer or, on an incurred base, in step with them.
    /// </summary>
    private void ByAccidentYear()
    {
        var (count, cohorts) = (subject.Count, subject.Last + 1);
        var (paid, received, settled, unsettled, promised) = (
            new double[cohorts * count],
            new double[cohorts * count],
            new double[cohorts],
            new double[cohorts],
            new double[cohorts]
        );
        Span<bool> isIdle = stackalloc bool[cohorts];
        for (var cohort = 1; cohort < cohorts; cohort++)
        {
            isIdle[cohort] = subject.Terms(cohort).Basis[Input.Limit, cohort] == 0;
        }

        for (var year = 1; year < subject.Last + subject.Span; year++)
        {
            var (first, last) = (Math.Max(1, year - subject.Span + 1), Math.Min(year, subject.Last));
            for (var cohort = first; cohort <= last; cohort++)
            {
                unsettled[cohort] = isIdle[cohort]
                    ? 0
                    : Settle(
                        cohort,
                        year,
                        paid.AsSpan(cohort * count, count),
                        received.AsSpan(cohort * count, count),
                        ref settled[cohort]
                    );
            }

            used.CopyTo(promised, 0);
            for (var cohort = first; cohort <= last; cohort++)
            {
                if (cohort == year)
                {
                    years[cohort] = years[cohort] with
                    {
                        TermLeft = Left(subject.Terms(cohort), promised) + settled[cohort],
                    };
                }

                if (
                    unsettled[cohort] != 0
                    && subject.Terms(cohort) is var terms
                    && terms.Placed * Take(terms, unsettled[cohort], promised) is not 0 and var reserve
                )
                {
                    Share(cohort, year, paid.AsSpan(cohort * count, count), withReserves: true);
                    for (var s = 0; s < count; s++)
                    {
                        cessions[s].Claims.ReserveByAge(cohort)[year - cohort] = reserve * shares[s];
                    }
                }
            }
        }
    }

    /// <summary>Pays a cohort's recovery of one year, and returns what is still owed, before the term limit.</summary>
    private double Settle(int cohort, int year, Span<double> paid, Span<double> received, ref double settled)
    {
        var (terms, premium, allPaid, ultimate) = (subject.Terms(cohort), years[cohort].SubjectPremium, 0.0, 0.0);
        for (var s = 0; s < paid.Length; s++)
        {
            paid[s] += subject.Claims[s].Paid(cohort, year);
            (allPaid, ultimate) = (allPaid + paid[s], ultimate + paid[s] + subject.Claims[s].Reserve(cohort, year));
        }

        var owed = terms.StopLoss(ultimate, premium);
        var due =
            terms.RespondsToPayments ? terms.StopLoss(allPaid, premium)
            : owed == 0 ? 0
            : owed * allPaid / ultimate;
        if (due != 0 || settled != 0)
        {
            // On a paid base each recovery is shared by the payments so far, and earlier ones are not shared again.
            var recovery = Take(terms, due - settled, used);
            settled += recovery;
            Share(cohort, year, paid, withReserves: !terms.RespondsToPayments);
            for (var s = 0; s < paid.Length; s++)
            {
                received[s] += cessions[s].Claims.PaidByAge(cohort)[year - cohort] = terms.RespondsToPayments
                    ? terms.Placed * recovery * shares[s]
                    : (terms.Placed * settled * shares[s]) - received[s];
            }
        }

        return owed - settled;
    }

    private void Share(int cohort, int year, ReadOnlySpan<double> paid, bool withReserves)
    {
        if (subject.SharesByKey(cohort, shares))
        {
            return;
        }

        for (var s = 0; s < shares.Length; s++)
        {
            shares[s] = paid[s] + (withReserves ? subject.Claims[s].Reserve(cohort, year) : 0);
        }

        Allocation.ToShares(shares);
    }
}
