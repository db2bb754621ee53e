using Projection.Engine.Fingerprints;
using Projection.Engine.Results;

namespace Projection.Engine.Graph;

/// <summary>
/// A long part of a node's work, cut into batches that may run anywhere. Jobs with one fingerprint have one result, in
/// any node.
/// </summary>
internal abstract class BatchJob(Hasher inputs, int batches)
{
    public Fingerprint Fingerprint { get; } = inputs.Add(EngineVersion.Fingerprint).Finish();

    public int Batches => batches;

    public abstract NodeResult Compute(int batch);

    /// <param name="results">Those of every batch, in order. They may be changed.</param>
    public abstract NodeResult Sum(NodeResult[] results);

    public NodeResult ComputeHere()
    {
        var results = new NodeResult[batches];
        Parallel.For(0, batches, batch => results[batch] = Compute(batch));
        return Sum(results);
    }
}
