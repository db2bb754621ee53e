using Projection.Actuarial.Plan;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Reinsurance;

/// <summary>Applies one treaty to what earlier treaties leave of its segments.</summary>
internal sealed class Treaty
{
    private readonly TreatySubject subject;
    private readonly TreatyType type;
    private readonly Cession[] cessions;
    private readonly TreatyYear[] years;
    private readonly double[] shares;

    private Treaty(TreatySubject subject)
    {
        (this.subject, type) = (subject, subject.Terms(1).Type);
        (cessions, years, shares) = (
            new Cession[subject.Count],
            new TreatyYear[subject.Last + 1],
            new double[subject.Count]
        );
        var pooled = subject.Key != RecoveryKey.Claims || type == TreatyType.StopLoss;
        for (var s = 0; s < cessions.Length; s++)
        {
            var losses = type == TreatyType.StopLoss ? 0 : subject.Losses[s].Length;
            cessions[s] = Cession.Empty(subject.Last, pooled ? subject.Span : subject.Claims[s].Span);
            cessions[s] = losses == 0 ? cessions[s] : cessions[s] with { Losses = new LossPart[losses] };
        }
    }

    public static Timeline<TreatyLedger> Cede(Timeline<Basis> bases, IReadOnlyList<CoveredSegment> segments) =>
        Timeline.Build(
            segments.Aggregate(bases.Dates, (dates, segment) => Timeline.Union(dates, segment.Dates)),
            moment => new Treaty(new(bases, segments, moment)).Cede(),
            date => bases.Lags(date) || segments.Any(segment => segment.Lags(date))
        );

    private TreatyLedger Cede()
    {
        for (var year = 1; year <= subject.Last; year++)
        {
            CedePremium(year, subject.Terms(year));
        }

        if (type == TreatyType.StopLoss)
        {
            new StopLoss(subject, cessions, years).Cede();
        }
        else
        {
            new SharedClaims(subject, cessions).Cede();
        }

        if (type == TreatyType.ExcessOfLoss)
        {
            new ExcessOfLoss(subject, cessions, years).Cede();
        }

        if (subject.Terms(subject.Last).Basis is var latest && BurningCost.Applies(latest))
        {
            new BurningCost(cessions, years, latest.Vector(Input.PastBurningCosts)).Reprice(subject);
        }

        var accounts = Figures.OfTreaty(subject.Last + 1);
        for (var year = 1; year <= subject.Last; year++)
        {
            Commission(year, subject.Terms(year));
            Account(year, accounts.Year(year));
        }

        return new(accounts, years, cessions, subject.LayersBelow);
    }

    private void CedePremium(int year, TreatyTerms terms)
    {
        var (expected, total, rate) = (0.0, 0.0, terms.PremiumShare);
        var surplus = type == TreatyType.Surplus ? new double[cessions.Length] : null;
        for (var s = 0; s < cessions.Length; s++)
        {
            expected += subject.ByAccidentYear
                ? subject.Claims[s].Incurred(year, year)
                : subject.Accounted(s, year, terms);
            total += cessions[s].Premium[year] =
                subject.Premiums[s][year]
                * (surplus is null ? rate : surplus[s] = terms.SurplusShare(subject.Gross[s].Profile!));
        }

        var (premium, pooled) = (subject.Premium(year), subject.SharesByKey(year, shares));
        if (terms.Basis.Has(Input.FlatPremium, year))
        {
            // A treaty that protects no premium is not renewed.
            total += premium > 0 ? terms.Placed * terms.Basis[Input.FlatPremium, year] : 0;
            if (!pooled)
            {
                subject.SharesOf(EarnedPremium, year, shares);
            }

            pooled = true;
        }

        for (var s = 0; pooled && s < cessions.Length; s++)
        {
            cessions[s].Premium[year] = total * shares[s];
        }

        years[year] = new(premium, expected, total, double.PositiveInfinity, surplus);
    }

    private void Commission(int year, TreatyTerms terms)
    {
        if (!terms.CommissionFollowsClaims)
        {
            foreach (var cession in cessions)
            {
                cession.Commission[year] += terms.Basis[Input.CommissionRate, year] * cession.Premium[year];
            }

            return;
        }

        var (premium, claims, booked) = (0.0, 0.0, 0.0);
        for (var s = 0; s < cessions.Length; s++)
        {
            premium += shares[s] = cessions[s].Premium[year];
        }

        Allocation.ToShares(shares);

        // An accident year's commission is settled again each year, on its claims as they are then estimated.
        for (var age = 0; age < (subject.ByAccidentYear ? subject.Span : 1); age++)
        {
            foreach (var cession in cessions)
            {
                claims += subject.ByAccidentYear ? cession.Claims.Incurred(year, year + age) : cession.Incurred(year);
            }

            var due = terms.Commission(premium, claims) - booked;
            for (var s = 0; Math.Abs(due) > 1e-12 * Math.Abs(premium) && s < cessions.Length; s++)
            {
                Book(s, year, age, due * shares[s]);
            }

            booked += due;
        }
    }

    private void Book(int s, int cohort, int age, double commission)
    {
        if (age > 0)
        {
            cessions[s] = cessions[s].Revisions is null
                ? cessions[s] with
                {
                    Revisions = ClaimsLedger.Empty(subject.Last, subject.Span),
                }
                : cessions[s];
            cessions[s].Revisions!.PaidByAge(cohort)[age] = commission;
        }

        if (cohort + age <= subject.Last)
        {
            cessions[s].Commission[cohort + age] += commission;
        }
    }

    private void Account(int year, FigureRow now)
    {
        (
            now[TreatySubjectPremium],
            now[TreatySubjectClaims],
            now[TreatyPremium],
            now[TreatyClaims],
            now[TreatyCommission]
        ) = (years[year].SubjectPremium, 0, 0, 0, 0);
        for (var s = 0; s < cessions.Length; s++)
        {
            now[TreatySubjectClaims] += subject.ByAccidentYear
                ? subject.Claims[s].IncurredIn(year, first: 1)
                : subject.Accounted(s, year, subject.Terms(year));
            now[TreatyPremium] += cessions[s].Premium[year];
            now[TreatyClaims] += cessions[s].Incurred(year);
            now[TreatyCommission] += cessions[s].Commission[year];
        }

        now[TreatyBalance] = now[TreatyClaims] - now[TreatyPremium] + now[TreatyCommission];
    }
}
