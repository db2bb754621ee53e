using System.Security.Cryptography;
using System.Text;
using Projection.Engine.Studies;
using Projection.Grains.Client;
using Projection.Grains.Computing;
using Projection.Grains.Models;
using Projection.Grains.Remote;
using Projection.Grains.Runs;
using Projection.Web.Access;
using Projection.Web.Live;

namespace Projection.Web.Commands;

/// <summary>
/// Does one call of a command. It leaves the dashboard's live models alone: their runs would do the work that the
/// command counts.
/// </summary>
internal sealed class CommandDesk(Desk desk, Workspace workspace, Call call, string id) : IProgress<double>
{
    private const int LongestAuthor = 200;

    private double progress;
    private Guid? run;

    public Beat Beat => new(progress, run);

    /// <summary>The most bytes that the call's body may have.</summary>
    public int BodyLimit
    {
        get
        {
            if (call is not (Call.Import or Call.Edit or Call.Preview))
            {
                return Quotas.BodyBytes;
            }

            return desk.RoleIn(id) == Role.Editor ? Quotas.UnpackedBytes : Quotas.UploadBytes;
        }
    }

    public void Report(double value) => progress = Math.Max(progress, value);

    /// <summary>As in the API, a viewer may read and project, and only an editor may record or simulate.</summary>
    public void RequireRole()
    {
        if (call != Call.Greet)
        {
            desk.Require(
                id,
                call
                    is Call.Latest
                        or Call.Read
                        or Call.History
                        or Call.Imported
                        or Call.Names
                        or Call.Resolve
                        or Call.Preview
                        or Call.NoteStudy
                    ? Role.Viewer
                    : Role.Editor
            );
        }
    }

    /// <summary>The parts of the answer.</summary>
    public async Task<IEnumerable<object?>> DoAsync(Arguments given, CancellationToken cancellation)
    {
        var client = await workspace.Store.ModelAsync(id);
        client.KeepsEverySegment = given.KeepsEverySegment;
        var scenarios = given.Scenarios.Contains(null) ? throw Received.Malformed("scenarios") : given.Scenarios;
        switch (call)
        {
            case Call.Preview:
                return Parts(
                    await client.PreviewAsync(
                        Received.Candidate((await client.ReadAsync(given.Version)).Model, given.Edits),
                        scenarios,
                        this,
                        cancellation
                    )
                );
            case Call.Run:
                desk.Sign(id, null);
                run =
                    given.Run is { } named && (IsFresh(named) || (await client.RunsAsync()).Contains(named))
                        ? named
                        : null;
                return Parts(
                    await client.JoinAsync(
                        run,
                        Require(given.Version),
                        scenarios,
                        this,
                        started => run = started,
                        cancellation
                    )
                );
            case Call.Cancel:
                await (
                    (await client.RunsAsync()).Contains(Require(given.Run))
                        ? client.CancelAsync(given.Run!.Value)
                        : throw Received.Malformed("run")
                );
                return [];
            case Call.Simulate:
                return await SimulateAsync(client, given, cancellation);
            case Call.NoteStudy:
                return [await NoteStudyAsync(client, given)];
            case Call.Name:
                await client.NameAsync(given.Name ?? "", Require(given.Version), Sign(given));
                return [];
            default:
                return [await ValueAsync(client, given)];
        }
    }

    /// <summary>
    /// A command names its run, so that a repeated call starts no second one. Runs are listed by the time in their id,
    /// which must be about now.
    /// </summary>
    private static bool IsFresh(Guid run) =>
        Math.Abs(Convert.ToInt64(run.ToString("N")[..12], 16) - DateTimeOffset.UtcNow.ToUnixTimeMilliseconds())
        < 30_000;

    private static T Require<T>(T? argument)
        where T : struct => argument ?? throw Received.Malformed("arguments");

