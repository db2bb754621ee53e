using Projection.Files.Documents;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Files.Editing;

/// <summary>
/// Replaces or removes the change of a scenario that has the same assumption, nodes and years, or else appends one.
/// </summary>
internal sealed class ScenarioChange(EditRequest request, string assumption, Model model, FaultList faults)
{
    private readonly NodeTree tree = new(model.Nodes);

    /// <summary>The model without the whole scenario.</summary>
    public static Model Removed(EditRequest request, Model model)
    {
        if (request is not { Value: null, Scenario: { } name })
        {
            throw new InputException(
                Location.Unknown,
                "A whole scenario can only be removed",
                "Give --scenario NAME --remove; to change it, name an assumption"
            );
        }

        return model.Scenarios.Any(known => Names.Same(known.Name, name))
            ? model with
            {
                Scenarios = [.. model.Scenarios.Where(known => !Names.Same(known.Name, name))],
            }
            : throw new InputException(
                new("--scenario"),
                $"There is no scenario '{name}' to remove",
                Names.Suggest(name, model.Scenarios.Select(known => known.Name))
            );
    }

    public Model Edited()
    {
        var old = model.Scenarios.FirstOrDefault(known => Names.Same(known.Name, request.Scenario!));
        var scenario = old
            ?? (
                request is { Parent: not null, Value: not null }
                    ? new Scenario(request.Scenario!)
                    : throw new InputException(
                        new("--scenario"),
                        $"There is no scenario '{request.Scenario}'",
                        $"{Names.Suggest(request.Scenario!, model.Scenarios.Select(s => s.Name))}. To create it, add --parent central"
                    )
            );
        var parent =
            request.Parent is { } typed && !Names.Same(typed, scenario.Parent)
                ? model.Scenarios.FirstOrDefault(known => Names.Same(known.Name, typed))?.Name ?? typed
                : scenario.Parent;
        scenario = scenario with { Parent = parent, Changes = [.. Changes(scenario)] };
        return model with
        {
            Scenarios = old is null
                ? [.. model.Scenarios, scenario]
                : [.. model.Scenarios.Select(known => ReferenceEquals(known, old) ? scenario : known)],
        };
    }

    private List<Change> Changes(Scenario scenario)
    {
        var path = request.PathIn(model) ?? Node.Root;
        var (from, to) = request.Years is null ? default : TypedValue.Years(request.Years, model.Settings);
        var changes = scenario.Changes.ToList();
        var at = changes.FindLastIndex(change =>
            change.Assumption == assumption
            && (change.From, change.To) == (from, to)
            && Reached(Paths(change)).SequenceEqual(Reached([path]))
        );
        if (request.Value is not { } text)
        {
            changes.RemoveAt(
                at >= 0
                    ? at
                    : throw new InputException(
                        Location.Unknown,
                        $"Scenario {scenario.Name} has no change of {assumption} for those nodes and years",
                        $"It has: {Wording.Describe(scenario)}"
                    )
            );
            return changes;
        }

        var operation = request.Operation ?? Operation.Set;
        var old = at < 0 ? null : changes[at];
        var operand = ReadOperand(text, operation, from, to);

        var change = new Change(assumption, operation, operand with { Key = operand.Key ?? old?.Operand.Key })
        {
            Nodes = old?.Nodes ?? (path == Node.Root ? [] : [path]),
            From = from,
            To = to,
            Interpolate = old is { Interpolate: true } && operand.Values.Count > 0,
            KnownFrom = request.KnownFrom is { } date
                ? new Scalar(date, new("--known-from"), faults).Date()
                : old?.KnownFrom,
        };
        if (old is null)
        {
            return [.. changes, change];
        }

        changes[at] = change;
        WarnOfLaterChanges(scenario, changes.Skip(at + 1), change, path);
        return changes;
    }

    private Statement ReadOperand(string text, Operation operation, int? from, int? to)
    {
        var operand = TypedValue.Statement(assumption, text, model.Settings, faults);
        if (operation != Operation.Multiply)
        {
            TypedValue.QuestionRate(assumption, text, operand, faults);
        }

        if (
            from is { } first
            && operand.Values.Count > 0
            && Assumptions.Find(assumption)!.IsYearly
            && TypedValue.Entry(text, new()) is Sequence
        )
        {
            return operand with
            {
                Values = TypedValue.OverYears(operand, text, first, to ?? first + operand.Values.Count - 1),
            };
        }

        return operand;
    }

    private void WarnOfLaterChanges(Scenario scenario, IEnumerable<Change> laterChanges, Change change, string path)
    {
        foreach (var later in laterChanges.Where(other => other.Assumption == assumption))
        {
            var sharesYears = !(later.From > change.To || later.To < change.From);
            if (sharesYears && Reached(Paths(later)).Intersect(Reached([path])).Any())
            {
                faults.Warn(
                    later.Source.Where,
                    $"A later change of scenario {scenario.Name} applies on top of this one: {Wording.Describe(later)}",
                    "Remove it if it should not"
                );
            }
        }
    }

    private string[] Paths(Change change) =>
        change.Nodes.Count == 0
            ? [Node.Root]
            : [.. change.Nodes.Select(written => tree.Find(written, Location.Unknown, new())?.Path).OfType<string>()];

    private IEnumerable<string> Reached(string[] paths) =>
        model
            .Nodes.Where(node =>
                (node.Scope & Assumptions.Find(assumption)!.Scope) != 0 && Array.Exists(paths, node.IsWithin)
            )
            .Select(node => node.Path);
}
