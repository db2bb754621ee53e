using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Rolling;

/// <summary>Counts the closed year's firings against the rules that may fire only so many times.</summary>
internal static class RuleRoll
{
    public static void Apply(RollDraft draft, Firing[] fired)
    {
        var rows = draft.Before.Model.Rows(SteeringTables.ManagementRules).ToList();
        foreach (var name in fired.Where(firing => firing.YearEnd == 1).Select(firing => firing.Rule))
        {
            draft.Note(
                $"These management rules fired in {draft.ClosedYear}; state what they decided for later years",
                name
            );
            bool IsOfRule(TableRow row) => Names.Same(row.Text("name")!, name);
            var timesLeft = rows.Find(IsOfRule)!.Number("times") - 1;
            if (timesLeft == 0)
            {
                rows.RemoveAll(IsOfRule);
                draft.Note("These management rules have fired as many times as they may, and are removed", name);
            }
            else if (timesLeft is { } times)
            {
                rows = rows.ConvertAll(row => IsOfRule(row) && !row["times"].IsEmpty ? row.With("times", times) : row);
            }
        }

        draft.Replace(SteeringTables.ManagementRules, rows);
    }
}
