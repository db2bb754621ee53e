using Projection.Actuarial.Plan;
using Projection.Engine.Fingerprints;
using Projection.Engine.Results;
using Projection.Modeling.Models;

namespace Projection.Engine.Graph;

/// <summary>What lies directly under a level or an entity: another level, or a segment with all its treaties.</summary>
internal readonly record struct Child(LevelNode? Level, Ceding? Segment)
{
    /// <summary>The nodes that the children read, each once.</summary>
    public static GraphNode[] InputsOf(Child[] children)
    {
        var inputs = new List<GraphNode>(children.Length + 4);
        var treaties = new List<TreatyNode>();
        foreach (var child in children)
        {
            inputs.Add(child.Level ?? (GraphNode)child.Segment!.Segment);
            AddTreaties(child.Segment);
            if (child.Segment?.Planned is { } planned)
            {
                inputs.Add(planned.Segment);
                AddTreaties(planned);
            }
        }

        return [.. inputs];

        void AddTreaties(Ceding? segment)
        {
            foreach (var (treaty, _) in segment?.Treaties ?? [])
            {
                if (!treaties.Contains(treaty))
                {
                    treaties.Add(treaty);
                    inputs.Add(treaty);
                }
            }
        }
    }

    /// <summary>Nets the segments among the children, and adds all of them up.</summary>
    public static LevelResult Gather(Child[] children, InputResults inputs, int horizon)
    {
        var parts = Array.ConvertAll(children, child =>
            child.Level is { } level ? inputs[level] : Net(child.Segment!, inputs, horizon)
        );
        return new(
            Figures.Sum(Array.ConvertAll(parts, part => part.Sums), horizon + 1),
            [.. parts.SelectMany(part => part.Segments)]
        );
    }

    private static LevelResult Net(Ceding ceding, InputResults inputs, int horizon)
    {
        try
        {
            var position = ceding.Segment.Position(ceding, inputs, horizon);
            return new(position.Accounts, [position]);
        }
        catch (PlanException refusal)
        {
            throw GraphNode.Refusal(ceding.Segment.Node, refusal);
        }
    }
}

/// <summary>The net accounts and outlooks of the segments under a level.</summary>
internal sealed class LevelNode(Node level, Child[] children, int horizon)
    : GraphNode(level, new Hasher(), Child.InputsOf(children))
{
    public IReadOnlyList<Child> Children => children;

    protected override NodeResult Compute(InputResults inputs) => Child.Gather(children, inputs, horizon);
}
