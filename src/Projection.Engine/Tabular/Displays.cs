using System.Globalization;
using Projection.Modeling.Catalogues;

namespace Projection.Engine.Tabular;

internal static class Displays
{
    public static Display ForUnit(Unit unit) =>
        unit switch
        {
            Unit.Rate => Display.Percent,
            Unit.Count => Display.Count,
            _ => Display.Amount,
        };

    /// <summary>A value as a sentence gives it.</summary>
    public static string InWords(double value, Unit unit)
    {
        if (!double.IsFinite(value))
        {
            return "undefined";
        }

        var pattern = unit == Unit.Rate ? "0.0%" : AmountPattern(value);
        return value.ToString(pattern, CultureInfo.InvariantCulture);
    }

    private static string AmountPattern(double value) => Math.Abs(value) < 1000 ? "0.##" : "N0";
}
