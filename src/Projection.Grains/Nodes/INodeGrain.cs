using Projection.Engine.Fingerprints;
using Projection.Engine.Results;
using Projection.Grains.Models;

namespace Projection.Grains.Nodes;

/// <param name="Fingerprint">
/// As the caller worked it out. A silo with another engine finds another, and refuses.
/// </param>
internal sealed record NodeRequest(Revision Revision, string Scenario, string Path, Fingerprint Fingerprint);

/// <param name="Executed">
/// The nodes that were calculated because of this call. Work that two calls share is listed by the one that started it.
/// </param>
internal sealed record NodeReply(NodeResult Result, long[] Executed);

/// <summary>
/// A node of a model, keyed by its silo, the model's id and its path. It has no current version: each call says which
/// one it means.
/// </summary>
internal interface INodeGrain : IGrainWithStringKey
{
    Task<NodeReply> Evaluate(NodeRequest request);
}

internal interface ISegmentGrain : INodeGrain;

internal interface ITreatyGrain : INodeGrain;

internal interface IContractGroupGrain : INodeGrain;

internal interface ILevelGrain : INodeGrain;

internal interface IEntityGrain : INodeGrain;

internal interface IGroupGrain : INodeGrain;
