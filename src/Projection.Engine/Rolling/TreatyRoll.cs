using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Valuation;
using Projection.Modeling.Catalogues;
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

            if (AdverseRecoveries.IsStated(terms))
            {
                AdverseCover(draft, treaty.Node, ceded);
            }

            var isStopLossOnAccidents =
                terms.Choice<TreatyType>(Input.Type) == TreatyType.StopLoss
                && terms.Choice<CessionBasis>(Input.Basis) == CessionBasis.AccidentYear;
            if (isStopLossOnAccidents && ceded.Segments.Any(s => ClosedEntity.OtherProvisions(ceded, s) > 0))
            {
                draft.Note(
                    $"What these stop losses owe on {draft.ClosedYear} is now a share of that year's reserves, which follows them past the limit",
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

    /// <summary>What a treaty owes at the year end as an adverse development cover that goes on.</summary>
    public static double AdverseProvision(EntityTreaty treaty) =>
        treaty.Segments.Sum(s => ClosedEntity.AdverseProvision(treaty, s));

    /// <summary>States what the cover owes, and what the closed year's payments have left of its later terms.</summary>
    private static void AdverseCover(RollDraft draft, Node node, EntityTreaty treaty)
    {
        var provision = AdverseProvision(treaty);
        draft.State(node, Input.AdverseCoverOpeningProvision, provision > 0 ? Statement.FromNumber(provision) : null);
        var terms = treaty.Terms.Final;
        var layers = treaty.Ledger.Final.AdverseLayers;
        var stated = Enumerable
            .Range(1, layers.Length - 1)
            .Where(yearEnd => terms.Has(Input.AdverseCoverAttachment, yearEnd))
            .ToList();
        if (ClosedEntity.GoesOnAsAdverseCover(treaty) && !stated.Contains(1))
        {
            // It still covers the same claims, which are now a part of the closed years'.
            stated.Insert(0, 1);
            var reserves = draft.Statements.GetValueOrDefault(new(node.Path, RollDraft.Name(Input.AdverseCoverReserve)))
                ?? new();
            draft.State(
                node,
                Input.AdverseCoverReserve,
                reserves with
                {
                    Exceptions = reserves.Exceptions.With(draft.ClosedYear, layers[1].Covered),
                }
            );
        }
        else if (stated.Count == 0)
        {
            Array.ForEach(Assumptions.WithTrait(AssumptionTrait.AdverseCoverTerm), term =>
                draft.State(node, term.Input, null)
            );
        }

        double AdditionalPremium(int yearEnd) => terms.Or(Input.AdverseCoverAdditionalPremium, yearEnd, 0);
        Restate(Input.AdverseCoverAttachment, yearEnd =>
            Math.Max(0, layers[yearEnd].Attachment - AdditionalPremium(yearEnd))
        );
        Restate(Input.AdverseCoverSize, yearEnd => layers[yearEnd].Size + AdditionalPremium(yearEnd));

        void Restate(Input term, Func<int, double> left)
        {
            if (stated.Exists(yearEnd => Amounts.Differ(left(yearEnd), terms[term, yearEnd])))
            {
                draft.State(
                    node,
                    term,
                    new() { Values = new(stated.Select(yearEnd => (draft.ClosedYear - 1 + yearEnd, left(yearEnd)))) }
                );
                draft.Note(
                    "The terms of these adverse development covers are now what the planned payments leave of them",
                    node.Path
                );
            }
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
