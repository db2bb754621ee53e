using Projection.Actuarial.Groups;
using Projection.Actuarial.Plan;
using Projection.Engine.Fingerprints;
using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Graph;

/// <summary>The consolidation of a model's entities.</summary>
internal sealed class GroupNode(ResolvedGroup group, EntityNode[] entities, Settings settings)
    : GraphNode(group.Node, HashOwnInputs(group, entities, settings), [.. entities])
{
    private static readonly Figure[] Amounts = Summed(Unit.Amount);
    private static readonly Figure[] Counts = Summed(Unit.Count);

    /// <summary>What the consolidation reads.</summary>
    public GroupSetup Prepare(InputResults inputs) =>
        new(
            settings.Currency,
            Array.ConvertAll(entities, entity => Member(entity, inputs)),
            group.Regimes,
            Amounts,
            Counts
        )
        {
            Routes = group.Routes,
        };

    protected override NodeResult Compute(InputResults inputs)
    {
        var setup = Prepare(inputs);
        var (figures, members) = GroupProjection.Project(setup);
        return new EntityResult(
            [
                new(Node.Path, NodeKind.Group, figures),
                .. entities.Zip(members, (entity, part) =>
                    new NodeFigures($"{Node.Path}/{entity.Node.Path}", NodeKind.Member, part)
                ),
            ],
            ClaimsLedger.Empty(0, 1),
            Array.ConvertAll(group.Regimes, regime => regime.Rules.Name),
            [.. GroupProjection.Remarks(setup, figures)]
        );
    }

    private static Figure[] Summed(Unit unit) =>
        [
            .. Measures
                .All.Where(measure => measure.Unit == unit && measure.Has(MeasureTrait.Consolidated))
                .Select(measure => measure.Figure),
        ];

    /// <summary>Shares, loans and exchange rates are in the entities' own fingerprints.</summary>
    private static Hasher HashOwnInputs(ResolvedGroup group, EntityNode[] entities, Settings settings) =>
        entities.Aggregate(new Hasher().Add(settings.Currency), (hasher, entity) =>
            hasher.Add(group.Ownership.IsConsolidated(entity.Node.Path) ? 1 : 2)
        );

    private Member Member(EntityNode node, InputResults inputs)
    {
        var entity = node.Resolved;
        var path = node.Node.Path;
        var result = inputs[node];
        return new(
            path,
            entity.Rates,
            group.Interests[path],
            group.Ownership.IsConsolidated(path),
            group.Ownership.IsSubsidiary(path),
            entity.Own.Basis.Final.Choice<Undertaking>(Input.Undertaking) == Undertaking.Holding,
            node.Holdings.Links(inputs),
            entity.Tables.Debts,
            [.. entity.Treaties.Select((treaty, i) => (treaty.Basis, entity.Tree.Covered[i]))],
            result.Figures,
            result.Shares
        );
    }
}
