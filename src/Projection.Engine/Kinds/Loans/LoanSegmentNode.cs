using System.Numerics;
using System.Runtime.CompilerServices;
using Projection.Actuarial.Business.Loans;
using Projection.Actuarial.Curves;
using Projection.Engine.Fingerprints;
using Projection.Engine.Graph;
using Projection.Engine.Results;
using Projection.Modeling.Kinds.Loans;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Kinds.Loans;

/// <summary>
/// A segment of loans, with its own treaties. It reads its entity's opening curve and rules only to tell on which
/// policies a shock is a loss, so a scenario on markets projects no policy again.
/// </summary>
internal sealed class LoanSegmentNode : SegmentNode
{
    /// <summary>A job has no more batches than this, which bounds the memory that their results take.</summary>
    private const int MostBatches = 64;

    private static readonly ConditionalWeakTable<BoundLoans, StrongBox<Fingerprint>> OfBooks = [];

    private readonly LoanPass[] passes;
    private readonly int horizon;

    /// <param name="planned">The same in the central plan, if the view of the valuation date departs from it.</param>
    public LoanSegmentNode(ResolvedNode segment, ResolvedEntity entity, int horizon, SegmentNode? planned = null)
        : this(segment, horizon, entity.OpeningCurve, entity.Regimes[0].Rules.Block<LifeShocks>(), planned) { }

    private LoanSegmentNode(
        ResolvedNode segment,
        int horizon,
        YieldCurve curve,
        LifeShocks shocks,
        SegmentNode? planned
    )
        : base(segment, horizon, Shared(segment.Loans!, horizon, curve, shocks), planned is null ? [] : [planned])
    {
        this.horizon = horizon;
        passes = LoanPosition.Passes(segment.Basis, horizon);
        Jobs = Array.ConvertAll(passes, pass =>
        {
            var policies = pass.SalesYear == 0 ? segment.Loans!.Book.InForce : segment.Loans!.Book.Sales;
            var inputs = Shared(segment.Loans!, horizon, curve, shocks)
                .Add(LoanInputs.OfPolicies(pass.View))
                .Add(pass.SalesYear)
                .Add((int)pass.Shocked);
            var size = (int)
                BitOperations.RoundUpToPowerOf2((uint)Math.Max(Batches.DefaultSize, policies.Length / MostBatches));
            return new Job(
                inputs,
                policies.Length,
                size,
                new(() =>
                    new(
                        policies,
                        LoanInputs.Basis(segment.Loans!.Tables, pass.View),
                        shocks,
                        curve,
                        pass.Shocked,
                        Math.Max(1, pass.SalesYear)
                    )
                )
            );
        });
    }

    public override IReadOnlyList<BatchJob> Jobs { get; }

    protected override NodeResult Compute(InputResults inputs) =>
        new PositionResult(
            new LoanPosition(Resolved.Basis, horizon, Resolved.Loans!.Book.SalesCount, pass =>
                ((PolicySums)inputs.Jobs[Array.IndexOf(passes, pass)]).Totals
            ).Build(Inputs is [var planned] ? ((PositionResult)inputs.ResultOf(planned)).Position : null)
        );

    private static Hasher Shared(BoundLoans loans, int horizon, YieldCurve curve, LifeShocks shocks) =>
        new Hasher()
            .Add(OfBooks.GetValue(loans, Hash).Value)
            .Add(curve.DiscountFactors[..(loans.Book.Years + horizon)])
            .Add(shocks.ToString());

    private static StrongBox<Fingerprint> Hash(BoundLoans loans) =>
        new(
            loans
                .Names.Aggregate(
                    new Hasher().Add(loans.Book.File.Hash).Add(loans.Rows.AsEnumerable()),
                    (hasher, name) => hasher.Add(name)
                )
                .Finish()
        );

    private sealed class Job(Hasher inputs, int policies, int size, Lazy<LoanRun> run)
        : BatchJob(inputs, Actuarial.Business.Loans.Batches.Count(policies, size))
    {
        public override NodeResult Compute(int batch) =>
            new PolicySums(run.Value.ProjectBatch(batch, size, CancellationToken.None));

        public override NodeResult Sum(NodeResult[] results) =>
            new PolicySums(LoanRun.Sum(Array.ConvertAll(results, result => ((PolicySums)result).Totals)));
    }
}
