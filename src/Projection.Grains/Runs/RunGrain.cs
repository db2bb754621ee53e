using System.Collections.Immutable;
using System.Runtime.ExceptionServices;
using System.Threading.Channels;
using Orleans.Concurrency;
using Projection.Engine.Fingerprints;
using Projection.Grains.Clustering;
using Projection.Grains.Journals;
using Projection.Grains.Nodes;
using Projection.Grains.Observability;
using Projection.Modeling.Faults;

namespace Projection.Grains.Runs;

/// <summary>
/// Whoever appended a run's last start or resumption drives it. An earlier driver's next append is refused, and it
/// gives up.
/// </summary>
[Reentrant]
[CollectionAgeLimit(Minutes = 2)]
internal sealed class RunGrain(IJournal journal, Cluster cluster, ModelGraphs graphs, TimeProvider clock)
    : StreamGrain<ImmutableList<RunEntry>, RunEntry>([]),
        IRunGrain,
        IDisposable
{
    /// <summary>How many of a model's latest runs keep their step events.</summary>
    public const int RunsWithSteps = 50;

    /// <summary>A run that makes no step between so many resumptions may be what kills its silos.</summary>
    public const int MostFruitlessResumptions = 5;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(2);

    /// <summary>In a cluster, where each append is a commit of the one database that all silos share.</summary>
    private static readonly TimeSpan BetweenAppends = TimeSpan.FromMilliseconds(100);

    /// <summary>A study's driver sends notes far more often, so one that is silent for so long is gone.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(1);

    private readonly CancellationTokenSource cancellation = new();

    /// <summary>Cancelled when the run is left, unended, for another driver.</summary>
    private readonly CancellationTokenSource abandonment = CancellationTokenSource.CreateLinkedTokenSource(
        cluster.Leaving
    );
    private TaskCompletionSource news = new();
    private Task<bool>? claim;
    private Task? driving;
    private DateTimeOffset lastNoted = clock.GetUtcNow();

    /// <summary>What kept the run from recording its own end.</summary>
    private Exception? breakdown;

    private string Stream => this.GetPrimaryKeyString();

    private bool HasEnded => Current is [.., { IsLast: true }];

    private RunStarted? Unfinished => HasEnded || Current.IsEmpty ? null : (RunStarted)Current[0].Event;

    private RunOwner Owner =>
        Current.Select(entry => entry.Event).OfType<RunResumed>().LastOrDefault()?.Owner
        ?? ((RunStarted)Current[0].Event).Owner;

    private bool IsUnfinishedStudy => Unfinished?.Study is not null;

    private RunOwner Self => RunOwner.Current with { Cluster = cluster.Id };

    /// <summary>A cluster has one activation of a run, so its run that this one does not drive has no driver.</summary>
    private bool IsOurClusters => cluster.Id is not null && Unfinished is not null && Owner.Cluster == cluster.Id;

    public async Task Start(RunRequest request)
    {
        // Another call's claim may be for something else.
        await (claim ?? Task.CompletedTask).ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
        );
        await ClaimAsync(async () =>
        {
            var model = (await graphs.GetAsync(request.Revision)).Model;
            var entities = request.Scenarios.SelectMany(name => model.Scenario(name).Entities);
            string[] ruleSets =
            [
                .. entities.SelectMany(entity => entity.Regimes).Select(regime => regime.Rules.Name).Distinct(),
            ];
            var started = new RunStarted(
                request.Revision.Version,
                EngineVersion.Text,
                request.Scenarios,
                [.. model.Tree.Tops.Select(entity => entity.Path)],
                ruleSets,
                Self
            );
            return Current.IsEmpty && await TryRecordAsync([started with { Outline = request.Revision.Outline }])
                ? request
                : null;
        });
    }

    public async Task<RunFailed?> Note(StudyNote note)
    {
        lastNoted = clock.GetUtcNow();
        await RefreshAsync();
        while (
            (Current.IsEmpty || IsUnfinishedStudy)
            && StudyEvents.NewIn(note, Current, Self) is [_, ..] events
            && !await TryRecordAsync(events)
        )
        {
            await RefreshAsync();
        }

        return Current[^1].Event as RunFailed;
    }

    public async Task<bool> Recover(RunRequest? wanted) =>
        claim is null
        && await ClaimAsync(async () =>
        {
            if (IsUnfinishedStudy)
            {
                await CloseIfDriverIsGoneAsync();
                return null;
            }
            if (Unfinished is not { } started || IsOurClusters || !Owner.IsGone(clock.GetUtcNow() - Current[^1].Time))
            {
                return null;
            }

            var isWanted =
                wanted is not null
                && started.ModelVersion == wanted.Revision.Version
                && started.EngineVersion == EngineVersion.Text
                && started.Scenarios.SequenceEqual(wanted.Scenarios);
            return await TryRecordAsync([isWanted ? new RunResumed(Self) : RunFailed.ProcessEnded]) && isWanted
                ? wanted
                : null;
        });

    public Task Adopt() =>
        ClaimAsync(async () =>
        {
            if (IsUnfinishedStudy)
            {
                await CloseIfDriverIsGoneAsync();
                return null;
            }
            if (!IsOurClusters || abandonment.IsCancellationRequested)
            {
                return null;
            }

            var started = Unfinished!;
            var isHopeless =
                Current.Reverse().TakeWhile(entry => entry.Event is RunResumed).Count() >= MostFruitlessResumptions;
            var request = new RunRequest(
                new(StreamNames.ModelOfRun(Stream), started.ModelVersion, Outline: started.Outline),
                started.Scenarios
            );
            RunEvent next = isHopeless
                ? new RunFailed(
                    RunFailure.Interrupted,
                    "One silo after another ended before this run made a step. They may lack the memory for it.",
                    []
                )
                : new RunResumed(Self);
            return await TryRecordAsync([next]) && !isHopeless ? request : null;
        });

    public async Task<RunNews> Follow(int after)
    {
        await Adopt();
        if (Current.IsEmpty)
        {
            throw new InputException(
                Location.Unknown,
                $"There is no run {StreamNames.RunId(Stream)}",
                "Choose one of the model's runs"
            );
        }

        if (VersionOf(Current) <= after && !HasEnded && breakdown is null)
        {
            await news
                .Task.WaitAsync(LongestWait)
                .ConfigureAwait(
                    ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
                );
        }

        if (breakdown is not null)
        {
            ExceptionDispatchInfo.Throw(breakdown);
        }

        return new([.. Current.Where(entry => entry.Number > after)], HasEnded);
    }

    public async Task Cancel()
    {
        await cancellation.CancelAsync();
        await Adopt();
        while (
            IsUnfinishedStudy
            && Current[^1].Event != StudyAdvanced.Saving
            && !await TryRecordAsync([RunFailed.Cancelled])
        )
        {
            await RefreshAsync();
        }

        await (driving ?? Task.CompletedTask);
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        abandonment.CancelAsync();

    public void Dispose()
    {
        cancellation.Dispose();
        abandonment.Dispose();
    }

    protected override int VersionOf(ImmutableList<RunEntry> state) => state.IsEmpty ? 0 : state[^1].Number;

    protected override ImmutableList<RunEntry> Apply(ImmutableList<RunEntry> state, RunEntry e) => state.Add(e);

    protected override async Task<ImmutableList<RunEntry>> CatchUpAsync(ImmutableList<RunEntry> state) =>
        state.AddRange(
            (await journal.ReadAsync(Stream, VersionOf(state))).Select(stored => RunEventJson.Read(Stream, stored))
        );

    protected override Task<bool> StoreAsync(IReadOnlyList<RunEntry> events) =>
        journal.AppendAsync(
            new Batch(Stream, [.. events.Select(RunEventJson.Write)], IsDurable: false, EndsStream: events[^1].IsLast)
        );

    /// <summary>Reads the run's events, and drives it from this activation if it can record that it does.</summary>
    /// <param name="record">Gives what to run, or null to leave the run alone.</param>
    private Task<bool> ClaimAsync(Func<Task<RunRequest?>> record)
    {
        return claim ??= ClaimOnceAsync();

        async Task<bool> ClaimOnceAsync()
        {
            await Task.Yield();
            try
            {
                await RefreshAsync();
                driving = await record() is { } request ? DriveAsync(request) : null;
                return driving is not null;
            }
            finally
            {
                claim = driving is null ? null : claim;
            }
        }
    }

    /// <summary>
    /// A study is not resumed: nobody would be there to take its tables. Asked again, it reuses the nodes and paths
    /// that were stored.
    /// </summary>
    private async Task CloseIfDriverIsGoneAsync()
    {
        var now = clock.GetUtcNow();
        var sendsNotesHere = IsOurClusters || Owner == Self;
        var isGone = sendsNotesHere ? now - lastNoted > LongestSilence : Owner.IsGone(now - Current[^1].Time);
        if (isGone)
        {
            await TryRecordAsync([sendsNotesHere ? RunFailed.FellSilent : RunFailed.ProcessEnded]);
        }
    }

    private async Task DriveAsync(RunRequest request)
    {
        using var span = Telemetry
            .Source.StartActivity("run")
            ?.SetTag("projection.model", request.Revision.Model)
            .SetTag("projection.model_version", request.Revision.Version);
        DelayDeactivation(TimeSpan.FromDays(1));
        var emitted = Channel.CreateUnbounded<RunEvent>();
        var abandoned = abandonment.Token;
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation.Token, abandoned);
        var projecting = ProjectAsync();
        try
        {
            // Whatever is emitted during one append goes into the next.
            while (await emitted.Reader.WaitToReadAsync(abandoned))
            {
                var batch = new List<RunEvent>();
                while (emitted.Reader.TryRead(out var e))
                {
                    batch.Add(e);
                }

                cluster.Leaving.ThrowIfCancellationRequested();
                abandoned.ThrowIfCancellationRequested();
                await RecordAsync(batch, abandoned);
                await (
                    cluster.Id is null
                        ? Task.CompletedTask
                        : Task.WhenAny(projecting, Task.Delay(BetweenAppends, abandoned))
                );
            }

            await journal
                .PruneStepsAsync(StreamNames.Runs(request.Revision.Model), RunsWithSteps)
                .ConfigureAwait(
                    ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
                );
            DelayDeactivation(TimeSpan.Zero);
        }
        catch (Exception e)
        {
            breakdown = HasEnded && e is OperationCanceledException ? null : e;
            span?.SetStatus(System.Diagnostics.ActivityStatusCode.Error, e.Message);
            await ending.CancelAsync();
            news.TrySetResult();

            // In a cluster, the next activation takes the run up again.
            (cluster.Id is null ? () => DelayDeactivation(TimeSpan.Zero) : (Action)DeactivateOnIdle)();
        }

        async Task ProjectAsync()
        {
            emitted.Writer.TryWrite(
                await new RunWork(GrainFactory, cluster, graphs, clock).ProjectAsync(
                    request,
                    [.. Current.Select(entry => entry.Event)],
                    emitted.Writer,
                    ending.Token
                )
            );
            emitted.Writer.Complete();
        }
    }

    /// <summary>
    /// An append that failed may have been stored all the same, so the stream is read before it is tried again.
    /// </summary>
    private async Task RecordAsync(List<RunEvent> events, CancellationToken abandoned)
    {
        var entries = Numbered(events);
        var isRepeat = false;
        var isRecorded = await cluster.DespiteOutagesAsync(
            async () =>
            {
                await (isRepeat ? RefreshAsync() : Task.CompletedTask);
                isRepeat = true;
                if (VersionOf(Current) < entries[0].Number && await TryAppendAsync(entries))
                {
                    return true;
                }

                await RefreshAsync();
                return Current.Exists(entry => entry.Number == entries[0].Number && entry.Time == entries[0].Time);
            },
            abandoned
        );
        Announce();
        if (!isRecorded)
        {
            throw new IOException("Another process took this run for an interrupted one. Run again.");
        }
    }

    private async Task<bool> TryRecordAsync(IEnumerable<RunEvent> events)
    {
        var recorded = await TryAppendAsync(Numbered(events));
        Announce();
        return recorded;
    }

    private RunEntry[] Numbered(IEnumerable<RunEvent> events)
    {
        var last = VersionOf(Current);
        var now = clock.GetUtcNow();
        return [.. events.Select((e, i) => new RunEntry(last + i + 1, now, e))];
    }

    private void Announce()
    {
        var waiting = news;
        news = new();
        waiting.TrySetResult();
    }
}
