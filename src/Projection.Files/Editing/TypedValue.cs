using Projection.Files.Documents;
using Projection.Files.Models;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Files.Editing;

/// <summary>
/// Reads the values of an <see cref="EditRequest"/>. What is typed has no place in a file, and so its faults have none.
/// </summary>
internal static class TypedValue
{
    /// <summary>
    /// One value; a list or a set of keys in brackets, as in YAML; or bare numbers such as <c>0.6,0.4</c> or
    /// <c>0,6;0,4</c>.
    /// </summary>
    public static Entry Entry(string text, FaultList faults)
    {
        text = text.Trim();
        if (text is ['[' or '{', ..] && !(text is ['[', .., ']'] && text.Contains(';')))
        {
            return YamlReader.Parse(text, "VALUE", faults);
        }

        var isOne =
            NumberText.Read(text, DecimalMark.Point) is not null
            || NumberText.Read(text, DecimalMark.Comma) is not null;
        string[] separators;
        if (text.Contains(';'))
        {
            separators = [";"];
        }
        else if (text.Contains(", ", StringComparison.Ordinal))
        {
            separators = [", "];
        }
        else
        {
            separators = text.AsSpan().ContainsAny('.', '%') ? [","] : [];
        }

        var items =
            isOne || separators.Length == 0
                ? []
                : text.Trim('[', ']').Split(separators, StringSplitOptions.TrimEntries);
        return items.Length > 1
            ? new Sequence([.. items.Select(item => Scalar(item, faults))], Location.Unknown, faults)
            : Scalar(text, faults);
    }

    public static Scalar Scalar(string text, FaultList faults) => new(text.Trim(), Location.Unknown, faults);

    /// <exception cref="InputException">It is in no form that the assumption takes.</exception>
    public static Statement Statement(string assumption, string text, Settings settings, FaultList faults)
    {
        var shape = Assumptions.Find(assumption)!.Shape;
        var entry = shape is Shape.Choice or Shape.Text ? Scalar(text, faults) : Entry(text, faults);
        if (entry is Scalar { Value: "" })
        {
            throw new InputException(
                Location.Unknown,
                $"The value of {assumption} is empty",
                "Give one, or use --remove"
            );
        }

        entry =
            shape == Shape.ByDevelopment && entry is Scalar ? new Sequence([entry], Location.Unknown, faults) : entry;
        var statement = StatementReader.Read(assumption, entry, Location.Unknown, new ModelDraft("", settings, faults));
        faults.ThrowIfErrors();
        return statement!;
    }

    /// <summary>A rate of 200% or more that its range allows may still be a percentage without its sign.</summary>
    public static void QuestionRate(string assumption, string text, Statement statement, FaultList faults)
    {
        var numbers = statement.Values.Select(entry => entry.Value).Append(statement.Value ?? 0);
        if (
            Assumptions.Find(assumption) is { Unit: Unit.Rate } rate
            && !text.Contains('%')
            && numbers.MaxBy(Math.Abs) is var value and (>= 2 or <= -2)
            && value >= rate.Min
            && value <= rate.Max
        )
        {
            faults.Warn(
                Location.Unknown,
                $"{assumption} is a rate, so {value} is read as {Wording.Describe(assumption, value)}",
                $"If you mean {value}%, set it again with the sign"
            );
        }
    }

    public static (int? From, int? To) Years(string text, Settings settings) =>
        DateText.ReadYears(text, settings.OpeningYear) is { } span && !(span.From > span.To)
            ? span
            : throw new InputException(
                new("--years"),
                $"{UserText.Quote(text)} is neither a year nor a rising span of years",
                "Write 2027, 2027-2029, or 2027- for all years from then on"
            );

    /// <summary>A list gives one value to each year of the span.</summary>
    public static NumberMap OverYears(Statement statement, string text, int from, int to)
    {
        if (statement is { Value: { } value, Exceptions.Count: 0, Crystallisation: null, CrystalliseAfter: null })
        {
            return NumberMap.From(from, Enumerable.Repeat(value, to - from + 1));
        }

        var listed = Entry(text, new()) is Sequence list
            ? list.Values.Select(item => item.Number()!.Value).ToList()
            : null;
        return listed?.Count == to - from + 1
            ? NumberMap.From(from, listed)
            : throw new InputException(
                new("--years"),
                $"{UserText.Quote(text)} does not fit {Wording.Count(to - from + 1, "year")}",
                "Give one number, or a list with one for each year"
            );
    }
}
