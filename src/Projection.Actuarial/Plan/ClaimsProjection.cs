namespace Projection.Actuarial.Plan;

/// <summary>Pays and reserves a segment's claims year by year, from a schedule in constant money for each accident year.</summary>
internal sealed class ClaimsProjection
{
    private readonly double[] schedule;

    // What run-off gains and entered reserves have left of each cohort's schedule, over the index at which it was priced.
    private readonly double[] level;

    // Actual over priced inflation, cumulated from year 0.
    private readonly double[] index;
    private readonly int span;
    private Basis? indexedOn;

    public ClaimsProjection(Basis opening, int lastCohort)
    {
        span = Math.Max(2, ClaimType.LongestPattern(opening));
        Ledger = ClaimsLedger.Empty(lastCohort, span);
        (schedule, level, index) = (
            new double[Ledger.Payments.Length],
            new double[lastCohort + 1],
            new double[Ledger.LastYear + 1]
        );
        (level[0], index[0]) = (1, 1);
        foreach (var type in ClaimType.All)
        {
            var reserves = opening.Vector(type.OpeningReserves);
            for (var age = 0; age < reserves.Length; age++)
            {
                ClaimType.Schedule(reserves[age], age, type.PatternOfClosed(opening, age), schedule.AsSpan(0, span));
                Ledger.Reserves[0] += reserves[age];
            }
        }

        Ledger.Reserves[0] = opening.Or(Input.OpeningOutstandingClaims, Ledger.Reserves[0]);
    }

    public ClaimsLedger Ledger { get; }

    /// <summary>Actual over priced inflation, from the valuation date to a year, on the basis last advanced.</summary>
    public double Index(int year) => index[year];

    /// <summary>What each unit of a cohort's schedule has become, at the prices of the last year advanced.</summary>
    public double Level(int cohort, int year) => level[cohort] * index[year];

    /// <summary>Schedules the ultimate claims of a new accident year: F(a, p) = U(a) c(p - a + 1).</summary>
    public void Incur(int year, double ultimate, ReadOnlySpan<double> pattern)
    {
        for (var age = 0; ultimate != 0 && age < pattern.Length; age++)
        {
            schedule[(year * span) + age] += ultimate * pattern[age];
        }
    }

    /// <summary>Releases the year's run-off gain, pays what is due, and reserves the rest as the basis sees it.</summary>
    public void Advance(int year, Basis basis)
    {
        Reindex(year, basis);
        var (first, last) = (Math.Max(0, year - span + 1), Math.Min(year, Ledger.LastCohort));
        var (kept, nominal) = (
            1 - basis[Input.RunOffGain, year],
            basis.Choice<ReserveBasis>(Input.ReserveBasis) == ReserveBasis.Nominal
        );
        var pricedAtAccidentYear = basis.Choice<IndexBase>(Input.IndexBase) == IndexBase.AccidentYear;
        for (var cohort = first; cohort <= last; cohort++)
        {
            var (row, age) = (cohort * span, year - cohort);
            var baseIndex = pricedAtAccidentYear ? index[cohort] : 1;
            level[cohort] = age == 0 ? 1 / baseIndex : level[cohort] * kept;
            var unpaid = 0.0;
            for (var later = age + 1; later < span; later++)
            {
                unpaid += schedule[row + later] * (nominal ? index[cohort + later] : baseIndex);
            }

            Ledger.Payments[row + age] = level[cohort] * schedule[row + age] * index[year];
            Ledger.Reserves[row + age] = level[cohort] * unpaid;
        }

        if (year <= Ledger.LastCohort && basis.Has(Input.ClaimPayments, year))
        {
            ScalePayments(year, first, basis[Input.ClaimPayments, year]);
        }

        if (year <= Ledger.LastCohort && basis.Has(Input.OutstandingClaims, year))
        {
            ScaleReserves(year, first, basis[Input.OutstandingClaims, year]);
        }
    }

    private void Reindex(int from, Basis basis)
    {
        for (var year = from; !ReferenceEquals(basis, indexedOn) && year < index.Length; year++)
        {
            index[year] =
                index[year - 1] * ((1 + basis[Input.Inflation, year]) / (1 + basis[Input.PricedInflation, year]));
        }

        indexedOn = basis;
    }

    /// <summary>If nothing was due, the entered amount goes to the newest accident year.</summary>
    private void ScalePayments(int year, int first, double entered)
    {
        var due = Ledger.PaidIn(year);
        for (var cohort = first; due != 0 && cohort <= year; cohort++)
        {
            Ledger.PaidByAge(cohort)[year - cohort] *= entered / due;
        }

        Ledger.PaidByAge(year)[0] += due == 0 ? entered : 0;
    }

    /// <summary>If nothing was outstanding, the entered amount goes to the newest accident year and is paid the next year.</summary>
    private void ScaleReserves(int year, int first, double entered)
    {
        var outstanding = Ledger.ReserveAt(year);
        for (var cohort = first; outstanding != 0 && cohort <= year; cohort++)
        {
            Ledger.ReserveByAge(cohort)[year - cohort] *= entered / outstanding;
            level[cohort] *= entered / outstanding;
        }

        if (outstanding == 0)
        {
            Ledger.ReserveByAge(year)[0] += entered;
            schedule[(year * span) + 1] += entered / (level[year] * index[year + 1]);
        }
    }
}
