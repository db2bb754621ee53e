using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;

namespace Projection.Actuarial.Reinsurance;

/// <summary>
/// Books an adverse development cover. Its stated terms are those that the central plan leaves at each year end, so
/// payments beyond that plan's wear the attachment down.
/// </summary>
/// <param name="claims">As seen at the moment.</param>
/// <param name="planned">The same in the central plan.</param>
internal sealed class AdverseRecoveries(
    Timeline<Basis> bases,
    Moment moment,
    CoveredClaims claims,
    CoveredClaims planned
)
{
    private readonly int inception = Enumerable
        .Range(0, claims.LastCohort + 1)
        .FirstOrDefault(
            yearEnd => bases.During(yearEnd, moment).Has(Input.AdverseCoverAttachment, yearEnd),
            int.MaxValue
        );

    public static bool IsStated(Basis terms) => terms.IsEverStated(Input.AdverseCoverAttachment);

    /// <summary>
    /// Adds the recoveries to each segment's cession, and returns what is left of the cover at each year end.
    /// </summary>
    public AdverseLayer[] AddTo(Cession[] cessions)
    {
        var layers = Follow(claims, asPlanned: Follow(planned, asPlanned: null));
        var booked = Array.ConvertAll(cessions, cession => ClaimsLedger.Empty(claims.LastCohort, cession.Claims.Span));
        var openingProvision = Terms(0).Or(Input.AdverseCoverOpeningProvision, 0);
        Spread(openingProvision, year: 0, newest: 0, booked, isReserve: true);
        for (var year = 1; year < layers.Length; year++)
        {
            var before = layers[year - 1];
            var now = layers[year];
            Spread(
                new TreatyTerms(Terms(year), year).Placed * (now.RecoveredSoFar - before.RecoveredSoFar),
                year,
                before.NewestCohort,
                booked,
                isReserve: false
            );
            var owed = now.On(now.ShareCovered * claims.Reserve(year, now.NewestCohort));
            Spread(Placed(year) * owed, year, now.NewestCohort, booked, isReserve: true);
        }

        var expected = Enumerable
            .Range(0, claims.LastCohort + 1)
            .Select(yearEnd => Expect(layers[yearEnd], yearEnd))
            .ToArray();
        for (var s = 0; s < cessions.Length; s++)
        {
            var all = cessions[s].Claims.Less(ClaimsLedger.Empty(claims.LastCohort, 1));
            all.Add(booked[s], 1);
            cessions[s] = cessions[s] with
            {
                Claims = all,
                Adverse = new(booked[s], Array.ConvertAll(expected, bySegment => bySegment[s]), HasNoOtherTerms()),
            };
        }

        return layers[..(claims.LastCohort + 1)];
    }

    private Basis Terms(int yearEnd) => bases.During(yearEnd, moment);

    private bool IsStatedAt(int yearEnd) =>
        yearEnd <= claims.LastCohort && Terms(yearEnd).Has(Input.AdverseCoverAttachment, yearEnd);

    /// <summary>For the year that follows a year end.</summary>
    private double Placed(int yearEnd) => new TreatyTerms(Terms(yearEnd), yearEnd + 1).Placed;

    private bool HasNoOtherTerms() =>
        bases[moment] is var terms
        && terms.Choice<TreatyType>(Input.Type) == TreatyType.Rates
        && terms.SeriesOf(Input.ClaimsShare) is [0]
        && terms.SeriesOf(Input.PremiumShare) is [0 or double.NaN];

    /// <summary>The cover at every year end, to the end of the run-off.</summary>
    /// <param name="asPlanned">Null for the central plan itself.</param>
    private AdverseLayer[] Follow(CoveredClaims covered, AdverseLayer[]? asPlanned)
    {
        var layers = new AdverseLayer[claims.LastYear + 1];
        var layer = default(AdverseLayer);
        for (var yearEnd = Math.Min(inception, layers.Length); yearEnd < layers.Length; yearEnd++)
        {
            layer = layer.After(layer.ShareCovered * covered.Paid(yearEnd, layer.NewestCohort));
            layer = IsStatedAt(yearEnd) ? Restate(layer, asPlanned?[yearEnd] ?? layer, covered, yearEnd) : layer;
            var bestEstimate = covered.ExpectedAfter(yearEnd, layer.NewestCohort);
            var plannedEstimate = planned.ExpectedAfter(yearEnd, layer.NewestCohort);
            layers[yearEnd] = layer with
            {
                Development = plannedEstimate > 0 ? bestEstimate / plannedEstimate : 1,
                Covered = layer.ShareCovered * bestEstimate,
                Expected = layer.On(layer.ShareCovered * bestEstimate),
            };
        }

        return layers;
    }

    private AdverseLayer Restate(AdverseLayer carried, AdverseLayer asPlanned, CoveredClaims covered, int yearEnd)
    {
        var (newest, share) = ClaimsCovered(yearEnd);
        var extraRecovered = carried.RecoveredSoFar - asPlanned.RecoveredSoFar;
        var extraKept = carried.PaidSoFar - asPlanned.PaidSoFar - extraRecovered;
        var attachment =
            Stated(Input.AdverseCoverAttachment, yearEnd)
            + Stated(Input.AdverseCoverAdditionalPremium, yearEnd)
            - extraKept;

        if (yearEnd > inception)
        {
            // Claims that join the cover do so at what is then known of them, and are no development.
            double Joining(Func<int, double> claimsUpTo) =>
                Math.Max(0, (share * claimsUpTo(newest)) - (carried.ShareCovered * claimsUpTo(carried.NewestCohort)));
            var knownExcess =
                Joining(cohort => covered.Reserve(yearEnd, cohort))
                - Joining(cohort => planned.Reserve(yearEnd, cohort));

            // An attachment that is only repeated is the contract's, which the payments since have worn down.
            var isRepeated =
                Stated(Input.AdverseCoverAttachment, yearEnd) == Stated(Input.AdverseCoverAttachment, yearEnd - 1);
            attachment =
                (
                    isRepeated
                        ? carried.Attachment + Joining(cohort => planned.ExpectedAfter(yearEnd, cohort))
                        : attachment
                ) + knownExcess;
        }

        var wholeSize = Math.Max(NetSize(inception), NetSize(yearEnd));
        var size = Math.Min(NetSize(yearEnd) - extraRecovered, wholeSize - carried.RecoveredSoFar);
        return carried with
        {
            NewestCohort = newest,
            ShareCovered = share,
            Attachment = Math.Max(0, attachment),
            Size = Math.Max(0, size),
        };
    }

    /// <summary>
    /// By default all the claims to date. A stated reserve is a share of the accident years that were closed when the
    /// cover began, unless they are too small for it.
    /// </summary>
    private (int NewestCohort, double Share) ClaimsCovered(int yearEnd)
    {
        if (!Terms(yearEnd).Has(Input.AdverseCoverReserve, yearEnd))
        {
            return (yearEnd, 1);
        }

        var reserve = Stated(Input.AdverseCoverReserve, yearEnd);
        var newest = reserve <= planned.ExpectedAfter(yearEnd, inception) * (1 + 1e-9) ? inception : yearEnd;
        var all = planned.ExpectedAfter(yearEnd, newest);
        return (newest, all > 0 ? Math.Min(1, reserve / all) : 0);
    }

    private double Stated(Input term, int yearEnd) => Terms(yearEnd).Or(term, yearEnd, 0);

    private double NetSize(int yearEnd) =>
        Stated(Input.AdverseCoverSize, yearEnd) - Stated(Input.AdverseCoverAdditionalPremium, yearEnd);

    /// <summary>Shares an amount among the covered payments, or the covered reserves, of one year.</summary>
    private void Spread(double amount, int year, int newest, ClaimsLedger[] booked, bool isReserve)
    {
        var total = isReserve ? claims.Reserve(year, newest) : claims.Paid(year, newest);
        for (var s = 0; amount != 0 && total != 0 && s < booked.Length; s++)
        {
            for (var cohort = Math.Max(0, year - booked[s].Span + 1); cohort <= Math.Min(newest, year); cohort++)
            {
                var own = isReserve ? claims.Segments[s].Reserve(cohort, year) : claims.Segments[s].Paid(cohort, year);
                var cells = isReserve ? booked[s].ReserveByAge(cohort) : booked[s].PaidByAge(cohort);
                cells[year - cohort] = amount * own / total;
            }
        }
    }

    /// <summary>
    /// By segment, the recoveries that a year end expects, and the flat premiums due while the covered claims are paid.
    /// </summary>
    private (double[] Recoveries, double[] Premiums)[] Expect(AdverseLayer layer, int yearEnd)
    {
        var years = claims.Segments.Max(ledger => ledger.Span);
        int[] segments = [.. Enumerable.Range(0, claims.Segments.Length)];
        var payments = Array.ConvertAll(segments, s =>
            Enumerable.Range(yearEnd + 1, years).Select(year => claims.Expected(s, year, layer.NewestCohort)).ToArray()
        );
        var recoveries = Array.ConvertAll(segments, _ => new double[years]);
        var premiums = Array.ConvertAll(segments, _ => new double[years]);
        var sharesOfPremium = Allocation.Shares(payments, own => own.Sum());
        var yearsCovered = layer.ShareCovered > 0 ? payments.Max(own => Flows.Trimmed(own).Length) : 0;
        for (var k = 0; k < yearsCovered; k++)
        {
            var total = payments.Sum(own => own[k]);
            var recovery = Placed(yearEnd) * layer.On(layer.ShareCovered * total);
            layer = layer.After(layer.ShareCovered * total);

            var terms = new TreatyTerms(Terms(yearEnd), yearEnd + 1 + k);
            var premium = HasNoOtherTerms() ? terms.Placed * terms.Basis.Or(Input.FlatPremium, terms.Year, 0) : 0;
            foreach (var s in segments)
            {
                recoveries[s][k] = recovery == 0 ? 0 : recovery * payments[s][k] / total;
                premiums[s][k] = premium * sharesOfPremium[s];
            }
        }

        return Array.ConvertAll(segments, s => (Flows.Trimmed(recoveries[s]), Flows.Trimmed(premiums[s])));
    }
}
