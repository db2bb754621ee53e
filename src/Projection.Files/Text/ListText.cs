using System.Text.RegularExpressions;

namespace Projection.Files.Text;

/// <summary>
/// Several names in one cell, set apart by commas, semicolons or line breaks. A name that holds one is in quotation
/// marks.
/// </summary>
internal static partial class ListText
{
    public static string Write(IEnumerable<string> names) =>
        string.Join(
            ", ",
            names.Select(name =>
                name.AsSpan().ContainsAny(",;\"\r\n")
                    ? $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
                    : name
            )
        );

    public static IEnumerable<string> Read(string text) =>
        Item()
            .Matches(text)
            .Select(item =>
                item.Groups[1].Success
                    ? item.Groups[1].Value.Replace("\"\"", "\"", StringComparison.Ordinal)
                    : item.Value.TrimEnd()
            );

    [GeneratedRegex(
        """
            "((?>[^"]|"")*)"|[^,;\s][^,;\r\n]*
            """
    )]
    private static partial Regex Item();
}
