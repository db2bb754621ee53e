using Projection.Actuarial.Plan;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>What a kind of segment reads besides its numbers, such as tables and files.</summary>
internal abstract record BoundTables;

/// <summary>What a kind of segment may look its tables up in.</summary>
/// <param name="Basis">The segment's central assumptions, before any calibration on the plan.</param>
internal sealed record SegmentSources(
    Node Segment,
    Basis Basis,
    Inheritance Inheritance,
    StatedAssumptions Stated,
    ModelTables Tables,
    FaultList Faults
);

/// <summary>A kind of segment, with all that the resolution of a model asks of it.</summary>
internal abstract class SegmentRules : SegmentKind
{
    public static SegmentRules For(Node segment) => SegmentKinds.Named(segment.StatedKind);

    /// <summary>
    /// Whether the assumptions of a segment, a treaty or an entity can be projected. The check lists every fault.
    /// </summary>
    public static bool Holds(BasisCheck check, BoundTables? tables)
    {
        if (check.Node.Kind == NodeKind.Segment)
        {
            For(check.Node).Check(check, tables);
        }
        else
        {
            check.CheckTreatyOrEntity();
        }

        return check.Holds;
    }

    /// <summary>Finds a segment's tables, once for all scenarios. Null if it needs none, or after a fault.</summary>
    public virtual BoundTables? Bind(SegmentSources sources) => null;

    /// <summary>What follows from a segment's assumptions once a scenario's changes are all applied.</summary>
    /// <param name="lastYear">The last plan year for which assumptions are held.</param>
    /// <param name="planned">Those of the central plan.</param>
    public virtual Basis AfterChanges(Basis basis, Basis planned, Settings settings, int lastYear) => basis;

    /// <summary>The segment's lines of the opening balance sheet, in the first row.</summary>
    public abstract Figures OpeningFigures(Basis basis);

    /// <summary>How many years past a year end its cover is still earned.</summary>
    public virtual int YearsOfCover(Timeline<Basis> bases, int horizon) => SegmentLedger.YearsBeyondHorizon;

    /// <summary>The longest maturity that its valuation reads from a curve.</summary>
    public abstract int YearsNeeded(ResolvedNode segment, int yearsOfCover);

    /// <summary>
    /// Whether its entity is expected to state an exposure to health catastrophes, or to non-life ones.
    /// </summary>
    public virtual bool IsExposedToCatastrophe(ResolvedNode segment, bool health) => false;

    /// <summary>Warns of what an entity's segments of this kind leave out of their opening position.</summary>
    public virtual void WarnOfOpening(
        IReadOnlyList<ResolvedNode> segments,
        StatedAssumptions stated,
        FaultList faults
    ) { }

    /// <summary>
    /// Where a segment's assumptions, in any scenario, meet a limit of the method that flatters its figures.
    /// </summary>
    public virtual IEnumerable<(string Cause, string Mend)> Doubts(ResolvedNode segment, int horizon) => [];

    /// <summary>Refuses, through the check, whatever is missing or at odds in a segment's assumptions.</summary>
    protected abstract void Check(BasisCheck check, BoundTables? tables);
}
