using System.Collections.Concurrent;
using Projection.Grains.Observability;

namespace Projection.Grains.Computing;

/// <summary>
/// A fixed number of threads for calculations. On the grains' own threads they would starve the silo's messages and
/// probes.
/// </summary>
internal sealed class ComputePool : IDisposable
{
    private readonly BlockingCollection<Action> queue = [];
    private readonly CancellationToken leaving;

    /// <param name="leaving">
    /// Once it is cancelled, work that has not begun is refused, so that the silo stops quickly.
    /// </param>
    public ComputePool(int threads, CancellationToken leaving)
    {
        Threads = threads;
        this.leaving = leaving;
        for (var i = 0; i < threads; i++)
        {
            new Thread(Work) { IsBackground = true, Name = "Compute" }.UnsafeStart();
        }
    }

    public int Threads { get; }

    public Task<T> RunAsync<T>(Func<T> work)
    {
        var done = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        if (leaving.IsCancellationRequested)
        {
            return Task.FromException<T>(Stopping());
        }

        Telemetry.ComputeQueue.Add(1);
        queue.Add(() =>
        {
            try
            {
                done.SetResult(leaving.IsCancellationRequested ? throw Stopping() : work());
            }
            catch (Exception e)
            {
                done.SetException(e);
            }
        });
        return done.Task;
    }

    public void Dispose() => queue.CompleteAdding();

    private static OrleansException Stopping() => new("The silo is stopping.");

    private void Work()
    {
        foreach (var work in queue.GetConsumingEnumerable())
        {
            Telemetry.ComputeQueue.Add(-1);
            work();
        }
    }
}
