using System.Net;
using Projection.Engine.Explanations;
using Projection.Engine.Results;
using Projection.Files.Editing;
using Projection.Grains.Client;
using Projection.Grains.Computing;
using Projection.Grains.Models;
using Projection.Grains.Runs;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Web.Access;

namespace Projection.Web.Live;

/// <summary>What goes with a change to a model.</summary>
/// <param name="ExpectedVersion">If given, the change is for that version and no other.</param>
/// <param name="Command">A change that is sent again with the same id is recorded once.</param>
internal sealed record Terms(string? Comment = null, int? ExpectedVersion = null, Guid? Command = null);

/// <summary>One visitor at one model. Every call checks their role again, as it may have been revoked.</summary>
internal sealed class ModelDesk(Desk desk, LiveModel model)
{
    private const int MostEditsCheckedForHiding = 50;

    public string Id => model.Client.Id;

    public Role? Role => desk.RoleIn(Id);

    public LiveState State => Viewed.State;

    public double Progress => model.Progress;

    public Guid? Run => model.Run;

    /// <inheritdoc cref="LiveModel.Changed"/>
    public Task Changed => model.Changed;

    private LiveModel Viewed
    {
        get
        {
            desk.Require(Id, Access.Role.Viewer);
            return model;
        }
    }

    private ModelClient Client => Viewed.Client;

    /// <summary>The version that a number or a name means; by default the latest.</summary>
    public async Task<int> ResolveAsync(string? version)
    {
        if (version is null)
        {
            return await Viewed.RefreshAsync();
        }

        return int.TryParse(version, out var number) && number >= 1 && number <= State.Version
            ? number
            : await Client.ResolveAsync(version);
    }

    public Task<ModelVersion> ReadAsync(int version) => Client.ReadAsync(version);

    public Task<Commit[]> HistoryAsync(int after, int count) => Client.HistoryAsync(after, count);

    public Task<VersionName[]> NamesAsync() => Client.NamesAsync();

    public Task<VersionDiff> DiffAsync(DiffRequest request, CancellationToken cancellation) =>
        VersionDiff.CompareAsync(Client, request, null, cancellation);

    public Task<RunResults> ResultsAsync(int version, CancellationToken cancellation) =>
        Viewed.ResultsAsync(version, cancellation);

    /// <inheritdoc cref="LiveModel.InFullAsync"/>
    public Task<RunResults> InFullAsync(RunResults run, string scenario, CancellationToken cancellation) =>
        Viewed.InFullAsync(run, scenario, cancellation);

    public async Task<ExplainedStep> ExplainAsync(
        RunResults run,
        string? scenario,
        Subject subject,
        CancellationToken cancellation
    ) =>
        ExplainedStep.Explain(
            await InFullAsync(run, scenario ?? Scenario.Central, cancellation),
            subject,
            await Client.HistoryAsync(0, run.ModelVersion)
        );

    /// <summary>Newest first.</summary>
    public async Task<Guid[]> RunsAsync() => [.. Enumerable.Reverse(await Client.RunsAsync())];

    /// <summary>
    /// A run's events after a number. If it is going on and has none yet, this waits a moment for one.
    /// </summary>
    public async Task<RunNews> NewsAsync(Guid run, int after)
    {
        try
        {
            return await Client.NewsAsync(run, after);
        }
        catch (InputException unknown)
        {
            throw new RefusalException(HttpStatusCode.NotFound, unknown.Message);
        }
    }

    /// <summary>Records the edits as one version, or none of them.</summary>
    public Task<Receipt> SetAsync(IReadOnlyList<EditRequest> requests, Terms terms) =>
        ChangeAsync(
            (latest, warnings) =>
                requests.Count is > 0 and <= Quotas.EditsAtOnce
                    ? requests.Aggregate(latest, (edited, request) => request.AppliedTo(edited, warnings))
                    : throw new InputException(
                        Location.Unknown,
                        $"There are {requests.Count:N0} edits",
                        $"Send from 1 to {Quotas.EditsAtOnce:N0}"
                    ),
            terms
        );

    /// <param name="change">
    /// Makes the new model from the latest, and adds its warnings. It is called again if someone else records a version
    /// first.
    /// </param>
    public async Task<Receipt> ChangeAsync(Func<Model, FaultList, Model> change, Terms terms)
    {
        var stamp = await SignAsync(terms);
        var edits = new List<Edit>();
        var warnings = new FaultList();
        var receipt = await Task.Run(() =>
            Client.EditAsync(
                latest =>
                    edits = [
                        .. ModelDiff
                            .Between(latest, change(latest, warnings = new()))
                            .Select(edit => edit with { Source = default }),
                    ],
                stamp,
                terms.ExpectedVersion
            )
        );
        model.Notice(receipt.Version);
        if (receipt.Recorded && edits.Count is > 0 and <= MostEditsCheckedForHiding)
        {
            var edited = Compilation.Compile((await ReadAsync(receipt.Version)).Model);
            edits.OfType<AssumptionSet>().ToList().ForEach(edit => HiddenEdits.Warn(edit, edited, warnings));
        }

        return receipt with
        {
            Warnings = [.. warnings.Warnings],
        };
    }

    /// <summary>Takes back one version's edits, and keeps all that was done since.</summary>
    public async Task<Receipt> UndoAsync(int version)
    {
        var before = (await ReadAsync(version - 1)).Model;
        var after = (await ReadAsync(version)).Model;
        return await ChangeAsync(
            (latest, _) =>
                ModelMerge.Merge(after, before, latest, new(), null)
                ?? throw new RefusalException(
                    HttpStatusCode.Conflict,
                    $"Version {version} cannot be undone, because a later edit changed the same value."
                ),
            new($"Undo version {version}")
        );
    }

    public async Task<Receipt> RevertAsync(int version, Terms terms)
    {
        var stamp = await SignAsync(terms);
        var receipt = await Client.RevertAsync(version, stamp, terms.ExpectedVersion);
        model.Notice(receipt.Version);
        return receipt;
    }

    public async Task NameAsync(string name, int version) =>
        await Client.NameAsync(name, version, await SignAsync(new()));

    public async Task<Guid> RunAsync(CancellationToken cancellation)
    {
        await SignAsync(new());
        await model.RefreshAsync();
        return await model.RunAsync(cancellation);
    }

    /// <param name="order">Makes the order, given the visitor's stamp.</param>
    public async Task<StudyOutcome> StudyAsync(Func<Stamp, StudyOrder> order, CancellationToken cancellation)
    {
        var signed = order(await SignAsync(new()));
        var outcome = await Task.Run(
            () => StudyRun.RunAsync(Viewed.ClientFor(signed.Study), signed, cancellation),
            cancellation
        );
        model.Notice(outcome.SavedVersion ?? 0);
        return outcome;
    }

    public async Task CancelAsync(Guid run)
    {
        await SignAsync(new());
        await NewsAsync(run, 0);
        await Client.CancelAsync(run);
    }

    private async Task<Stamp> SignAsync(Terms terms)
    {
        var stamp = desk.Sign(Id, terms.Comment);
        return
            terms.ExpectedVersion is { } expected
            && await model.RefreshAsync() is var latest
            && (expected < 1 || expected > latest)
            ? throw new StaleVersionException(expected, latest)
            : stamp with
            {
                Command = terms.Command ?? stamp.Command,
            };
    }
}
