using Projection.Actuarial.Business.Loans;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Resolution;

namespace Projection.Modeling.Kinds.Loans;

/// <summary>Loan insurance, projected policy by policy from a policy file and biometric tables.</summary>
internal sealed class LoanKind : SegmentRules
{
    public static LoanKind Instance { get; } = new();

    public override string Name => "loans";

    public override string Business => "loan insurance";

    public override Branch Branch => Branch.Life;

    public override bool WorksInBatches => true;

    public override (string Cause, string Mend) OwnCession =>
        (
            "loan insurance is ceded policy by policy",
            "List other segments under 'covers', and state ceded_quota or surplus_retention on that one"
        );

    public override string Topic => "Loan insurance";

    public override Assumption[] DeclareAssumptions() => LoanAssumptions.Declare();

    public override BoundTables? Bind(SegmentSources sources)
    {
        var binding = new LoanBinding(
            sources.Segment,
            sources.Inheritance,
            sources.Stated,
            sources.Tables,
            sources.Faults
        );
        var loans = binding.Bind();
        if (loans is not null)
        {
            binding.Warn(loans, sources.Basis);
        }

        return loans;
    }

    public override Figures OpeningFigures(Basis basis) => LoanPosition.Opening(basis);

    public override int YearsNeeded(ResolvedNode segment, int yearsOfCover) => segment.Loans?.Book.Years ?? 0;

    public override bool IsExposedToCatastrophe(ResolvedNode segment, bool health) =>
        health && segment.Loans?.Book.Traits.HasFlag(PolicyTraits.DisabilityCover) == true;

    public override IEnumerable<(string Cause, string Mend)> Doubts(ResolvedNode segment, int horizon)
    {
        var basis = segment.Basis.Final;
        var years = Enumerable.Range(1, horizon).ToList();
        var holdsIncreasingRisk =
            basis[Input.OpeningDeathIncreasingRisk] + basis[Input.OpeningDisabilityIncreasingRisk] > 0;
        double QuotaBefore(int year) =>
            year == 1 ? LoanInputs.OpeningShares(basis).OfIncreasingRisk : basis[Input.CededQuota, year - 1];
        if (holdsIncreasingRisk && years.Exists(year => basis[Input.CededQuota, year] > QuotaBefore(year) + 1e-9))
        {
            yield return (
                "raises the ceded share of its increasing-risk reserves, and the statutory result gains what the reinsurers take over with no entry premium",
                "Check opening_ceded_provisions, or book that premium in the entity's other_non_technical_charges"
            );
        }

        if (years.Exists(year => basis[Input.ProfitSharingRate, year] > 1 - basis[Input.CededQuota, year] + 1e-9))
        {
            yield return (
                "shares more of its gross profit than it retains, so a better experience costs it money, which the life shocks leave out",
                "Lower profit_sharing_rate to the part that reinsurers do not bear, or enter the charges"
            );
        }
    }

    protected override bool Borrows(Assumption common) => LoanAssumptions.Shared.Contains(common.Input);

    protected override void Check(BasisCheck check, BoundTables? tables)
    {
        if (tables is not BoundLoans loans)
        {
            check.FailInSilence();
            return;
        }

        foreach (
            var (cause, mend) in LoanCheck.Faults(
                check.Basis,
                loans.Tables,
                loans.Book.Traits,
                hasSales: loans.Book.SalesCount > 0
            )
        )
        {
            check.Refuse(true, cause, mend);
        }
    }
}

/// <summary>Reads the loans of a resolved segment.</summary>
internal static class LoanSegments
{
    extension(ResolvedNode segment)
    {
        /// <summary>Null for any other kind.</summary>
        public BoundLoans? Loans => segment.Tables as BoundLoans;
    }
}
