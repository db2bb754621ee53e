using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Checks;

/// <summary>Checks one statement on its own: its node, its form, its years and its range.</summary>
internal sealed class StatementCheck(Settings settings, FaultList faults)
{
    /// <summary>No yearly value or pattern reaches further than this from the valuation date.</summary>
    public const int LongestSpan = 150;

    public const double PatternTolerance = 0.001;

    public static string Subject(string assumption, string node) =>
        node == Node.Root ? assumption : $"{assumption} of {node}";

    public bool Holds(StatementKey key, Statement statement, Assumption assumption, Node? node)
    {
        var errors = faults.Errors.Count;
        var where = statement.Source.Where;
        var subject = Subject(key.Assumption, key.Node);
        var reach = node?.Kind switch
        {
            NodeKind.Level or NodeKind.Segment => Scope.Segment,
            NodeKind.Treaty or NodeKind.ContractGroup => node.Scope,
            _ => Scope.Segment | Scope.Treaty | Scope.Entity | Scope.ContractGroup,
        };
        if ((assumption.Scope & reach) == 0)
        {
            string owner;
            if (assumption.Scope.HasFlag(Scope.Entity))
            {
                owner = "an entity";
            }
            else if (assumption.Scope.HasFlag(Scope.Segment))
            {
                owner = "a segment";
            }
            else
            {
                owner = assumption.Scope == Scope.ContractGroup ? "a contract group" : "a treaty";
            }

            faults.Error(
                where,
                $"{key.Assumption} is stated on the {Names.SnakeCase(node!.Kind)} {node.Path}, but belongs to {owner}",
                $"State it on {owner}"
            );
        }
        else if (assumption.Input is Input.NamedLoss or Input.NamedEvent)
        {
            faults.Error(
                where,
                $"{key.Assumption} is stated in the plan, but only a scenario can name a loss",
                "Make it a change of a scenario, or add it to large_claims or weather_claims"
            );
        }
        else if (node is { Accepts.Length: > 0 } && !node.Uses(assumption))
        {
            faults.Error(
                where,
                $"{key.Assumption} is stated on {node.Path}, whose premiums and claims are what {node.Accepts} cedes",
                "Remove it"
            );
        }
        else if (node is { Kind: NodeKind.Segment } && !node.Uses(assumption))
        {
            var kinds = SegmentKinds.NamesOf(kind => kind.Uses(assumption));
            faults.Error(
                where,
                $"{key.Assumption} is stated on {node.Path}, whose kind is {node.SegmentKind.Name}, but belongs to the kind {kinds}",
                $"Remove it, or give the segment 'kind: {kinds}'"
            );
        }
        else if (node is null && (assumption.IsAllocated || assumption.IsTarget))
        {
            faults.Error(
                where,
                $"{key.Assumption} is an amount, and is stated for the whole model",
                "State it on an entity or below"
            );
        }

        if (statement.Key is not null && !assumption.IsAllocated)
        {
            faults.Error(where, $"{subject} has a key, but is inherited and never split", "Remove the key");
        }

        if (Form(subject, statement, assumption))
        {
            Values(subject, statement, assumption);
            Years(subject, statement, assumption);
        }

        return faults.Errors.Count == errors;
    }

    /// <summary>Whether the statement has the form that the assumption takes.</summary>
    public bool Form(string subject, Statement statement, Assumption assumption)
    {
        var (fits, expected) = Fit(statement, assumption);
        if (!fits)
        {
            faults.Error(statement.Source.Where, $"{subject} is not in a form that it takes", $"Give {expected}");
        }
        else if (assumption.Shape == Shape.Choice && assumption.ChoiceIndex(statement.Text!) is null)
        {
            faults.Error(
                statement.Source.Where,
                $"{subject} cannot be '{statement.Text}'",
                Names.Suggest(statement.Text!, assumption.Choices)
            );
            return false;
        }

        return fits;
    }

    /// <summary>Whether a statement has a form that the assumption takes, and those forms in words.</summary>
    private static (bool Fits, string Expected) Fit(Statement statement, Assumption assumption)
    {
        var hasValue = statement.Value is not null;
        var hasValues = statement.Values.Count > 0;
        var hasText = statement.Text is not null;
        var forms = new[] { hasValue, hasValues, hasText, statement.History is not null }.Count(isStated => isStated);
        var hasExceptions = statement.Exceptions.Count > 0;
        var isPlain = forms == 1 && !hasExceptions && statement is { Crystallisation: null, CrystalliseAfter: null };
        return assumption.Shape switch
        {
            Shape.Yearly or Shape.YearEnd => (
                !hasText && (forms == 1 || (forms == 0 && hasExceptions)),
                "one number for all years, numbers by year, or a history"
            ),
            Shape.Number => (hasValue && isPlain, "one number"),
            Shape.ByDevelopment => (hasValues && isPlain, "a list of numbers by development year"),
            Shape.ByAccidentYear => ((hasValues || hasValue) && isPlain, "amounts by closed year"),
            Shape.Choice => (hasText && isPlain, $"one of {string.Join(", ", assumption.Choices)}"),
            _ => (hasText && isPlain, "a name"),
        };
    }

