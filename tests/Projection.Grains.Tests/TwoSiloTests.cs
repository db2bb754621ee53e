using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization;
using Orleans.TestingHost;
using Projection.Actuarial.Plan;
using Projection.Engine.Graph;
using Projection.Engine.Results;
using Projection.Engine.Simulation;
using Projection.Files.Models;
using Projection.Grains.Client;
using Projection.Grains.Clustering;
using Projection.Grains.Hosting;
using Projection.Grains.Models;
using Projection.Grains.Nodes;
using Projection.Grains.Runs;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;
using static Projection.Grains.Tests.SampleModel;

namespace Projection.Grains.Tests;

public sealed class TwoSiloTests
{
    /// <summary>The client is outside both silos, so every message that it sends or receives is serialized.</summary>
    [Fact]
    public async Task Every_message_crosses_between_silos_and_the_results_keep_their_bits()
    {
        using var folder = new ScratchFolder();
        var builder = new InProcessTestClusterBuilder(2);
        builder.Options.ConfigureFileLogging = false;
        builder.ConfigureSilo((_, silo) => silo.AddProjection(new(folder["journal.db"])));
        builder.ConfigureClient(client => client.Services.AddValueCodec());
        await using var cluster = builder.Build();
        await cluster.DeployAsync(Cancellation);

        ModelClient Client(string id) =>
            new(cluster.Client, id, Cluster.Alone, new(cluster.Client, Cluster.Alone, null));
        var model = Client("sample");
        await model.ImportAsync(Model, SampleModel.Stamp);
        var stamp = new Stamp("actuary", "checked");
        await model.SetAsync(Home, 0.8, stamp);
        await model.RevertAsync(1, SampleModel.Stamp);
        await model.NameAsync("board", 2, SampleModel.Stamp);
        Assert.Equal(Model.With(Home, 0.8), (await model.ReadAsync(await model.ResolveAsync("board"))).Model);
        Assert.Equal(stamp, (await model.HistoryAsync())[1].Stamp);
        Assert.Contains(
            "loss_ratio",
            Assert.Single((await Assert.ThrowsAsync<InputException>(() => model.SetAsync(Home, -1))).Faults).Cause,
            StringComparison.Ordinal
        );

        var outcome = (await model.RunLatestAsync()).Exact();
        Assert.Equal(new(DistinctNodes, 0, SampleModel.Nodes - DistinctNodes), outcome.Nodes);
        Assert.Equal(6, (await model.EventsAsync(outcome.Run!.Value)).Count);
        await model.CancelAsync(outcome.Run.Value);
        (await model.PreviewAsync(Model.With(Liability, 0.9), cancellation: Cancellation)).Exact();

        await SimulatesAndManagesAsync(Client("steered"));
        await SendsEveryKindOfNodeAsync(Client, new(cluster.Client, Cluster.Alone, memoryLimit: 0));

        var compiled = CompiledModel.Compile(Model);
        var graph = new ScenarioGraph(compiled, compiled.Scenario("storm"));
        var outside = new NodeResults(cluster.Client, Cluster.Alone, memoryLimit: 0);
        var north = graph.Entities[0];
        var inputs = await Task.WhenAll(
            north.Inputs.Select(input => outside.GetAsync(new("sample", 1), compiled, "storm", input))
        );
        Assert.Equal(
            [typeof(LevelResult), typeof(SegmentResult), typeof(TreatyResult)],
            inputs.Select(input => input.Result.GetType())
        );
        Assert.Equal(
            ((EntityResult)Compute(north)).Figures.Values,
            ((EntityResult)north.Compute([.. inputs.Select(input => input.Result)])).Figures.Values
        );

        var foreign = new NodeRequest(new("sample", 1), "storm", Home, new(1, 2));
        var refusal = await Assert.ThrowsAsync<InvalidOperationException>(() =>
            cluster.Client.GetGrain<ISegmentGrain>($"sample/{Home}").Evaluate(foreign)
        );
        Assert.Contains("different builds", refusal.Message, StringComparison.Ordinal);

        var wire = cluster.Client.ServiceProvider.GetRequiredService<Serializer>();
        foreach (
            var cause in new Exception[]
            {
                new Polly.Timeout.TimeoutRejectedException("late"),
                new Npgsql.NpgsqlException("late"),
            }
        )
        {
            var arrived = wire.Deserialize<Exception>(
                wire.SerializeToArray<Exception>(new TimeoutException("placement", cause))
            )!;
            Assert.Equal((true, "late"), (Outage.IsOfSilo(arrived), arrived.InnerException!.Message));
        }

        await cluster.StopAllSilosAsync(Cancellation);
    }

