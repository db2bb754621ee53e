using Microsoft.Extensions.DependencyInjection;
using Orleans.Concurrency;
using Projection.Engine.Fingerprints;
using Projection.Engine.Graph;
using Projection.Engine.Results;
using Projection.Grains.Caching;
using Projection.Grains.Clustering;
using Projection.Grains.Computing;
using Projection.Grains.Observability;

namespace Projection.Grains.Nodes;

/// <summary>
/// Answers from memory, else from stored results, else asks for its inputs and computes. So an unchanged node opens
/// nothing below it.
/// </summary>
/// <param name="store">Given to the kinds of node that cost more to rebuild than to read.</param>
[HomePlacement]
internal abstract class NodeGrain(NodeResults results, ModelGraphs graphs, ComputePool pool, IResultStore? store = null)
    : Grain,
        INodeGrain
{
    private readonly SingleFlight<Fingerprint, NodeReply> work = new();

    public async Task<NodeReply> Evaluate(NodeRequest request)
    {
        if (results.TryGet(request.Fingerprint, out var held))
        {
            return new(held, []);
        }

        var (reply, started) = await work.RunAsync(request.Fingerprint, () => ProduceAsync(request));
        return started ? reply : new(reply.Result, []);
    }

    private async Task<NodeReply> ProduceAsync(NodeRequest request)
    {
        if (store is not null && await store.ReadAsync(request.Fingerprint) is { } stored)
        {
            results.Hold(request.Fingerprint, stored);
            return new(stored, []);
        }

        var model = (await graphs.GetAsync(request.Revision)).Model;
        var node = await graphs.NodeAsync(request);
        using var span = Telemetry
            .Source.StartActivity("node")
            ?.SetTag("projection.node", request.Path)
            .SetTag("projection.scenario", request.Scenario);
        var inputs = await Task.WhenAll(
            node.Inputs.Select(input => results.GetAsync(request.Revision, model, request.Scenario, input))
        );
        var jobs =
            node.Jobs.Count == 0 ? null : await ServiceProvider.GetRequiredService<BatchJobs>().RunAsync(request, node);
        var result = await pool.RunAsync(() => Compute(node, inputs, jobs));
        store?.Keep(node.Fingerprint, result);
        return new(result, [.. inputs.SelectMany(input => input.Executed), (long)node.Fingerprint.Low]);
    }

    private NodeResult Compute(GraphNode node, NodeReply[] inputs, List<NodeResult>? jobs)
    {
        var result = node.Compute(Array.ConvertAll(inputs, input => input.Result), jobs);
        results.Hold(node.Fingerprint, result);
        return result;
    }
}

[Reentrant]
internal sealed class SegmentGrain(NodeResults results, ModelGraphs graphs, ComputePool pool)
    : NodeGrain(results, graphs, pool),
        ISegmentGrain;

[Reentrant]
internal sealed class TreatyGrain(NodeResults results, ModelGraphs graphs, ComputePool pool)
    : NodeGrain(results, graphs, pool),
        ITreatyGrain;

[Reentrant]
internal sealed class ContractGroupGrain(NodeResults results, ModelGraphs graphs, ComputePool pool)
    : NodeGrain(results, graphs, pool),
        IContractGroupGrain;

[Reentrant]
internal sealed class LevelGrain(NodeResults results, ModelGraphs graphs, ComputePool pool)
    : NodeGrain(results, graphs, pool),
        ILevelGrain;

[Reentrant]
internal sealed class EntityGrain(NodeResults results, ModelGraphs graphs, ComputePool pool, IResultStore store)
    : NodeGrain(results, graphs, pool, store),
        IEntityGrain;

[Reentrant]
internal sealed class GroupGrain(NodeResults results, ModelGraphs graphs, ComputePool pool, IResultStore store)
    : NodeGrain(results, graphs, pool, store),
        IGroupGrain;
