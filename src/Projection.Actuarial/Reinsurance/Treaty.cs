using Projection.Actuarial.Plan;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Reinsurance;

/// <summary>
/// Applies one treaty to what earlier treaties leave of its segments: premiums, then claims, then the commission that
/// may follow them.
/// </summary>
/// <param name="cessions">One for each segment, empty at first.</param>
internal sealed class Treaty(TreatySubject subject, Cession[] cessions)
{
    private readonly TreatyType type = subject.Terms(1).Type;
    private readonly TreatyYear[] years = new TreatyYear[subject.Last + 1];
    private readonly double[] shares = new double[subject.Count];

    /// <param name="planned">
    /// The same segments in the central plan, where an adverse development cover needs them and they differ.
    /// </param>
    public static Timeline<TreatyLedger> Cede(
        Timeline<Basis> bases,
        IReadOnlyList<CoveredSegment> segments,
        IReadOnlyList<CoveredSegment>? planned = null
    )
    {
        TreatyLedger SeenAt(Moment moment)
        {
            var subject = TreatySubject.LeftOf(segments, bases, moment);
            var adverse = AdverseRecoveries.IsStated(bases[moment])
                ? new AdverseRecoveries(
                    bases,
                    moment,
                    CoveredClaims.Net(segments, bases, moment),
                    CoveredClaims.Net(planned ?? segments, bases, new(0))
                )
                : null;
            return new Treaty(subject, EmptyCessions(subject)).Cede(adverse);
        }

        var dates = segments.Aggregate(bases.Dates, (all, segment) => Timeline.Union(all, segment.Dates));
        return Timeline.Build(dates, SeenAt, date => bases.Lags(date) || segments.Any(segment => segment.Lags(date)));
    }

    /// <summary>
    /// Pooled recoveries can reach a segment for as long as any of them pays. A stop loss sees no single loss.
    /// </summary>
    private static Cession[] EmptyCessions(TreatySubject subject)
    {
        var isStopLoss = subject.Terms(1).Type == TreatyType.StopLoss;
        var isAdverseCover = AdverseRecoveries.IsStated(subject.Terms(subject.Last).Basis);
        var isPooled = isStopLoss || isAdverseCover || subject.Key != RecoveryKey.Claims;
        var cessions = new Cession[subject.Count];
        for (var s = 0; s < cessions.Length; s++)
        {
            var empty = Cession.Empty(subject.Last, isPooled ? subject.Span : subject.Claims[s].Span);
            var losses = isStopLoss ? 0 : subject.Losses[s].Length;
            cessions[s] = empty with
            {
                Kind = subject.Terms(1).Kind,
                Losses = losses == 0 ? [] : new LossPart[losses],
                OnLaterTerms = subject.ByAccidentYear ? null : empty.Claims,
            };
        }

        return cessions;
    }

    private TreatyLedger Cede(AdverseRecoveries? adverse)
    {
        for (var year = 1; year <= subject.Last; year++)
        {
            years[year] = CedePremium(subject.Terms(year));
        }

        CedeClaims();
        var adverseLayers = adverse?.AddTo(cessions) ?? [];
        var latest = subject.Terms(subject.Last).Basis;
        if (BurningCost.Applies(latest))
        {
            new BurningCost(cessions, years, latest.Vector(Input.PastBurningCosts)).Reprice(subject);
        }

        var accounts = Figures.OfTreaty(subject.Last + 1);
        for (var year = 1; year <= subject.Last; year++)
        {
            BookCommission(subject.Terms(year));
            WriteAccount(year, accounts.Year(year));
        }

        return new(accounts, years, cessions, subject.LayersBelow) { AdverseLayers = adverseLayers };
    }

    private TreatyYear CedePremium(TreatyTerms terms)
    {
        var year = terms.Year;
        var surplusShares = type == TreatyType.Surplus ? SurplusShares(terms) : null;
        var rate = terms.PremiumShare;
        var ceded = 0.0;
        for (var s = 0; s < cessions.Length; s++)
        {
            cessions[s].Premium[year] = subject.Premiums[s][year] * (surplusShares?[s] ?? rate);
            ceded += cessions[s].Premium[year];
        }

        var subjectPremium = subject.Premium(year);
        var hasFlatPremium = terms.Basis.Has(Input.FlatPremium, year);
        if (hasFlatPremium && terms.IsRenewed(subjectPremium))
        {
            ceded += terms.Placed * terms.Basis[Input.FlatPremium, year];
        }

        if (TrySharesOfPremium(year, hasFlatPremium))
        {
            for (var s = 0; s < cessions.Length; s++)
            {
                cessions[s].Premium[year] = ceded * shares[s];
            }
        }

        return new(subjectPremium, ExpectedClaims(terms), ceded, TermLeft: double.PositiveInfinity, surplusShares)
        {
            PaidLater = PaidLater(terms),
        };
    }

    /// <summary>A catastrophe is taken to be paid as the year's other claims are.</summary>
    private double PaidLater(TreatyTerms terms)
    {
        if (subject.ByAccidentYear || type != TreatyType.StopLoss || !terms.RespondsToPayments)
        {
            return 0;
        }

        var incurred = subject.Gross.Sum(gross => gross.Claims.Incurred(terms.Year, terms.Year));
        var unpaid = subject.Gross.Sum(gross => gross.Claims.Reserve(terms.Year, terms.Year));
        return incurred > 0 ? Math.Clamp(unpaid / incurred, 0, 1) : 0;
    }

