using System.Globalization;
using System.Runtime.CompilerServices;
using Projection.Engine.Simulation;
using Projection.Grains.Clustering;
using Projection.Grains.Journals;
using Projection.Grains.Models;
using Projection.Grains.Runs;
using Projection.Grains.Simulation;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Grains.Client;

/// <summary>
/// All that a command or a web page does with a model, through its grains. Refused input is an
/// <see cref="InputException"/>.
/// </summary>
/// <remarks>
/// Every call is safe to repeat, an edit through its command's id. So one whose silo dies is simply made again.
/// </remarks>
internal sealed class ModelClient(IGrainFactory grains, string id, Cluster cluster, ModelVersions versions)
    : IModelClient
{
    public string Id => id;

    public bool KeepsEverySegment { get; set; }

    public Task<int> LatestAsync() => AskAsync(grain => grain.Latest());

    public Task<ModelVersion> ReadAsync(int? version = null) => versions.ReadAsync(id, version);

    public Task<Commit[]> HistoryAsync(int after = 0, int count = int.MaxValue) =>
        AskAsync(grain => grain.History(after, count));

    public Task<Receipt> ImportAsync(Model files, Stamp stamp, ImportOptions? options = null) =>
        AskAsync(grain => grain.Import(files, stamp, options ?? new()));

    public Task<Model?> ImportedAsync() => AskAsync(grain => grain.Imported());

    /// <summary>The version that a command made, if it is recorded.</summary>
    public Task<int?> FindAsync(Guid command) => AskAsync(grain => grain.Find(command));

    public async Task<Receipt> EditAsync(Func<Model, IEnumerable<Edit>> edit, Stamp stamp, int? expectedVersion = null)
    {
        if (await FindAsync(stamp.Command) is { } earlier)
        {
            return new(earlier, Recorded: true);
        }

        while (true)
        {
            var (version, model) = await ReadAsync(expectedVersion);
            Edit[] edits = [.. edit(model)];
            var receipt = await AskAsync(grain => grain.Edit(edits, stamp, version));
            if (!receipt.IsStale || expectedVersion is not null)
            {
                return Checked(receipt, expectedVersion);
            }
        }
    }

    public async Task<Receipt> RevertAsync(int version, Stamp stamp, int? expectedVersion = null) =>
        Checked(await AskAsync(grain => grain.Revert(version, stamp, expectedVersion)), expectedVersion);

    public Task NameAsync(string name, int version, Stamp stamp) =>
        cluster.DespiteSilosAsync(() => grains.GetGrain<IModelGrain>(id).Name(name, version, stamp));

    public Task<VersionName[]> NamesAsync() => AskAsync(grain => grain.Names());

    public async Task<int> ResolveAsync(string written)
    {
        if (int.TryParse(written, CultureInfo.InvariantCulture, out var number))
        {
            return (await ReadAsync(number)).Version;
        }

        var names = await NamesAsync();
        return Array.Find(names, name => Names.Same(name.Name, written))?.Version
            ?? throw new InputException(
                Location.Unknown,
                $"No version is named '{written}'",
                names.Length == 0
                    ? "Give its number, which the history shows"
                    : Names.Suggest(written, names.Select(name => name.Name))
            );
    }

    public Task<RunOutcome> RunAsync(
        int version,
        IEnumerable<string>? scenarios = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => RunAsync(version, scenarios, progress, _ => { }, cancellation);

    /// <param name="started">Is given the run's id as soon as its start is recorded.</param>
    public async Task<RunOutcome> RunAsync(
        int version,
        IEnumerable<string>? scenarios,
        IProgress<double>? progress,
        Action<Guid> started,
        CancellationToken cancellation
    )
    {
        Guid? run = null;
        try
        {
            return await JoinAsync(null, version, scenarios, progress, id => started((run = id).Value), cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested && run is not null)
        {
            // A silo that is stopping leaves its runs to the others.
            await (
                cluster.Id is not null && cluster.Leaving.IsCancellationRequested
                    ? Task.CompletedTask
                    : CancelAsync(run.Value)
            );
            throw;
        }
    }

    /// <summary>Follows a run to its results. Cancelling leaves it going, for a caller who may come back.</summary>
    /// <param name="earlier">The id under which the same request may already have started the run.</param>
    public async Task<RunOutcome> JoinAsync(
        Guid? earlier,
        int version,
        IEnumerable<string>? scenarios,
        IProgress<double>? progress,
        Action<Guid> started,
        CancellationToken cancellation
    )
    {
        var collector = new ResultCollector(
            grains,
            cluster,
            new(id, version),
            (await ReadAsync(version)).Model,
            scenarios,
            progress,
            KeepsEverySegment
        );
        Guid? resumed = null;
        foreach (var unfinished in await RunsAsync(onlyUnfinished: true))
        {
            resumed = await cluster.DespiteSilosAsync(() =>
                RunGrain(unfinished).Recover(resumed is null ? collector.Request : null)
            )
                ? unfinished
                : resumed;
        }

        var run = resumed ?? earlier ?? Guid.CreateVersion7();
        await cluster.DespiteSilosAsync(() => RunGrain(run).Start(collector.Request));
        started(run);
        return await collector.CollectAsync(FollowAsync(run, 0, cancellation), cancellation) with
        {
            Run = run,
            WasResumed = resumed is not null,
        };
    }

    public async Task<RunOutcome> PreviewAsync(
        Model candidate,
        IEnumerable<string>? scenarios = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var draft = $"{cluster.Here}{Guid.NewGuid()}";
        var collector = new ResultCollector(
            grains,
            cluster,
            new(id, 0, draft),
            candidate,
            scenarios,
            progress,
            KeepsEverySegment
        );
        await cluster.DespiteSilosAsync(() => grains.GetGrain<IDraftGrain>(draft).Hold(candidate));
        try
        {
            return await collector.ProjectAsync(cancellation);
        }
        finally
        {
            await cluster.DespiteSilosAsync(grains.GetGrain<IDraftGrain>(draft).Release);
        }
    }

    public async Task<SimulationOutcome> SimulateAsync(
        int version,
        SimulationRequest request,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var plan = await new ResultCollector(
            grains,
            cluster,
            new(id, version),
            (await ReadAsync(version)).Model,
            [request.Scenario],
            null,
            KeepsEverySegment
        ).ProjectAsync(cancellation);
        return await PathCollector.CollectAsync(
            grains,
            cluster,
            new(id, version),
            plan.Results,
            request,
            progress,
            cancellation
        );
    }

    /// <summary>Oldest first.</summary>
    public Task<Guid[]> RunsAsync(bool onlyUnfinished = false) =>
        grains.GetGrain<IStoreGrain>(0).Runs(id, onlyUnfinished);

    /// <summary>A run's events after a number, as they come, to its end.</summary>
    public async IAsyncEnumerable<RunEntry> FollowAsync(
        Guid run,
        int after = 0,
        [EnumeratorCancellation] CancellationToken cancellation = default
    )
    {
        for (var hasEnded = false; !hasEnded; )
        {
            (var entries, hasEnded) = await cluster
                .DespiteOutagesAsync(() => RunGrain(run).Follow(after), cancellation)
                .WaitAsync(cancellation);
            foreach (var entry in entries)
            {
                after = entry.Number;
                yield return entry;
            }
        }
    }

    /// <inheritdoc cref="IRunGrain.Follow"/>
    public Task<RunNews> NewsAsync(Guid run, int after) => cluster.DespiteSilosAsync(() => RunGrain(run).Follow(after));

    public Task<RunFailed?> NoteStudyAsync(Guid run, StudyNote note) =>
        cluster.DespiteSilosAsync(() => RunGrain(run).Note(note));

    public Task CancelAsync(Guid run) => cluster.DespiteSilosAsync(RunGrain(run).Cancel);

    private static Receipt Checked(Receipt receipt, int? expectedVersion) =>
        receipt.IsStale ? throw new StaleVersionException(expectedVersion!.Value, receipt.Version) : receipt;

    private Task<T> AskAsync<T>(Func<IModelGrain, Task<T>> call) =>
        cluster.DespiteSilosAsync(() => call(grains.GetGrain<IModelGrain>(id)));

    private IRunGrain RunGrain(Guid run) => grains.GetGrain<IRunGrain>(StreamNames.Run(id, run));
}
