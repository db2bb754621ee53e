using Orleans.TestingHost;
using Projection.Engine.Graph;
using Projection.Engine.Results;
using Projection.Grains.Client;
using Projection.Grains.Hosting;
using Projection.Grains.Models;
using Projection.Grains.Nodes;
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

        var model = new ModelClient(cluster.Client, "sample");
        await model.ImportAsync(Model, SampleModel.Stamp);
        var stamp = new Stamp("actuary", "checked");
        await model.SetAsync(Home, 0.8, stamp);
        await model.RevertAsync(1, SampleModel.Stamp);
        await model.NameAsync("board", 2, SampleModel.Stamp);
        Assert.Equal(Model.With(Home, 0.8), (await model.ReadAsync(await model.ResolveAsync("board"))).Model);
        Assert.Equal(stamp, (await model.HistoryAsync())[1].Stamp);
        Assert.Contains("loss_ratio", Assert.Single((await Assert.ThrowsAsync<InputException>(() => model.SetAsync(Home, -1))).Faults).Cause, StringComparison.Ordinal);

        var outcome = (await model.RunLatestAsync()).Exact();
        Assert.Equal(new(DistinctNodes, 0, SampleModel.Nodes - DistinctNodes), outcome.Nodes);
        Assert.Equal(6, (await model.EventsAsync(outcome.Run!.Value)).Count);
        await model.CancelAsync(outcome.Run.Value);
        (await model.PreviewAsync(Model.With(Liability, 0.9), cancellation: Cancellation)).Exact();

        var compiled = CompiledModel.Of(Model);
        var graph = new ScenarioGraph(compiled, compiled.Scenario("storm"));
        var outside = new NodeResults(cluster.Client, memoryLimit: 0);
        var north = graph.Entities[0];
        var inputs = await Task.WhenAll(north.Inputs.Select(input => outside.OfAsync(new("sample", 1), "storm", input)));
        Assert.Equal([typeof(LevelResult), typeof(SegmentResult), typeof(TreatyResult)], inputs.Select(input => input.Result.GetType()));
        Assert.Equal(((EntityResult)Compute(north)).Figures.Values, ((EntityResult)north.Compute([.. inputs.Select(input => input.Result)])).Figures.Values);

        var foreign = new NodeRequest(new("sample", 1), "storm", Home, new(1, 2));
        var refusal = await Assert.ThrowsAsync<InvalidOperationException>(() => cluster.Client.GetGrain<ISegmentGrain>($"sample/{Home}").Evaluate(foreign));
        Assert.Contains("different builds", refusal.Message, StringComparison.Ordinal);
        await cluster.StopAllSilosAsync(Cancellation);
    }
}
