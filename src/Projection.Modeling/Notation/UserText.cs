namespace Projection.Modeling.Notation;

internal static class UserText
{
    private const int LongestQuote = 60;

    /// <summary>A user's text as a message shows it: quoted, on one line, and cut if long.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var shown = text[..Math.Min(text.Length, LongestQuote)].ToArray();
        var onOneLine = string.Concat(shown.Select(sign => char.IsControl(sign) ? ' ' : sign));
        return text.Length > LongestQuote ? $"'{onOneLine}...'" : $"'{onOneLine}'";
    }
}
