using Projection.Modeling.Catalogues;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Plan;

/// <summary>Names, lists and years as a sentence needs them.</summary>
internal static class Words
{
    /// <summary>
    /// A name as a heading: exceptional_claims is "Exceptional claims", which stands for the same name on input.
    /// </summary>
    public static string Title(string name) =>
        name.Length == 0 ? name : char.ToUpperInvariant(name[0]) + name[1..].Replace('_', ' ');

    /// <summary>A node's path without its entity.</summary>
    public static string Node(string path) =>
        Title(path[(path.IndexOf('/') + 1)..].Replace("/", " / ", StringComparison.Ordinal));

    public static string Count(int count, string one, string several) =>
        T($"{count:N0} {(count == 1 ? one : several)}");

    /// <summary>Whether an assumption's value is a calendar year, which takes no separator of thousands.</summary>
    public static bool IsYear(Assumption assumption, double value) =>
        assumption.Unit == Unit.Number && double.IsInteger(value) && value is >= 1990 and <= 2400;

    /// <summary>"a, b and c", or "a, b and 7 more".</summary>
    public static string List(IEnumerable<string> items, int most = int.MaxValue)
    {
        var all = items.ToList();
        List<string> shown = all.Count - 1 > most ? [.. all.Take(most), T($"{all.Count - most:N0} more")] : all;
        return shown.Count < 2 ? string.Concat(shown) : T($"{string.Join(", ", shown[..^1])} and {shown[^1]}");
    }

    /// <summary>"2026 and 2028–2030".</summary>
    public static string Years(IEnumerable<int> years) =>
        List(
            years
                .Distinct()
                .Order()
                .Index()
                .GroupBy(year => year.Item - year.Index, year => year.Item)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}–{run.Last()}")
        );
}