    /// <summary>
    /// Each node's result is fetched from its silo, and must give the next node what a plain calculation gives it.
    /// </summary>
    private static async Task SendsEveryKindOfNodeAsync(Func<string, ModelClient> clientOf, NodeResults outside)
    {
        var crossed = new HashSet<Type>();
        foreach (var example in (string[])["bancassurer", "group", "ifrs17", "loans"])
        {
            var files = ModelFolder.Read(Repository.File($"examples/{example}"), new());
            var client = clientOf(files.Settings.Id);
            await client.ImportAsync(files, SampleModel.Stamp);
            (await client.RunAsync(1, ["central"], cancellation: Cancellation)).Exact();

            var compiled = CompiledModel.Compile(files);
            var graph = new ScenarioGraph(compiled, compiled.Scenarios[0]);
            async Task<NodeResult> FetchAsync(GraphNode node)
            {
                crossed.Add(node.GetType());
                return (await outside.GetAsync(new(client.Id, 1), compiled, "central", node)).Result;
            }

            foreach (var top in graph.Tops)
            {
                var fromInputs = (EntityResult)top.Compute(await Task.WhenAll(top.Inputs.Select(FetchAsync)));
                Assert.Equal(((EntityResult)Compute(top)).Figures.Values, fromInputs.Figures.Values);
                Assert.Equal(fromInputs.Figures.Values, ((EntityResult)await FetchAsync(top)).Figures.Values);
            }
        }

        var kinds = typeof(GraphNode)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(GraphNode)) && !type.IsAbstract);
        Assert.Empty(kinds.Except(crossed));
    }

    private static async Task SimulatesAndManagesAsync(ModelClient client)
    {
        var steered = ModelBuilding
            .Small()
            .Risk("claims", "loss_ratio", "lognormal", ("volatility", 0.2))
            .Limit("size", "written_premium", ("maximum", 1500))
            .Rule(
                "grow",
                "written_premium",
                ("measure", "written_premium"),
                ("above", 0),
                ("times", 1),
                ("multiply", 2)
            );
        await client.ImportAsync(
            steered with
            {
                Settings = steered.Settings with { Id = client.Id },
            },
            SampleModel.Stamp
        );
        var run = await client.RunAsync(1, cancellation: Cancellation);
        Assert.Equal(
            [
                new RuleFired("central", "grow", "co", 2026, "written_premium", 1000, 0),
                new LimitBreached("central", "size", "co", 2027, "written_premium", 2000, 1500),
            ],
            (await client.EventsAsync(run.Run!.Value)).Where(e => e is RuleFired or LimitBreached)
        );

        var request = new SimulationRequest(new("central", 5), 20, [new("co", Figure.Scr)], []) { BatchSize = 3 };
        var spread = (await client.SimulateAsync(1, request, cancellation: Cancellation)).Result;
        Assert.Equal(
            new Simulator(CompiledModel.Compile(steered), request).Compute(0, 20, Cancellation).Values[60..80],
            spread.Values(request.Probes[0], 3)
        );

        using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(200));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            client.SimulateAsync(1, request with { Paths = 1_000_000, BatchSize = 100_000 }, cancellation: stop.Token)
        );
    }
}
