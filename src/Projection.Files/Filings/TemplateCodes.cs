using System.Globalization;
using System.Text.RegularExpressions;
using Projection.Actuarial.Solvency.Rules;
using Projection.Engine.Templates;
using Projection.Modeling.Faults;

namespace Projection.Files.Filings;

/// <summary>Recognises the codes of templates, rows and columns.</summary>
internal static partial class TemplateCodes
{
    private const int Patience = 1000;

    public static bool IsRow(ReadOnlySpan<char> text) => IsCode(text, 'R');

    public static bool IsColumn(ReadOnlySpan<char> text) => IsCode(text, 'C');

    /// <summary>The first template code in a text, with its variant if it has one, such as S.25.01.21.</summary>
    public static string? Template(string text) =>
        TemplateCode().Match(text) is { Success: true, Groups: var parts }
            ? $"S.{parts["group"].Value}.{parts["number"].Value}{(parts["variant"].Success ? $".{parts["variant"].Value}" : "")}"
            : null;

    /// <summary>A code without its variant.</summary>
    public static string Stem(string template) => template[.."S.00.00".Length];

    /// <summary>The column code within a heading, such as "Total amount (C0170)".</summary>
    public static string? ColumnIn(string heading) =>
        ColumnCode().Match(heading) is { Success: true } found ? found.Value.ToUpperInvariant() : null;

    public static int? YearIn(string text) =>
        YearDigits().Matches(text) is [.., var last] ? int.Parse(last.Value, CultureInfo.InvariantCulture) : null;

    /// <summary>
    /// The line of business that a text names by its label or its name, or as the option of S.19.01 that it is.
    /// </summary>
    public static LineOfBusiness? LineIn(string text)
    {
        var folded = Names.Fold(text);
        var named = BookByLine
            .Order.Where(line =>
                folded.Contains(Names.Fold(line.Label), StringComparison.Ordinal)
                || folded.Contains(Names.Fold(Names.SnakeCase(line.Line)), StringComparison.Ordinal)
            )
            .OrderByDescending(line => line.Label.Length)
            .Select(line => (LineOfBusiness?)line.Line);
        return named.FirstOrDefault() ?? LineOfOption(string.Concat(text.TakeWhile(char.IsAsciiDigit)));
    }

    /// <summary>
    /// Options 1 to 12 are direct business, 13 to 24 its proportional reinsurance, and 25 to 28 non-proportional.
    /// </summary>
    private static LineOfBusiness? LineOfOption(string digits) =>
        int.TryParse(digits, CultureInfo.InvariantCulture, out var option) && option is >= 1 and <= 28
            ? BookByLine.Order[option <= 12 ? option - 1 : option - 13].Line
            : null;

    private static bool IsCode(ReadOnlySpan<char> text, char letter) =>
        text.Length == 5 && char.ToUpperInvariant(text[0]) == letter && !text[1..].ContainsAnyExceptInRange('0', '9');

    [GeneratedRegex(
        @"(?<![a-z])SE?[._ -]?(?<group>[0-3]\d)[._ -]?(?<number>0\d)(?:[._ ]?(?<variant>\d\d))?(?!\d)",
        RegexOptions.IgnoreCase,
        Patience
    )]
    private static partial Regex TemplateCode();

    [GeneratedRegex(@"(?<![a-z\d])C\d{4}(?!\d)", RegexOptions.IgnoreCase, Patience)]
    private static partial Regex ColumnCode();

    [GeneratedRegex(@"(?<!\d)20(?:1[5-9]|[2-9]\d)(?=\D|$|1231)", RegexOptions.None, Patience)]
    private static partial Regex YearDigits();
}
