using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Modeling.Models;

namespace Projection.Engine.Rolling;

/// <summary>
/// Moves each stop loss with a term limit a year further into its term, and adds the closed year to the experience on
/// which treaties are priced.
/// </summary>
internal static class TreatyRoll
{
    public static void Apply(RollDraft draft, ClosedEntity entity)
    {
        foreach (var (treaty, ceded) in entity.Resolved.Treaties.Zip(entity.Setup.Treaties))
        {
            var terms = treaty.Basis.Final;
            if (
                new TreatyTerms(terms, 1).CommissionFollowsClaims
                && terms.Choice<CessionBasis>(Input.Basis) == CessionBasis.AccidentYear
            )
            {
                draft.Note(
                    $"The commission of {draft.ClosedYear} is now final, and no longer follows that year's claims",
                    treaty.Node.Path
                );
            }

            if (BurningCost.Applies(terms))
            {
                Experience(draft, treaty.Node, terms, ceded.Ledger.Final);
            }

            if (
                terms.Choice<TreatyType>(Input.Type) != TreatyType.StopLoss
                || terms.SeriesOf(Input.TermLimit) is [double.NaN]
            )
            {
                continue;
            }

            var left = terms.Or(Input.TermYearsLeft, terms[Input.TermYears]) - 1;
            var placed = terms.Or(Input.PlacedShare, 1, 1);
            var used =
                terms.Or(Input.OpeningTermUsed, 0)
                + (placed > 0 ? ceded.Ledger.Final.Accounts[Figure.TreatyClaims, 1] / placed : 0);
            draft.State(treaty.Node, Input.TermYearsLeft, left > 0 ? Statement.FromNumber(left) : null);
            draft.State(treaty.Node, Input.OpeningTermUsed, left != 0 && used > 0 ? Statement.FromNumber(used) : null);
        }
    }

    /// <summary>
    /// A year out of force has no burning cost, and a list of them has no gaps, so the experience then starts again.
    /// </summary>
    private static void Experience(RollDraft draft, Node treaty, Basis terms, TreatyLedger ledger)
    {
        if (BurningCost.OfYear(ledger.Cessions, ledger.Years, new(terms, 1), 1) is { } cost)
        {
            double[] costs = [Math.Max(0, cost), .. terms.Vector(Input.PastBurningCosts)];
            draft.State(
                treaty,
                Input.PastBurningCosts,
                Statement.From(draft.ClosedYear - costs.Length + 1, Enumerable.Reverse(costs))
            );
        }
        else if (terms.Has(Input.PastBurningCosts))
        {
            draft.State(treaty, Input.PastBurningCosts, null);
            draft.Note(
                $"These treaties were not in force in {draft.ClosedYear}, so their past burning costs are dropped",
                treaty.Path
            );
        }
    }
}
