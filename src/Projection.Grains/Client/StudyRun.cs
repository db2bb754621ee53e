using System.Diagnostics;
using Projection.Engine.Results;
using Projection.Engine.Simulation;
using Projection.Engine.Studies;
using Projection.Grains.Computing;
using Projection.Grains.Runs;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Grains.Client;

/// <summary>
/// Drives a study as a recorded run. The run starts with the study's first stage, so options that are refused leave no
/// trace.
/// </summary>
internal sealed class StudyRun : IStudyHost
{
    private static readonly TimeSpan BetweenNotes = TimeSpan.FromMilliseconds(250);

    private readonly Guid id = Guid.CreateVersion7();
    private readonly IModelClient client;
    private readonly StudyOrder order;
    private readonly CancellationTokenSource cancelling;
    private readonly PeriodicTimer timer;
    private StudyAdvanced? advance;
    private Task? noting;

    /// <summary>The end that someone else recorded for the run.</summary>
    private RunFailed? endedAs;

    private StudyRun(IModelClient client, StudyOrder order, CancellationTokenSource cancelling, PeriodicTimer timer)
    {
        this.client = client;
        this.order = order;
        this.cancelling = cancelling;
        this.timer = timer;
    }

    public CancellationToken Cancellation => cancelling.Token;

    private StudyNote Note =>
        new(order.Study.Name, order.Version, new(order.Arguments.AsWritten)) { Advance = advance };

    /// <exception cref="InputException">The options do not suit the model, or its assumptions are refused.</exception>
    /// <exception cref="RunCancelledException">Someone else cancelled the run.</exception>
    public static async Task<StudyOutcome> RunAsync(
        IModelClient client,
        StudyOrder order,
        CancellationToken cancellation
    )
    {
        using var cancelling = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var timer = new PeriodicTimer(BetweenNotes);
        var run = new StudyRun(client, order, cancelling, timer);
        try
        {
            return await run.AnswerAsync();
        }
        catch (Exception failure) when (run.noting is not null)
        {
            await run.EndAsync(run.Note with { Failure = RunFailed.From(failure, cancelling.IsCancellationRequested) });
            if (
                failure is OperationCanceledException
                && run.endedAs is { } end
                && !cancellation.IsCancellationRequested
            )
            {
                throw new RunCancelledException(end.Message);
            }

            throw;
        }
    }

    public IStudyStage BeginStage(string name)
    {
        Cancellation.ThrowIfCancellationRequested();
        advance = new(name, 0);
        noting ??= Task.Run(SendNotesAsync);
        return new Stage(this, name, order.ShowStage?.Invoke(name));
    }

    public async Task<IReadOnlyList<ScenarioResult>> ProjectAsync(
        Model model,
        string[] scenarios,
        IProgress<double>? progress = null
    ) => (await client.PreviewAsync(model, scenarios, progress, Cancellation)).Results.Scenarios;

    public Task<SimulationOutcome> SimulateAsync(SimulationRequest request, IProgress<double> progress) =>
        client.SimulateAsync(order.Version, request, progress, Cancellation);

    private async Task<StudyOutcome> AnswerAsync()
    {
        var start = Stopwatch.GetTimestamp();
        client.KeepsEverySegment = order.Study.ReadsEverySegment;
        var model = Compilation.Compile((await client.ReadAsync(order.Version)).Model);
        var answer = await order.Study.AnswerAsync(new(model, order.Arguments, order.Faults, this, order.WantsReport));
        order.Faults.ThrowIfErrors();
        Cancellation.ThrowIfCancellationRequested();

        var savedVersion = answer.ToSave is { } found ? await SaveAsync(found) : (int?)null;
        await EndAsync(Note with { Answer = new(answer.Sentence, Stopwatch.GetElapsedTime(start).TotalSeconds) });
        return new(id, model, order.Version, answer, savedVersion);
    }

    /// <summary>Records a new scenario on top of the version studied.</summary>
    private async Task<int> SaveAsync(ScenarioToSave found)
    {
        if (await client.LatestAsync() != order.Version)
        {
            throw new InputException(
                found.AskedBy.Where,
                $"version {order.Version} is not the latest, on which the scenario would give other figures",
                "Revert to it first, or study the latest"
            );
        }

        // Once the run has recorded this stage it takes no cancellation, so a cancelled study saves nothing.
        await StopNotesAsync();
        advance = StudyAdvanced.Saving;
        await SendAsync(Note);
        Cancellation.ThrowIfCancellationRequested();
        var receipt = await client.EditAsync(
            latest => ModelDiff.Between(latest, latest with { Scenarios = [.. latest.Scenarios, found.Scenario] }),
            order.Stamp with
            {
                Comment = found.Scenario.Description,
            },
            expectedVersion: order.Version
        );
        return receipt.Version;
    }

    /// <summary>The reply to a note is also how the study learns that it was cancelled.</summary>
    private async Task SendNotesAsync()
    {
        do
        {
            await SendAsync(Note);
        } while (endedAs is null && await timer.WaitForNextTickAsync());
    }

    private Task StopNotesAsync()
    {
        timer.Dispose();
        return noting ??= Task.CompletedTask;
    }

    private async Task EndAsync(StudyNote last)
    {
        await StopNotesAsync();
        if (endedAs is null)
        {
            await ((Task)client.NoteStudyAsync(id, last)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>A study's figures do not depend on its notes, so it goes on if one is lost.</summary>
    private async Task SendAsync(StudyNote note)
    {
        var sending = client.NoteStudyAsync(id, note);
        await ((Task)sending).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (sending.IsCompletedSuccessfully && await sending is { } end)
        {
            endedAs = end;
            await cancelling.CancelAsync();
        }
    }

    private sealed class Stage(StudyRun run, string name, IStudyStage? shown) : IStudyStage
    {
        public void Report(double value)
        {
            run.advance = new(name, double.IsNaN(value) ? 0 : Math.Clamp(value, 0, 1));
            shown?.Report(value);
        }

        public void Dispose() => shown?.Dispose();
    }
}
