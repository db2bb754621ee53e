using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Graph;

/// <summary>The nodes of one scenario of a model version, wired and fingerprinted. Immutable.</summary>
internal sealed class ScenarioGraph
{
    private readonly Dictionary<string, GraphNode> byPath;
    private readonly Dictionary<string, int> sizes = [];
    private readonly CompiledModel model;
    private readonly ResolvedScenario scenario;
    private readonly bool keepsParts;
    private readonly Business business;

    /// <param name="outline">
    /// Whether a scenario other than the central one leaves out the figures of levels and segments.
    /// </param>
    public ScenarioGraph(CompiledModel model, ResolvedScenario scenario, bool outline = false)
    {
        byPath = new(model.Model.Nodes.Count + 1);
        keepsParts = !outline || scenario.Name == Scenario.Central;
        this.model = model;
        this.scenario = scenario;
        business = new(scenario, model.Model.Settings);
        Entities = [.. scenario.Entities.Select(EntityNodeOf)];
        Tops = scenario.Group is { } group
            ? [.. Entities, Add(new GroupNode(group, [.. Entities], model.Model.Settings))]
            : [.. Entities];
    }

    public IReadOnlyList<EntityNode> Entities { get; }

    /// <summary>The entities, then their group if they have one.</summary>
    public IReadOnlyList<GraphNode> Tops { get; }

    public IReadOnlyCollection<GraphNode> Nodes => byPath.Values;

    private int Horizon => model.Model.Settings.Horizon;

    public GraphNode this[string path] => byPath[path];

    /// <summary>The number of nodes in an entity, itself included. A group is one.</summary>
    public int SizeOf(string top) => sizes.GetValueOrDefault(top, 1);

    private EntityNode Wire(ResolvedEntity entity)
    {
        var place = Array.FindIndex(scenario.Entities, other => ReferenceEquals(other, entity));
        var owned = HoldingsOf(entity);
        var before = byPath.Count;
        var segments = business.SegmentsOf(place);
        var treaties = Array.ConvertAll(business.TreatiesOf(place), Add);
        Array.ForEach(segments, segment => Add(segment.Segment));
        var ties = owned with
        {
            Cessions = scenario.Reinsurance is { } all ? new(all, scenario.Entities, place, business) : null,
        };

        var contractGroups = Array.ConvertAll(entity.ContractGroups, group =>
            Add(
                new ContractGroupNode(
                    group,
                    Array.ConvertAll(group.Segments, s => segments[s]),
                    entity,
                    model.Model.Settings
                )
            )
        );
        var node = Add(
            new EntityNode(
                entity,
                Children(entity.Own.Node, new(segments)),
                treaties,
                contractGroups,
                ties,
                keepsParts,
                model.Model.Settings
            )
        );
        sizes[node.Node.Path] = byPath.Count - before;
        return node;
    }

    private EntityNode EntityNodeOf(ResolvedEntity entity) =>
        (EntityNode?)byPath.GetValueOrDefault(entity.Own.Node.Path) ?? Wire(entity);

    private HoldingsInGroup HoldingsOf(ResolvedEntity entity)
    {
        var subsidiaries = Array.ConvertAll(entity.Tables.Participations, held =>
            (Held: held, Node: EntityNodeOf(scenario.Entities.First(other => other.Own.Node.Path == held.Entity)))
        );
        var loans = scenario
            .Entities.SelectMany(
                other => other.Tables.Debts.Where(debt => debt.Lender == entity.Own.Node.Path),
                (other, debt) => (Loan: debt, Borrower: other)
            )
            .ToArray();
        var affiliates = new OrderedDictionary<string, AffiliateLink>();
        foreach (
            var other in subsidiaries.Select(held => held.Node.Resolved).Concat(loans.Select(loan => loan.Borrower))
        )
        {
            affiliates[other.Own.Node.Path] = AffiliateLink.To(other, EntityNodeOf);
        }

        return new(entity, subsidiaries, loans, affiliates, scenario.Group is not null);
    }

    private Child[] Children(Node parent, Queue<Ceding> segments) =>
        [
            .. model
                .Tree.Children(parent)
                .Select(child =>
                    child.Kind == NodeKind.Segment
                        ? new Child(null, segments.Dequeue())
                        : new Child(Add(new LevelNode(child, Children(child, segments), Horizon)), null)
                ),
        ];

    private T Add<T>(T node)
        where T : GraphNode
    {
        byPath.Add(node.Node.Path, node);
        return node;
    }
}
