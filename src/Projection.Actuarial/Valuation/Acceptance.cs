using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Rules;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Valuation;

/// <summary>A segment of another entity, and what it cedes under the treaty accepted.</summary>
/// <param name="OpeningShare">The share of its opening ceded provisions that the reinsurer owes too.</param>
internal sealed record Cedant(
    Timeline<Basis> Basis,
    Timeline<SegmentLedger> Gross,
    CededTo Cession,
    double OpeningShare
);

/// <summary>The gross business of a segment that accepts a share of another entity's treaty: the cessions, converted, and its own expenses.</summary>
internal sealed class Acceptance
{
    private readonly Timeline<Basis> bases;
    private readonly Moment moment;
    private readonly double share;
    private readonly int last;
    private readonly double[] rates;
    private readonly double[] premium;
    private readonly double[] commission;
    private readonly double[] prudence;
    private readonly double[][] recognised;
    private readonly ClaimsLedger claims;
    private readonly List<FirstWritten> origins = [];
    private readonly List<Occurrence> occurrences = [];
    private ClaimsLedger? revisions;

    /// <param name="lastYearEnd">The last at which this moment's view holds.</param>
    private Acceptance(
        Timeline<Basis> bases,
        Cedant[] cedants,
        double share,
        Timeline<double[]> exchange,
        Moment moment,
        int lastYearEnd
    )
    {
        (this.bases, this.moment, this.share, last) = (
            bases,
            moment,
            share,
            cedants[0].Gross[moment].Claims.LastCohort
        );
        var span = 1;
        foreach (var cedant in cedants)
        {
            span = Math.Max(
                span,
                Math.Max(cedant.Cession[moment].Claims.Span, cedant.Cession[moment].Revisions?.Span ?? 0)
            );
        }

        (claims, premium, commission, prudence) = (
            ClaimsLedger.Empty(last, span),
            new double[last + 1],
            new double[last + 1],
            new double[last + 1]
        );
        (rates, recognised) = (new double[claims.LastYear + 1], new double[lastYearEnd + 1][]);
        for (var year = 0; year < rates.Length; year++)
        {
            rates[year] = Basis.At(exchange.During(year, moment), year);
        }

        for (var t = 0; t < recognised.Length; t++)
        {
            recognised[t] = moment.Lagging || t < moment.YearEnd ? [] : new double[last - t];
        }

        Array.ForEach(cedants, Add);
    }

    /// <param name="exchange">By year, the units of the reinsurer's currency for one of the cedant's.</param>
    public static Timeline<SegmentLedger> Project(
        Timeline<Basis> bases,
        Cedant[] cedants,
        double share,
        Timeline<double[]> exchange,
        int horizon
    )
    {
        var dates = Timeline.Dates([.. bases.Dates, .. exchange.Dates, .. cedants[0].Cession.Treaty.Dates]);
        return Timeline.Build(
            dates,
            moment =>
                new Acceptance(
                    bases,
                    cedants,
                    share,
                    exchange,
                    moment,
                    dates.Where(date => date > moment.YearEnd).Append(horizon + 1).Min() - 1
                ).Ledger(),
            date => bases.Lags(date) || exchange.Lags(date) || cedants[0].Cession.Treaty.Lags(date)
        );
    }

    private void Add(Cedant cedant)
    {
        var (gross, cession) = (cedant.Gross[moment], cedant.Cession[moment]);
        var (own, reserve) = (new double[last + 1], new double[last + 1]);
        Convert(cession.Claims, share, claims, gross, reserve);
        if (cedant.OpeningShare > 0)
        {
            Convert(
                OpeningCession.OfClosedYears(cedant.Basis.At(0), gross.Claims).Claims,
                cedant.OpeningShare,
                claims,
                gross,
                reserve
            );
        }

        if (cession.Revisions is not null)
        {
            Convert(cession.Revisions, share, revisions ??= ClaimsLedger.Empty(last, claims.Span), null, reserve);
        }

        // The last closed year is taken to have ceded at the rate first planned for the next.
        var planned = cedant.Gross.At(0).Accounts;
        var opening =
            planned[EarnedPremium, 1] == 0
                ? 0
                : cedant.Cession[default].Premium[1] * planned[EarnedPremium, 0] / planned[EarnedPremium, 1];
        for (var year = 0; year <= last; year++)
        {
            premium[year] += own[year] = share * rates[year] * (year == 0 ? opening : cession.Premium[year]);
            commission[year] += share * rates[year] * cession.Commission[year];
        }

        for (var t = 0; t < recognised.Length; t++)
        {
            var cover =
                recognised[t].Length == 0 ? [] : DirectOutlook.RecognisedCover(t, cedant.Basis[moment], gross).Cover;
            for (var k = 0; k < cover.Length; k++)
            {
                recognised[t][k] +=
                    cover[k] == 0 ? 0 : own[t + 1 + k] * cover[k] / gross.Accounts[EarnedPremium, t + 1 + k];
            }
        }

        Trace(cedant.Basis.Final, gross.Inward?.Origins, own, reserve);
        for (var i = 0; i < cession.Losses.Length; i++)
        {
            var loss = gross.Occurrences[i];
            occurrences.Add(
                loss with
                {
                    Gross = cession.Losses[i].Times(share * rates[loss.Year]),
                    Paid = Revalued(loss.Paid, loss.Year),
                    Reserve = Revalued(loss.Reserve, loss.Year),
                }
            );
        }
    }

