using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Files.Editing;

/// <summary>Sets or removes what a node of the central plan says of an assumption, for all years or for some.</summary>
internal sealed class AssumptionChange(EditRequest request, string name, Model model, FaultList faults)
{
    private readonly Assumption assumption = Assumptions.Find(name)!;

    public Model Edited()
    {
        var key = new StatementKey(request.PathIn(model) ?? DefaultNode(), name);
        var old = model.Statements.GetValueOrDefault(key);
        var statement = request.Value is { } text ? Set(key, old, text) : Removed(key, old);
        var others = model.Statements.Remove(key);
        return model with { Statements = statement is null ? others : others.Add(key, statement) };
    }

    /// <summary>
    /// The lowest node that states the assumption for all that use it. Failing that: the one node that uses it, the one
    /// entity, or the model.
    /// </summary>
    private string DefaultNode()
    {
        var users = model.Nodes.Where(node => (node.Scope & assumption.Scope) != 0).ToList();
        if (assumption.Scope == Scope.Treaty && users.Count != 1)
        {
            throw new InputException(
                Location.Unknown,
                $"{name} is a term of a treaty, and the model has {users.Count}",
                users.Count == 0
                    ? "Add the treaty in the model's files"
                    : $"Name one with --node, such as {users[0].Name}"
            );
        }

        var stating = model
            .Statements.Keys.Where(key => key.Assumption == name && users.TrueForAll(node => node.IsWithin(key.Node)))
            .Select(key => key.Node);
        return stating.MaxBy(path => path.Length)
            ?? (users, model.Nodes.Where(node => node.Kind == NodeKind.Entity).ToList()) switch
            {
                ([var only], _) => only.Path,
                (_, [var entity]) => entity.Path,
                _ => Node.Root,
            };
    }

    private Statement Set(StatementKey key, Statement? old, string text)
    {
        var typed = TypedValue.Statement(name, text, model.Settings, faults);
        TypedValue.QuestionRate(name, text, typed, faults);
        if (request.Years is null)
        {
            var isSameChoice =
                assumption.Shape == Shape.Choice
                && old?.Text is { } chosen
                && assumption.ChoiceIndex(chosen) == assumption.ChoiceIndex(typed.Text!);
            return isSameChoice ? old! : typed with { Key = typed.Key ?? old?.Key };
        }

        var (from, to) = Span();
        var values = TypedValue.OverYears(typed, text, from, to);
        if (assumption.IsYearly)
        {
            return (old ?? new()) with
            {
                Exceptions = new((old?.Exceptions ?? NumberMap.Empty).Concat(values)),
                Key = typed.Key ?? old?.Key,
            };
        }

        return old is { Values.Count: > 0 }
            ? old with
            {
                Values = new(old.Values.Concat(values)),
            }
            : throw new InputException(
                Location.Unknown,
                $"{StatementCheck.Subject(name, key.Node)} is not stated there by year, so its other years would be lost",
                "Give all its years, as {2025: 900, 2024: 400}, without --years"
            );
    }

    private Statement? Removed(StatementKey key, Statement? old)
    {
        var subject = StatementCheck.Subject(name, key.Node);
        if (old is null)
        {
            var nodes = model
                .Statements.Keys.Where(other => other.Assumption == name)
                .Select(other => other.Node is Node.Root ? "/" : other.Node)
                .Order(StringComparer.Ordinal)
                .Take(5)
                .ToList();
            throw new InputException(
                Location.Unknown,
                $"{subject} is not stated there",
                nodes.Count == 0
                    ? "No node states it"
                    : $"With --node, name one that states it: {string.Join(", ", nodes)}"
            );
        }

        if (request.Years is null)
        {
            return null;
        }

        var (from, to) = Span();
        NumberMap Outside(NumberMap values) => new(values.Where(entry => entry.Index < from || entry.Index > to));
        var left = assumption.IsYearly
            ? old with
            {
                Exceptions = Outside(old.Exceptions),
            }
            : old with
            {
                Values = Outside(old.Values),
            };
        if (left == old)
        {
            throw new InputException(
                new("--years"),
                $"{subject} has no value of its own for those years alone",
                "Set them to another value, or remove the whole statement without --years"
            );
        }

        return left.HasBase || left.Exceptions.Count > 0 ? left : null;
    }

    /// <summary>An open span ends with the last year that the plan's last SCR looks at.</summary>
    private (int From, int To) Span()
    {
        var opening = model.Settings.OpeningYear;
        var (first, last, open) = assumption.Shape switch
        {
            Shape.Yearly or Shape.YearEnd => (
                assumption.Shape == Shape.YearEnd ? opening : opening + 1,
                opening + StatementCheck.LongestSpan,
                opening + model.Settings.Horizon + SegmentLedger.YearsBeyondHorizon
            ),
            Shape.ByAccidentYear => (opening - StatementCheck.LongestSpan, opening, opening),
            _ => throw new InputException(new("--years"), $"{name} has no years", "Remove the option"),
        };
        var span = TypedValue.Years(request.Years!, model.Settings);
        var from = span.From ?? first;
        var to = span.To ?? Math.Max(from, open);
        return from >= first && to <= last && from <= to
            ? (from, to)
            : throw new InputException(
                new("--years"),
                $"{name} has no value for {(from < first ? from : to)}",
                $"Give years from {first} to {open}"
            );
    }
}
