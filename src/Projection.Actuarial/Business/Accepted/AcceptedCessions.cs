using Projection.Actuarial.Business.Direct;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Business.Accepted;

/// <summary>
/// The sum of what some segments cede to one reinsurer under a treaty, in the reinsurer's currency, as seen at one
/// moment.
/// </summary>
/// <param name="share">The reinsurer's share of the treaty.</param>
/// <param name="rates">By year, the units of the reinsurer's currency for one of the cedant's.</param>
/// <param name="recognised">For each year end at which the moment's view holds, room for the recognised cover.</param>
internal sealed class AcceptedCessions(
    Moment moment,
    double share,
    ClaimsLedger claims,
    double[] rates,
    double[][] recognised
)
{
    private readonly int last = claims.LastCohort;
    private readonly double[] prudence = new double[claims.LastCohort + 1];
    private readonly double[][] recognisedClaims = Array.ConvertAll(recognised, years => new double[years.Length]);
    private readonly List<FirstWritten> origins = [];
    private ClaimsLedger? revisions;

    public ClaimsLedger Claims => claims;

    public double[] Premium { get; } = new double[claims.LastCohort + 1];

    public double[] Commission { get; } = new double[claims.LastCohort + 1];

    public List<Occurrence> Occurrences { get; } = [];

    /// <param name="lastYearEnd">The last at which the moment's view holds.</param>
    public static AcceptedCessions Sum(
        Cedant[] cedants,
        double share,
        Timeline<double[]> exchange,
        Moment moment,
        int lastYearEnd
    )
    {
        var lastCohort = cedants[0].Gross[moment].Claims.LastCohort;
        var claims = ClaimsLedger.Empty(lastCohort, Math.Max(1, cedants.Max(cedant => cedant.Cession[moment].Span)));
        double[] rates =
        [
            .. Enumerable.Range(0, claims.LastYear + 1).Select(year => Basis.At(exchange.During(year, moment), year)),
        ];
        double[] RoomAt(int yearEnd) =>
            moment.Lagging || yearEnd < moment.YearEnd ? [] : new double[lastCohort - yearEnd];

        var sum = new AcceptedCessions(
            moment,
            share,
            claims,
            rates,
            [.. Enumerable.Range(0, lastYearEnd + 1).Select(RoomAt)]
        );
        Array.ForEach(cedants, sum.Add);
        return sum;
    }

    public Inward Inward() => new(Commission, revisions, recognised, recognisedClaims, [.. origins]);

    /// <summary>The last closed year is the central plan's.</summary>
    public void KeepClosedYearOf(Inward planned)
    {
        Premium[0] = 0;
        foreach (var (own, theirs) in origins.Zip(planned.Origins))
        {
            own.Premium[0] = theirs.Premium[0];
            Premium[0] += theirs.Premium[0];
        }
    }

    /// <summary>The reinsurer's reserves are as prudent as those that they come from.</summary>
    public double[] BestEstimateShares()
    {
        var shares = new double[last + 1];
        for (var cohort = 0; cohort <= last; cohort++)
        {
            var ultimate = claims.Incurred(cohort, cohort);
            shares[cohort] = ultimate != 0 ? 1 - (prudence[cohort] / ultimate) : 1;
        }

        return shares;
    }

    /// <summary>What the cedant states that it ceded, or else the rate first planned for the next year.</summary>
    private static double ClosedYearPremium(Cedant cedant)
    {
        if (cedant.Basis.At(0).Has(Input.OpeningCededPremium) && cedant.ClosedYearShare is { } part)
        {
            return part * cedant.Basis.At(0)[Input.OpeningCededPremium];
        }
        var planned = cedant.Gross.At(0).Accounts;
        var firstEarned = planned[Figure.EarnedPremium, 1];
        return firstEarned == 0
            ? 0
            : cedant.Cession[new Moment(0)].Premium[1] * planned[Figure.EarnedPremium, 0] / firstEarned;
    }

    private void Add(Cedant cedant)
    {
        var gross = cedant.Gross[moment];
        var cession = cedant.Cession[moment];
        var reserves = new double[last + 1];
        AddClaims(cession.Claims, share, gross, reserves);
        if (cedant.OpeningShare > 0)
        {
            AddClaims(
                OpeningCession.OfClosedYears(cedant.Basis.At(0), gross.Claims).Claims,
                cedant.OpeningShare,
                gross,
                reserves
            );
        }

        if (cession.Revisions is not null)
        {
            revisions ??= ClaimsLedger.Empty(last, claims.Span);
            Convert(cession.Revisions, share, revisions, reserves);
        }

        var premiums = new double[last + 1];
        for (var year = 0; year <= last; year++)
        {
            premiums[year] = share * rates[year] * (year == 0 ? ClosedYearPremium(cedant) : cession.Premium[year]);
            Premium[year] += premiums[year];
            Commission[year] += share * rates[year] * cession.Commission[year];
        }

        AddRecognisedCover(cedant.Basis[moment], gross, cession, premiums);
        AddOrigins(cedant.Basis.Final, gross.Inward?.Origins, premiums, reserves);
        AddOccurrences(gross, cession);
    }

    private void AddClaims(ClaimsLedger ceded, double weight, SegmentLedger gross, double[] reserves)
    {
        Convert(ceded, weight, claims, reserves);
        for (var cohort = 0; cohort <= last; cohort++)
        {
            prudence[cohort] +=
                weight * rates[cohort] * ceded.Incurred(cohort, cohort) * (1 - gross.BestEstimateShares[cohort]);
        }
    }

    /// <summary>
    /// Payments and reserves take the rate of their year, so a move of the rate shows in claims incurred.
    /// </summary>
    /// <param name="reserves">Receives the converted reserves, by year end.</param>
    private void Convert(ClaimsLedger from, double weight, ClaimsLedger to, double[] reserves)
    {
        for (var cohort = 0; cohort <= last; cohort++)
        {
            for (var age = 0; age < from.Span; age++)
            {
                var year = cohort + age;
                var rate = weight * rates[year];
                var reserve = rate * from.Reserve(cohort, year);
                to.PaidByAge(cohort)[age] += rate * from.Paid(cohort, year);
                to.ReserveByAge(cohort)[age] += reserve;
                if (year <= last)
                {
                    reserves[year] += reserve;
                }
            }
        }
    }

    /// <summary>
    /// The reinsurer recognises the same shares of each later year's premium and claims as its cedant does.
    /// </summary>
    private void AddRecognisedCover(Basis basis, SegmentLedger gross, Cession cession, double[] premiums)
    {
        for (var yearEnd = 0; yearEnd < recognised.Length; yearEnd++)
        {
            if (recognised[yearEnd].Length == 0)
            {
                continue;
            }

            var cover = RecognisedCover.At(yearEnd, basis, gross);
            for (var k = 0; k < cover.Years; k++)
            {
                var year = yearEnd + 1 + k;
                var ofPremium = cover.ShareOfPremium(k, gross);
                var ofClaims = cession.IsStopLoss ? ofPremium : cover.ShareOfClaims(k, gross);
                recognised[yearEnd][k] += ofPremium * premiums[year];
                recognisedClaims[yearEnd][k] += ofClaims * share * rates[year] * cession.Claims.Incurred(year, year);
            }
        }
    }

    /// <summary>Business that the cedant accepted itself keeps the lines that it first had.</summary>
    private void AddOrigins(Basis basis, FirstWritten[]? earlier, double[] premiums, double[] reserves)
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
            var shares = OriginShare.AtYearEnd(earlier, year, year);
            for (var i = 0; i < traced.Length; i++)
            {
                traced[i].Premium[year] = shares[i].NextPremium * premiums[year];
                traced[i].Reserve[year] = shares[i].Reserve * reserves[year];
            }
        }

        origins.AddRange(traced);
    }

    private void AddOccurrences(SegmentLedger gross, Cession cession)
    {
        for (var i = 0; i < cession.Losses.Length; i++)
        {
            var loss = gross.Occurrences[i];
            Occurrences.Add(
                loss with
                {
                    Gross = cession.Losses[i].Times(share * rates[loss.Year]),
                    Paid = Revalued(loss.Paid, loss.Year),
                    Reserve = Revalued(loss.Reserve, loss.Year),
                }
            );
        }
    }

    /// <summary>Amounts for each unit of a loss, moved by the exchange rate since its year.</summary>
    private double[] Revalued(double[] byAge, int cohort) =>
        [.. byAge.Select((amount, age) => amount * rates[cohort + age] / rates[cohort])];
}
