using System.Runtime.CompilerServices;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Plan;

/// <summary>
/// Payments and closing statutory reserves by cohort and calendar year, to the end of the run-off. Cohort 0 is all the
/// closed accident years; cohort a is plan year a, and has amounts from year a to year a + <paramref name="Span"/> - 1.
/// </summary>
/// <param name="OtherPaid">By plan year, payments that belong to no accident year: annuities.</param>
/// <param name="OtherReserve">By year end, reserves that belong to no accident year: that for claims handling.</param>
internal sealed record ClaimsLedger(
    int Span,
    double[] Payments,
    double[] Reserves,
    double[] OtherPaid,
    double[] OtherReserve
)
{
    /// <summary>The cohort that holds all the closed accident years.</summary>
    public const int ClosedYears = 0;

    public int LastCohort => OtherPaid.Length - 1;

    /// <summary>The last year in which anything can be paid.</summary>
    public int LastYear => LastCohort + Span - 1;

    public static ClaimsLedger Empty(int lastCohort, int span) =>
        new(
            span,
            new double[(lastCohort + 1) * span],
            new double[(lastCohort + 1) * span],
            new double[lastCohort + 1],
            new double[lastCohort + 1]
        );

    /// <summary>A cohort's payments by age, from the accident year.</summary>
    public Span<double> PaidByAge(int cohort) => Payments.AsSpan(cohort * Span, Span);

    public Span<double> ReserveByAge(int cohort) => Reserves.AsSpan(cohort * Span, Span);

    public double Paid(int cohort, int year) => AmountIn(Payments, cohort, year);

    public double Reserve(int cohort, int year) => AmountIn(Reserves, cohort, year);

    public double Incurred(int cohort, int year) =>
        Paid(cohort, year) + Reserve(cohort, year) - Reserve(cohort, year - 1);

    public double OtherIncurred(int year) => OtherPaid[year] + OtherReserve[year] - OtherReserve[year - 1];

    /// <summary>The payments of a plan year on the cohorts from <paramref name="first"/>.</summary>
    public double PaidIn(int year, int first = 0) => Diagonal(Payments, year, first);

    public double ReserveAt(int year, int first = 0) => Diagonal(Reserves, year, first);

    public double IncurredIn(int year, int first = 0) =>
        PaidIn(year, first) + ReserveAt(year, first) - ReserveAt(year - 1, first);

    public ClaimsLedger Less(ClaimsLedger other)
    {
        var net = Empty(LastCohort, Math.Max(Span, other.Span));
        net.Add(this, 1);
        net.Add(other, -1);
        return net;
    }

    /// <summary>Adds a multiple of a ledger whose span is no longer.</summary>
    public void Add(ClaimsLedger other, double weight)
    {
        for (var cohort = 0; cohort <= LastCohort; cohort++)
        {
            AddCohort(other, cohort, weight);
            OtherPaid[cohort] += weight * other.OtherPaid[cohort];
            OtherReserve[cohort] += weight * other.OtherReserve[cohort];
        }
    }

    public void AddCohort(ClaimsLedger other, int cohort, double weight)
    {
        WeightedSums.Add(PaidByAge(cohort), other.PaidByAge(cohort), weight);
        WeightedSums.Add(ReserveByAge(cohort), other.ReserveByAge(cohort), weight);
    }

    /// <summary>Zero before the accident year, and after its run-off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double AmountIn(double[] amounts, int cohort, int year)
    {
        var age = year - cohort;
        return (uint)age < (uint)Span ? amounts[(cohort * Span) + age] : 0;
    }

    /// <summary>The sum of a calendar year's amounts over the cohorts that are open in it.</summary>
    private double Diagonal(double[] amounts, int year, int first)
    {
        var oldest = Math.Max(first, year - Span + 1);
        var newest = Math.Min(year, LastCohort);
        var sum = 0.0;
        // Each accident year is one row down and one age younger.
        var step = Span - 1;
        var cell = (oldest * step) + year;
        for (var left = newest - oldest; left >= 0; left--, cell += step)
        {
            sum += amounts[cell];
        }

        return sum;
    }
}
