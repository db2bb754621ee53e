using Projection.Actuarial.Groups;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Valuation;
using Projection.Engine.Fingerprints;
using Projection.Engine.Graph;
using Projection.Engine.Results;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Decisions;

/// <summary>
/// Values a scenario's entities and their group again at the valuation date, after instant moves. The scenario itself
/// is projected once. For one thread.
/// </summary>
internal sealed class DayOne(CompiledModel model, ResolvedScenario scenario, CancellationToken cancellation)
{
    private readonly ScenarioGraph graph = new(model, scenario);
    private readonly string[] currencies = Array.ConvertAll(scenario.Entities, entity => entity.Currency);
    private readonly Dictionary<Fingerprint, NodeResult> unmoved = [];

    /// <summary>The group, if there is one, then the entities.</summary>
    private IEnumerable<GraphNode> Tops => graph.Tops.OrderBy(top => top is EntityNode);

    public NodeFigures[] Before() => [.. Tops.Select(top => ((EntityResult)Unmoved(top)).Nodes[0])];

    /// <summary>In the order of <see cref="Before"/>.</summary>
    /// <exception cref="InputException">The position after the move cannot be valued.</exception>
    public NodeFigures[] After(InstantMove move)
    {
        var moved = new Dictionary<GraphNode, EntityResult>();
        return [.. Tops.Select(top => Moved(top, move, moved).Nodes[0])];
    }

    private NodeResult Unmoved(GraphNode node)
    {
        cancellation.ThrowIfCancellationRequested();
        return unmoved.GetValueOrDefault(node.Fingerprint)
            ?? (unmoved[node.Fingerprint] = node.Compute([.. node.Inputs.Select(Unmoved)]));
    }

    /// <summary>An entity reads its subsidiaries and its reinsurers as they are after the move.</summary>
    private EntityResult Moved(GraphNode top, InstantMove move, Dictionary<GraphNode, EntityResult> moved)
    {
        if (moved.TryGetValue(top, out var known))
        {
            return known;
        }

        NodeResult[] results =
        [
            .. top.Inputs.Select(input => input is EntityNode ? Moved(input, move, moved) : Unmoved(input)),
        ];
        var inputs = new InputResults(top.Inputs, results, []);
        var before = (EntityResult)Unmoved(top);
        try
        {
            return moved[top] = top is EntityNode entity
                ? MovedEntity(entity, inputs, before, move)
                : WithFigures(
                    before,
                    GroupProjection.Project(MovedGroup.Apply(move, ((GroupNode)top).Prepare(inputs))).Group
                );
        }
        catch (PlanException refusal)
        {
            throw GraphNode.Refusal(top.Node, refusal);
        }
    }

    private EntityResult MovedEntity(EntityNode entity, InputResults inputs, EntityResult before, InstantMove move)
    {
        var (setup, sums) = entity.Prepare(inputs);
        var after = EntityProjection.Project(
            MovedOpening.Apply(move, setup, before.Figures, before.Calibration!, currencies),
            sums
        );
        return WithFigures(before, after.Figures) with { Shares = after.Shares };
    }

    private static EntityResult WithFigures(EntityResult before, Figures figures) =>
        new([before.Nodes[0] with { Figures = figures }], before.Claims, before.RuleSets, Remarks: []);
}
