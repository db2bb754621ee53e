using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Rolling;

/// <summary>Drops the closed year from each scenario's changes, or moves them all a year later.</summary>
internal static class ScenarioRoll
{
    public static void Apply(RollDraft draft, bool shifts) =>
        draft.Scenarios = [
            .. draft.Scenarios.Select(scenario =>
            {
                var bound = draft
                    .Before.Scenario(scenario.Name)
                    .Changes.Where(change => change.Scenario == scenario.Name);
                var rolled = scenario with
                {
                    Changes = [.. bound.Select(change => Roll(draft, change, shifts)).OfType<Change>()],
                };
                if (rolled.Changes.Count < scenario.Changes.Count)
                {
                    draft.Note(
                        $"These scenarios lose changes that ended in {draft.ClosedYear}",
                        rolled.Changes.Count == 0 ? $"{scenario.Name} (all)" : scenario.Name
                    );
                }

                return rolled;
            }),
        ];

    private static Change? Roll(RollDraft draft, BoundChange bound, bool shifts)
    {
        var change = bound.Change;
        var assumption = bound.Assumption;
        if (!assumption.IsYearly)
        {
            if (
                change.Operation == Operation.Set
                && (assumption.IsAllocated || assumption.Input == Actuarial.Plan.Input.OpeningAveragePremium)
            )
            {
                draft.Note("These scenarios set an opening figure, which is still last year's", bound.Scenario);
            }

            var isCoverYear =
                assumption.Input is Actuarial.Plan.Input.FirstCoverYear or Actuarial.Plan.Input.LastCoverYear;
            return shifts && isCoverYear && change.Operation == Operation.Set
                ? change with
                {
                    Operand = change.Operand with { Value = change.Operand.Value + 1 },
                }
                : change;
        }

        var operand = change.Operand with
        {
            Key = CalendarRoll.FrozenKey(draft, change.Operand.Key, assumption, bound.Nodes),
        };
        var first = draft.ClosedYear + 1;
        if (operand.History is { } history)
        {
            CalendarRoll.NoteHistory(draft, history);
        }

        if (shifts)
        {
            var later = new NumberMap(operand.Values.Select(entry => (entry.Index + 1, entry.Value)));
            return change with
            {
                From = change.From + 1,
                To = change.To + 1,
                KnownFrom = change.KnownFrom?.AddYears(1),
                Operand = operand with { Values = later },
            };
        }

        // A change to the opening balance sheet's own year end stays one.
        var start = change.From ?? (operand.Values.Count > 0 ? operand.Values.First : draft.ClosedYear);
        first = assumption.Shape == Shape.YearEnd && start < draft.ClosedYear ? draft.ClosedYear : first;
        if (change.To < first || (operand.Values.Count > 0 && operand.Values.Last < first))
        {
            return null;
        }

        var values = CalendarRoll.From(operand.Values, first);
        if (change.Interpolate && values.Count < operand.Values.Count && values.First > first)
        {
            values = values.With(first, Actuarial.Plan.Basis.At(bound.Operand, first - draft.ClosedYear + 1));
        }

        return change with
        {
            From = change.From < first ? first : change.From,
            Operand = operand with { Values = values },
        };
    }
}
