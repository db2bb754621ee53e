using Projection.Actuarial.Plan;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Reinsurance;

/// <summary>Applies one treaty to what earlier treaties leave of its segments.</summary>
internal sealed class Treaty
{
    private readonly Timeline<Basis> bases;
    private readonly Moment moment;
    private readonly SegmentLedger[] gross;
    private readonly double[][] premiums;
    private readonly ClaimsLedger[] claims;
    private readonly Cession[] cessions;
    private readonly double[] shares;
    private readonly RecoveryKey key;
    private readonly bool byAccidentYear;
    private readonly int last;

    private Treaty(Timeline<Basis> bases, IReadOnlyList<CoveredSegment> segments, Moment moment)
    {
        (this.bases, this.moment) = (bases, moment);
        gross = [.. segments.Select(segment => segment.Gross[moment])];
        last = gross[0].Claims.LastCohort;
        (premiums, claims, shares) = (new double[gross.Length][], new ClaimsLedger[gross.Length], new double[gross.Length]);
        for (var s = 0; s < gross.Length; s++)
        {
            (premiums[s], claims[s]) = (new double[last + 1], gross[s].Claims);
            for (var year = 1; year <= last; year++)
            {
                premiums[s][year] = gross[s].Accounts[EarnedPremium, year];
            }

            foreach (var earlier in segments[s].Treaties)
            {
                var cession = earlier[moment];
                claims[s] = claims[s].Less(cession.Claims);
                for (var year = 1; year <= last; year++)
                {
                    premiums[s][year] -= cession.Premium[year];
                }
            }
        }

        key = bases.Final.Choice<RecoveryKey>(Input.RecoveryKey);
        byAccidentYear = bases.Final.Choice<CessionBasis>(Input.Basis) == CessionBasis.AccidentYear;
        var pooled = key != RecoveryKey.Claims || Terms(1).Type == TreatyType.StopLoss;
        var longest = claims.Max(ledger => ledger.Span);
        cessions = Array.ConvertAll(claims, ledger => Cession.Empty(last, pooled ? longest : ledger.Span));
    }

    public static Timeline<TreatyLedger> Cede(Timeline<Basis> bases, IReadOnlyList<CoveredSegment> segments) =>
        Timeline.Build(bases.Dates.Concat(segments.SelectMany(segment => segment.Dates)), moment => new Treaty(bases, segments, moment).Cede(), date => bases.Lags(date) || segments.Any(segment => segment.Lags(date)));

    private TreatyLedger Cede()
    {
        var ledger = new TreatyLedger(Figures.OfTreaty(last + 1), new double[last + 1], cessions);
        for (var year = 1; year <= last; year++)
        {
            var (terms, premium) = (Terms(year), 0.0);
            for (var s = 0; s < gross.Length; s++)
            {
                premium += premiums[s][year];
                ledger.ExpectedClaims[year] += byAccidentYear ? claims[s].Incurred(year, year) : Accounted(s, year, terms);
            }

            ledger.Accounts.Year(year)[TreatySubjectPremium] = premium;
            CedePremium(year, terms, premium);
            if (terms.Type == TreatyType.StopLoss)
            {
                StopLoss(year, terms, premium, ledger.ExpectedClaims[year]);
            }
            else if (byAccidentYear)
            {
                ShareOfAccidentYear(year, terms.ClaimsShare);
            }
        }

        for (var year = 1; !byAccidentYear && Terms(1).Type != TreatyType.StopLoss && year < last + claims.Max(c => c.Span); year++)
        {
            ShareOfAccountingYear(year, Terms(year).ClaimsShare);
        }

        for (var year = 1; year <= last; year++)
        {
            Account(year, ledger.Accounts.Year(year));
        }

        return ledger;
    }

    private TreatyTerms Terms(int year) => new(bases.During(year, moment), year);

    private double Accounted(int s, int year, TreatyTerms terms) => terms.Type == TreatyType.StopLoss && terms.RespondsToPayments
        ? claims[s].PaidIn(year) + claims[s].OtherPaid[year]
        : claims[s].IncurredIn(year) + claims[s].OtherIncurred(year);

    /// <summary>Sets the segments' shares by the premium key, if the treaty has one.</summary>
    private bool SharesByPremium(int year)
    {
        for (var s = 0; key != RecoveryKey.Claims && s < gross.Length; s++)
        {
            shares[s] = gross[s].Accounts[key == RecoveryKey.WrittenPremium ? WrittenPremium : EarnedPremium, Math.Min(year, last)];
        }

        if (key != RecoveryKey.Claims)
        {
            Allocation.ToShares(shares);
        }

        return key != RecoveryKey.Claims;
    }