    private double[] SurplusShares(TreatyTerms terms) =>
        Array.ConvertAll(subject.Gross, gross => terms.SurplusShare(gross.Profile!));

    /// <summary>
    /// The treaty's key shares its premium. Without one, a flat premium is shared by earned premium.
    /// </summary>
    private bool TrySharesOfPremium(int year, bool hasFlatPremium)
    {
        if (subject.TrySharesByKey(year, shares))
        {
            return true;
        }

        if (hasFlatPremium)
        {
            subject.SetSharesOf(EarnedPremium, year, shares);
        }

        return hasFlatPremium;
    }

    private double ExpectedClaims(TreatyTerms terms)
    {
        var sum = 0.0;
        for (var s = 0; s < cessions.Length; s++)
        {
            sum += subject.ByAccidentYear
                ? subject.Claims[s].Incurred(terms.Year, terms.Year)
                : subject.Accounted(s, terms.Year, terms);
        }

        return sum;
    }

    /// <summary>
    /// An excess of loss cedes a flat share of the claims that it cannot see one by one, and passes the others through
    /// its layers.
    /// </summary>
    private void CedeClaims()
    {
        if (type == TreatyType.StopLoss)
        {
            new StopLoss(subject, cessions, years).Cede();
            return;
        }

        new SharedClaims(subject, cessions).Cede();
        if (type == TreatyType.ExcessOfLoss)
        {
            CedeThroughLayers();
        }
    }

    /// <summary>
    /// The flat share and the layers' own losses use up one capacity. On the accounting-year basis the two are kept
    /// apart, since a layer keeps the terms of its accident year.
    /// </summary>
    private void CedeThroughLayers()
    {
        var flat = Array.ConvertAll(cessions, cession => cession.Claims);
        var layered = subject.ByAccidentYear
            ? flat
            : Array.ConvertAll(flat, ledger => ClaimsLedger.Empty(subject.Last, ledger.Span));
        new ExcessOfLoss(subject, cessions, layered, years).Cede();

        var lastYear = subject.ByAccidentYear ? subject.Last : subject.Last + subject.Span - 1;
        for (var year = 1; year <= lastYear; year++)
        {
            if (LayerCapacity.OfYear(subject.Terms(year)) is { } capacity)
            {
                Limit(year, capacity, flat, layered);
            }
        }

        for (var s = 0; !subject.ByAccidentYear && s < cessions.Length; s++)
        {
            layered[s].Add(flat[s], 1);
            cessions[s] = cessions[s] with { Claims = layered[s] };
        }
    }

    private void Limit(int year, double capacity, ClaimsLedger[] flat, ClaimsLedger[] layered)
    {
        var isCohort = year <= subject.Last;
        if (isCohort)
        {
            LayerCapacity.LimitCohort(layered, year, capacity);
        }

        if (!subject.ByAccidentYear)
        {
            var used = isCohort ? layered.Sum(ledger => ledger.Paid(year, year)) : 0;
            LayerCapacity.LimitAccountingYear(flat, year, Math.Max(0, capacity - used));
        }
    }

    private void BookCommission(TreatyTerms terms)
    {
        if (terms.CommissionFollowsClaims)
        {
            BookAdjustableCommission(terms);
            return;
        }

        foreach (var cession in cessions)
        {
            cession.Commission[terms.Year] +=
                terms.Basis[Input.CommissionRate, terms.Year] * cession.Premium[terms.Year];
        }
    }

    /// <summary>
    /// An accident year's commission is settled again each year, on its claims as they are then estimated.
    /// </summary>
    private void BookAdjustableCommission(TreatyTerms terms)
    {
        var year = terms.Year;
        for (var s = 0; s < cessions.Length; s++)
        {
            shares[s] = cessions[s].Premium[year];
        }

        var premium = shares.Sum();
        Allocation.ToShares(shares);
        var settlements = subject.ByAccidentYear ? subject.Span : 1;
        var claims = 0.0;
        var booked = 0.0;
        for (var age = 0; age < settlements; age++)
        {
            foreach (var cession in cessions)
            {
                claims += subject.ByAccidentYear ? cession.Claims.Incurred(year, year + age) : cession.Incurred(year);
            }

            var due = terms.Commission(premium, claims) - booked;
            var isMoreThanRounding = Math.Abs(due) > 1e-12 * Math.Abs(premium);
            for (var s = 0; isMoreThanRounding && s < cessions.Length; s++)
            {
                BookSettlement(s, year, age, due * shares[s]);
            }

            booked += due;
        }
    }

    private void BookSettlement(int s, int cohort, int age, double commission)
    {
        if (age > 0)
        {
            var revisions = cessions[s].Revisions ?? ClaimsLedger.Empty(subject.Last, subject.Span);
            revisions.PaidByAge(cohort)[age] = commission;
            cessions[s] = cessions[s] with { Revisions = revisions };
        }

        if (cohort + age <= subject.Last)
        {
            cessions[s].Commission[cohort + age] += commission;
        }
    }

    private void WriteAccount(int year, FigureRow now)
    {
        now[TreatySubjectPremium] = years[year].SubjectPremium;
        now.Clear([TreatySubjectClaims, TreatyPremium, TreatyClaims, TreatyCommission]);
        for (var s = 0; s < cessions.Length; s++)
        {
            // Closed accident years keep their own treaties, so an accident-year treaty starts at cohort 1.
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
