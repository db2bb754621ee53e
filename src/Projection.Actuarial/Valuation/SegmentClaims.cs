using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// A segment's claims by accident year. Its ledger pools the closed years, which share each year's payments as their
/// opening reserves were scheduled.
/// </summary>
internal sealed class SegmentClaims
{
    // By closed year, the latest first, then by plan year.
    private readonly double[][] schedules;
    private readonly double[] scheduled;
    private readonly CurrencyMix? currencies;

    public SegmentClaims(EntitySegment segment)
    {
        Views = segment.Position.ClaimsViews;
        currencies = segment.Currencies;
        var opening = segment.Basis;
        var span = Math.Max(Views[YearEnd.ValuationDate].Claims.Span, Math.Max(2, ClaimType.LongestPattern(opening)));
        schedules = new double[ClaimType.All.Max(type => opening.Vector(type.OpeningReserves).Length)][];
        scheduled = new double[span];
        for (var age = 0; age < schedules.Length; age++)
        {
            schedules[age] = new double[span];
            foreach (var type in ClaimType.All)
            {
                if (Flows.At(opening.Vector(type.OpeningReserves), age) is not 0 and var reserve)
                {
                    ClaimType.Schedule(reserve, age, type.PatternOfClosed(opening, age), schedules[age]);
                }
            }

            Flows.Add(scheduled, schedules[age]);
        }
    }

    public ClaimsView[] Views { get; }

    /// <summary>Adds the payments of the year just closed, and the best estimate of each later year's.</summary>
    public void AddPayments(YearEnd yearEnd, double[][] byAge)
    {
        var (claims, bestEstimateShares) = Views[yearEnd];
        for (var cohort = 0; cohort <= yearEnd; cohort++)
        {
            for (int year = yearEnd; year < cohort + claims.Span; year++)
            {
                var k = year - yearEnd;
                // The year's payments were made at its opening exchange rates, and later ones are valued at its closing
                // rates.
                var level = currencies?.Level(k == 0 ? Math.Max(0, year - 1) : yearEnd) ?? 1;
                var amount = level * claims.Paid(cohort, year) * (k == 0 ? 1 : bestEstimateShares[cohort]);
                if (cohort == ClaimsLedger.ClosedYears)
                {
                    ShareAmongClosedYears(amount, yearEnd, year, byAge);
                }
                else
                {
                    byAge[Math.Min(yearEnd - cohort, ClaimsDiagonal.OldestAge)][k] += amount;
                }
            }
        }
    }

    private void ShareAmongClosedYears(double amount, int yearEnd, int year, double[][] byAge)
    {
        var k = year - yearEnd;
        var whole = Flows.At(scheduled, year);
        if (whole == 0)
        {
            byAge[ClaimsDiagonal.OldestAge][k] += amount;
            return;
        }

        for (var age = 0; age < schedules.Length; age++)
        {
            byAge[Math.Min(yearEnd + age, ClaimsDiagonal.OldestAge)][k] += amount * schedules[age][year] / whole;
        }
    }
}
