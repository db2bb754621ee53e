using System.Runtime.CompilerServices;
using Projection.Actuarial.Business.Loans;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Modeling.Kinds.Loans;

/// <summary>A policy file sorted into the policies in force and those that stand for future sales.</summary>
internal sealed class LoanBook
{
    private static readonly ConditionalWeakTable<byte[], LoanBook> Known = [];

    private LoanBook(PolicyBook file)
    {
        var all = file.Policies;
        var traits = PolicyTraits.None;
        foreach (ref readonly var policy in all.AsSpan())
        {
            traits |= policy.Traits;
            HasOpenClaims = HasOpenClaims || policy.DisabledMonths is not null;
        }

        var flagged = traits.HasFlag(PolicyTraits.NewBusiness);
        File = file;
        Traits = traits;
        InForce = flagged ? Array.FindAll(all, policy => !policy.Has(PolicyTraits.NewBusiness)) : all;
        Sales =
        [
            .. all.Where(policy => flagged ? policy.Has(PolicyTraits.NewBusiness) : policy.ElapsedMonths < 12)
                .Select(policy => policy with { ElapsedMonths = 0, DisabledMonths = null }),
        ];
        SalesCount = Sales.Sum(policy => policy.Count);
        Years = Math.Max(LoanRun.YearsOf(InForce), LoanRun.YearsOf(Sales));
    }

    public PolicyBook File { get; }

    public LoanPolicy[] InForce { get; }

    /// <summary>
    /// The rows marked as new business, or else the loans of the last twelve months, taken back to their start.
    /// </summary>
    public LoanPolicy[] Sales { get; }

    public double SalesCount { get; }

    /// <summary>The longest run-off.</summary>
    public int Years { get; }

    /// <summary>Those that any policy has.</summary>
    public PolicyTraits Traits { get; }

    public bool HasOpenClaims { get; }

    public static LoanBook FromFile(PolicyBook file) => Known.GetValue(file.Bytes, _ => new(file));
}

/// <summary>What a segment of loans reads besides its numbers.</summary>
/// <param name="Tables">A basis that holds the tables alone.</param>
/// <param name="Names">The text of each assumption that names tables.</param>
/// <param name="Rows">Those of the tables and rating factors that it uses.</param>
internal sealed record BoundLoans(LoanBook Book, LoanBasis Tables, string[] Names, TableRow[] Rows) : BoundTables;
