using Projection.Modeling.Catalogues;

namespace Projection.Engine.Exhibits;

/// <summary>
/// An account, a balance sheet or a template of one entity, as the report and the workbook both show it.
/// </summary>
/// <param name="FirstYear">0 for stocks, which have an opening value; 1 for flows.</param>
internal sealed record Exhibit(string Title, int FirstYear, IReadOnlyList<Line> Lines)
{
    /// <summary>A template's code, such as S.02.01.</summary>
    public string Code { get; init; } = "";

    public string? Note { get; init; }

    /// <summary>Whether a row of the template has several cells.</summary>
    public bool HasColumns { get; } =
        Lines.Skip(1).Where((line, i) => line.Column is not null && line.Row == Lines[i].Row).Any();
}

/// <summary>
/// In an account or a balance sheet, the unindented items since the last heading add up to each subtotal and total.
/// </summary>
internal enum LineKind
{
    Item,
    Heading,
    Subtotal,
    Total,

    /// <summary>Outside the sums.</summary>
    Aside,
}

/// <param name="Values">
/// By year from the valuation date, with the sign that they are shown with; NaN where undefined.
/// </param>
internal sealed record Line(string Label, double[] Values, LineKind Kind = LineKind.Item, int Indent = 0)
{
    public Unit Unit { get; init; }

    /// <summary>By year, whether the user's figure replaces the formula. Empty if it never does.</summary>
    public bool[] Entered { get; init; } = [];

    /// <summary>The result that the line shows, if it is one.</summary>
    public (string Measure, string Node, string Scenario)? Source { get; init; }

    /// <summary>A template's row code.</summary>
    public string Row { get; init; } = "";

    public TemplateColumn? Column { get; init; }

    public static Line Heading(string label) => new(label, [], LineKind.Heading);

    public bool IsEntered(int year) => year < Entered.Length && Entered[year];
}

internal sealed record TemplateColumn(string Code, string Label);
