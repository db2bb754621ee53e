using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Explanations;

/// <summary>Finds the nodes of one scenario, and those that a node's formulas reach.</summary>
internal sealed class ScenarioView(CompiledModel model, ResolvedScenario scenario)
{
    private readonly Dictionary<string, ResolvedEntity> entities = scenario.Entities.ToDictionary(entity =>
        entity.Own.Node.Path
    );
    private readonly Dictionary<string, ResolvedNode> leaves = scenario
        .Entities.SelectMany(entity =>
            entity
                .Segments.Concat(entity.Treaties)
                .Append(entity.Own)
                .Concat(entity.ContractGroups.Select(group => group.Own))
        )
        .ToDictionary(leaf => leaf.Node.Path);

    public CompiledModel Model => model;

    public ResolvedScenario Scenario => scenario;

    public Settings Settings => model.Model.Settings;

    public ResolvedEntity Entity(Node node) => entities[node.Entity];

    /// <summary>The assumptions of a segment, treaty or entity as known at a year end.</summary>
    public Basis Basis(Node leaf, int yearEnd) => leaves[leaf.Path].Basis.At(Math.Max(0, yearEnd));

    /// <summary>The segments that a treaty covers, or those at or under any other node.</summary>
    public IEnumerable<Node> Segments(Node node)
    {
        if (node.Kind == NodeKind.Treaty && Entity(node).Tree is var tree)
        {
            return tree.Covered[Array.IndexOf(tree.Treaties, node)].Select(s => tree.Segments[s]);
        }

        return node.Kind == NodeKind.ContractGroup
            ? ContractGroup(node).Segments.Select(s => Entity(node).Tree.Segments[s])
            : model.Tree.Segments(node);
    }

    public ResolvedContractGroup ContractGroup(Node node) =>
        Entity(node).ContractGroups.First(group => group.Node.Path == node.Path);

    /// <summary>The treaties that cover a segment at or under a node, in inuring order.</summary>
    public IEnumerable<Node> Treaties(Node node) =>
        node.Kind == NodeKind.Treaty
            ? [node]
            : Entity(node).Tree.Treaties.Where(treaty => Segments(treaty).Any(segment => segment.IsWithin(node.Path)));

    /// <summary>The treaty that a segment accepts; null if it accepts none.</summary>
    public IEnumerable<Node>? Accepted(Node node) =>
        node.Accepts.Length == 0 ? null : [model.Tree.Find(node.Accepts, node.Source.Where, new())!];

    /// <summary>The nodes that hold an assumption on behalf of this one.</summary>
    public IEnumerable<Node> Holders(Node node, Assumption assumption)
    {
        if (assumption.Scope == (Scope.Segment | Scope.Treaty) && node.Kind != NodeKind.Treaty)
        {
            // A segment names a reinsurer only for its opening ceded provisions.
            return Segments(node)
                .Where(segment =>
                    Basis(segment, 0)[Input.OpeningCededProvisions] != 0 || !segment.SegmentKind.HasLedger
                )
                .Concat(Treaties(node));
        }

        if (assumption.Scope == Scope.ContractGroup)
        {
            return Entity(node)
                .ContractGroups.Where(group =>
                    group.Node.IsWithin(node.Path)
                    && (group.Segments.Length == 0 || !ContractGroupAssumptions.IsTermOfStatedGroup(assumption.Input))
                )
                .Select(group => group.Node);
        }

        if (node.Uses(assumption))
        {
            return [node];
        }

        if (assumption.Scope.HasFlag(Scope.Segment))
        {
            return Segments(node).Where(segment => segment.Uses(assumption));
        }

        return assumption.Scope.HasFlag(Scope.Treaty) ? Treaties(node) : [Entity(node).Own.Node];
    }

    /// <summary>A subject for an assumption, without the year if it has none.</summary>
    public Subject Assumption(string name, Node node, int year, Reach reach = Reach.ThisYear)
    {
        var assumption = Assumptions.Find(name)!;
        var first = StatedAssumptions.FirstYear(assumption);
        return !assumption.IsYearly
            ? new(SubjectKind.Assumption, name, node.Path)
            : new(
                SubjectKind.Assumption,
                name,
                node.Path,
                Settings.Calendar.YearOfPlan(year),
                reach switch
                {
                    Reach.ThisYear or Reach.SoFar when year < first => Reach.NextYear,
                    Reach.SoFar when year <= first => Reach.ThisYear,
                    _ => reach,
                }
            );
    }

    /// <summary>The plan years of an assumption's subject. Later years stop where the series stops changing.</summary>
    public int[] Years(Subject subject, int lastChange) =>
        Settings.Calendar.EndOf(subject.Year).YearsOn switch
        {
            _ when subject.Year == 0 => [0],
            var year => subject.Reach switch
            {
                Reach.NextYear => [year + 1],
                Reach.SoFar when Assumptions.Find(subject.Name)?.Shape == Shape.YearEnd =>
                [
                    .. Enumerable.Range(0, year + 1),
                ],
                Reach.SoFar => [.. Enumerable.Range(1, year)],
                Reach.Later => [.. Enumerable.Range(year + 1, Math.Max(1, lastChange - year))],
                _ => [year],
            },
        };
}
