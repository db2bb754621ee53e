using System.Globalization;
using Projection.Web.Documents;

namespace Projection.Web.Components;

/// <summary>The classes of document.css, by what they show. Null leaves the attribute out.</summary>
internal static class Styles
{
    public static string? ClassOf(Tone tone) =>
        tone switch
        {
            Tone.Warning => "warning",
            Tone.Critical => "critical",
            _ => null,
        };

    public static string? ClassOf(RowStyle style) =>
        style switch
        {
            RowStyle.Group => "group",
            RowStyle.Subtotal => "subtotal",
            RowStyle.Total => "total",
            RowStyle.Aside => "aside",
            _ => null,
        };

    public static string? ClassOf(Cell cell, Column column) =>
        column.IsText ? $"text {ClassOf(cell.Tone)}" : ClassOf(cell.Tone);

    public static string? OfIndent(int indent) => indent > 0 ? $"indent-{Math.Min(indent, 4)}" : null;

    /// <summary>A tint light enough for dark text at its deepest.</summary>
    public static string? OfShade(double shade) =>
        shade is 0 or double.NaN
            ? null
            : string.Create(
                CultureInfo.InvariantCulture,
                $"background:rgb({(shade < 0 ? "230 125 20" : "0 114 178")}/{0.05 + (0.4 * Math.Min(1, Math.Abs(shade))):0.00})"
            );
}
