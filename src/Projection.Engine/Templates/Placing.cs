using Projection.Engine.Exhibits;

namespace Projection.Engine.Templates;

internal static class Placing
{
    /// <summary>The line as one cell of a template.</summary>
    public static Line At(this Line line, string row, TemplateColumn column) =>
        line with
        {
            Row = row,
            Column = column,
        };
}
