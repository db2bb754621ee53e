using Projection.Modeling.Models;

namespace Projection.Files.Models;

internal enum CellLook
{
    Plain,
    Text,
    Percent,
    Date,
    Prose,
    Remark,
}

/// <summary>A sheet to write: a line that says what it is for, then a table.</summary>
internal sealed record SheetContent(
    string Name,
    string Help,
    IReadOnlyList<SheetColumn> Columns,
    IReadOnlyList<WorkbookCell[]> Rows
)
{
    /// <summary>The row of headings, from 1.</summary>
    public const int HeaderRow = 3;

    public int FrozenColumns { get; init; } = 1;
}

/// <param name="Help">Shown as a note on the heading.</param>
internal sealed record SheetColumn(Datum Heading, string Help = "", CellLook Look = CellLook.Text)
{
    public IReadOnlyList<string> Choices { get; init; } = [];

    public int LeastWidth { get; init; } = 12;

    /// <summary>The sheet whose first column is offered as a list. Other texts may be typed.</summary>
    public string? ListedOn { get; init; }
}

/// <param name="Look">If not that of its column.</param>
internal readonly record struct WorkbookCell(Datum Value, CellLook? Look = null)
{
    public IReadOnlyList<string>? Choices { get; init; }

    /// <summary>A formula of which <see cref="Value"/> is the stored result.</summary>
    public string? Formula { get; init; }

    public static implicit operator WorkbookCell(string? text) => new(new(null, text is "" ? null : text));
}
