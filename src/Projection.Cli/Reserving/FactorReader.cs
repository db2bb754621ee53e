using System.CommandLine;
using Projection.Actuarial.Reserving;
using Projection.Files.Triangles;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Cli.Reserving;

/// <summary>
/// Reads the texts of the factor options against one triangle. What names nothing in it leaves a fault.
/// </summary>
/// <param name="find">Gives the label that a text means, among those known.</param>
internal sealed class FactorReader(
    Triangle triangle,
    FaultList faults,
    Func<IReadOnlyList<string>, string, string?> find
)
{
    private IEnumerable<(int Origin, int Age)> Ratios =>
        triangle.Cells().Where(cell => triangle.HasPair(cell.Origin, cell.Age));

    /// <summary>Reads <c>ORIGIN</c> or <c>ORIGIN:AGE</c>.</summary>
    public List<(int, int)> RatiosOfOrigin(Option option, string text)
    {
        var parts = text.Split(':', 2);
        var origin = Index(option, "origin", triangle.Origins, parts[0]);
        var step = parts is [_, var age] ? Step(option, age) : -1;
        if (origin is null || step is null)
        {
            return [];
        }

        return AtLeastOne(
            option,
            text,
            Ratios.Where(ratio => ratio.Origin == origin && (step < 0 || ratio.Age == step))
        );
    }

    /// <summary>The ratios that end in a calendar period.</summary>
    public List<(int, int)> RatiosOfDiagonal(Option option, string text)
    {
        var period = PeriodLabel.Read(text, (triangle.Calendar.Start % 12) + 1);
        bool IsInPeriod(int month) => month >= period?.Month && month <= period?.LastMonth;
        return AtLeastOne(option, text, Ratios.Where(ratio => IsInPeriod(triangle.Month(ratio.Origin, ratio.Age + 1))));
    }

    /// <summary>Reads <c>AGE:FACTOR</c>, and gives the factors by step.</summary>
    public Dictionary<int, double> ChosenFactors(Option option, IEnumerable<string> texts)
    {
        var factors = new Dictionary<int, double>();
        foreach (var text in texts)
        {
            if (text.Split(':') is not [var age, var number])
            {
                faults.Error(new(option.Name), $"'{text}' is not an age and a factor", "Write them as 3:1.05");
                continue;
            }

            var step = Step(option, age);
            if (PositiveFactor(option, number) is { } chosen && step is not null)
            {
                factors[step.Value] = chosen;
            }
        }

        return factors;
    }

    /// <summary>Reads a curve's name or a factor.</summary>
    public (TailCurve? Curve, double Factor) Tail(Option option, string? text)
    {
        if (text is null)
        {
            return (null, 1);
        }

        if (Names.Parse<TailCurve>(text) is { } curve)
        {
            return (curve, 1);
        }

        if (text is [var first, ..] && char.IsLetter(first))
        {
            faults.Error(
                new(option.Name),
                $"'{text}' is not a known curve",
                Names.Suggest(text, Names.All<TailCurve>())
            );
            return (null, 1);
        }

        return (null, PositiveFactor(option, text) ?? 1);
    }

    public int? Step(Option option, string age) => Index(option, "step from age", [.. triangle.Ages.SkipLast(1)], age);

    private List<(int, int)> AtLeastOne(Option option, string text, IEnumerable<(int, int)> ratios)
    {
        var found = ratios.ToList();
        if (found.Count == 0)
        {
            faults.Error(new(option.Name), $"there is no ratio at '{text}'", "See the ratios with --show ratios");
        }

        return found;
    }

    private int? Index(Option option, string what, IReadOnlyList<string> known, string text)
    {
        if (find(known, text) is { } found)
        {
            return known.ToList().IndexOf(found);
        }

        faults.Error(
            new(option.Name),
            $"there is no {what} '{text}'",
            known.Count > 0 ? $"They run from {known[0]} to {known[^1]}" : "The triangle has one age only"
        );
        return null;
    }

    private double? PositiveFactor(Option option, string text)
    {
        var number = NumberText.Parse(text, new(option.Name), faults);
        if (number <= 0)
        {
            faults.Error(new(option.Name), $"the factor {text} is not positive", "Enter one such as 1.05");
        }

        return number;
    }
}
