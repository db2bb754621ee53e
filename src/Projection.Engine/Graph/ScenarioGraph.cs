using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Graph;

/// <summary>The nodes of one scenario of a model version, wired and fingerprinted. Immutable.</summary>
internal sealed class ScenarioGraph
{
    private readonly Dictionary<string, GraphNode> byPath = [];
    private readonly CompiledModel model;

    public ScenarioGraph(CompiledModel model, ResolvedScenario scenario)
    {
        this.model = model;
        Entities = [.. scenario.Entities.Select(Wire)];
    }

    public IReadOnlyList<EntityNode> Entities { get; }

    public IReadOnlyCollection<GraphNode> Nodes => byPath.Values;

    private int Horizon => model.Model.Settings.Horizon;

    public GraphNode this[string path] => byPath[path];

    private EntityNode Wire(ResolvedEntity entity)
    {
        var segments = Array.ConvertAll(entity.Segments, segment => new Ceding(Add(new SegmentNode(segment, Horizon)), []));
        var treaties = new TreatyNode[entity.Treaties.Length];
        foreach (var (i, covered) in entity.Tree.Covered.Index())
        {
            treaties[i] = Add(new TreatyNode(entity.Treaties[i], Array.ConvertAll(covered, s => segments[s])));
            foreach (var (place, s) in covered.Index())
            {
                segments[s] = segments[s] with { Treaties = [.. segments[s].Treaties, (treaties[i], place)] };
            }
        }

        return Add(new EntityNode(entity, Children(entity.Own.Node, new(segments)), treaties, model.Model.Settings));
    }

    private Child[] Children(Node parent, Queue<Ceding> segments) => [.. model.Tree.Children(parent).Select(child => child.Kind == NodeKind.Segment
        ? new Child(null, segments.Dequeue())
        : new Child(Add(new LevelNode(child, Children(child, segments), Horizon)), null))];

    private T Add<T>(T node)
        where T : GraphNode
    {
        byPath.Add(node.Node.Path, node);
        return node;
    }
}
