using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Kinds.Direct;

namespace Projection.Modeling.Kinds.Accepted;

/// <summary>
/// Inward reinsurance, driven by premium and ratios by cover year, or by another entity's cessions.
/// </summary>
internal sealed class AcceptedKind : LedgerKind
{
    private static readonly double[] AllBound = [1];

    public static AcceptedKind Instance { get; } = new();

    public override string Name => "accepted";

    public override string Business => "accepted business";

    public override bool IsReinsurance => true;

    public override string Topic => "Accepted business";

    protected override string PremiumDrivers => "the treaty that the segment accepts";

    public override Assumption[] DeclareAssumptions() => AcceptedAssumptions.Declare();

    public override bool UsesBesideCessions(Input input) => AcceptedAssumptions.BesideCessions.Contains(input);

    /// <summary>It is projected as direct business is, with the drivers that it lacks at rest.</summary>
    public override bool KeepsDefaultOf(Assumption unused) =>
        unused.Scope.HasFlag(Scope.Segment) && unused.OwnKind is null;

    /// <summary>
    /// Next year's treaties are signed by the year end. A segment that accepts one recognises what its cedant does.
    /// </summary>
    public override double[]? OwnDefault(Input input, bool takesTreaty) =>
        input switch
        {
            Input.BoundShare => takesTreaty ? Basis.None : AllBound,
            _ => null,
        };

    protected override bool Borrows(Assumption common) =>
        !AcceptedAssumptions.OfPolicies.Contains(common.Input) && !common.Has(AssumptionTrait.OfPurePremium);
}
