using System.Diagnostics;
using Projection.Engine.Fingerprints;
using Projection.Engine.Graph;
using Projection.Engine.Results;
using Projection.Grains.Caching;
using Projection.Grains.Computing;
using Projection.Grains.Models;
using Projection.Modeling.Models;

namespace Projection.Grains.Nodes;

/// <summary>How grains get a node's result. What this silo holds, or has already asked for, costs no message.</summary>
internal sealed class NodeResults(IGrainFactory grains, long memoryLimit)
{
    private readonly SingleFlight<Fingerprint, NodeReply> asked = new();

    public BoundedCache<Fingerprint, NodeResult> Held { get; } = new(memoryLimit);

    public async Task<NodeReply> OfAsync(Revision revision, string scenario, GraphNode node)
    {
        if (Held.TryGet(node.Fingerprint, out var held))
        {
            return new(held, []);
        }

        var (reply, started) = await asked.RunAsync(node.Fingerprint, () => GrainOf(revision.Model, node.Node).Evaluate(new(revision, scenario, node.Node.Path, node.Fingerprint)));
        return started ? reply : new(reply.Result, []);
    }

    private INodeGrain GrainOf(string model, Node node)
    {
        var key = $"{Uri.EscapeDataString(model)}/{node.Path}";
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
