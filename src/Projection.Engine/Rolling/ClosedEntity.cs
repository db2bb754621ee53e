using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Valuation;
using Projection.Engine.Results;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Rolling;

/// <summary>An entity's central plan, with its projection stopped at the first year end.</summary>
internal sealed record ClosedEntity(
    ResolvedEntity Resolved,
    EntityResult Result,
    EntitySetup Setup,
    EntityProjection Projection
)
{
    public Node Node => Resolved.Own.Node;

    public Basis Basis => Resolved.Own.Basis.Final;

    /// <summary>
    /// Whether a treaty is an adverse development cover that has begun by the new valuation date, and can still pay.
    /// </summary>
    public static bool GoesOnAsAdverseCover(EntityTreaty treaty) =>
        treaty.Ledger.Final.AdverseLayers is [_, { Size: > 0, Covered: > 0 }, ..];

    /// <summary>
    /// What a treaty owes one of its segments as an adverse development cover that goes on. It is stated on the treaty.
    /// </summary>
    public static double AdverseProvision(EntityTreaty treaty, int segment) =>
        GoesOnAsAdverseCover(treaty) ? CessionOf(treaty, segment).Adverse!.Booked.ReserveAt(1) : 0;

    /// <summary>All else that a treaty owes one of its segments at the year end.</summary>
    public static double OtherProvisions(EntityTreaty treaty, int segment) =>
        CessionOf(treaty, segment).Provisions(1) - AdverseProvision(treaty, segment);

    public static Cession CessionOf(EntityTreaty treaty, int segment) =>
        treaty.Ledger.Final.Cessions[Array.IndexOf(treaty.Segments, segment)];

    /// <summary>Those that cover a segment, in inuring order.</summary>
    public EntityTreaty[] TreatiesOf(int segment) =>
        Array.FindAll(Setup.Treaties, treaty => treaty.Segments.Contains(segment));

    public double CededUpr(int segment) =>
        CededUnearned.At(1, Setup.Segments[segment].Basis, Setup.Segments[segment].Position.Accounts);

    /// <summary>
    /// The reinsurers' share of a segment's closing claims, without what is stated on an adverse development cover.
    /// </summary>
    public double CededProvisions(int segment) =>
        Setup.Segments[segment].Position.Accounts[Figure.CededProvisions, 1]
        - CededUpr(segment)
        - TreatiesOf(segment).Sum(treaty => AdverseProvision(treaty, segment));
}
