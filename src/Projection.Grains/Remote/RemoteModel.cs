using System.Text.Json;
using Projection.Engine.Results;
using Projection.Engine.Simulation;
using Projection.Engine.Steering;
using Projection.Grains.Client;
using Projection.Grains.Computing;
using Projection.Grains.Models;
using Projection.Grains.Runs;
using Projection.Modeling.Edits;
using Projection.Modeling.Models;

namespace Projection.Grains.Remote;

/// <summary>A model on a server, which makes each of these calls on its own <see cref="ModelClient"/>.</summary>
/// <param name="stopping">Ends the calls that take no token of their own.</param>
internal sealed class RemoteModel(Connection connection, string id, CancellationToken stopping) : IModelClient
{
    /// <summary>The version last read. A candidate travels as its edits to this one.</summary>
    private ModelVersion? known;

    public string Id => id;

    public bool KeepsEverySegment { get; set; }

    public Task<int> LatestAsync() => AskAsync<int>(Call.Latest, new());

    public async Task<ModelVersion> ReadAsync(int? version = null)
    {
        var held = known;
        return held is not null && held.Version == (version ?? await LatestAsync())
            ? held
            : known = await AskAsync<ModelVersion>(Call.Read, new() { Version = version });
    }

    public Task<Commit[]> HistoryAsync(int after = 0, int count = int.MaxValue) =>
        AskAsync<Commit[]>(Call.History, new() { Version = after, Count = count });

    public Task<Receipt> ImportAsync(Model files, Stamp stamp, ImportOptions? options = null)
    {
        // An import that records nothing may still move the lines that the model points to.
        known = null;
        return AskAsync<Receipt>(
            Call.Import,
            Signed(stamp) with
            {
                Files = JsonElement.Parse(JournalWriter.Write(files)),
                Keep = options?.Keep,
                Replace = options?.Replace ?? false,
            }
        );
    }

    public Task<Model?> ImportedAsync() => AskAsync<Model?>(Call.Imported, new());

    public async Task<Receipt> EditAsync(Func<Model, IEnumerable<Edit>> edit, Stamp stamp, int? expectedVersion = null)
    {
        while (true)
        {
            var (version, model) = await ReadAsync(expectedVersion);
            try
            {
                return await AskAsync<Receipt>(
                    Call.Edit,
                    Signed(stamp) with
                    {
                        ExpectedVersion = version,
                        Edits = Written(edit(model)),
                    }
                );
            }
            catch (StaleVersionException) when (expectedVersion is null)
            {
                // Someone else came first, so the edits are worked out again.
            }
        }
    }

    public Task<Receipt> RevertAsync(int version, Stamp stamp, int? expectedVersion = null) =>
        AskAsync<Receipt>(Call.Revert, Signed(stamp) with { Version = version, ExpectedVersion = expectedVersion });

    public Task NameAsync(string name, int version, Stamp stamp) =>
        connection.CallAsync(
            Call.Name,
            id,
            () => Signed(stamp) with { Name = name, Version = version },
            null,
            stopping
        );

    public Task<VersionName[]> NamesAsync() => AskAsync<VersionName[]>(Call.Names, new());

    public Task<int> ResolveAsync(string written) => AskAsync<int>(Call.Resolve, new() { Name = written });

    /// <summary>The run goes on when the connection drops, and the next attempt follows the same one.</summary>
    public async Task<RunOutcome> RunAsync(
        int version,
        IEnumerable<string>? scenarios = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var model = (await ReadAsync(version)).Model;
        var arguments = Projecting(version, scenarios) with { Run = Guid.CreateVersion7() };
        try
        {
            return Outcome(
                model,
                version,
                await connection.CallAsync(Call.Run, id, () => arguments, Heard, cancellation)
            );
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested && arguments.Run is { } run)
        {
            Task cancelling = connection.CallAsync(
                Call.Cancel,
                id,
                () => new() { Run = run },
                null,
                CancellationToken.None
            );
            await cancelling.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }

        void Heard(Beat beat)
        {
            arguments = arguments with { Run = beat.Run ?? arguments.Run };
            progress?.Report(beat.Progress);
        }
    }

    public async Task<RunOutcome> PreviewAsync(
        Model candidate,
        IEnumerable<string>? scenarios = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        // A faulty candidate is refused here, where it has the lines of the user's own files.
        Compilation.Compile(candidate);
        var (version, model) = known ?? await ReadAsync();
        var arguments = Projecting(version, scenarios) with { Edits = Written(ModelDiff.Between(model, candidate)) };
        return Outcome(
            candidate,
            0,
            await connection.CallAsync(
                Call.Preview,
                id,
                () => arguments,
                beat => progress?.Report(beat.Progress),
                cancellation
            )
        );
    }

    public async Task<SimulationOutcome> SimulateAsync(
        int version,
        SimulationRequest request,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var model = (await ReadAsync(version)).Model;
        var parts = await connection.CallAsync(
            Call.Simulate,
            id,
            () => new() { Version = version, Simulation = request },
            beat => progress?.Report(beat.Progress),
            cancellation
        );
        var head = (Simulated)parts[0]!;
        var result = new SimulationResult(Results(model, 0, [(ScenarioResult)parts[1]!]), request);
        for (var batch = 0; batch < request.Batches; batch++)
        {
            result.Add(batch * request.BatchSize, (PathBatch)parts[2 + batch]!);
        }

        return new(result, version, head.PathsReused, head.Seconds) { Engine = head.Engine };
    }

    /// <summary>It is sent even while the command is stopping, since the last note says that it stopped.</summary>
    public async Task<RunFailed?> NoteStudyAsync(Guid run, StudyNote note)
    {
        var parts = await connection.CallAsync(
            Call.NoteStudy,
            id,
            () => new() { Run = run, Study = note },
            null,
            CancellationToken.None
        );
        return (RunFailed?)parts[0];
    }

    private static Arguments Signed(Stamp stamp) =>
        new()
        {
            Author = stamp.Author,
            Comment = stamp.Comment,
            Command = stamp.Command,
        };

    private static JsonElement[] Written(IEnumerable<Edit> edits) =>
        [.. edits.Select(edit => JsonElement.Parse(JournalWriter.Write(edit)))];

    private static RunResults Results(Model model, int version, ScenarioResult[] scenarios) =>
        new(Management.After(Compilation.Compile(model), scenarios), version, scenarios);

    private static RunOutcome Outcome(Model model, int version, List<object?> parts)
    {
        var head = (Projected)parts[0]!;
        return new(
            Results(model, version, [.. parts.Skip(1).Cast<ScenarioResult>()]),
            head.Nodes,
            head.Seconds,
            head.Run,
            head.WasResumed
        )
        {
            Engine = head.Engine,
        };
    }

    private Arguments Projecting(int version, IEnumerable<string>? scenarios) =>
        new()
        {
            Version = version,
            Scenarios = [.. scenarios ?? []],
            KeepsEverySegment = KeepsEverySegment,
        };

    private async Task<T> AskAsync<T>(Call call, Arguments arguments) =>
        (T)(await connection.CallAsync(call, id, () => arguments, null, stopping))[0]!;
}
