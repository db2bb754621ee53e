using Projection.Actuarial.Valuation;
using Projection.Engine.Fingerprints;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Graph;

/// <summary>
/// Wires the entities of a scenario on top of its business, each after those whose results it reads.
/// </summary>
/// <param name="planned">The central plan's wiring. Null for that plan itself.</param>
/// <param name="isProvisional">
/// Whether every reinsurer in the model is taken to meet its SCR. Such nodes give the solvency of a reinsurer whose own
/// results depend on its cedant's, as an owner's do.
/// </param>
internal sealed class EntityWiring(
    CompiledModel model,
    ResolvedScenario scenario,
    Business business,
    bool keepsParts,
    Func<EntityWiring>? planned,
    bool isProvisional = false
)
{
    private readonly Dictionary<string, GraphNode> byPath = [];
    private readonly Dictionary<string, int> sizes = [];
    private EntityWiring? provisional;

    public IReadOnlyDictionary<string, GraphNode> Nodes => byPath;

    private Settings Settings => model.Model.Settings;

    /// <summary>The number of nodes in an entity, itself included. A group is one.</summary>
    public int SizeOf(string top) => sizes.GetValueOrDefault(top, 1);

    public EntityNode NodeOf(ResolvedEntity entity) =>
        (EntityNode?)byPath.GetValueOrDefault(entity.Own.Node.Path) ?? Wire(entity);

    /// <summary>One of its nodes, or of those that they read. Null if none has that fingerprint.</summary>
    public GraphNode? Find(string path, Fingerprint fingerprint) =>
        byPath.GetValueOrDefault(path) is { } own && own.Fingerprint == fingerprint
            ? own
            : provisional?.Find(path, fingerprint) ?? planned?.Invoke().Find(path, fingerprint);

    public T Add<T>(T node)
        where T : GraphNode
    {
        byPath.Add(node.Node.Path, node);
        return node;
    }

    private EntityNode Wire(ResolvedEntity entity)
    {
        var place = Array.FindIndex(scenario.Entities, other => ReferenceEquals(other, entity));
        var ties = HoldingsOf(entity) with
        {
            Cessions = scenario.Reinsurance is { } all
                ? new(all, scenario.Entities, place, business, ReinsurersOf(place, all))
                : null,
        };
        var before = byPath.Count;
        var segments = business.SegmentsOf(place);
        var treaties = Array.ConvertAll(business.TreatiesOf(place), Add);
        Array.ForEach(segments, segment => Add(segment.Segment));
        var contractGroups = Array.ConvertAll(entity.ContractGroups, group =>
            Add(new ContractGroupNode(group, Array.ConvertAll(group.Segments, s => segments[s]), entity, Settings))
        );
        var parts = new EntityParts(Children(entity.Own.Node, new(segments)), treaties, contractGroups);

        var node = new EntityNode(entity, parts, ties, keepsParts, Settings, planned: null);
        if (CalibratedOn(entity) is { } central && central.Fingerprint != node.Fingerprint)
        {
            node = new(entity, parts, ties, keepsParts, Settings, central);
        }

        sizes[node.Node.Path] = byPath.Count + 1 - before;
        return Add(node);
    }

    private EntityNode? CalibratedOn(ResolvedEntity entity)
    {
        if (
            planned is null
            || !OpeningCalibration.IsReadBy(
                entity.Own.Basis.At(0),
                entity.Segments.Select(segment => segment.Basis.At(0))
            )
        )
        {
            return null;
        }

        var path = entity.Own.Node.Path;
        var central = planned();
        var counterpart = isProvisional ? central.provisional?.byPath.GetValueOrDefault(path) : null;
        return (EntityNode)(counterpart ?? central.byPath[path]);
    }

    private EntityNode[] ReinsurersOf(int cedant, InternalReinsurance all)
    {
        EntityWiring WiringOf(int reinsurer) =>
            Reads(reinsurer, cedant, all, seen: [])
                ? provisional ??= new(model, scenario, business, keepsParts, planned, isProvisional: true)
                : this;

        return isProvisional
            ? []
            :
            [
                .. all.ReinsurersOf(cedant)
                    .Select(reinsurer => WiringOf(reinsurer).NodeOf(scenario.Entities[reinsurer])),
            ];
    }

    /// <summary>Whether one entity's results can depend on another's, through shares, loans or reinsurance.</summary>
    private bool Reads(int entity, int other, InternalReinsurance all, HashSet<int> seen)
    {
        var own = scenario.Entities[entity];
        bool IsHeld(ResolvedEntity candidate) =>
            Array.Exists(own.Tables.Participations, held => held.Entity == candidate.Own.Node.Path)
            || (
                !candidate.Tables.IsConsolidated
                && Array.Exists(candidate.Tables.Debts, debt => debt.Lender == own.Own.Node.Path)
            );

        var read = Enumerable
            .Range(0, scenario.Entities.Length)
            .Where(e => IsHeld(scenario.Entities[e]))
            .Concat(all.ReinsurersOf(entity));
        return entity == other || (seen.Add(entity) && read.Any(next => Reads(next, other, all, seen)));
    }

    private HoldingsInGroup HoldingsOf(ResolvedEntity entity)
    {
        var subsidiaries = Array.ConvertAll(entity.Tables.Participations, held =>
            (Held: held, Node: NodeOf(scenario.Entities.First(other => other.Own.Node.Path == held.Entity)))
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
            affiliates[other.Own.Node.Path] = AffiliateLink.To(other, NodeOf);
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
                        : new Child(Add(new LevelNode(child, Children(child, segments), Settings.Horizon)), null)
                ),
        ];
}
