using Projection.Modeling.Catalogues;
using Projection.Modeling.Languages;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Engine.Explanations;

/// <summary>Writes the values of an explanation as text.</summary>
internal static class ValueText
{
    private const int MostRuns = 12;

    public static string Write(Explanation step) =>
        step switch
        {
            { Text: { } text } => text,
            { Values: [] } => "",
            { Subject.Kind: SubjectKind.Measure } => Write(step.Values[0].Value, step.Unit, T("undefined")),
            { Values: [var only] } when only.Index == 0 || only.Index == step.Subject.Year => Write(
                only.Value,
                step.Unit,
                ""
            ),
            _ => Write(step.Values, step.Unit),
        };

    /// <summary>A pattern is a list; years that share a value are joined.</summary>
    public static string Write(IReadOnlyList<(int Index, double Value)> values, Unit unit)
    {
        var defined = values.Where(entry => !double.IsNaN(entry.Value)).ToList();
        var runs = defined.TrueForAll(entry => entry.Index < 1000)
            ? defined.ConvertAll(entry => Write(entry.Value, unit, ""))
            : [.. Runs(defined).Select(run => $"{Write(run.Value, unit, "")} ({run.Years})")];
        return string.Join(Language.Current.NumberSeparator, runs.Take(MostRuns))
            + (runs.Count > MostRuns ? T($" and {runs.Count - MostRuns} more") : "");
    }

    public static string Years(IEnumerable<int> years) =>
        string.Join(", ", Runs([.. years.Order().Select(year => (year, 0.0))]).Select(run => run.Years));

    /// <summary>Six significant digits, and every digit before the point.</summary>
    private static string Write(double value, Unit unit, string undefined)
    {
        var shown = unit == Unit.Rate ? value * 100 : value;
        var decimals = Math.Clamp(
            (unit == Unit.Rate ? 4 : 5) - (int)Math.Floor(Math.Log10(Math.Max(Math.Abs(shown), 1e-3))),
            0,
            8
        );
        return double.IsNaN(value)
            ? undefined
            : (Math.Round(shown, decimals) + 0.0).ToString("#,0.########", Language.Current.Culture)
                + (unit == Unit.Rate ? Language.Current.PercentSign : "");
    }

    private static IEnumerable<(string Years, double Value)> Runs(List<(int Index, double Value)> values)
    {
        for (int first = 0, last = 0; first < values.Count; first = ++last)
        {
            while (last + 1 < values.Count && values[last + 1] == (values[last].Index + 1, values[last].Value))
            {
                last++;
            }

            yield return (
                first == last ? $"{values[first].Index}" : $"{values[first].Index}-{values[last].Index}",
                values[first].Value
            );
        }
    }
}
