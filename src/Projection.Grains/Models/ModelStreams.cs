using Projection.Grains.Journals;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Grains.Models;

/// <summary>A model after some events of a stream. There is none before the first.</summary>
internal sealed record ModelState(int Version, Model? Model)
{
    public static ModelState Empty { get; } = new(0, null);

    public ModelState After(Commit commit) => new(commit.Version, Edit.Apply(Model, commit.Edits));
}

/// <summary>
/// What a journal holds of one model: its commits with their snapshots, what its files said at each import, and its
/// version names.
/// </summary>
internal sealed class ModelStreams(IJournal journal, string id)
{
    public const int SnapshotInterval = 256;

    private readonly string commits = StreamNames.Model(id);
    private readonly string imports = StreamNames.Imports(id);
    private readonly string names = StreamNames.VersionNames(id);
    private ModelState imported = ModelState.Empty;

    /// <summary>Goes on from a known state, or from a snapshot if that is nearer.</summary>
    public async Task<ModelState> ReplayAsync(ModelState from, int until)
    {
        var state =
            until - from.Version >= SnapshotInterval && await SnapshotAsync(until) is { } snapshot ? snapshot : from;
        while (state.Version < until)
        {
            var page = await CommitsAsync(state.Version, Math.Min(until - state.Version, 1024));
            state = page.Length > 0 ? page.Aggregate(state, Follow) : throw Gap(state);
        }

        return state;
    }

    public Task<int> LatestAsync() => journal.VersionAsync(commits);

    public Task<int?> FindAsync(Guid command) => journal.FindAsync(commits, command);

    public async Task<Commit[]> CommitsAsync(int after, int count) =>
        Array.ConvertAll(
            await journal.ReadAsync(commits, after, (int)Math.Min((long)after + count, int.MaxValue)),
            stored => ModelEventJson.ReadCommit(commits, stored)
        );

    /// <summary>What the files said at their last import.</summary>
    public async Task<ModelState> ImportedAsync()
    {
        if (await journal.VersionAsync(imports) is var last && last != imported.Version)
        {
            imported = new(
                last,
                ModelEventJson.ReadFiles(imports, (await journal.ReadAsync(imports, last - 1, last)).Single())
            );
        }

        return imported;
    }

    /// <summary>Stores commits, the files that they came from, or both together.</summary>
    public async Task<bool> AppendAsync(IReadOnlyList<Commit> batch, ModelState? files, DateTimeOffset time)
    {
        Batch[] batches =
        [
            new(commits, [.. batch.Select(ModelEventJson.Write)]),
            new(imports, files is null ? [] : [ModelEventJson.WriteFiles(files.Version, time, files.Model!)]),
        ];
        var stored = await journal.AppendAsync(Array.FindAll(batches, part => part.Events.Length > 0));
        imported = stored ? files ?? imported : imported;
        return stored;
    }

    /// <summary>A snapshot only saves time, so failing to write one fails no command.</summary>
    public Task SnapshotIfDueAsync(ModelState state) =>
        state.Version % SnapshotInterval == 0
            ? journal
                .WriteSnapshotAsync(commits, new(state.Version, ModelEventJson.Write(state.Model!)))
                .ContinueWith(write => write.Exception, TaskScheduler.Default)
            : Task.CompletedTask;

    public async Task<VersionName[]> NamesAsync() =>
        Array.ConvertAll(await journal.ReadAsync(names), stored => ModelEventJson.ReadName(names, stored));

    public Task<bool> AppendAsync(int number, VersionName name) =>
        journal.AppendAsync(new Batch(names, [ModelEventJson.Write(number, name)]));

    private ModelState Follow(ModelState state, Commit commit) =>
        commit.Version == state.Version + 1 ? state.After(commit) : throw Gap(state);

    private IOException Gap(ModelState state) =>
        new($"The store lacks version {state.Version + 1} of {id}. Restore it from a backup.");

    private async Task<ModelState?> SnapshotAsync(int until)
    {
        var snapshot = await journal.ReadSnapshotAsync(commits, until);
        try
        {
            return snapshot is null ? null : new(snapshot.Version, ModelEventJson.ReadModel(snapshot.Body));
        }
        catch (Exception e)
            when (e
                    is InputException
                        or System.Text.Json.JsonException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or FormatException
                        or IOException
            )
        {
            // The events say all that it did.
            return null;
        }
    }
}
