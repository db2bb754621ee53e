using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Reserving.Bootstraps;

/// <summary>Simulated reserves, path by path.</summary>
/// <param name="ByOrigin">Each origin's reserves; empty unless they were asked for.</param>
/// <param name="Total">The reserves of all origins together.</param>
/// <param name="OneYear">Next year's payments plus the reserve re-estimated at its end, over all origins.</param>
internal sealed record BootstrapSample(double[][] ByOrigin, double[] Total, double[] OneYear);

/// <summary>How a bootstrap is run. Only the number of paths changes the figures.</summary>
internal sealed record BootstrapRun(int Paths)
{
    public bool KeepOrigins { get; init; } = true;

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The paths that a thread takes at a time.</summary>
    public int BatchSize { get; init; } = 1024;

    /// <summary>Called from any thread with the size of each finished batch.</summary>
    public Action<int>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }
}

/// <summary>Runs a bootstrap's paths on all cores.</summary>
internal static class Bootstrap
{
    public static BootstrapSample Run(BootstrapModel model, RandomStream random, BootstrapRun run)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(run.Paths);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(run.BatchSize);
        var sample = new BootstrapSample(
            [.. model.Latest.Where(_ => run.KeepOrigins).Select(_ => Column())],
            Column(),
            Column()
        );
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = run.Threads,
            CancellationToken = run.Cancellation,
        };
        Parallel.For(
            0,
            ((run.Paths - 1) / run.BatchSize) + 1,
            parallel,
            () => (Paths: model.NewPaths(), OneYear: new ReReserving(model)),
            (batch, _, room) =>
            {
                var first = batch * run.BatchSize;
                var count = Math.Min(run.BatchSize, run.Paths - first);
                RunBatch(model, random, first, first + count, room.Paths, room.OneYear, sample);
                run.Progress?.Invoke(count);
                return room;
            },
            _ => { }
        );
        return Array.TrueForAll(sample.Total, IsAmount) && Array.TrueForAll(sample.OneYear, IsAmount)
            ? sample
            : throw new UnsuitableTriangleException(
                "The simulated amounts overflow: the triangle is too erratic for this bootstrap"
            );

        double[] Column() => GC.AllocateUninitializedArray<double>(run.Paths);

        static bool IsAmount(double value) => Math.Abs(value) < 1e100;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RunBatch(
        BootstrapModel model,
        RandomStream random,
        int first,
        int end,
        BootstrapPaths paths,
        ReReserving oneYear,
        BootstrapSample sample
    )
    {
        for (var path = first; path < end; path += RandomStream.Width)
        {
            // A last vector that is not full is computed whole, and its spare lanes are dropped.
            var count = Math.Min(RandomStream.Width, end - path);
            model.Draw(random, path, paths);
            var total = Vector512<double>.Zero;
            for (var i = 0; i < paths.Ultimates.Length; i++)
            {
                var reserve = paths.Ultimates[i] - Vector512.Create(model.Latest[i]);
                total += reserve;
                if (sample.ByOrigin.Length > 0)
                {
                    Store(reserve, sample.ByOrigin[i].AsSpan(path, count));
                }
            }

            Store(total, sample.Total.AsSpan(path, count));
            Store(oneYear.Total(paths), sample.OneYear.AsSpan(path, count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector512<double> values, Span<double> destination)
    {
        if (!values.TryCopyTo(destination))
        {
            MemoryMarshal
                .Cast<Vector512<double>, double>(new ReadOnlySpan<Vector512<double>>(in values))[..destination.Length]
                .CopyTo(destination);
        }
    }
}
