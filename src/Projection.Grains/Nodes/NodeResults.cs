using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Projection.Engine.Fingerprints;
using Projection.Engine.Graph;
using Projection.Engine.Results;
using Projection.Grains.Caching;
using Projection.Grains.Computing;
using Projection.Grains.Models;
using Projection.Grains.Serialization;
using Projection.Modeling.Models;

namespace Projection.Grains.Nodes;

/// <summary>How grains get a node's result. What this silo holds, or has already asked for, costs no message.</summary>
internal sealed class NodeResults(IGrainFactory grains, long memoryLimit)
{
    private readonly SingleFlight<Fingerprint, NodeReply> asked = new();

    // Apart, so that the many cheap nodes of a large run never push out the entities that every later run needs.
    private readonly BoundedCache<Fingerprint, NodeResult> entities = new(memoryLimit - (memoryLimit / 3));
    private readonly BoundedCache<Fingerprint, NodeResult> parts = new(memoryLimit / 3);

    public bool TryGet(Fingerprint fingerprint, [MaybeNullWhen(false)] out NodeResult result) => entities.TryGet(fingerprint, out result) || parts.TryGet(fingerprint, out result);

    public void Hold(Fingerprint fingerprint, NodeResult result) => (result is EntityResult ? entities : parts).Add(fingerprint, result, ValueSize.Of(result));

    public async Task<NodeReply> OfAsync(Revision revision, string scenario, GraphNode node)
    {
        if (TryGet(node.Fingerprint, out var held))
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
