namespace Projection.Grains.Computing;

/// <summary>At most one task at a time for each key. Later callers share it, and none of them can cancel it.</summary>
internal sealed class SingleFlight<TKey, TValue>
    where TKey : notnull
{
    private readonly Dictionary<TKey, Task<TValue>> flying = [];
    private readonly Lock gate = new();

    /// <returns>The value, and whether it was this caller that started the work.</returns>
    public async Task<(TValue Value, bool Started)> RunAsync(TKey key, Func<Task<TValue>> work)
    {
        Task<TValue>? shared;
        TaskCompletionSource<TValue>? own = null;
        lock (gate)
        {
            if (!flying.TryGetValue(key, out shared))
            {
                own = new(TaskCreationOptions.RunContinuationsAsynchronously);
                flying.Add(key, shared = own.Task);
            }
        }

        if (own is not null)
        {
            try
            {
                own.SetResult(await work());
            }
            catch (Exception e)
            {
                own.SetException(e);
            }

            lock (gate)
            {
                flying.Remove(key);
            }
        }

        return (await shared, own is not null);
    }
}
