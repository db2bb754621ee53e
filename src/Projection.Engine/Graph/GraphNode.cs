using Projection.Actuarial.Plan;
using Projection.Engine.Fingerprints;
using Projection.Engine.Results;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Engine.Graph;

/// <summary>
/// One step of the calculation: a pure function from a slice of the model and its inputs' results to a result.
/// </summary>
internal abstract class GraphNode
{
    /// <param name="own">Holds the node's slice of the model.</param>
    protected GraphNode(Node node, Hasher own, GraphNode[] inputs)
    {
        Node = node;
        Inputs = inputs;
        own.Add(node.Path).Add((int)node.Kind).Add(EngineVersion.Fingerprint);
        foreach (var input in inputs)
        {
            own.Add(input.Fingerprint);
        }

        Fingerprint = own.Finish();
    }

    public Node Node { get; }

    /// <summary>Nodes with one fingerprint have one result, in any scenario and any version.</summary>
    public Fingerprint Fingerprint { get; }

    public IReadOnlyList<GraphNode> Inputs { get; }

    /// <summary>The long parts of its own work.</summary>
    public virtual IReadOnlyList<BatchJob> Jobs => [];

    /// <param name="inputs">The results of <see cref="Inputs"/>, in that order.</param>
    /// <param name="jobs">Those of <see cref="Jobs"/>; by default they are computed here.</param>
    /// <exception cref="InputException">The assumptions lead to a position that cannot be valued.</exception>
    public NodeResult Compute(IReadOnlyList<NodeResult> inputs, IReadOnlyList<NodeResult>? jobs = null)
    {
        try
        {
            return Compute(
                new InputResults(
                    Inputs,
                    inputs,
                    jobs ?? (Jobs.Count == 0 ? [] : [.. Jobs.Select(job => job.ComputeHere())])
                )
            );
        }
        catch (PlanException refusal)
        {
            throw Refusal(Node, refusal);
        }
    }

    internal static InputException Refusal(Node node, PlanException refusal) =>
        new(node.Source.Where, $"{node.Path}: {refusal.Cause}", refusal.Mend);

    protected abstract NodeResult Compute(InputResults inputs);
}

/// <summary>The results that a node was given.</summary>
internal readonly struct InputResults(
    IReadOnlyList<GraphNode> nodes,
    IReadOnlyList<NodeResult> results,
    IReadOnlyList<NodeResult> jobs
)
{
    /// <summary>Null for a few, which are quicker to search.</summary>
    private readonly Dictionary<GraphNode, NodeResult>? byNode =
        nodes.Count > 12 ? nodes.Zip(results).DistinctBy(pair => pair.First).ToDictionary() : null;

    public IReadOnlyList<NodeResult> Jobs => jobs;

    /// <summary>For a segment that has a ledger.</summary>
    public SegmentResult this[SegmentNode node] => (SegmentResult)ResultOf(node);

    public TreatyResult this[TreatyNode node] => (TreatyResult)ResultOf(node);

    public ContractGroupResult this[ContractGroupNode node] => (ContractGroupResult)ResultOf(node);

    public LevelResult this[LevelNode node] => (LevelResult)ResultOf(node);

    public EntityResult this[EntityNode node] => (EntityResult)ResultOf(node);

    public NodeResult ResultOf(GraphNode node)
    {
        var place = 0;
        while (byNode is null && nodes[place] != node)
        {
            place++;
        }

        return byNode?[node] ?? results[place];
    }
}
