using Projection.Actuarial.Plan;
using Projection.Engine.Fingerprints;
using Projection.Grains.Client;
using Projection.Grains.Journals;
using Projection.Grains.Runs;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using static Projection.Grains.Tests.SampleModel;

namespace Projection.Grains.Tests;

public sealed class RunTests : IAsyncDisposable
{
    private static readonly RunOwner Dead = RunOwner.Current with { Since = DateTimeOffset.UnixEpoch };
    private readonly ScratchFolder folder = new();
    private readonly FaultyJournal journal;
    private readonly Store store;

    public RunTests()
    {
        journal = new(folder["journal.db"]);
        store = Store.Open(new(folder["journal.db"]) { OpenJournal = _ => journal });
    }

    [Fact]
    public async Task A_run_records_its_start_each_step_and_its_end()
    {
        var model = await store.ImportAsync();
        var outcome = await model.RunLatestAsync();

        await using var later = Store.Open(new(folder["journal.db"]));
        var reopened = await later.ModelAsync("sample");
        var events = await reopened.EventsAsync(Assert.Single(await reopened.RunsAsync()));
        var started = Assert.IsType<RunStarted>(events[0]);
        Assert.Equal(
            (1, EngineVersion.Text, "current 2027"),
            (started.ModelVersion, started.EngineVersion, string.Join(' ', started.RuleSets))
        );
        var steps = events.OfType<StepProjected>().ToDictionary(step => $"{step.Scenario} {step.Entity}");
        Assert.Equal(["central north", "central south", "storm north", "storm south"], steps.Keys.Order());
        Assert.Equal(
            outcome.Results.Scenarios[1].Entities[0].Figures[Figure.CoverageRatio, 2],
            steps["storm north"].CoverageRatio[2]
        );
        Assert.Equal(
            new RunCompleted(NodeCounts.Sum(steps.Values.Select(step => step.Nodes)), outcome.Seconds),
            events[^1]
        );
        Assert.Equal(
            [5, 6],
            await reopened
                .FollowAsync(outcome.Run!.Value, after: 4, Cancellation)
                .Select(entry => entry.Number)
                .ToListAsync(Cancellation)
        );
        await Assert.ThrowsAsync<InputException>(() => reopened.EventsAsync(Guid.NewGuid()));
    }

    [Fact]
    public async Task What_a_node_refuses_names_the_first_scenario_that_has_it()
    {
        var model = await store.ModelAsync("sample");
        var stress = new Scenario("absorbed")
        {
            Changes = [new("lac_deferred_taxes", Operation.Set, Statement.FromNumber(-1e9)) { Nodes = ["south"] }],
        };
        var files = SampleModel.Model with { Scenarios = [stress, new("child") { Parent = "absorbed" }] };
        await model.ImportAsync(files, Stamp);

        var fault = Assert.Single((await Assert.ThrowsAsync<InputException>(model.RunLatestAsync)).Faults);
        Assert.StartsWith("in scenario absorbed, south: ", fault.Cause, StringComparison.Ordinal);
        Assert.Equal(
            [fault],
            Assert.IsType<RunFailed>((await model.EventsAsync((await model.RunsAsync())[0]))[^1]).Faults
        );
        Assert.Equal(
            [fault],
            (
                await Assert.ThrowsAsync<InputException>(() => model.PreviewAsync(files, cancellation: Cancellation))
            ).Faults
        );
        Assert.Equal(
            "central",
            Assert
                .Single((await model.RunAsync(1, ["Central"], cancellation: Cancellation)).Exact().Results.Scenarios)
                .Name
        );
    }

    [Fact]
    public async Task A_cancelled_run_is_closed_and_its_work_serves_the_next()
    {
        var model = await store.ImportAsync();
        using var cancellation = new CancellationTokenSource();
        var held = new TaskCompletionSource();
        journal.BeforeNoting = () => Task.WhenAll(cancellation.CancelAsync(), held.Task);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            model.RunAsync(1, cancellation: cancellation.Token)
        );
        Assert.Equal(
            RunFailure.Cancelled,
            Assert.IsType<RunFailed>((await model.EventsAsync((await model.RunsAsync())[0]))[^1]).Reason
        );

        held.SetResult();
        Assert.InRange((await model.RunLatestAsync()).Exact().Nodes.Computed, 0, DistinctNodes - 1);
        Assert.Empty(await model.RunsAsync(onlyUnfinished: true));
    }

    [Fact]
    public async Task An_interrupted_run_is_resumed_if_it_is_the_one_wanted_and_closed_if_not_and_a_live_one_is_left_alone()
    {
        var model = await store.ImportAsync();
        var wanted = new RunStarted(1, EngineVersion.Text, ["central", "storm"], ["north", "south"], ["current"], Dead);
        var step = new StepProjected("storm", "south", new(2, 0, 0), [], [], [], []);
        var older = await LeaveAsync(wanted with { EngineVersion = "0.0.1" });
        var same = await LeaveAsync(wanted, step);
        var twin = await LeaveAsync(wanted);
        var live = await LeaveAsync(wanted, new RunResumed(RunOwner.Current));

        var outcome = (await model.RunLatestAsync()).Exact();
        Assert.Equal((same, true), (outcome.Run, outcome.WasResumed));
        var events = await model.EventsAsync(same);
        Assert.Equal(new RunResumed(RunOwner.Current), events[2]);
        Assert.Equal(4, events.OfType<StepProjected>().Count());
        foreach (var closed in new[] { older, twin })
        {
            Assert.Equal(
                RunFailure.Interrupted,
                Assert.IsType<RunFailed>((await model.EventsAsync(closed))[^1]).Reason
            );
        }

        Assert.Equal([live], await model.RunsAsync(onlyUnfinished: true));
    }

    [Fact]
    public async Task Old_runs_lose_their_steps_and_keep_their_start_and_end()
    {
        var model = await store.ImportAsync();
        for (var i = 0; i < RunGrain.RunsWithSteps + 2; i++)
        {
            await model.RunLatestAsync();
        }

        await using var later = Store.Open(new(folder["journal.db"]));
        var reopened = await later.ModelAsync("sample");
        var runs = await reopened.RunsAsync();
        Assert.Equal(
            [typeof(RunStarted), typeof(RunCompleted)],
            (await reopened.EventsAsync(runs[0])).Select(e => e.GetType())
        );
        Assert.Equal(6, (await reopened.EventsAsync(runs[^1])).Count);
    }

    public async ValueTask DisposeAsync()
    {
        await store.DisposeAsync();
        journal.Dispose();
        folder.Dispose();
    }

    private async Task<Guid> LeaveAsync(params RunEvent[] events)
    {
        var run = Guid.CreateVersion7(DateTimeOffset.UnixEpoch.AddDays((await journal.ListAsync("run/")).Length));
        await journal.AppendAsync(
            new Batch(
                StreamNames.Run("sample", run),
                [.. events.Select((e, i) => RunEventJson.Write(new(i + 1, DateTimeOffset.UtcNow, e)))]
            )
        );
        return run;
    }
}
