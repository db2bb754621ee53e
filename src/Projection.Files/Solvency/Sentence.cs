namespace Projection.Files.Solvency;

internal static class Sentence
{
    /// <summary>A sentence as the cause of a fault, which follows its place and a colon.</summary>
    public static string Lower(string text) =>
        text is [var first, >= 'a' and <= 'z' or ' ', ..] ? char.ToLowerInvariant(first) + text[1..] : text;
}
