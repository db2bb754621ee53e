using Projection.Actuarial.Curves;

namespace Projection.Actuarial.Business.Loans;

/// <summary>The dates at which policies are shocked.</summary>
internal enum ShockDates
{
    None,
    Opening,
    All,
}

/// <summary>
/// One projection of a book to its extinction, with all that its policies share. Safe to use from several threads.
/// </summary>
internal sealed class LoanRun
{
    private readonly LoanPolicy[] policies;
    private readonly int dates;

    /// <param name="curve">
    /// Tells whether a shock raises a policy's best estimate. It reaches the end of the run-off.
    /// </param>
    /// <param name="firstYear">The plan year at whose start the policies are as stated.</param>
    public LoanRun(
        LoanPolicy[] policies,
        LoanBasis basis,
        LifeShocks sizes,
        YieldCurve curve,
        ShockDates shocked = ShockDates.All,
        int firstYear = 1
    )
    {
        if (basis.DisabilityReserving == DisabilityReserving.ByState && basis.ReservingPersistence.States is null)
        {
            throw new ArgumentException(
                "Reserves by state need a reserving law made of incapacity, transition and invalidity tables.",
                nameof(basis)
            );
        }

        this.policies = policies;
        Basis = basis;
        FirstYear = firstYear;
        Years = YearsOf(policies);
        Shocks = new(sizes, basis);
        dates = shocked switch
        {
            ShockDates.None => 0,
            ShockDates.Opening => 1,
            _ => Years,
        };
        Discounts = [.. Enumerable.Range(firstYear - 1, Years).Select(date => curve.Discount(date + basis.FlowTiming))];
        DisabilityLaws = new(
            basis.Persistence,
            basis.ReservingPersistence,
            basis.TechnicalRate,
            basis.RecoveryShock,
            sizes.Recovery,
            sizes.Persistency
        );
        var spells = basis.UnemploymentPersistence();
        UnemploymentLaws = new(spells, spells, basis.TechnicalRate, RecoveryShock.Monthly, 0, 0);
    }

    public LoanBasis Basis { get; }

    public int FirstYear { get; }

    public int Years { get; }

    /// <summary>Item k discounts the flows of the (k + 1)th year.</summary>
    public double[] Discounts { get; }

    public ShockLanes Shocks { get; }

    public ClaimLaws DisabilityLaws { get; }

    public ClaimLaws UnemploymentLaws { get; }

    /// <summary>The longest remaining term in whole years, and one more to pay the late death claims.</summary>
    public static int YearsOf(ReadOnlySpan<LoanPolicy> policies)
    {
        var months = 0;
        foreach (ref readonly var policy in policies)
        {
            months = Math.Max(months, policy.RemainingMonths);
        }

        return ((months + 11) / 12) + 1;
    }

    /// <summary>Adds up the results of all the batches, in their order. They are changed.</summary>
    public static LoanTotals Sum(IReadOnlyList<LoanTotals> batches) => Batches.Sum(batches, Add);

    public LoanTotals Project(Workload workload) =>
        Batches.Run(
            policies.Length,
            workload,
            batch => ProjectBatch(batch, workload.BatchSize, workload.Cancellation),
            Add
        );

    public LoanTotals ProjectBatch(int batch, int batchSize, CancellationToken cancellation)
    {
        var kernel = new PolicyKernel(this);
        var spare = new Stack<LoanTotals>();
        return Batches.OfBatch(policies, batch, batchSize, OfBlock, Merge);

        LoanTotals Merge(LoanTotals sum, LoanTotals other)
        {
            sum.Add(other);
            Array.Clear(other.Lines.Values);
            Array.Clear(other.Shocks.Values);
            spare.Push(other);
            return sum;
        }

        LoanTotals OfBlock(ArraySegment<LoanPolicy> block)
        {
            cancellation.ThrowIfCancellationRequested();
            var totals = spare.TryPop(out var cleared) ? cleared : LoanTotals.Empty(dates, Years);
            foreach (ref readonly var policy in block.AsSpan())
            {
                kernel.Add(policy, totals);
            }

            return totals;
        }
    }

    private static LoanTotals Add(LoanTotals sum, LoanTotals other) => sum.Add(other);
}
