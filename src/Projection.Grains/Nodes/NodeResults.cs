using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Projection.Engine.Fingerprints;
using Projection.Engine.Graph;
using Projection.Engine.Results;
using Projection.Grains.Caching;
using Projection.Grains.Clustering;
using Projection.Grains.Computing;
using Projection.Grains.Models;
using Projection.Grains.Serialization;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Grains.Nodes;

/// <summary>How grains get a node's result. What this silo holds, or has already asked for, costs no message.</summary>
internal sealed class NodeResults(IGrainFactory grains, Cluster cluster, long memoryLimit)
{
    private readonly SingleFlight<Fingerprint, NodeReply> asked = new();

    // Apart, so that the many cheap nodes of a large run never push out the entities that every later run needs.
    private readonly BoundedCache<Fingerprint, NodeResult> entities = new(memoryLimit - (memoryLimit / 3));
    private readonly BoundedCache<Fingerprint, NodeResult> parts = new(memoryLimit / 3);

    public bool TryGet(Fingerprint fingerprint, [MaybeNullWhen(false)] out NodeResult result) =>
        entities.TryGet(fingerprint, out result) || parts.TryGet(fingerprint, out result);

    public void Hold(Fingerprint fingerprint, NodeResult result) =>
        (result is EntityResult ? entities : parts).Add(fingerprint, result, ValueSize.InBytes(result));

    public async Task<NodeReply> GetAsync(Revision revision, CompiledModel model, string scenario, GraphNode node)
    {
        if (TryGet(node.Fingerprint, out var held))
        {
            return new(held, []);
        }

        var (reply, started) = await asked.RunAsync(node.Fingerprint, () => AskAsync(revision, model, scenario, node));
        return started ? reply : new(reply.Result, []);
    }

    private async Task<NodeReply> AskAsync(Revision revision, CompiledModel model, string scenario, GraphNode node)
    {
        // A node with long jobs has one home, so that they are done once. Their batches spread anyway.
        var home = cluster.HomeOf(model, node.Node.Entity, node.Jobs.Count == 0 ? scenario : null);
        var reply = await GrainOf($"{home}{Uri.EscapeDataString(revision.Model)}/{node.Node.Path}", node.Node)
            .Evaluate(new(revision, scenario, node.Node.Path, node.Fingerprint));
        if (home != cluster.Here)
        {
            Hold(node.Fingerprint, reply.Result);
        }

        return reply;
    }

    private INodeGrain GrainOf(string key, Node node)
    {
        return node.Kind switch
        {
            NodeKind.Segment => grains.GetGrain<ISegmentGrain>(key),
            NodeKind.Treaty => grains.GetGrain<ITreatyGrain>(key),
            NodeKind.ContractGroup => grains.GetGrain<IContractGroupGrain>(key),
            NodeKind.Level => grains.GetGrain<ILevelGrain>(key),
            NodeKind.Entity => grains.GetGrain<IEntityGrain>(key),
            NodeKind.Group => grains.GetGrain<IGroupGrain>(key),
            _ => throw new UnreachableException($"No grain computes a {node.Kind}."),
        };
    }
}
