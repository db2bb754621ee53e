using System.Globalization;
using System.Runtime.CompilerServices;
using Projection.Engine.Simulation;
using Projection.Grains.Journals;
using Projection.Grains.Models;
using Projection.Grains.Runs;
using Projection.Grains.Simulation;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Grains.Client;

/// <summary>All that a command or a web page does with a model, through its grains. Refused input is an <see cref="InputException"/>.</summary>
internal sealed class ModelClient(IGrainFactory grains, string id)
{
    public string Id => id;

    /// <summary>Whether even a large run returns the figures of levels and segments in every scenario.</summary>
    public bool KeepsEverySegment { get; set; }

    private IModelGrain Grain => grains.GetGrain<IModelGrain>(id);

    /// <summary>0 before the first import.</summary>
    public Task<int> LatestAsync() => Grain.Latest();

    /// <param name="version">By default the latest.</param>
    public Task<ModelVersion> ReadAsync(int? version = null) => Grain.Read(version);

    /// <summary>The commits after a version, oldest first.</summary>
    public Task<Commit[]> HistoryAsync(int after = 0, int count = int.MaxValue) => Grain.History(after, count);

    public Task<Receipt> ImportAsync(Model files, Stamp stamp, ImportOptions? options = null) => Grain.Import(files, stamp, options ?? new());

    /// <summary>What the files said at their last import; null before the first.</summary>
    public Task<Model?> ImportedAsync() => Grain.Imported();

    /// <param name="edit">Gives the edits for the latest model. It is called again if someone else records a version first.</param>
    /// <param name="expectedVersion">If given, the edits are for that version and no other.</param>
    /// <exception cref="StaleVersionException">The model is not at the expected version.</exception>
    public async Task<Receipt> EditAsync(Func<Model, IEnumerable<Edit>> edit, Stamp stamp, int? expectedVersion = null)
    {
        if (await Grain.Find(stamp.Command) is { } earlier)
        {
            return new(earlier, Recorded: true);
        }

        while (true)
        {
            var (version, model) = await Grain.Read(expectedVersion);
            var receipt = await Grain.Edit([.. edit(model)], stamp, version);
            if (!receipt.IsStale || expectedVersion is not null)
            {
                return Checked(receipt, expectedVersion);
            }
        }
    }

    /// <summary>Records a new version that equals an earlier one.</summary>
    public async Task<Receipt> RevertAsync(int version, Stamp stamp, int? expectedVersion = null) => Checked(await Grain.Revert(version, stamp, expectedVersion), expectedVersion);

    /// <summary>Names a version for good. It makes no new version.</summary>
    public Task NameAsync(string name, int version, Stamp stamp) => Grain.Name(name, version, stamp);

    public Task<VersionName[]> NamesAsync() => Grain.Names();

    /// <summary>The version that a user means by a number or a name.</summary>
    public async Task<int> ResolveAsync(string written)
    {
        if (int.TryParse(written, CultureInfo.InvariantCulture, out var number))
        {
            return (await Grain.Read(number)).Version;
        }

        var names = await NamesAsync();
        return Array.Find(names, name => Names.Same(name.Name, written))?.Version ?? throw new InputException(
            Location.Unknown, $"No version is named '{written}'", names.Length == 0 ? "Give its number, which the history shows" : Names.Suggest(written, names.Select(name => name.Name)));
    }

    /// <summary>Projects a stored version, as a recorded run. Runs whose process died are first resumed or closed.</summary>
    /// <param name="scenarios">By default all. Results are in the model's order.</param>
    public Task<RunOutcome> RunAsync(int version, IEnumerable<string>? scenarios = null, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        RunAsync(version, scenarios, progress, _ => { }, cancellation);

    /// <param name="started">Is given the run's id as soon as its start is recorded.</param>
    public async Task<RunOutcome> RunAsync(int version, IEnumerable<string>? scenarios, IProgress<double>? progress, Action<Guid> started, CancellationToken cancellation)
    {
        var collector = new ResultCollector(grains, new(id, version), (await Grain.Read(version)).Model, scenarios, progress, KeepsEverySegment);
        Guid? resumed = null;
        foreach (var unfinished in await RunsAsync(onlyUnfinished: true))
        {
            resumed = await RunGrain(unfinished).Recover(resumed is null ? collector.Request : null) ? unfinished : resumed;
        }

        var run = resumed ?? Guid.CreateVersion7();
        await RunGrain(run).Start(collector.Request);
        started(run);
        try
        {
            return await collector.CollectAsync(FollowAsync(run, 0, cancellation), cancellation) with { Run = run, WasResumed = resumed is not null };
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            await CancelAsync(run);
            throw;
        }
    }

    /// <summary>Projects a model that is not stored, through the same grains and caches. It records no event.</summary>
    public async Task<RunOutcome> PreviewAsync(Model candidate, IEnumerable<string>? scenarios = null, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        var draft = Guid.NewGuid();
        var collector = new ResultCollector(grains, new(id, 0, draft), candidate, scenarios, progress, KeepsEverySegment);
        await grains.GetGrain<IDraftGrain>(draft).Hold(candidate);
        try
        {
            return await collector.ProjectAsync(cancellation);
        }
        finally
        {
            await grains.GetGrain<IDraftGrain>(draft).Release();
        }
    }

    /// <summary>Simulates a stored version on the worker grains. Batches are stored as they finish, so the same request goes on where one was stopped.</summary>
    public async Task<SimulationOutcome> SimulateAsync(int version, SimulationRequest request, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        await PathCollector.CollectAsync(grains, new(id, version), (await PreviewAsync((await Grain.Read(version)).Model, [request.Scenario], null, cancellation)).Results, request, progress, cancellation);

    /// <summary>Oldest first.</summary>
    public Task<Guid[]> RunsAsync(bool onlyUnfinished = false) => grains.GetGrain<IStoreGrain>(0).Runs(id, onlyUnfinished);

    /// <summary>A run's events after a number, as they come, to its end.</summary>
    public async IAsyncEnumerable<RunEntry> FollowAsync(Guid run, int after = 0, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        for (var hasEnded = false; !hasEnded;)
        {
            (var entries, hasEnded) = await RunGrain(run).Follow(after).WaitAsync(cancellation);
            foreach (var entry in entries)
            {
                after = entry.Number;
                yield return entry;
            }
        }
    }

    /// <inheritdoc cref="IRunGrain.Follow"/>
    public Task<RunNews> NewsAsync(Guid run, int after) => RunGrain(run).Follow(after);

    public Task CancelAsync(Guid run) => RunGrain(run).Cancel();

    private static Receipt Checked(Receipt receipt, int? expectedVersion) => receipt.IsStale ? throw new StaleVersionException(expectedVersion!.Value, receipt.Version) : receipt;

    private IRunGrain RunGrain(Guid run) => grains.GetGrain<IRunGrain>(StreamNames.Run(id, run));
}
