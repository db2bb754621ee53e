using System.Globalization;
using System.Text.Json;

namespace Projection.Modeling.Languages;

/// <summary>
/// A language of reports and of the dashboard. Its conventions are stated here, so the machine's locale plays no part.
/// </summary>
/// <param name="Code">As <c>--language</c> and HTML name it.</param>
/// <param name="Name">In the language itself.</param>
/// <param name="Culture">How numbers and dates are written.</param>
/// <param name="Find">The translation of an English label, or null.</param>
internal sealed record Language(string Code, string Name, CultureInfo Culture, Func<string, string?> Find)
{
    private const string NoBreak = "\u00a0";

    private static readonly string[] Unbroken = [" :", " ;", " %", " ?", " »", "« "];

    private static readonly AsyncLocal<Language?> InUse = new();

    private static readonly Lazy<Dictionary<string, string>> FrenchLabels = new(() =>
        Catalogue("fr").ToDictionary(label => label.English, label => FrenchSpacing(label.Translation))
    );

    public static Language English { get; } = new("en", "English", CultureInfo.InvariantCulture, label => label);

    public static Language French { get; } =
        new("fr", "Français", FrenchCulture(), label => FrenchLabels.Value.GetValueOrDefault(label))
        {
            PercentSign = NoBreak + "%",
            NumberSeparator = NoBreak + "; ",
        };

    public static IReadOnlyList<Language> All { get; } = [English, French];

    /// <summary>English, except within <see cref="Use"/>.</summary>
    public static Language Current => InUse.Value ?? English;

    public string PercentSign { get; private init; } = "%";

    /// <summary>What sets numbers apart in a list.</summary>
    public string NumberSeparator { get; private init; } = ", ";

    /// <summary>The language of a tag such as <c>fr</c> or <c>fr-BE</c>, or null.</summary>
    public static Language? FromTag(string? tag) =>
        All.FirstOrDefault(language => language.Code.Equals(tag?.Split('-')[0], StringComparison.OrdinalIgnoreCase));

    /// <summary>The entries of the files in a language's folder.</summary>
    public static IEnumerable<(string English, string Translation)> Catalogue(string code)
    {
        var assembly = typeof(Language).Assembly;
        foreach (
            var name in assembly
                .GetManifestResourceNames()
                .Where(name => name.StartsWith($"{code}/", StringComparison.Ordinal))
        )
        {
            using var stream = assembly.GetManifestResourceStream(name)!;
            using var file = JsonDocument.Parse(stream);
            foreach (var entry in file.RootElement.EnumerateObject())
            {
                yield return (entry.Name, entry.Value.GetString()!);
            }
        }
    }

    /// <summary>
    /// Makes it current for the calling flow and the tasks that it starts, until the result is disposed of.
    /// </summary>
    public IDisposable Use()
    {
        var before = new Restorer(InUse.Value);
        InUse.Value = this;
        return before;
    }

    private static CultureInfo FrenchCulture()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat.NumberDecimalSeparator = ",";
        culture.NumberFormat.NumberGroupSeparator = NoBreak;
        culture.DateTimeFormat.MonthNames = culture.DateTimeFormat.MonthGenitiveNames = [
            "janvier",
            "février",
            "mars",
            "avril",
            "mai",
            "juin",
            "juillet",
            "août",
            "septembre",
            "octobre",
            "novembre",
            "décembre",
            "",
        ];
        return CultureInfo.ReadOnly(culture);
    }

    /// <summary>The catalogue is typed with plain spaces, where a line must not break.</summary>
    private static string FrenchSpacing(string text) =>
        Unbroken.Aggregate(text, (spaced, pair) =>
            spaced.Replace(pair, pair.Replace(" ", NoBreak, StringComparison.Ordinal), StringComparison.Ordinal)
        );

    private sealed class Restorer(Language? before) : IDisposable
    {
        public void Dispose() => InUse.Value = before;
    }
}
