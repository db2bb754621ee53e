using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Reinsurance;

/// <summary>
/// A line of a supplied income statement: its target, the figure held to it, and the adjustment that gets there.
/// </summary>
/// <param name="Key">What splits the adjustment among segments.</param>
internal sealed record StatementLine(Input Target, Figure Figure, Input Adjustment, Figure Key)
{
    /// <summary>
    /// In the order in which they are aligned: each may move those after it, and none moves those before.
    /// </summary>
    public static StatementLine[] Volumes { get; } =
    [
        new(Input.TargetWrittenPremium, Figure.WrittenPremium, Input.WrittenPremiumAdjustment, Figure.WrittenPremium),
        new(Input.TargetEarnedPremium, Figure.EarnedPremium, Input.EarnedPremiumAdjustment, Figure.EarnedPremium),
        new(Input.TargetClaimsIncurred, Figure.ClaimsIncurred, Input.ClaimsAdjustment, Figure.UltimateClaims),
    ];

    public static StatementLine[] Costs { get; } =
    [
        new(Input.TargetHandlingExpense, Figure.HandlingExpense, Input.HandlingExpenseAdjustment, Figure.ClaimPayments),
        new(Input.TargetAdminExpense, Figure.AdminExpense, Input.AdminExpenseAdjustment, Figure.WrittenPremium),
        new(
            Input.TargetAcquisitionExpense,
            Figure.AcquisitionExpense,
            Input.AcquisitionExpenseAdjustment,
            Figure.WrittenPremium
        ),
        new(
            Input.TargetReinsuranceBalance,
            Figure.ReinsuranceBalance,
            Input.ReinsuranceAdjustment,
            Figure.EarnedPremium
        ),
    ];
}

/// <summary>
/// Finds the adjustments that bring the segments' accounts to the figures of a supplied income statement.
/// </summary>
/// <param name="segments">The segments' assumptions, whose adjustments are replaced.</param>
/// <param name="treaties">In inuring order, with the indices of the segments that each covers.</param>
internal sealed class StatementAlignment(
    Basis[] segments,
    IReadOnlyList<(Basis Terms, int[] Segments)> treaties,
    int horizon
)
{
    /// <summary>
    /// Adjusts the <paramref name="free"/> segments until the line adds to the target over <paramref name="under"/>.
    /// False if it cannot.
    /// </summary>
    public bool Align(StatementLine line, int year, double target, int[] under, int[] free)
    {
        var accounts = Accounts(line, under);
        var shares = Allocation.Shares(free, s => accounts[s][line.Key, year]);
        double Gap() => target - under.Sum(s => accounts[s][line.Figure, year]);

        // The line is linear in its adjustment, so the second step, which knows the slope, arrives.
        var gap = Gap();
        var slope = 1.0;
        var tolerance = 1e-11 * (Math.Abs(target) + Math.Abs(target - gap));
        for (var attempt = 0; attempt < 8 && Math.Abs(gap) > tolerance && Math.Abs(slope) > 1e-6; attempt++)
        {
            var step = gap / slope;
            foreach (var (s, share) in free.Zip(shares))
            {
                segments[s] = Adjusted(segments[s], line.Adjustment, year, step * share);
            }

            accounts = Accounts(line, under);
            var left = Gap();
            slope = (gap - left) / step;
            gap = left;
        }

        return Math.Abs(gap) <= tolerance;
    }

    private static Basis Adjusted(Basis basis, Input adjustment, int year, double amount)
    {
        var length = Math.Max(year + 2, basis.SeriesOf(adjustment).Length);
        return basis.With(
            adjustment,
            Basis.Tabulate(length, each => basis[adjustment, each] + (each == year ? amount : 0))
        );
    }

    /// <summary>Only the balance of reinsurance needs the treaties.</summary>
    private Dictionary<int, Figures> Accounts(StatementLine line, int[] under) =>
        line.Figure == Figure.ReinsuranceBalance
            ? NetAccountsOf(under)
            : under.ToDictionary(
                s => s,
                s => GrossProjection.Project(Timeline.Constant(segments[s]), horizon, new Moment(0)).Accounts
            );

    private Dictionary<int, Figures> NetAccountsOf(int[] under)
    {
        var bases = Array.ConvertAll(segments, Timeline.Constant);
        var covered = Array.ConvertAll(bases, basis => new CoveredSegment(
            basis,
            GrossProjection.Project(basis, horizon),
            []
        ));
        var cessionBases = new CessionBasis[segments.Length];
        foreach (var (terms, indices) in treaties)
        {
            var ledger = Treaty.Cede(Timeline.Constant(terms), Array.ConvertAll(indices, s => covered[s]));
            foreach (var (place, s) in indices.Index())
            {
                covered[s] = covered[s] with { Treaties = [.. covered[s].Treaties, new(ledger, place)] };
                cessionBases[s] = terms.Choice<CessionBasis>(Input.Basis);
            }
        }

        return under.ToDictionary(s => s, s => NetAccounts.Project(covered[s], cessionBases[s], horizon));
    }
}
