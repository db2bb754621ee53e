using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Projection.Actuarial.Business.Loans;

internal enum MonthlyLine
{
    Premium,
    Commission,
    Incurred,
    Paid,
}

/// <summary>The gross flows of a book by cover and month, from month 1. Death claims are paid as they occur.</summary>
internal sealed record MonthlyFlows(int Months, double[] Values)
{
    public double this[Cover cover, MonthlyLine line, int month] =>
        month > Months ? 0 : LanesOf(cover)[month - 1][(int)line];

    public static MonthlyFlows Empty(int months) => new(months, new double[LoanLines.CoverCount * months * 4]);

    /// <summary>Item n - 1 holds the four lines of month n.</summary>
    public Span<Vector256<double>> LanesOf(Cover cover) =>
        MemoryMarshal.Cast<double, Vector256<double>>(Values.AsSpan()).Slice((int)cover * Months, Months);

    public double InYear(Cover cover, MonthlyLine line, int year) =>
        Enumerable.Range((12 * year) - 11, 12).Sum(month => this[cover, line, month]);

    public MonthlyFlows Add(MonthlyFlows other)
    {
        LoanLines.AddTo(Values, other.Values, 1);
        return this;
    }
}

/// <summary>
/// The projection on a monthly step. The premium is due at the start of a month; then come deaths, lapses, and
/// stoppages among those left. Death is independent of the rest, and ends a claim.
/// </summary>
internal sealed class MonthlyProjection(LoanBasis basis, PersistenceLaw spells)
{
    /// <summary>A claim's last vector may run past the end of its cover.</summary>
    private const int Length = Loan.LongestTerm + 16;

    private readonly LoanSchedule schedule = new();
    private readonly PolicyMonths months = new();
    private readonly double monthlyLoading = basis.Loading / 12;
    private readonly double[] alive = new double[Length];
    private readonly double[] owed = new double[Length];
    private readonly double[] waiting = new double[Length];
    private readonly double[] claiming = new double[Length];
    private readonly double[] jobless = new double[Length];

    public static MonthlyFlows Run(LoanPolicy[] policies, LoanBasis basis, Workload workload)
    {
        var months = 12 * (LoanRun.YearsOf(policies) - 1);
        var spells = basis.UnemploymentPersistence();
        return Batches.Run(policies.Length, workload, OfBatch, Add);

        static MonthlyFlows Add(MonthlyFlows sum, MonthlyFlows other) => sum.Add(other);

        MonthlyFlows OfBatch(int batch)
        {
            var projection = new MonthlyProjection(basis, spells);
            return Batches.OfBatch(
                policies,
                batch,
                workload.BatchSize,
                block => projection.Project(block, MonthlyFlows.Empty(months)),
                Add
            );
        }
    }

    private MonthlyFlows Project(ReadOnlySpan<LoanPolicy> policies, MonthlyFlows flows)
    {
        foreach (ref readonly var policy in policies)
        {
            var rated = new RatedPolicy(policy, basis, 1);
            if (rated.DisabilityMonths + rated.UnemploymentMonths > 0)
            {
                WithClaimsInPayment(policy, rated, flows);
            }
            else if (rated.Months > 0)
            {
                DeathOnly(policy, rated, flows.LanesOf(Cover.Death));
            }
        }

        return flows;
    }

    /// <summary>
    /// Within a stretch the four lines are one vector times the balance, and those in force fall by one factor.
    /// </summary>
    private void DeathOnly(in LoanPolicy policy, in RatedPolicy rated, Span<Vector256<double>> flows)
    {
        var balances = schedule.Balances(policy);
        var inForce = policy.Count;
        var onBalance = basis.PremiumBasis == PremiumBasis.Outstanding;
        var capital = policy.InsuredShare * policy.Loan.Capital;
        var year = -1;
        var tariff = Vector256<double>.Zero;
        var benefit = Vector256<double>.Zero;
        foreach (ref readonly var stretch in months.Stretches(policy, rated))
        {
            // Only the first year has two rates of commission.
            if (stretch.Year != year || year == 0)
            {
                year = stretch.Year;
                tariff = Premium(
                    rated.Tariff(Cover.Death, year),
                    rated.Commission(year, stretch.Seniority == 0 ? 1 : 0)
                );
                benefit = DeathClaims(rated.DeathBenefit(year));
            }

            var premium = tariff * rated.Deformation(stretch.Seniority);
            var rates = (benefit * stretch.Mortality) + (onBalance ? premium : Vector256<double>.Zero);
            var level = onBalance ? Vector256<double>.Zero : premium * capital;
            inForce = AddMonths(
                flows[stretch.From..stretch.To],
                balances[stretch.From..],
                rates,
                level,
                inForce,
                (1 - stretch.Mortality) * (1 - stretch.Lapse)
            );
        }
    }