    private void CedePremium(int year, TreatyTerms terms, double premium)
    {
        var pooled = SharesByPremium(year);
        for (var s = 0; s < gross.Length; s++)
        {
            cessions[s].Premium[year] = terms.PremiumShare * (pooled ? premium * shares[s] : premiums[s][year]);
            cessions[s].Commission[year] = terms.CommissionRate * cessions[s].Premium[year];
        }
    }

    /// <summary>The reinsurer takes its share of every payment and reserve of the accident year.</summary>
    private void ShareOfAccidentYear(int cohort, double share)
    {
        var pool = SharesByPremium(cohort) ? ClaimsLedger.Empty(last, cessions[0].Claims.Span) : null;
        for (var s = 0; s < gross.Length; s++)
        {
            (pool ?? cessions[s].Claims).AddCohort(claims[s], cohort, share);
        }

        for (var s = 0; pool is not null && s < gross.Length; s++)
        {
            cessions[s].Claims.AddCohort(pool, cohort, shares[s]);
        }
    }

    /// <summary>The reinsurer settles its share of all that the year's accounts incur, on whichever accident year.</summary>
    private void ShareOfAccountingYear(int year, double share)
    {
        var pooled = SharesByPremium(year);
        for (var cohort = 0; cohort <= Math.Min(year, last); cohort++)
        {
            var total = pooled ? claims.Sum(ledger => ledger.Incurred(cohort, year)) : 0;
            for (var s = 0; s < gross.Length; s++)
            {
                if (year - cohort < cessions[s].Claims.Span)
                {
                    cessions[s].Claims.PaidByAge(cohort)[year - cohort] = share * (pooled ? total * shares[s] : claims[s].Incurred(cohort, year));
                }
            }
        }

        var other = pooled && year <= last ? claims.Sum(ledger => ledger.OtherIncurred(year)) : 0;
        for (var s = 0; year <= last && s < gross.Length; s++)
        {
            cessions[s].Claims.OtherPaid[year] = share * (pooled ? other * shares[s] : claims[s].OtherIncurred(year));
        }
    }

    private void StopLoss(int year, TreatyTerms terms, double premium, double subjectClaims)
    {
        if (byAccidentYear)
        {
            StopLossOnAccidentYear(year, terms, premium);
            return;
        }

        if (!SharesByPremium(year))
        {
            for (var s = 0; s < gross.Length; s++)
            {
                shares[s] = Accounted(s, year, terms);
            }

            Allocation.ToShares(shares);
        }

        for (var s = 0; s < gross.Length; s++)
        {
            cessions[s].Claims.PaidByAge(year)[0] = terms.StopLoss(subjectClaims, premium) * shares[s];
        }
    }

    /// <summary>
    /// The reinsurer owes the layer of the accident year's paid and outstanding claims. It pays as cumulative payments pass
    /// through the layer or, on an incurred base, in step with them.
    /// </summary>
    private void StopLossOnAccidentYear(int cohort, TreatyTerms terms, double premium)
    {
        var (paid, received) = (new double[gross.Length], new double[gross.Length]);
        var pooled = SharesByPremium(cohort);
        for (var age = 0; age < cessions[0].Claims.Span; age++)
        {
            var (allPaid, ultimate) = (0.0, 0.0);
            for (var s = 0; s < gross.Length; s++)
            {
                paid[s] += claims[s].Paid(cohort, cohort + age);
                var own = paid[s] + claims[s].Reserve(cohort, cohort + age);
                (allPaid, ultimate, shares[s]) = (allPaid + paid[s], ultimate + own, pooled ? shares[s] : own);
            }

            Allocation.ToShares(shares);
            var owed = terms.StopLoss(ultimate, premium);
            var settled = terms.RespondsToPayments ? terms.StopLoss(allPaid, premium) : owed == 0 ? 0 : owed * allPaid / ultimate;
            for (var s = 0; s < gross.Length; s++)
            {
                cessions[s].Claims.PaidByAge(cohort)[age] = (settled * shares[s]) - received[s];
                cessions[s].Claims.ReserveByAge(cohort)[age] = (owed - settled) * shares[s];
                received[s] = settled * shares[s];
            }
        }
    }

    private void Account(int year, FigureRow now)
    {
        (now[TreatySubjectClaims], now[TreatyPremium], now[TreatyClaims], now[TreatyCommission]) = (0, 0, 0, 0);
        for (var s = 0; s < gross.Length; s++)
        {
            now[TreatySubjectClaims] += byAccidentYear ? claims[s].IncurredIn(year, first: 1) : Accounted(s, year, Terms(year));
            now[TreatyPremium] += cessions[s].Premium[year];
            now[TreatyClaims] += cessions[s].Incurred(year);
            now[TreatyCommission] += cessions[s].Commission[year];
        }

        now[TreatyBalance] = now[TreatyClaims] - now[TreatyPremium] + now[TreatyCommission];
    }
}