    /// <summary>Payments and reserves take the rate of their year, so a move of the rate shows in claims incurred.</summary>
    private void Convert(ClaimsLedger from, double weight, ClaimsLedger to, SegmentLedger? gross, double[] reserve)
    {
        for (var cohort = 0; cohort <= last; cohort++)
        {
            for (var age = 0; age < from.Span; age++)
            {
                var (year, rate) = (cohort + age, weight * rates[cohort + age]);
                to.PaidByAge(cohort)[age] += rate * from.Paid(cohort, year);
                to.ReserveByAge(cohort)[age] += rate * from.Reserve(cohort, year);
                reserve[Math.Min(year, last)] += year <= last ? rate * from.Reserve(cohort, year) : 0;
            }

            prudence[cohort] += gross is null
                ? 0
                : weight * rates[cohort] * from.Incurred(cohort, cohort) * (1 - gross.BestEstimateShares[cohort]);
        }
    }

    private double[] Revalued(double[] byAge, int cohort)
    {
        var revalued = new double[byAge.Length];
        for (var age = 0; age < byAge.Length; age++)
        {
            revalued[age] = byAge[age] * rates[cohort + age] / rates[cohort];
        }

        return revalued;
    }

    /// <summary>Business that the cedant accepted itself keeps the lines that it first had.</summary>
    private void Trace(Basis basis, FirstWritten[]? earlier, double[] premiums, double[] reserves)
    {
        if (earlier is null)
        {
            origins.Add(
                new(
                    basis.Choice<LineOfBusiness>(Input.LineOfBusiness),
                    basis.Choice<Region>(Input.Region),
                    premiums,
                    reserves
                )
            );
            return;
        }

        var traced = Array.ConvertAll(earlier, origin =>
            origin with
            {
                Premium = new double[last + 1],
                Reserve = new double[last + 1],
            }
        );
        for (var year = 0; year <= last; year++)
        {
            var shares = OriginShare.Of(earlier, year, year);
            for (var i = 0; i < traced.Length; i++)
            {
                (traced[i].Premium[year], traced[i].Reserve[year]) = (
                    shares[i].NextPremium * premiums[year],
                    shares[i].Reserve * reserves[year]
                );
            }
        }

        origins.AddRange(traced);
    }

    private SegmentLedger Ledger()
    {
        var (accounts, first, shares) = (Figures.OfGrossBusiness(last + 1), bases.At(0), new double[last + 1]);
        for (var cohort = 0; cohort <= last; cohort++)
        {
            shares[cohort] = claims.Incurred(cohort, cohort) is not 0 and var ultimate
                ? 1 - (prudence[cohort] / ultimate)
                : 1;
        }

        claims.Reserves[0] = first.Or(Input.OpeningOutstandingClaims, 0);
        var ledger = new SegmentLedger(
            accounts,
            claims,
            new double[claims.LastYear + 1],
            shares,
            new double[last + 1][]
        )
        {
            Occurrences = [.. occurrences],
            Profile = RiskProfile.Of(first),
            Inward = new(commission, revisions, recognised, [.. origins]),
        };
        Array.Fill(ledger.ConstructionRunOff, []);
        Open(first, accounts.Year(0));
        for (var year = 1; year <= claims.LastYear; year++)
        {
            var basis = bases.During(year, moment);
            ledger.HandlingRates[year] =
                year <= last ? Account(year, basis, accounts.Year(year - 1), accounts.Year(year))
                : basis.Has(Input.HandlingExpense, last) ? ledger.HandlingRates[last]
                : basis[Input.HandlingRate, year];
        }

        return ledger;
    }

    private void Open(Basis basis, FigureRow opening)
    {
        foreach (
            var figure in (ReadOnlySpan<Figure>)
                [Policies, Upr, AnnuityPayments, AnnuityReserve, Urr, ConstructionReserve, DeferredAcquisitionCosts]
        )
        {
            opening[figure] = 0;
        }

        opening[WrittenPremium] = opening[EarnedPremium] = basis.Or(Input.OpeningWrittenPremium, premium[0]);
        (opening[OutstandingClaims], opening[OtherProvisions]) = (
            claims.Reserves[0],
            basis[Input.OpeningOtherProvisions]
        );
        opening[HandlingReserve] = claims.OtherReserve[0] = basis[Input.OpeningHandlingReserve];
    }

    /// <summary>Returns the year's handling expenses over its claims paid.</summary>
    private double Account(int year, Basis basis, FigureRow before, FigureRow now)
    {
        foreach (
            var figure in (ReadOnlySpan<Figure>)
                [
                    Policies,
                    NewPolicies,
                    LapsedPolicies,
                    NewBusinessPremium,
                    Upr,
                    LargeClaims,
                    WeatherClaims,
                    AnnuityPayments,
                    AnnuityReserve,
                    ConstructionReserve,
                ]
        )
        {
            now[figure] = 0;
        }

        now[WrittenPremium] = now[EarnedPremium] = premium[year];
        now[AttritionalClaims] = now[UltimateClaims] = claims.Incurred(year, year);
        (now[ClaimPayments], now[OutstandingClaims]) = (claims.PaidIn(year), claims.ReserveAt(year));
        now[PriorYearDevelopment] = claims.IncurredIn(year) - now[UltimateClaims];
        now[HandlingReserve] = claims.OtherReserve[year] = basis.Or(
            Input.HandlingReserve,
            year,
            now[OutstandingClaims] * basis[Input.HandlingReserveRate, year]
        );
        DirectSegment.Expenses(year, basis, now);
        now[AcquisitionExpense] += commission[year];
        DirectSegment.Provisions(year, basis, before, now);
        return now[ClaimPayments] == 0 ? basis[Input.HandlingRate, year] : now[HandlingExpense] / now[ClaimPayments];
    }
}
