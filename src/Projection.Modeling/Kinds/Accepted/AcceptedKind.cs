using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Kinds.Direct;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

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

    /// <summary>
    /// Keeps the cover years from first_cover_year to last_cover_year, with the exposure that they have in the whole
    /// plan.
    /// </summary>
    public override Basis AfterChanges(Basis basis, Basis planned, Settings settings, int lastYear)
    {
        if (!basis.Has(Input.FirstCoverYear) && !basis.Has(Input.LastCoverYear))
        {
            return basis;
        }

        var whole = Inheritance.Complete(basis);
        var plan = GrossProjection
            .Project(
                Timeline.Constant(whole),
                lastYear - SegmentLedger.YearsBeyondHorizon,
                Inheritance.Complete(planned)
            )
            .Final;
        var exposure = Basis.Tabulate(lastYear + 1, year => plan.CatastropheExposure(Math.Max(1, year), whole));
        int PlanYear(Input input, int otherwise) =>
            basis.Has(input)
                ? Math.Clamp(settings.Calendar.EndOf((int)basis[input]).YearsOn, 0, lastYear + 1)
                : otherwise;
        return CoverYears.Only(
            basis.With(Input.ExposureFactor, exposure),
            PlanYear(Input.FirstCoverYear, 1),
            PlanYear(Input.LastCoverYear, lastYear + 1)
        );
    }

    public override IEnumerable<(string Cause, string Mend)> Doubts(ResolvedNode segment, int horizon)
    {
        if (segment.Node.TakesTreaty && segment.Basis.Final.IsEverStated(Input.BoundShare))
        {
            yield return (
                "states a bound_share of its own, so it may recognise other cover than its cedant does",
                "Remove it, to follow the cedant"
            );
        }
    }

    protected override bool Borrows(Assumption common) =>
        !AcceptedAssumptions.OfPolicies.Contains(common.Input) && !common.Has(AssumptionTrait.OfPurePremium);
}
