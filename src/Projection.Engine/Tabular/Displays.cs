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
}
