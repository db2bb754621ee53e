using System.Text.RegularExpressions;

namespace Projection.Web.Tests;

/// <summary>Finds the labels in the product's source.</summary>
internal static partial class LabelSources
{
    private const string Hole = @"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}";
    private const string Quoted = $@"(?:\$""(?<text>(?:[^""{{\\\n]|\\.|{Hole})*)""|""(?<text>(?:[^""\\\n]|\\.)*)"")";

    /// <summary>Where every text is a label, a fault's message aside.</summary>
    private static readonly string[] Shown =
    [
        "Web/Reports/",
        "Web/Dashboard/",
        "Web/Charts/",
        "Web/Components/",
        "Engine/Exhibits/",
        "Engine/Templates/",
    ];

    /// <summary>Files whose labels stay English, and are translated by the report that shows them.</summary>
    private static readonly string[] Named =
    [
        "Standalone/ChargeNode.cs",
        "Standalone/StandardFormula.cs",
        "Cohorts/CohortLines.cs",
        "Loans/LoanStudies.cs",
        "Loans/LoanAnalysis.cs",
    ];

    private static readonly List<(string Path, string Code)> Files =
    [
        .. from path in Directory
            .EnumerateFiles(Repository.File("src"), "*", SearchOption.AllDirectories)
            .Select(path => path.Replace('\\', '/'))
        where Path.GetExtension(path) is ".cs" or ".razor" && !path.Contains("/obj/", StringComparison.Ordinal)
        select (path, Comment().Replace(File.ReadAllText(path), "")),
    ];

    /// <summary>
    /// The keys that the source asks for. One of signs and values alone needs no translation, unless French spaces its
    /// signs.
    /// </summary>
    public static IEnumerable<string> Keys =>
        Files
            .SelectMany(file => Marked().Matches(file.Code))
            .Select(KeyOf)
            .Where(key => key.Any(sign => char.IsLetter(sign) || "%“:;".Contains(sign)))
            .Concat(
                Files
                    .Where(file => Named.Any(file.Path.EndsWith))
                    .SelectMany(file => Capitalised().Matches(file.Code))
                    .Select(match => match.Groups[1].Value)
            );

    /// <summary>Words that would be shown as they are written, whatever the language.</summary>
    public static IEnumerable<string> Unmarked =>
        from file in Files
        where Shown.Any(file.Path.Contains) && Path.GetFileName(file.Path) is not ("HtmlPage.cs" or "Styles.cs")
        let code = Fault().Replace(file.Code, "")
        let parts = file.Path.EndsWith(".razor", StringComparison.Ordinal) ? code.Split("@code {") : ["", code]
        from text in Markup()
            .Matches(parts[0])
            .Select(match => match.Groups["text"].Value)
            .Concat(UnmarkedLiterals(parts.ElementAtOrDefault(1) ?? ""))
        where text != "Projection"
        select $"{Path.GetFileName(file.Path)}: {text}";

    /// <summary>Static fields that would keep the language of whoever came first.</summary>
    public static IEnumerable<string> Frozen =>
        Files.Where(file => StaticLabel().IsMatch(file.Code)).Select(file => Path.GetFileName(file.Path));

    private static IEnumerable<string> UnmarkedLiterals(string code) =>
        Literal()
            .Matches(code)
            .SelectMany(literal =>
                Holes()
                    .Matches(literal.Groups["text"].Value)
                    .SelectMany(hole => UnmarkedLiterals(hole.Value))
                    .Concat(!literal.Groups["mark"].Success && Prose().IsMatch(KeyOf(literal)) ? [KeyOf(literal)] : [])
            );

    private static string KeyOf(Match literal)
    {
        var count = 0;
        return Regex.Unescape(Holes().Replace(literal.Groups["text"].Value, _ => $"{{{count++}}}")).Trim(' ');
    }

    [GeneratedRegex($@"\b(?:T|Untranslated)\(\s*(?={Quoted})")]
    private static partial Regex Marked();

    [GeneratedRegex($@"'(?:\\.|[^'\\])'|(?<mark>\b(?:T|Untranslated)\(\s*)?{Quoted}")]
    private static partial Regex Literal();

    [GeneratedRegex(Hole)]
    private static partial Regex Holes();

    [GeneratedRegex(@"\b[A-Z][a-z]+\b|[a-z]{2} | [a-z]{2}")]
    private static partial Regex Prose();

    /// <summary>Text between tags, the attributes that people read, and a sentence in an expression.</summary>
    [GeneratedRegex(
        """<[a-z][^<>]*>(?<text>[^<>@{}"\n]*[A-Za-z]{2}[^<>@{}"\n]*)[<@]|\b(?:Label|aria-label|title)="(?<text>[A-Za-z][^"]*)"|(?<!T\(\$?|[^ ($\[])"(?<text>[A-Z][a-z]+ [a-z][^"]*)"""
    )]
    private static partial Regex Markup();

    [GeneratedRegex("""(?<!\$)"([A-Z][a-z][^"{]*)"(?=[,)])""")]
    private static partial Regex Capitalised();

    [GeneratedRegex(@"^\s*//.*|@\*.*\*@", RegexOptions.Multiline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"new (Input|Argument|InvalidOperation)Exception\((?s:.*?)\)[;,]\n")]
    private static partial Regex Fault();

    [GeneratedRegex(@"static (readonly [^;=]*|[^;={]*\{ get; \} )=[^;]*\bT\(")]
    private static partial Regex StaticLabel();
}
