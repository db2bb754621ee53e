using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Reinsurance;

/// <summary>
/// Cedes the claims of a stop loss. Its term limit is used up by calendar year, the oldest cohort first.
/// </summary>
internal sealed class StopLoss(TreatySubject subject, Cession[] cessions, TreatyYear[] years)
{
    private readonly double[] shares = new double[subject.Count];

    // What is paid of each term's limit, for the whole treaty.
    private readonly double[] used = new double[subject.Last + 1];

    /// <summary>The term that a plan year falls in, from 0 for the one that runs at the valuation date.</summary>
    public static int TermOf(Basis basis, int year)
    {
        var length = basis.Or(Input.TermYears, int.MaxValue);
        var endOfFirst = basis.Or(Input.TermYearsLeft, length);
        return year <= endOfFirst ? 0 : 1 + (int)((year - endOfFirst - 1) / length);
    }

    public void Cede()
    {
        used[0] = subject.Terms(1).Basis.Or(Input.OpeningTermUsed, 0);
        if (subject.ByAccidentYear)
        {
            CedeByAccidentYear();
            return;
        }

        for (var year = 1; year <= subject.Last; year++)
        {
            CedeAccountingYear(subject.Terms(year));
        }
    }

    private static double TermLeft(TreatyTerms terms, ReadOnlySpan<double> taken) =>
        terms.Basis.Has(Input.TermLimit, terms.Year)
            ? Math.Max(0, terms.Basis[Input.TermLimit, terms.Year] - taken[TermOf(terms.Basis, terms.Year)])
            : double.PositiveInfinity;

    /// <summary>Takes as much of an amount as the term's limit still allows.</summary>
    private static double TakeFromTerm(TreatyTerms terms, double wanted, Span<double> taken)
    {
        var amount = Math.Min(wanted, TermLeft(terms, taken));
        taken[TermOf(terms.Basis, terms.Year)] += amount;
        return amount;
    }

    /// <summary>
    /// A year's payments recover in proportion, whatever their cohort; its incurred claims, on the year's own cohort.
    /// </summary>
    private void CedeAccountingYear(TreatyTerms terms)
    {
        var year = terms.Year;
        years[year] = years[year] with { TermLeft = TermLeft(terms, used) };
        var claims = years[year].ExpectedClaims;
        var recovery = terms.Placed * TakeFromTerm(terms, terms.StopLoss(claims, years[year].SubjectPremium), used);
        if (recovery == 0)
        {
            return;
        }

        if (terms.RespondsToPayments && subject.Key == RecoveryKey.Claims)
        {
            RecoverOnEachPayment(year, recovery, claims);
            return;
        }

        if (!subject.TrySharesByKey(year, shares))
        {
            for (var s = 0; s < shares.Length; s++)
            {
                shares[s] = subject.Accounted(s, year, terms);
            }

            Allocation.ToShares(shares);
        }

        for (var s = 0; s < shares.Length; s++)
        {
            cessions[s].Claims.PaidByAge(year)[0] = recovery * shares[s];
        }
    }

    private void RecoverOnEachPayment(int year, double recovery, double allPayments)
    {
        for (var s = 0; s < cessions.Length; s++)
        {
            var own = subject.Claims[s];
            var ceded = cessions[s].Claims;
            for (var cohort = Math.Max(0, year - own.Span + 1); cohort <= year; cohort++)
            {
                ceded.PaidByAge(cohort)[year - cohort] = recovery * own.Paid(cohort, year) / allPayments;
            }

            ceded.OtherPaid[year] = recovery * own.OtherPaid[year] / allPayments;
        }
    }

    /// <summary>
    /// The reinsurer owes the layer of the accident year's paid and outstanding claims. Each year, all payments use the
    /// term's limit before any reserve does.
    /// </summary>
    private void CedeByAccidentYear()
    {
        var cohorts = new Cohort[subject.Last + 1];
        for (var cohort = 1; cohort < cohorts.Length; cohort++)
        {
            cohorts[cohort] = new(subject.Terms(cohort), subject.Count);
        }

        var promised = new double[used.Length];
        for (var year = 1; year < subject.Last + subject.Span; year++)
        {
            var oldestOpen = Math.Max(1, year - subject.Span + 1);
            var open = cohorts.AsSpan(oldestOpen..(Math.Min(year, subject.Last) + 1));
            foreach (var cohort in open)
            {
                Settle(cohort, year);
            }

            used.CopyTo(promised, 0);
            foreach (var cohort in open)
            {
                Reserve(cohort, year, promised);
            }
        }
    }

