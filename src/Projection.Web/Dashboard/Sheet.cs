using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Dashboard;

internal sealed record GridRow(string Key, string Label, int Depth = 0, string? Hint = null);

internal sealed record GridColumn(string Key, string Title, bool IsText = false, string? Hint = null);

/// <param name="Shown">Rounded, and with thousands separators.</param>
/// <param name="Typed">With every digit, as it is edited.</param>
/// <param name="Kind">Its class in dashboard.css.</param>
internal sealed record GridCell(string Shown, string Typed, string Kind = "", string? Hint = null);

/// <summary>A part of a model laid out as a grid. It is public only because a component takes it.</summary>
public abstract class Sheet
{
    internal abstract string Corner { get; }

    internal abstract List<GridRow> Rows { get; }

    internal abstract List<GridColumn> Columns { get; }

    internal abstract GridCell Cell(string row, string column);

    /// <summary>
    /// What a model itself says in a cell. If two versions differ in it, someone has edited the cell.
    /// </summary>
    internal abstract object? Own(Model model, string row, string column);

    /// <param name="text">Null empties the cell.</param>
    internal abstract Model With(Model model, string row, string column, string? text, FaultList warnings);

    /// <summary>Whole numbers from 1,000 on, and otherwise up to four decimals.</summary>
    internal static string Rounded(double value) =>
        (Math.Abs(value) >= 1000 ? T($"{value:#,0}") : T($"{value:0.####}")).Replace('-', '−');
}
