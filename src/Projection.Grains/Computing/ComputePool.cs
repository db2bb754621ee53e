using System.Collections.Concurrent;
using Projection.Grains.Observability;

namespace Projection.Grains.Computing;

/// <summary>A fixed number of threads for calculations. On the grains' own threads they would starve the silo's messages and probes.</summary>
internal sealed class ComputePool : IDisposable
{
    private readonly BlockingCollection<Action> queue = [];

    public ComputePool(int threads)
    {
        Threads = threads;
        for (var i = 0; i < threads; i++)
        {
            new Thread(Work) { IsBackground = true, Name = "Compute" }.UnsafeStart();
        }
    }

    public int Threads { get; }

    public Task<T> RunAsync<T>(Func<T> work)
    {
        var done = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        Telemetry.ComputeQueue.Add(1);
        queue.Add(() =>
        {
            try
            {
                done.SetResult(work());
            }
            catch (Exception e)
            {
                done.SetException(e);
            }
        });
        return done.Task;
    }

    public void Dispose() => queue.CompleteAdding();

    private void Work()
    {
        foreach (var work in queue.GetConsumingEnumerable())
        {
            Telemetry.ComputeQueue.Add(-1);
            work();
        }
    }
}
