using Projection.Actuarial.Business.Loans;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Engine.Rolling;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Kinds.Loans;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Kinds.Loans;

/// <summary>
/// Rolls the booked reserves of loans. A year on, their policies are expected values and no longer a file, so the user
/// brings the new one.
/// </summary>
internal static class LoanRoll
{
    private static TableKind Files => LoanTableKinds.Policies;

    public static void Apply(RollDraft draft, ResolvedNode segment, SegmentPosition position)
    {
        var node = segment.Node;
        var accounts = position.Accounts;
        var runOff = (LoanRunOff)position.Detail!;
        var lines = new LoanPosition(segment.Basis, 1, segment.Loans!.Book.SalesCount, pass =>
            pass.SalesYear == 0 ? runOff.InForce : runOff.FirstSales!
        ).Lines(new(1), 1);

        // A policy file lists no open claim of unemployment, so their reserve joins the other claims that the next year
        // pays.
        var unemployment = lines[Cover.Unemployment, LoanLine.ClaimsReserve, 1];
        var onDeath = Math.Min(lines[Cover.Death, LoanLine.IncreasingRiskReserve, 1], accounts[Figure.Urr, 1]);
        var paidNext = Math.Min(
            lines[Cover.Death, LoanLine.ClaimsReserve, 1] + unemployment,
            accounts[Figure.OutstandingClaims, 1]
        );
        draft.Open(node, Input.OpeningWrittenPremium, accounts[Figure.WrittenPremium, 1]);
        draft.Open(node, Input.OpeningDeathIbnr, paidNext);
        draft.Open(node, Input.OpeningDisabilityReserve, accounts[Figure.OutstandingClaims, 1] - paidNext);
        draft.Open(node, Input.OpeningDeathIncreasingRisk, onDeath);
        draft.Open(node, Input.OpeningDisabilityIncreasingRisk, accounts[Figure.Urr, 1] - onDeath);
        var cededIncreasingRisk = lines.InYear(null, LoanLine.CededIncreasingRiskReserve, 1);
        var cededInAll = accounts[Figure.CededProvisions, 1];
        draft.Open(
            node,
            Input.OpeningCededIncreasingRisk,
            cededInAll > 0 ? Math.Min(cededIncreasingRisk, cededInAll) : double.NaN
        );
        draft.Replace(Files, []);
        if (unemployment > 0)
        {
            draft.Note(
                "The reserve for unemployment claims of these segments is now part of opening_death_ibnr, and is paid in the first year",
                node.Path
            );
        }

        if (segment.Basis.Final[Input.ProfitSharingRate, 2] > 0)
        {
            draft.Note("The profit sharing of these segments starts again with no loss carried forward", node.Path);
        }
    }

    /// <summary>
    /// Gives the rolled model the policy files among the actual figures. An only file takes the name of the one that it
    /// replaces.
    /// </summary>
    /// <exception cref="InputException">A model with loans has no new file.</exception>
    public static (Model Rolled, Model? Actual) WithPolicies(Model rolled, Model? actual, Model before)
    {
        if (before.Nodes.FirstOrDefault(node => node.SegmentKind == LoanKind.Instance) is not { } loans)
        {
            return (rolled, actual);
        }

        var old = before.Rows(Files);
        var date = rolled.Settings.ValuationDate;
        if (actual is null || actual.Rows(Files).Count == 0)
        {
            throw new InputException(
                loans.Source.Where,
                $"{loans.Path} is loan insurance, which needs its policy file at {date:O}: a roll does not make policies up",
                "Add --actuals with a YAML file that says 'tables: {policies: FILE}'"
            );
        }

        var brought = actual.Rows(Files);
        if (brought.FirstOrDefault(file => old.Any(last => last.Text("sha256") == file.Text("sha256"))) is { } stale)
        {
            throw new InputException(
                stale.Source.Where,
                "These are last year's policies, unchanged",
                $"Give those in force at {date:O}, with their ages and elapsed months at that date"
            );
        }

        if (
            old.Count == 1
            && brought.Count == 1
            && !actual.Statements.Keys.Any(key => key.Assumption == RollDraft.Name(Input.PolicyFile))
        )
        {
            brought = [brought[0].With("name", old[0].Text("name")!)];
        }

        return (rolled.With(Files, brought), actual.With(Files, brought));
    }
}
