using Projection.Grains.Computing;
using Projection.Grains.Journals;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Grains.Models;

internal sealed class ModelGrain(IJournal journal, ModelVersions versions, ComputePool pool, TimeProvider clock)
    : StreamGrain<ModelState, Commit>(ModelState.Empty),
        IModelGrain
{
    private const int LongestName = 100;

    /// <summary>The last earlier version that was read: a run asks for it more than once.</summary>
    private ModelState past = ModelState.Empty;

    /// <summary>The files to store with the commit that is being appended.</summary>
    private ModelState? importing;

    private string Id => this.GetPrimaryKeyString();

    private ModelStreams Streams => field ??= new(journal, Id);

    public Task<int> Latest() => Streams.LatestAsync();

    public async Task<ModelVersion> Read(int? version)
    {
        await RefreshAsync();
        return new(version ?? Current.Version, await AtAsync(version ?? Current.Version));
    }

    public Task<Commit[]> History(int after, int count) => Streams.CommitsAsync(after, count);

    public Task<int?> Find(Guid command) => Streams.FindAsync(command);

    public async Task<Receipt> Import(Model files, Stamp stamp, ImportOptions options)
    {
        while (true)
        {
            var imported = await Streams.ImportedAsync();
            await RefreshAsync();
            if ((await Streams.ImportedAsync()).Version != imported.Version)
            {
                continue;
            }

            var faults = new FaultList();
            var merged = await pool.RunAsync(() =>
                FileImport.Merge(imported.Model, files, Current.Model, options, faults)
            );
            var seen = files.Equals(imported.Model) ? null : new ModelState(imported.Version + 1, files);
            var edits = merged.Equals(Current.Model) ? [] : ModelDiff.Between(Current.Model, merged);
            if (
                edits.Count > 0
                && await TryCommitAsync(
                    new(Current.Version + 1, CommitKind.Import, stamp, clock.GetUtcNow(), [.. edits]),
                    merged,
                    seen
                )
                    is { } receipt
            )
            {
                return receipt with { Warnings = [.. faults.Warnings] };
            }

            if (edits.Count == 0 && (seen is null || await Streams.AppendAsync([], seen, clock.GetUtcNow())))
            {
                Current = Current with { Model = merged };
                versions.Remember(Id, Current);
                return new(Current.Version, Recorded: false) { Warnings = [.. faults.Warnings] };
            }
        }
    }

    public async Task<Model?> Imported() => (await Streams.ImportedAsync()).Model;

    public Task<Receipt> Edit(Edit[] edits, Stamp stamp, int expectedVersion) =>
        ChangeAsync(stamp, expectedVersion, async () =>
            (
                new(Current.Version + 1, CommitKind.Edit, stamp, clock.GetUtcNow(), edits),
                Modeling.Edits.Edit.Apply(await AtAsync(Current.Version), edits)
            )
        );

    public Task<Receipt> Revert(int version, Stamp stamp, int? expectedVersion) =>
        ChangeAsync(stamp, expectedVersion, async () =>
        {
            var restored = await AtAsync(version);
            return (
                new(
                    Current.Version + 1,
                    CommitKind.Revert,
                    stamp,
                    clock.GetUtcNow(),
                    [.. ModelDiff.Between(Current.Model, restored)],
                    version
                ),
                restored
            );
        });

    public async Task Name(string name, int version, Stamp stamp)
    {
        name = name.Trim();
        if (name.Length > LongestName || !name.Any(char.IsLetter) || name.Any(char.IsControl))
        {
            throw new InputException(
                Location.Unknown,
                $"'{name}' cannot name a version",
                $"Use up to {LongestName} characters, at least one of them a letter, as in board-2026-12"
            );
        }

        Require(version, await Latest());
        VersionName[] names;
        do
        {
            names = await Names();
            if (Array.Find(names, known => Modeling.Faults.Names.Same(known.Name, name)) is { } taken)
            {
                if (taken.Version == version)
                {
                    return;
                }

                throw new InputException(
                    Location.Unknown,
                    $"'{taken.Name}' already names version {taken.Version}, and a name is never moved",
                    "Choose another name"
                );
            }
        } while (!await Streams.AppendAsync(names.Length + 1, new(name, version, stamp, clock.GetUtcNow())));
    }

    public Task<VersionName[]> Names() => Streams.NamesAsync();

    protected override int VersionOf(ModelState state) => state.Version;

    protected override ModelState Apply(ModelState state, Commit e) => state.After(e);

    protected override async Task<ModelState> CatchUpAsync(ModelState state) =>
        await Streams.ReplayAsync(state, await Streams.LatestAsync());

    protected override Task<bool> StoreAsync(IReadOnlyList<Commit> events) =>
        Streams.AppendAsync(events, importing, events[0].Time);

    private async Task<Receipt> ChangeAsync(
        Stamp stamp,
        int? expectedVersion,
        Func<Task<(Commit Commit, Model Result)>> propose
    )
    {
        while (true)
        {
            await RefreshAsync();
            if (await Find(stamp.Command) is { } earlier)
            {
                return new(earlier, Recorded: true);
            }

            if (expectedVersion is { } expected && expected != Current.Version)
            {
                return new(Current.Version, Recorded: false) { IsStale = true };
            }

            var (commit, result) = await propose();
            if (result.Equals(Current.Model))
            {
                return new(Current.Version, Recorded: false);
            }

            if (await TryCommitAsync(commit, result) is { } receipt)
            {
                return receipt;
            }
        }
    }

    /// <summary>Null if another process made that version first.</summary>
    private async Task<Receipt?> TryCommitAsync(Commit commit, Model result, ModelState? files = null)
    {
        await pool.CompileAsync(result);
        try
        {
            importing = files;
            if (Current.Version != commit.Version - 1 || !await TryAppendAsync(commit))
            {
                return null;
            }
        }
        catch (IOException)
        {
            // The commit may be stored although its acknowledgement was lost.
            if (await Find(commit.Stamp.Command) is not { } version)
            {
                throw;
            }

            return new(version, Recorded: true);
        }

        // The same model as the events gave, but the object that is already compiled.
        Current =
            Current.Version == commit.Version && result.Equals(Current.Model)
                ? Current with
                {
                    Model = result,
                }
                : Current;
        versions.Remember(Id, Current);
        await Streams.SnapshotIfDueAsync(Current);
        return new(commit.Version, Recorded: true);
    }

    private async Task<Model> AtAsync(int version)
    {
        Require(version, Current.Version);
        if (version != Current.Version && version != past.Version)
        {
            past = await Streams.ReplayAsync(past.Version < version ? past : ModelState.Empty, version);
        }

        return (version == Current.Version ? Current : past).Model!;
    }

    private void Require(int version, int latest)
    {
        if (version < 1 || version > latest)
        {
            throw latest == 0
                ? new InputException(
                    Location.Unknown,
                    $"The store holds no version of the model '{Id}'",
                    "Run the model once to record its first version"
                )
                : new InputException(
                    Location.Unknown,
                    $"There is no version {version}",
                    latest == 1 ? "The only version is 1" : $"Choose one from 1 to {latest}"
                );
        }
    }
}
