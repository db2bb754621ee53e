using System.Runtime.ExceptionServices;
using Orleans.EventSourcing;
using Orleans.EventSourcing.CustomStorage;

namespace Projection.Grains.Journals;

/// <summary>The mutable box in which Orleans keeps a stream's immutable state.</summary>
internal sealed class StreamView<TState>
{
    public TState? State { get; set; }
}

/// <summary>
/// A journaled grain over one stream. Orleans swallows a storage exception and retries for ever, so none is let
/// through: after a failure the stream reports an impossible version, which makes Orleans drop the conditional events,
/// and the caller gets the exception.
/// </summary>
internal abstract class StreamGrain<TState, TEvent>(TState empty)
    : JournaledGrain<StreamView<TState>, TEvent>,
        ICustomStorageInterface<StreamView<TState>, TEvent>
    where TState : class
    where TEvent : class
{
    private const int Unknown = -1;
    private readonly StreamView<TState> view = new() { State = empty };
    private Exception? readFailure;
    private Exception? writeFailure;
    private bool writeRefused;

    protected TState Current
    {
        get => view.State!;
        set => view.State = value;
    }

    /// <summary>
    /// Every call reads what other processes have appended, so activation need not wait for a first reading.
    /// </summary>
    public override Task OnActivateAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public async Task<KeyValuePair<int, StreamView<TState>>> ReadStateFromStorage()
    {
        try
        {
            readFailure = null;
            Current = writeRefused ? Current : await CatchUpAsync(Current);
        }
        catch (Exception e)
        {
            readFailure = e;
        }

        return new(readFailure is null && !writeRefused ? VersionOf(Current) : Unknown, view);
    }

    public async Task<bool> ApplyUpdatesToStorage(IReadOnlyList<TEvent> updates, int expectedVersion)
    {
        try
        {
            writeRefused = !await StoreAsync(updates);
        }
        catch (Exception e)
        {
            writeRefused = true;
            writeFailure = e;
        }

        return !writeRefused;
    }

    protected abstract int VersionOf(TState state);

    protected abstract TState Apply(TState state, TEvent e);

    /// <summary>The state after the stored events that follow it.</summary>
    protected abstract Task<TState> CatchUpAsync(TState state);

    /// <summary>False if the stream has moved on.</summary>
    protected abstract Task<bool> StoreAsync(IReadOnlyList<TEvent> events);

    protected sealed override void TransitionState(StreamView<TState> state, TEvent @event) =>
        Current = Apply(Current, @event);

    protected async Task RefreshAsync()
    {
        await RefreshNow();
        Rethrow(readFailure);
    }

    /// <summary>
    /// False if another process appended first. After an exception the events may be stored or not. Refresh after
    /// either.
    /// </summary>
    protected async Task<bool> TryAppendAsync(params IEnumerable<TEvent> events)
    {
        var stored = await RaiseConditionalEvents(events);
        var failure = writeFailure;
        writeFailure = null;
        writeRefused = false;
        Rethrow(failure);
        return stored;
    }

    private static void Rethrow(Exception? failure)
    {
        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }
}
