using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Rolling;

/// <summary>Drops the past from yearly statements, so that every later calendar year keeps its value.</summary>
internal static class CalendarRoll
{
    public static void Statements(RollDraft draft)
    {
        foreach (
            var (key, statement) in draft
                .Before.Model.Statements.OrderBy(pair => pair.Key.Node, StringComparer.Ordinal)
                .ThenBy(pair => pair.Key.Assumption, StringComparer.Ordinal)
        )
        {
            if (Assumptions.Find(key.Assumption) is not { IsYearly: true } assumption)
            {
                continue;
            }

            var first = draft.ClosedYear + StatedAssumptions.FirstYear(assumption);
            var rolled = Roll(statement, assumption, first) with
            {
                Exceptions = From(statement.Exceptions, first),
                Key = FrozenKey(draft, statement.Key, assumption, [key.Node]),
            };
            draft.Statements.Remove(key);
            if (rolled.HasBase || rolled.Exceptions.Count > 0)
            {
                draft.Statements.Add(key, rolled);
            }

            if (statement.History is { } history)
            {
                NoteHistory(draft, history);
            }
        }
    }

    public static NumberMap From(NumberMap values, int first) => new(values.Where(entry => entry.Index >= first));

    public static void NoteHistory(RollDraft draft, HistorySource history)
    {
        if (
            !draft
                .Before.Model.Rows(TableKinds.Histories)
                .Any(row => Names.Same(row.Text("history")!, history.Name) && row.Number("year") == draft.ClosedYear)
        )
        {
            draft.Note(
                $"These histories have no value for {draft.ClosedYear}, so their forecasts are last year's",
                history.Name,
                TableKinds.Histories
            );
        }
    }

    /// <summary>
    /// A key that is an opening figure would now split differently. Its old values become a key of their own, whose
    /// name is returned.
    /// </summary>
    /// <param name="under">The paths of the nodes whose segments share the amount.</param>
    public static string? FrozenKey(RollDraft draft, string? key, Assumption split, IReadOnlyList<string> under)
    {
        if (
            key is null
            || (split.TakesComputedKeys && Names.Parse<ComputedKey>(key) is not null)
            || Assumptions.Find(key) is not { IsYearly: false } source
        )
        {
            return key;
        }

        var frozen = Assumptions.StoredName($"{Assumptions.KeyPrefix}{source.Name}{draft.ClosedYear - 1}")!;
        foreach (
            var segment in draft
                .Before.Scenarios[0]
                .Entities.SelectMany(entity => entity.Segments)
                .Where(segment => under.Any(segment.Node.IsWithin))
        )
        {
            if (segment.Basis.Final.Has(source.Input))
            {
                draft.Statements[new(segment.Node.Path, frozen)] = Statement.FromNumber(
                    Math.Max(0, segment.Basis.Final.Vector(source.Input).ToArray().Sum())
                );
            }
        }

        draft.Note("Amounts that were split by an opening figure keep last year's split, as an entered key", frozen);
        return frozen;
    }

    private static Statement Roll(Statement statement, Assumption assumption, int first)
    {
        var method = statement.Crystallisation ?? assumption.Crystallisation;
        var left = From(statement.Values, first);
        var used = statement
            .Values.Where(entry =>
                entry.Index >= first - 1 && entry.Index <= (statement.CrystalliseAfter ?? int.MaxValue)
            )
            .ToList();
        var kept = used.Count(entry => entry.Index >= first);
        if (method == Crystallisation.None || used.Count == 0)
        {
            return kept > 0
                ? statement with
                {
                    Values = left,
                }
                : statement with
                {
                    Values = NumberMap.Empty,
                    Crystallisation = null,
                    CrystalliseAfter = null,
                };
        }

        // A trend rests on its two last values, and a stable series on its last: those that fall in the past are
        // carried forward.
        double[] values = [.. used.Select(entry => entry.Value)];
        var needed = method == Crystallisation.Trend && Crystallise.HasTrend(values) ? 2 : 1;
        return kept >= needed
            ? statement with
            {
                Values = left,
            }
            : statement with
            {
                Values = NumberMap.From(first, Crystallise.Extend(values, 1 + needed, needed == 2)[1..]),
                CrystalliseAfter = null,
            };
    }
}
