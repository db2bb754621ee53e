namespace Projection.Files.Text;

/// <summary>
/// Keeps text from becoming a formula when a spreadsheet opens a CSV file, by a leading apostrophe that reading takes
/// off again.
/// </summary>
internal static class FormulaGuard
{
    public static string Apply(string text) => Needs(text) && !IsNegativeInteger(text) ? "'" + text : text;

    public static ReadOnlySpan<char> Remove(ReadOnlySpan<char> text) =>
        text.StartsWith('\'') && Needs(text) ? text[1..] : text;

    private static bool Needs(ReadOnlySpan<char> text) =>
        text.TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];

    private static bool IsNegativeInteger(ReadOnlySpan<char> text) =>
        text is ['-', _, ..] && !text[1..].ContainsAnyExceptInRange('0', '9');
}
