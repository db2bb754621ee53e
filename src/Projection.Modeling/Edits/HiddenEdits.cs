using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Modeling.Edits;

/// <summary>
/// Finds where an assumption that was just set does not count, because a lower node or a scenario says otherwise.
/// </summary>
internal static class HiddenEdits
{
    /// <param name="edited">The model after the edit.</param>
    public static void Warn(AssumptionSet edit, CompiledModel edited, FaultList faults)
    {
        var key = edit.Key;
        var settings = edited.Model.Settings;
        var own = edited.Stated.On(key.Node).First(stated => stated.Key == key);
        if (own.Assumption.IsTarget)
        {
            return;
        }

        InflationWarnings.OfEdit(own, edited, faults);
        var onlyYears =
            edit.New with { Exceptions = NumberMap.Empty } == (edit.Old ?? new()) with { Exceptions = NumberMap.Empty };
        var first = StatedAssumptions.FirstYear(own.Assumption);
        List<int> years = !own.Assumption.IsYearly
            ? [0]
            :
            [
                .. Enumerable
                    .Range(first, settings.Horizon + 1 - first)
                    .Where(year =>
                        onlyYears
                            ? edit.New.Exceptions[settings.Calendar.YearOfPlan(year)]
                                != edit.Old?.Exceptions[settings.Calendar.YearOfPlan(year)]
                            : !double.IsNaN(Basis.At(own.Series, year))
                    ),
            ];
        var users = edited
            .Model.Nodes.Where(node => (node.Scope & own.Assumption.Scope) != 0 && node.IsWithin(key.Node))
            .ToList();
        var hiding = users.ConvertAll(user => years.ConvertAll(year => Nearer(edited, user, own, year)));
        var lower = hiding.SelectMany(nodes => nodes).OfType<string>().Distinct().ToList();
        var subject = StatementCheck.Subject(key.Assumption, key.Node);
        if (lower.Count > 0)
        {
            var cause = hiding.TrueForAll(nodes => !nodes.Contains(null))
                ? $"{subject} has no effect: it is hidden by what is stated on {Names.Listed(lower)}"
                : $"{subject} is partly hidden: {hiding.Count(nodes => nodes.Exists(node => node is not null))} of the {users.Count} nodes that use it keep what is stated on {Names.Listed(lower)}";
            faults.Warn(
                Location.Unknown,
                cause,
                "Set it there with --node, or take those statements away with --remove"
            );
        }

        bool Overrides(BoundChange change) =>
            change.Change.Assumption == key.Assumption
            && change.Change.Operation == Operation.Set
            && users.Exists(change.Reaches)
            && years.Exists(year => !double.IsNaN(Basis.At(change.Operand, year)));
        if (
            edited
                .Scenarios.Where(scenario => Array.Exists(scenario.Changes, Overrides))
                .Select(scenario => scenario.Name)
                .ToList() is
            { Count: > 0 } scenarios
        )
        {
            faults.Warn(
                Location.Unknown,
                $"{subject} is replaced by a change in the scenario{(scenarios.Count > 1 ? "s" : "")} {Names.Listed(scenarios)}",
                "Set it there with --scenario if it should move too"
            );
        }
    }

    /// <summary>
    /// The node below the edited one whose statement a user of it takes in that year, if any. A triangle stands for a
    /// pattern.
    /// </summary>
    public static string? Nearer(CompiledModel model, Node user, Stated own, int year) =>
        model
            .Tree.Lineage(user.Path)
            .TakeWhile(path => path != own.Key.Node)
            .FirstOrDefault(path =>
                model
                    .Stated.On(path)
                    .Any(lower =>
                        lower.Key.Assumption == own.Key.Assumption
                            ? lower.Assumption.Shape == Shape.Text || !double.IsNaN(Basis.At(lower.Series, year))
                            : (own.Assumption.Input, lower.Assumption.Input) == (Input.Pattern, Input.Triangle)
                    )
            );
}
