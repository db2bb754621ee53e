using System.Numerics;

namespace Projection.Actuarial.Business.Loans;

/// <summary>How a long calculation is shared out, watched and stopped. None of it changes a result.</summary>
/// <param name="BatchSize">Policies; a power of two, at least <see cref="Batches.Block"/>.</param>
/// <param name="Threads">At most; -1 for as many as there are processors.</param>
/// <param name="Done">Called, from any thread, with the share of the work that has just been finished.</param>
internal sealed record Workload(
    int BatchSize = Batches.DefaultSize,
    int Threads = -1,
    Action<double>? Done = null,
    CancellationToken Cancellation = default
)
{
    public static Workload Default { get; } = new();

    /// <summary>For one of so many equal steps.</summary>
    public Workload Part(int steps) => this with { Done = share => Done?.Invoke(share / steps) };

    public void Each(int count, Action<int> action) =>
        Parallel.For(0, count, new() { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation }, i =>
        {
            action(i);
            Done?.Invoke(1.0 / count);
        });
}

/// <summary>
/// Sums over policies in one fixed order: within blocks in turn, and over blocks as a binary tree. A batch is a whole
/// branch of that tree, so the bits are the same for any batch size and any number of threads or machines.
/// </summary>
internal static class Batches
{
    public const int Block = 512;
    public const int DefaultSize = 8 * Block;

    public static int Count(int policies, int batchSize) =>
        batchSize >= Block && BitOperations.IsPow2(batchSize)
            ? Math.Max(1, (policies + batchSize - 1) / batchSize)
            : throw new ArgumentException(
                $"A batch holds a power of two of policies, at least {Block}, not {batchSize}.",
                nameof(batchSize)
            );

    /// <summary>The sum of one batch, from that of each of its blocks.</summary>
    public static T OfBatch<T>(
        LoanPolicy[] policies,
        int batch,
        int batchSize,
        Func<ArraySegment<LoanPolicy>, T> ofBlock,
        Func<T, T, T> add
    )
    {
        var own = new ArraySegment<LoanPolicy>(
            policies,
            batch * batchSize,
            Math.Min(batchSize, policies.Length - (batch * batchSize))
        );
        return Tree(
            0,
            Count(own.Count, Block),
            block => ofBlock(own.Slice(block * Block, Math.Min(Block, own.Count - (block * Block)))),
            add
        );
    }

    /// <param name="add">May change and return its first argument.</param>
    public static T Sum<T>(IReadOnlyList<T> batches, Func<T, T, T> add) =>
        Tree(0, batches.Count, batch => batches[batch], add);

    /// <summary>Works out every batch on this machine, and adds them up.</summary>
    public static T Run<T>(int policies, Workload workload, Func<int, T> ofBatch, Func<T, T, T> add)
    {
        var batches = new T[Count(policies, workload.BatchSize)];
        workload.Each(batches.Length, batch => batches[batch] = ofBatch(batch));
        return Sum(batches, add);
    }

    private static T Tree<T>(int first, int count, Func<int, T> leaf, Func<T, T, T> add)
    {
        var left = (int)BitOperations.RoundUpToPowerOf2((uint)count) / 2;
        return count == 1
            ? leaf(first)
            : add(Tree(first, left, leaf, add), Tree(first + left, count - left, leaf, add));
    }
}