    private static IEnumerable<object?> Parts(RunOutcome outcome) =>
        [
            new Projected(outcome.Engine, outcome.Nodes, outcome.Seconds, outcome.Run, outcome.WasResumed),
            .. outcome.Results.Scenarios,
        ];

    private async Task<object?> ValueAsync(ModelClient client, Arguments given) =>
        call switch
        {
            Call.Greet => new Greeting(
                workspace.Gate.IsOpen ? null : desk.Visitor.Name,
                Array.FindAll(await workspace.Store.ModelsAsync(), model => desk.RoleIn(model) is not null)
            ),
            Call.Latest => await client.LatestAsync(),
            Call.Read => await client.ReadAsync(given.Version),
            Call.History => await client.HistoryAsync(
                Math.Max(0, Require(given.Version)),
                Math.Max(0, Require(given.Count))
            ),
            Call.Imported => await client.ImportedAsync(),
            Call.Names => await client.NamesAsync(),
            Call.Resolve => await client.ResolveAsync(given.Name ?? ""),
            Call.Import => await ImportAsync(client, given, Sign(given)),
            Call.Edit => await client.EditAsync(
                model => Received.Edits(model, given.Edits),
                Sign(given),
                Require(given.ExpectedVersion)
            ),
            _ => await client.RevertAsync(Require(given.Version), Sign(given), given.ExpectedVersion),
        };

    /// <summary>A viewer may study a model, but records nothing, so their study has no run.</summary>
    private async Task<RunFailed?> NoteStudyAsync(ModelClient client, Arguments given)
    {
        if (desk.RoleIn(id) != Role.Editor)
        {
            return null;
        }

        var note =
            given.Study is { } sent && StudyList.Find(sent.Study) is not null
                ? sent
                : throw Received.Malformed("study");
        var studyRun = Require(given.Run);
        if (!(await client.RunsAsync()).Contains(studyRun))
        {
            desk.Sign(id, null);
            await client.ReadAsync(IsFresh(studyRun) ? note.Version : throw Received.Malformed("run"));
        }

        return await client.NoteStudyAsync(studyRun, note);
    }

    private async Task<Receipt> ImportAsync(ModelClient client, Arguments given, Stamp stamp) =>
        await client.FindAsync(stamp.Command) is { } earlier
            ? new(earlier, Recorded: true)
            : await client.ImportAsync(
                Received.Files(Require(given.Files), id),
                stamp,
                new(given.Keep, given.Replace, IsShared: true)
            );

    private async Task<IEnumerable<object?>> SimulateAsync(
        ModelClient client,
        Arguments given,
        CancellationToken cancellation
    )
    {
        desk.Sign(id, null);
        var (version, model) = await client.ReadAsync(given.Version);
        var request = Received.Simulation(
            given.Simulation ?? throw Received.Malformed("simulation"),
            Compilation.Compile(model)
        );
        var outcome = await client.SimulateAsync(version, request, this, cancellation);
        IEnumerable<object?> first =
        [
            new Simulated(outcome.Engine, outcome.PathsReused, outcome.Seconds),
            outcome.Result.Plan,
        ];
        return first.Concat(Enumerable.Range(0, request.Batches).Select(outcome.Result.Batch));
    }

    /// <summary>The command's id is joined to its sender, so that nobody's id can swallow another's edit.</summary>
    private Stamp Sign(Arguments given)
    {
        var stamp = desk.Sign(id, given.Comment);
        var command = new Guid(
            SHA256.HashData(Encoding.UTF8.GetBytes($"{Require(given.Command)}{stamp.Author}")).AsSpan(0, 16)
        );
        string author;
        if (!workspace.Gate.IsOpen)
        {
            author = stamp.Author;
        }
        else
        {
            author = given.Author is { Length: > 0 and <= LongestAuthor } name
                ? name
                : throw Received.Malformed($"author, whose name may have {LongestAuthor} characters");
        }

        return new(author, given.Comment ?? "") { Command = command };
    }
}
