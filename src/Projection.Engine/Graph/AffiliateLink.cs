using Projection.Actuarial.Plan;
using Projection.Actuarial.Valuation;
using Projection.Engine.Fingerprints;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Graph;

/// <summary>What concentration risk reads of an entity that another owns or lends to.</summary>
/// <param name="Insurer">Its node, if its solvency ratio is read.</param>
internal sealed record AffiliateLink(bool IsConsolidated, bool IsInUnion, EntityNode? Insurer)
{
    /// <summary>
    /// Only an insurer under method 2 has its ratio read. That closes no loop in the graph, since such an entity
    /// neither lends nor owns a consolidated one.
    /// </summary>
    public static AffiliateLink To(ResolvedEntity entity, Func<ResolvedEntity, EntityNode> nodeOf)
    {
        var isConsolidated = entity.Tables.IsConsolidated;
        var isInUnion = Establishments.IsInUnion(entity.Own, entity.Currency);
        var isInsurer = entity.Own.Basis.Final.Choice<Undertaking>(Input.Undertaking) != Undertaking.Holding;
        var readsRatio = isInsurer && isInUnion && !isConsolidated;
        return new(isConsolidated, isInUnion, readsRatio ? nodeOf(entity) : null);
    }

    public Hasher AddTo(Hasher hasher) =>
        hasher.Add(IsConsolidated ? 1 : 0).Add(IsInUnion ? 1 : 0).Add(Insurer is null ? 0 : 1);

    public Affiliate Read(InputResults inputs) =>
        new(IsConsolidated, IsInUnion, Insurer is null ? null : inputs[Insurer].Figures);
}
