using Projection.Actuarial.Business.Direct;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Rules;
using Projection.Modeling.Checks;
using Projection.Modeling.Resolution;

namespace Projection.Modeling.Kinds.Direct;

/// <summary>
/// What direct and accepted business share: a non-life ledger of premiums and claims by accident year.
/// </summary>
internal abstract class LedgerKind : SegmentRules
{
    public override Branch Branch => Branch.NonLife;

    public override bool HasLedger => true;

    /// <summary>What a segment may state in place of its written premium.</summary>
    protected abstract string PremiumDrivers { get; }

    public override Figures OpeningFigures(Basis basis)
    {
        var bases = Timeline.Constant(basis);
        var uncovered = new CoveredSegment(bases, GrossProjection.Project(bases, horizon: 1), []);
        return NetAccounts.Project(uncovered, CessionBasis.AccidentYear, horizon: 1);
    }

    public override int YearsOfCover(Timeline<Basis> bases, int horizon) => UnexpiredCover.Years(bases, horizon);

    public override int YearsNeeded(ResolvedNode segment, int yearsOfCover) =>
        segment.Basis.Known.Max(view => DirectPosition.YearsNeeded(view, yearsOfCover));

    /// <summary>
    /// Two lines have no catastrophe scenario. A segment that accepts a treaty has its cedant's exposure.
    /// </summary>
    public override bool IsExposedToCatastrophe(ResolvedNode segment, bool health)
    {
        var basis = segment.Basis.Final;
        if (segment.Node.TakesTreaty || !basis.Has(Input.LineOfBusiness))
        {
            return false;
        }

        var line = basis.Choice<LineOfBusiness>(Input.LineOfBusiness);
        return line is not (LineOfBusiness.LegalExpenses or LineOfBusiness.Assistance) && line.IsHealth() == health;
    }

    protected override void Check(BasisCheck check, BoundTables? tables) =>
        new LedgerCheck(check, PremiumDrivers).Run();
}
