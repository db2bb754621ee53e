using System.Collections.Immutable;
using System.Runtime.ExceptionServices;
using System.Threading.Channels;
using Orleans.Concurrency;
using Projection.Engine.Fingerprints;
using Projection.Grains.Journals;
using Projection.Grains.Nodes;
using Projection.Grains.Observability;
using Projection.Modeling.Faults;

namespace Projection.Grains.Runs;

[Reentrant]
[CollectionAgeLimit(Minutes = 2)]
internal sealed class RunGrain(IJournal journal, ModelGraphs graphs, TimeProvider clock) : StreamGrain<ImmutableList<RunEntry>, RunEntry>([]), IRunGrain, IDisposable
{
    /// <summary>How many of a model's latest runs keep their step events.</summary>
    public const int RunsWithSteps = 50;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(2);
    private readonly CancellationTokenSource cancellation = new();
    private TaskCompletionSource news = new();
    private Task<bool>? claim;
    private Task? driving;

    /// <summary>What kept the run from recording its own end.</summary>
    private Exception? breakdown;

    private string Stream => this.GetPrimaryKeyString();

    private bool HasEnded => Current is [.., { IsLast: true }];

    public Task Start(RunRequest request) => ClaimAsync(request, async () =>
    {
        var model = (await graphs.OfAsync(request.Revision)).Model;
        var entities = request.Scenarios.SelectMany(name => model.Scenario(name).Entities);
        string[] ruleSets = [.. entities.SelectMany(entity => entity.Regimes).Select(regime => regime.Rules.Name).Distinct()];
        string[] paths = [.. model.Tree.Tops.Select(entity => entity.Path)];
        return Current.IsEmpty && await TryRecordAsync([new RunStarted(request.Revision.Version, EngineVersion.Text, request.Scenarios, paths, ruleSets, RunOwner.Current)]);
    });

    public async Task<bool> Recover(RunRequest? wanted) => claim is null && await ClaimAsync(wanted, async () =>
    {
        if (HasEnded || Current is not [{ Event: RunStarted started }, ..])
        {
            return false;
        }

        var owner = Current.Select(entry => entry.Event).OfType<RunResumed>().LastOrDefault()?.Owner ?? started.Owner;
        if (!owner.IsGone(clock.GetUtcNow() - Current[^1].Time))
        {
            return false;
        }

        var isWanted = wanted is not null && started.ModelVersion == wanted.Revision.Version && started.EngineVersion == EngineVersion.Text && started.Scenarios.SequenceEqual(wanted.Scenarios);
        return await TryRecordAsync([isWanted ? new RunResumed(RunOwner.Current) : new RunFailed(RunFailure.Interrupted, "Its process ended before it did.", [])]) && isWanted;
    });

