using System.Runtime.CompilerServices;

namespace Projection.Actuarial.Plan;

/// <summary>
/// Pays and reserves a segment's claims year by year, from a schedule in constant money for each accident year.
/// </summary>
internal sealed class ClaimsProjection(ClaimsLedger ledger)
{
    private readonly int span = ledger.Span;

    // By cohort and age, like the ledger.
    private readonly double[] schedule = new double[ledger.Payments.Length];

    // What run-off gains and entered reserves have left of each cohort's schedule, over the index at which it was
    // priced.
    private readonly double[] level = new double[ledger.LastCohort + 1];

    // Actual over priced inflation, cumulated from year 0.
    private readonly double[] index = new double[ledger.LastYear + 1];

    private Basis? indexedOn;

    public ClaimsLedger Ledger => ledger;

    /// <summary>Schedules the opening reserves of the closed accident years.</summary>
    public static ClaimsProjection Open(Basis opening, int lastCohort)
    {
        var projection = new ClaimsProjection(
            ClaimsLedger.Empty(lastCohort, Math.Max(2, ClaimType.LongestPattern(opening)))
        );
        projection.level[ClaimsLedger.ClosedYears] = 1;
        projection.index[0] = 1;
        var reserved = 0.0;
        foreach (var type in ClaimType.All)
        {
            var reserves = opening.Vector(type.OpeningReserves);
            for (var age = 0; age < reserves.Length; age++)
            {
                ClaimType.Schedule(
                    reserves[age],
                    age,
                    type.PatternOfClosed(opening, age),
                    projection.ScheduleOf(ClaimsLedger.ClosedYears)
                );
                reserved += reserves[age];
            }
        }

        // A booked total stands in the opening balance sheet, and its difference falls into the first year's result.
        projection.Ledger.Reserves[0] = opening.Or(Input.OpeningOutstandingClaims, reserved);
        return projection;
    }

    /// <summary>
    /// Actual over priced inflation, from the valuation date to a year, on the basis last advanced.
    /// </summary>
    public double Index(int year) => index[year];

    /// <summary>What each unit of a cohort's schedule has become, at the prices of the last year advanced.</summary>
    public double Level(int cohort, int year) => level[cohort] * index[year];

    /// <summary>Schedules the ultimate claims of a new accident year: F(a, p) = U(a) c(p - a + 1).</summary>
    public void Incur(int year, double ultimate, ReadOnlySpan<double> pattern)
    {
        var payments = ScheduleOf(year);
        for (var age = 0; ultimate != 0 && age < pattern.Length; age++)
        {
            payments[age] += ultimate * pattern[age];
        }
    }

    /// <summary>
    /// Releases the year's run-off gain, pays what is due, and reserves the rest as the basis sees it.
    /// </summary>
    public void Advance(int year, Basis basis)
    {
        Reindex(year, basis);
        var oldestOpen = Math.Max(0, year - span + 1);
        var newest = Math.Min(year, ledger.LastCohort);
        var keptAfterGain = 1 - basis[Input.RunOffGain, year];
        var isNominal = basis.Choice<ReserveBasis>(Input.ReserveBasis) == ReserveBasis.Nominal;
        var isPricedAtAccidentYear = basis.Choice<IndexBase>(Input.IndexBase) == IndexBase.AccidentYear;
        for (var cohort = oldestOpen; cohort <= newest; cohort++)
        {
            var age = year - cohort;
            var cell = (cohort * span) + age;
            var pricedIndex = isPricedAtAccidentYear ? index[cohort] : 1;
            level[cohort] = age == 0 ? 1 / pricedIndex : level[cohort] * keptAfterGain;
            ledger.Payments[cell] = level[cohort] * schedule[cell] * index[year];
            ledger.Reserves[cell] = level[cohort] * Unpaid(cohort, age, isNominal, pricedIndex);
        }

        if (year <= ledger.LastCohort && basis.Has(Input.ClaimPayments, year))
        {
            ScalePayments(year, oldestOpen, basis[Input.ClaimPayments, year]);
        }

        if (year <= ledger.LastCohort && basis.Has(Input.OutstandingClaims, year))
        {
            ScaleReserves(year, oldestOpen, basis[Input.OutstandingClaims, year]);
        }
    }

    private Span<double> ScheduleOf(int cohort) => schedule.AsSpan(cohort * span, span);

    /// <summary>
    /// A nominal reserve holds the inflation of each later payment. One in constant money stays at the prices of its
    /// cohort.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Unpaid(int cohort, int age, bool isNominal, double pricedIndex)
    {
        var later = schedule.AsSpan((cohort * span) + age + 1, span - age - 1);
        var unpaid = 0.0;
        if (isNominal)
        {
            var prices = index.AsSpan(cohort + age + 1, later.Length);
            for (var k = 0; k < later.Length; k++)
            {
                unpaid += later[k] * prices[k];
            }

            return unpaid;
        }

        foreach (var payment in later)
        {
            unpaid += payment * pricedIndex;
        }

        return unpaid;
    }

    private void Reindex(int from, Basis basis)
    {
        if (ReferenceEquals(basis, indexedOn))
        {
            return;
        }

        // Past the last stated year of both rates, their ratio stays the same.
        var statedYears = Math.Max(
            basis.SeriesOf(Input.Inflation).Length,
            basis.SeriesOf(Input.PricedInflation).Length
        );
        var growth = double.NaN;
        for (var year = from; year < index.Length; year++)
        {
            growth = year == from || year < statedYears ? PaymentPattern.ExcessInflation(basis, year) : growth;
            index[year] = index[year - 1] * growth;
        }

        indexedOn = basis;
    }

    /// <summary>If nothing was due, the entered amount goes to the newest accident year.</summary>
    private void ScalePayments(int year, int oldestOpen, double entered)
    {
        var due = ledger.PaidIn(year);
        if (due == 0)
        {
            ledger.PaidByAge(year)[0] += entered;
            return;
        }

        for (var cohort = oldestOpen; cohort <= year; cohort++)
        {
            ledger.PaidByAge(cohort)[year - cohort] *= entered / due;
        }
    }

    /// <summary>
    /// Later payments follow. If nothing was outstanding, the entered amount goes to the newest accident year and is
    /// paid the next year.
    /// </summary>
    private void ScaleReserves(int year, int oldestOpen, double entered)
    {
        var outstanding = ledger.ReserveAt(year);
        if (outstanding == 0)
        {
            ledger.ReserveByAge(year)[0] += entered;
            ScheduleOf(year)[1] += entered / (level[year] * index[year + 1]);
            return;
        }

        var scale = entered / outstanding;
        for (var cohort = oldestOpen; cohort <= year; cohort++)
        {
            ledger.ReserveByAge(cohort)[year - cohort] *= scale;
            level[cohort] *= scale;
        }
    }
}