    /// <summary>Checks the range of each number, and that a pattern adds to 1.</summary>
    public void Values(string subject, Statement statement, Assumption assumption)
    {
        var where = statement.Source.Where;
        var numbers = statement
            .Values.Concat(statement.Exceptions)
            .Select(entry => (Index: (int?)entry.Index, entry.Value));
        foreach (var (index, value) in statement.Value is { } constant ? numbers.Append((null, constant)) : numbers)
        {
            var kindOfYear = assumption.Shape == Shape.ByDevelopment ? "development year " : "";
            if (!InRange(index is null ? subject : $"{subject} in {kindOfYear}{index}", value, assumption, where))
            {
                return;
            }
        }

        var values = statement.Values;
        if (
            assumption.Shape == Shape.ByDevelopment
            && (values.First != 1 || values.Last != values.Count || values.Count > LongestSpan)
        )
        {
            faults.Error(
                where,
                $"{subject} does not have one value for each development year from 1",
                $"Fill every year up to the last, at most {LongestSpan}; write 0 where nothing is paid"
            );
        }
        else if (
            assumption.IsPattern
            && values.Sum(entry => entry.Value) is var sum
            && Math.Abs(sum - 1) > PatternTolerance + 1e-12
        )
        {
            var cumulative = values.Count > 1 && Math.Abs(values[values.Last]!.Value - 1) <= PatternTolerance;
            faults.Error(
                where,
                $"{subject} adds to {sum:0.######}, not 1",
                cumulative ? "Give each year's own share, not the cumulative one" : "Give shares that add to 1"
            );
        }
    }

    public bool InRange(string subject, double value, Assumption assumption, Location where)
    {
        var tooLarge = !(Math.Abs(value) <= 1e18);
        if (tooLarge || value < assumption.Min || value > assumption.Max)
        {
            var percent =
                assumption.Unit == Unit.Rate
                && Math.Abs(value) > 1
                && value / 100 >= assumption.Min
                && value / 100 <= assumption.Max;
            var mend = percent
                ? $"If you mean {value}%, write {value}% or {value / 100:0.##########}"
                : "Give a value in that range";
            faults.Error(
                where,
                $"{subject} is {value}, but must be {(tooLarge ? "at most 1e18 in size" : assumption.Range)}",
                mend
            );
            return false;
        }

        return true;
    }

    private void Years(string subject, Statement statement, Assumption assumption)
    {
        var where = statement.Source.Where;
        var opening = settings.OpeningYear;
        var values = statement.Values;
        if (
            assumption.Shape == Shape.ByAccidentYear
            && values.Count > 0
            && (values.Last > opening || values.First < opening - LongestSpan)
        )
        {
            faults.Error(
                where,
                $"{subject} has a value for {(values.Last > opening ? values.Last : values.First)}",
                $"Give closed years only, from {opening - LongestSpan} to {opening}"
            );
        }

        if (assumption.IsYearly)
        {
            PlanYears(subject, statement, assumption);
        }
    }

    private void PlanYears(string subject, Statement statement, Assumption assumption)
    {
        var where = statement.Source.Where;
        var opening = settings.OpeningYear;
        var values = statement.Values;
        var first = assumption.Shape == Shape.YearEnd ? opening : opening + 1;
        foreach (var years in (NumberMap[])[values, statement.Exceptions])
        {
            if (years.Count > 0 && (years.Last < first || years.Last > opening + LongestSpan))
            {
                faults.Error(
                    where,
                    $"{subject} ends in {years.Last}, outside the plan",
                    $"Give years from {first} to {opening + LongestSpan}"
                );
            }
            else if (years.Count > 0 && years.First < first)
            {
                faults.Warn(
                    where,
                    $"{subject} has values before {first}, which are not used",
                    "Remove them if they were meant for the plan"
                );
            }
        }

        var extended = (statement.Crystallisation ?? assumption.Crystallisation) != Crystallisation.None;
        if (
            extended
            && values.Count > 0
            && values
                .Zip(values.Skip(1))
                .FirstOrDefault(pair => pair.Second.Index > Math.Max(pair.First.Index + 1, first))
                is { Second.Index: > 0 } gap
        )
        {
            faults.Error(
                where,
                $"{subject} has no value for {gap.First.Index + 1}",
                "Fill the gap, or set its crystallisation to none if the other years should be inherited"
            );
        }

        if (statement.CrystalliseAfter is { } last && (values[last] is null || last < first))
        {
            faults.Error(
                where,
                $"{subject} is crystallised after {last}, for which it has no value in the plan",
                "Name one of its years"
            );
        }
    }
}