    public async Task<RunNews> Follow(int after)
    {
        if (claim is null)
        {
            await RefreshAsync();
        }

        if (claim is null && Current.IsEmpty)
        {
            throw new InputException(Location.Unknown, $"There is no run {StreamNames.RunId(Stream)}", "Choose one of the model's runs");
        }

        if (VersionOf(Current) <= after && !HasEnded && breakdown is null)
        {
            await news.Task.WaitAsync(LongestWait).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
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
        await (driving ?? Task.CompletedTask);
    }

    public void Dispose() => cancellation.Dispose();

    protected override int VersionOf(ImmutableList<RunEntry> state) => state.IsEmpty ? 0 : state[^1].Number;

    protected override ImmutableList<RunEntry> Apply(ImmutableList<RunEntry> state, RunEntry e) => state.Add(e);

    protected override async Task<ImmutableList<RunEntry>> CatchUpAsync(ImmutableList<RunEntry> state) =>
        state.AddRange((await journal.ReadAsync(Stream, VersionOf(state))).Select(stored => RunEventJson.Read(Stream, stored)));

    protected override Task<bool> StoreAsync(IReadOnlyList<RunEntry> events) =>
        journal.AppendAsync(new Batch(Stream, [.. events.Select(RunEventJson.Write)], IsDurable: false, EndsStream: events[^1].IsLast));

    /// <summary>Drives the run from this activation, if it can record that it does.</summary>
    private Task<bool> ClaimAsync(RunRequest? request, Func<Task<bool>> record)
    {
        return claim ??= ClaimOnceAsync();

        async Task<bool> ClaimOnceAsync()
        {
            await Task.Yield();
            try
            {
                await RefreshAsync();
                driving = await record() ? DriveAsync(request!) : null;
                return driving is not null;
            }
            finally
            {
                claim = driving is null ? null : claim;
            }
        }
    }

    private async Task DriveAsync(RunRequest request)
    {
        using var span = Telemetry.Source.StartActivity("run")?.SetTag("projection.model", request.Revision.Model).SetTag("projection.model_version", request.Revision.Version);
        DelayDeactivation(TimeSpan.FromDays(1));
        var emitted = Channel.CreateUnbounded<RunEvent>();
        var projecting = ProjectAsync(request, emitted.Writer);
        try
        {
            // Whatever is emitted during one append goes into the next.
            while (await emitted.Reader.WaitToReadAsync())
            {
                var batch = new List<RunEvent>();
                while (emitted.Reader.TryRead(out var e))
                {
                    batch.Add(e);
                }

                if (!await TryRecordAsync(batch))
                {
                    throw new IOException("Another process took this run for an interrupted one, and closed it. Run again.");
                }
            }

            await journal.PruneStepsAsync(StreamNames.Runs(request.Revision.Model), RunsWithSteps);
        }
        catch (Exception e)
        {
            breakdown = HasEnded && projecting.IsCompleted ? null : e;
            span?.SetStatus(System.Diagnostics.ActivityStatusCode.Error, e.Message);
            await cancellation.CancelAsync();
            news.TrySetResult();
        }

        DelayDeactivation(TimeSpan.Zero);
    }

    /// <summary>A resumed run takes all its steps, which is quick for those that were stored, and records only the missing ones.</summary>
    private async Task ProjectAsync(RunRequest request, ChannelWriter<RunEvent> emit)
    {
        var start = clock.GetTimestamp();
        var recorded = Current.Select(entry => entry.Event).OfType<StepProjected>().Select(step => (step.Scenario, step.Entity)).ToHashSet();
        var found = Current.Select(entry => entry.Event).Where(e => e is RuleFired or LimitBreached).ToHashSet();
        var counts = new List<NodeCounts>();
        RunEvent end;
        try
        {
            await Steps.TakeAsync(Steps.Of(request.Revision, request.Scenarios, ((RunStarted)Current[0].Event).Entities), TakeAsync, cancellation.Token);
            end = new RunCompleted(NodeCounts.Sum(counts), clock.GetElapsedTime(start).TotalSeconds);
        }
        catch (Exception e)
        {
            end = e switch
            {
                InputException refusal => new RunFailed(RunFailure.Refused, e.Message, [.. refusal.Faults]),
                OperationCanceledException when cancellation.IsCancellationRequested => new RunFailed(RunFailure.Cancelled, "The run was cancelled.", []),
                _ => new RunFailed(RunFailure.Error, e.Message, []) { Detail = e.ToString() },
            };
        }

        emit.TryWrite(end);
        emit.Complete();

        async Task TakeAsync(Step step)
        {
            var projected = await step.GrainIn(GrainFactory).Project(step);
            counts.Add(projected.Nodes);
            if (!recorded.Contains((step.Scenario, step.Entity)))
            {
                emit.TryWrite(projected);
            }

            var steering = (await graphs.OfAsync(request.Revision)).Model.Steering;
            foreach (var finding in steering.Rules.Length + steering.Appetite.Limits.Length == 0 ? [] : (await step.GrainIn(GrainFactory).Findings(step)).Where(found.Add))
            {
                emit.TryWrite(finding);
            }
        }
    }

    private async Task<bool> TryRecordAsync(IEnumerable<RunEvent> events)
    {
        var (last, now) = (VersionOf(Current), clock.GetUtcNow());
        var recorded = await TryAppendAsync([.. events.Select((e, i) => new RunEntry(last + i + 1, now, e))]);
        (var waiting, news) = (news, new());
        waiting.TrySetResult();
        return recorded;
    }
}