    /// <summary>
    /// Pays a cohort's recovery of one year: as cumulative payments pass through the layer or, on an incurred base, in
    /// step with them.
    /// </summary>
    private void Settle(Cohort cohort, int year)
    {
        if (cohort.IsUncovered)
        {
            return;
        }

        var paid = 0.0;
        var ultimate = 0.0;
        for (var s = 0; s < cessions.Length; s++)
        {
            cohort.Paid[s] += subject.Claims[s].Paid(cohort.Year, year);
            paid += cohort.Paid[s];
            ultimate = ultimate + cohort.Paid[s] + subject.Claims[s].Reserve(cohort.Year, year);
        }

        var premium = years[cohort.Year].SubjectPremium;
        var owed = cohort.Terms.StopLoss(ultimate, premium);
        var inStep = owed == 0 ? 0 : owed * paid / ultimate;
        var dueSoFar = cohort.Terms.RespondsToPayments ? cohort.Terms.StopLoss(paid, premium) : inStep;
        if (dueSoFar != 0 || cohort.Settled != 0)
        {
            Pay(cohort, year, TakeFromTerm(cohort.Terms, dueSoFar - cohort.Settled, used));
        }

        cohort.Unsettled = owed - cohort.Settled;
    }

    /// <summary>
    /// On a paid base each recovery is shared by the payments so far, and earlier ones are not shared again.
    /// </summary>
    private void Pay(Cohort cohort, int year, double recovery)
    {
        var terms = cohort.Terms;
        cohort.Settled += recovery;
        SetShares(cohort, year, withReserves: !terms.RespondsToPayments);
        for (var s = 0; s < cessions.Length; s++)
        {
            var payment = terms.RespondsToPayments
                ? terms.Placed * recovery * shares[s]
                : (terms.Placed * cohort.Settled * shares[s]) - cohort.Received[s];
            cessions[s].Claims.PaidByAge(cohort.Year)[year - cohort.Year] = payment;
            cohort.Received[s] += payment;
        }
    }

    /// <param name="promised">What is paid or already reserved of each term's limit.</param>
    private void Reserve(Cohort cohort, int year, Span<double> promised)
    {
        if (cohort.Year == year)
        {
            years[year] = years[year] with { TermLeft = TermLeft(cohort.Terms, promised) + cohort.Settled };
        }

        var reserve =
            cohort.Unsettled == 0 ? 0 : cohort.Terms.Placed * TakeFromTerm(cohort.Terms, cohort.Unsettled, promised);
        if (reserve == 0)
        {
            return;
        }

        SetShares(cohort, year, withReserves: true);
        for (var s = 0; s < cessions.Length; s++)
        {
            cessions[s].Claims.ReserveByAge(cohort.Year)[year - cohort.Year] = reserve * shares[s];
        }
    }

    private void SetShares(Cohort cohort, int year, bool withReserves)
    {
        if (subject.TrySharesByKey(cohort.Year, shares))
        {
            return;
        }

        for (var s = 0; s < shares.Length; s++)
        {
            shares[s] = cohort.Paid[s] + (withReserves ? subject.Claims[s].Reserve(cohort.Year, year) : 0);
        }

        Allocation.ToShares(shares);
    }

    /// <summary>An accident year's account so far. Its totals are for the whole treaty, placed or not.</summary>
    private sealed class Cohort(TreatyTerms terms, int segments)
    {
        public TreatyTerms Terms => terms;

        public int Year => terms.Year;

        public bool IsUncovered { get; } = terms.Basis[Input.Limit, terms.Year] == 0;

        /// <summary>The claims that each segment has paid.</summary>
        public double[] Paid { get; } = new double[segments];

        /// <summary>The recoveries that each segment has received.</summary>
        public double[] Received { get; } = new double[segments];

        public double Settled { get; set; }

        /// <summary>What is still owed, before the term limit.</summary>
        public double Unsettled { get; set; }
    }
}