    /// <summary>
    /// Returns those left in force. Inlined, that number would live on the stack, and every month would wait for it.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double AddMonths(
        Span<Vector256<double>> sums,
        ReadOnlySpan<double> balances,
        in Vector256<double> onBalance,
        in Vector256<double> fixedPart,
        double inForce,
        double staying
    )
    {
        var rates = onBalance;
        var level = fixedPart;
        balances = balances[..sums.Length];
        for (var n = 0; n < sums.Length; n++)
        {
            sums[n] = Vector256.MultiplyAddEstimate(
                Vector256.Create(inForce),
                Vector256.MultiplyAddEstimate(rates, Vector256.Create(balances[n]), level),
                sums[n]
            );
            inForce *= staying;
        }

        return inForce;
    }

    /// <summary>States are those of a borrower who survives, and are weighed by that chance.</summary>
    private void WithClaimsInPayment(in LoanPolicy policy, in RatedPolicy rated, MonthlyFlows flows)
    {
        var balances = schedule.Balances(policy);
        var stretches = months.Stretches(policy, rated);
        Survive(policy.Count, stretches, schedule.Benefits(policy));
        Span<Vector256<double>> death = flows.LanesOf(Cover.Death),
            disability = flows.LanesOf(Cover.Disability),
            unemployment = flows.LanesOf(Cover.Unemployment);
        var lapsed = 0.0;
        var disabled = 0.0;
        var deductible = policy.DeductibleDays / 30;
        if (rated.DisabilityMonths > 0 && policy.DisabledMonths is { } open)
        {
            var law = basis.Persistence[rated.Age - ((open + 11) / 12)];
            disabled = 1;
            Follow(
                law,
                -open,
                law[open] > 0 ? 1 / law[open] : 0,
                deductible,
                rated.DisabilityMonths,
                claiming,
                waiting
            );
        }

        foreach (ref readonly var stretch in stretches)
        {
            var commission = rated.Commission(stretch.Year, stretch.Seniority == 0 ? 1 : 0);
            var claims = DeathClaims(stretch.Mortality * rated.DeathBenefit(stretch.Year));
            var premium = Premium(rated.Deformation(stretch.Seniority), commission);
            var premiums = (
                Death: premium * rated.Tariff(Cover.Death, stretch.Year),
                Disability: premium * rated.Tariff(Cover.Disability, stretch.Year),
                Unemployment: premium * rated.Tariff(Cover.Unemployment, stretch.Year)
            );
            var stopping = Math.Min(1, rated.Incidence(stretch.Year, stretch.Seniority)) / 12;
            var dismissed = Math.Min(1, rated.Unemployment(stretch.Year)) / 12;
            var law = basis.Persistence[rated.Age + stretch.Year];
            for (var n = stretch.From + 1; n <= stretch.To; n++)
            {
                var active = Math.Max(0, 1 - lapsed - disabled);
                var rateBase =
                    alive[n - 1]
                    * (basis.PremiumWaiver == PremiumWaiver.Yes ? active : active + disabled)
                    * (
                        basis.PremiumBasis == PremiumBasis.Outstanding
                            ? balances[n - 1]
                            : policy.InsuredShare * policy.Loan.Capital
                    );
                var exposed = active * (1 - stretch.Lapse);
                var onDisability =
                    stopping > 0
                        ? Follow(law, n, exposed * stopping, deductible, rated.DisabilityMonths, claiming, waiting)
                        : 0;
                var onUnemployment =
                    dismissed > 0
                        ? Follow(
                            spells[0],
                            n,
                            exposed * dismissed,
                            basis.UnemploymentDeductibleDays / 30,
                            rated.UnemploymentMonths,
                            jobless,
                            []
                        )
                        : 0;
                death[n - 1] +=
                    (premiums.Death * rateBase) + (claims * (alive[n - 1] * (active + disabled) * balances[n - 1]));
                disability[n - 1] +=
                    (premiums.Disability * rateBase) + Vector256.Create(0, 0, onDisability, claiming[n] * owed[n]);
                unemployment[n - 1] +=
                    (premiums.Unemployment * rateBase) + Vector256.Create(0, 0, onUnemployment, jobless[n] * owed[n]);
                lapsed += active * stretch.Lapse;
                disabled = n < rated.DisabilityMonths ? claiming[n] + waiting[n] : 0;
            }
        }
    }

    private void Survive(double count, ReadOnlySpan<Stretch> stretches, ReadOnlySpan<double> benefits)
    {
        alive[0] = count;
        foreach (ref readonly var stretch in stretches)
        {
            for (var n = stretch.From + 1; n <= stretch.To; n++)
            {
                alive[n] = alive[n - 1] * (1 - stretch.Mortality);
                owed[n] = alive[n] * benefits[n];
                waiting[n] = 0;
                claiming[n] = 0;
                jobless[n] = 0;
            }
        }
    }

    /// <summary>
    /// Adds the claims that start at the end of a month to those of later months, and returns their cost.
    /// </summary>
    private double Follow(
        double[] law,
        int start,
        double entries,
        int deductible,
        int lastMonth,
        Span<double> inPayment,
        Span<double> withinDeductible
    )
    {
        var n = Math.Max(1, start + deductible + 1);
        for (
            var early = Math.Max(1, start);
            early < Math.Min(n, Math.Min(lastMonth + 1, withinDeductible.Length));
            early++
        )
        {
            withinDeductible[early] += entries * law[early - start];
        }

        var costs = Vector512<double>.Zero;
        for (; n <= lastMonth; n += Vector512<double>.Count)
        {
            var staying =
                (Vector512.Create(law, n - start) * entries)
                & Vector512.LessThanOrEqual(Vector512<double>.Indices, Vector512.Create<double>(lastMonth - n));
            (Vector512.Create<double>(inPayment[n..]) + staying).CopyTo(inPayment[n..]);
            costs += staying * Vector512.Create(owed, n);
        }

        return Vector512.Sum(costs);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> Premium(double yearlyTariff, double commission) =>
        (Vector256.Create(1.0, 0, 0, 0) + (Vector256.Create(0.0, 1, 0, 0) * commission))
        * (yearlyTariff * monthlyLoading);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> DeathClaims(double amount) => Vector256.Create(0.0, 0, 1, 1) * amount;
}
