using Projection.Engine.Results;
using Projection.Engine.Studies;
using Projection.Grains.Client;

namespace Projection.Web.Live;

/// <summary>What every page of one model shows.</summary>
/// <param name="Version">The latest.</param>
/// <param name="Results">Those of the last run that ended well, which may be of an earlier version.</param>
/// <param name="Failure">Why the last run gave no results.</param>
internal sealed record LiveState(
    int Version,
    RunResults? Results = null,
    bool IsRunning = false,
    string? Failure = null
);

/// <summary>
/// Keeps one model's results up to date, and tells those who watch it. It runs one version at a time, and skips to the
/// latest.
/// </summary>
/// <param name="thorough">A client of the same model that keeps every segment.</param>
internal sealed class LiveModel(ModelClient client, ModelClient thorough, CancellationToken stopping)
{
    private const int PastVersionsHeld = 2;

    private readonly Lock gate = new();
    private readonly List<(int Version, Task<RunResults> Results)> held = [];
    private TaskCompletionSource change = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Task<Guid> started = Task.FromResult(Guid.Empty);
    private Task look = Task.CompletedTask;
    private Task<int>? nextLook;
    private int runVersion;
    private RunResults? inFull;

    public ModelClient Client => client;

    public LiveState State { get; private set; } = new(0);

    /// <summary>The share of the run under way that is done.</summary>
    public double Progress { get; private set; }

    /// <summary>The last run that this server started.</summary>
    public Guid? Run => started is { IsCompletedSuccessfully: true } start ? start.Result : null;

    /// <summary>Ends at the next change of <see cref="State"/>. Take it before reading the state.</summary>
    public Task Changed => change.Task;

    /// <summary>
    /// Looks for versions that another process has recorded. Callers who come during one look share the next, so none
    /// gets an answer older than their call.
    /// </summary>
    public Task<int> RefreshAsync()
    {
        lock (gate)
        {
            return nextLook ??= LookAsync();
        }

        async Task<int> LookAsync()
        {
            await look.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
            lock (gate)
            {
                look = nextLook!;
                nextLook = null;
            }

            var latest = await client.LatestAsync();
            Notice(latest);
            return latest;
        }
    }

    public ModelClient ClientFor(Study study) => study.ReadsEverySegment ? thorough : client;

    public void Notice(int version)
    {
        lock (gate)
        {
            if (version > State.Version)
            {
                Publish(State with { Version = version });
                Begin();
            }
        }
    }

    /// <summary>The run of the latest version: the one under way, or else a new one.</summary>
    public async Task<Guid> RunAsync(CancellationToken cancellation)
    {
        while (true)
        {
            Task changed;
            Task<Guid>? run;
            lock (gate)
            {
                Begin();
                changed = Changed;
                run = runVersion == State.Version ? started : null;
            }

            if (run is not null)
            {
                return await run.WaitAsync(cancellation);
            }

            await changed.WaitAsync(cancellation);
        }
    }

    /// <summary>Any version's results. Those that no run holds are projected without recording one.</summary>
    public async Task<RunResults> ResultsAsync(int version, CancellationToken cancellation)
    {
        while (true)
        {
            var changed = Changed;
            var state = State;
            if (state.Results?.ModelVersion == version)
            {
                return state.Results;
            }

            if (!state.IsRunning || state.Version != version)
            {
                return await HeldOrProjected(version, () => Task.Run(() => PreviewAsync(version), stopping))
                    .WaitAsync(cancellation);
            }

            await changed.WaitAsync(cancellation);
        }
    }

    /// <summary>
    /// One scenario with its levels and segments, which a large run keeps for the central scenario alone.
    /// </summary>
    public async Task<RunResults> InFullAsync(RunResults run, string scenario, CancellationToken cancellation)
    {
        var name = run.Model.Scenario(scenario).Name;
        var results = run.Scenarios.First(each => each.Name == name);
        if (Outline.IsWhole(run, results))
        {
            return run with { Scenarios = [results] };
        }

        return inFull is { } last && last.ModelVersion == run.ModelVersion && last.Scenarios[0].Name == name
            ? last
            : inFull = ForVisitors(
                await thorough.PreviewAsync(run.Model.Model, [name], cancellation: cancellation),
                run.ModelVersion
            );
    }

    /// <summary>The results as visitors get them: their warnings name no folder of the server.</summary>
    private static RunResults ForVisitors(RunOutcome outcome, int version) =>
        outcome.Results with
        {
            ModelVersion = version,
            Model = outcome.Results.Model with
            {
                Warnings = [.. outcome.Results.Model.Warnings.Select(RefusalException.ForVisitors)],
            },
        };

    private async Task<RunResults> PreviewAsync(int version) =>
        ForVisitors(
            await client.PreviewAsync((await client.ReadAsync(version)).Model, cancellation: stopping),
            version
        );

    private Task<RunResults> HeldOrProjected(int version, Func<Task<RunResults>> project)
    {
        lock (gate)
        {
            var results = held.Find(entry => entry.Version == version).Results
                is { IsFaulted: false, IsCanceled: false } known
                ? known
                : project();
            held.RemoveAll(entry => entry.Version == version);
            held.Add((version, results));
            held.RemoveRange(0, Math.Max(0, held.Count - PastVersionsHeld));
            return results;
        }
    }

    private void Begin()
    {
        if (State.IsRunning)
        {
            return;
        }

        var version = State.Version;
        var start = new TaskCompletionSource<Guid>(TaskCreationOptions.RunContinuationsAsynchronously);
        runVersion = version;
        started = start.Task;
        Progress = 0;
        Publish(State with { IsRunning = true, Failure = null });
        _ = Task.Run(() => ProjectAsync(version, start), stopping);
    }

    private async Task ProjectAsync(int version, TaskCompletionSource<Guid> start)
    {
        (RunResults? Results, string? Failure) end;
        try
        {
            end = (
                ForVisitors(
                    await client.RunAsync(
                        version,
                        null,
                        new Progress<double>(share => Progress = Math.Max(Progress, share)),
                        start.SetResult,
                        stopping
                    ),
                    version
                ),
                null
            );
        }
        catch (Exception e)
        {
            start.TrySetException(e);
            end = (null, (RefusalException.FromException(e) ?? e).Message);
        }

        lock (gate)
        {
            if (end.Results is not null && State.Results is { } earlier)
            {
                _ = HeldOrProjected(earlier.ModelVersion, () => Task.FromResult(earlier));
            }

            Publish(State with { Results = end.Results ?? State.Results, IsRunning = false, Failure = end.Failure });
            if (State.Version > version)
            {
                Begin();
            }
        }
    }

    private void Publish(LiveState state)
    {
        State = state;
        var waiting = change;
        change = new(TaskCreationOptions.RunContinuationsAsynchronously);
        waiting.SetResult();
    }
}
