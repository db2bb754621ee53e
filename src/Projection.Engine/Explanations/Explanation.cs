using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;

namespace Projection.Engine.Explanations;

internal enum SubjectKind
{
    Measure,
    Assumption,
    Table,
}

/// <summary>
/// Something that can be explained. It is plain data, so a client can send it back to open the next step.
/// </summary>
/// <param name="Year">
/// The calendar year of a figure, or of the figure that reads a yearly assumption; 0 for what has no year.
/// </param>
/// <param name="Reach">
/// The years of a yearly assumption, counted from <paramref name="Year"/>, and as they are known at its end.
/// </param>
internal sealed record Subject(SubjectKind Kind, string Name, string Node, int Year = 0, Reach Reach = Reach.ThisYear);

/// <summary>One step of an explanation: a value, and what it comes from directly.</summary>
/// <param name="Values">
/// By calendar year, by development year, or one under the index 0. NaN is undefined or calculated.
/// </param>
internal sealed record Explanation(
    Subject Subject,
    string Label,
    Unit Unit,
    IReadOnlyList<(int Index, double Value)> Values
)
{
    /// <summary>A choice, a name or the size of a table, in place of numbers.</summary>
    public string? Text { get; init; }

    /// <summary>The formula that applies to this node and year, in words.</summary>
    public string Formula { get; init; } = "";

    public IReadOnlyList<Subject> Inputs { get; init; } = [];

    /// <summary>For an assumption or a table: what gave it its values, in the order applied.</summary>
    public IReadOnlyList<Origin> Origins { get; init; } = [];
}

/// <summary>How an assumption came by its value.</summary>
internal enum Derivation
{
    Stated,
    Exception,
    Crystallised,
    Forecast,
    Split,
    Triangle,
    Aligned,
    Default,
    Scenario,
}

/// <summary>One cause of an assumption's value.</summary>
/// <param name="How">The derivation in words.</param>
/// <param name="Item">What the user stated; null for a default.</param>
internal sealed record Origin(Derivation Derivation, string How, ModelItem? Item = null)
{
    /// <summary>The calendar years that it governs; none if the assumption is not yearly.</summary>
    public IReadOnlyList<int> Years { get; init; } = [];
}

internal enum ItemKind
{
    Statement,
    Change,
    Table,
}

/// <summary>A part of the model that an edit or a line of a file sets.</summary>
/// <param name="Owner">The node of a statement, or the scenario of a change.</param>
/// <param name="Name">The assumption or the table.</param>
/// <param name="Where">Its place in the files, if the model knows it.</param>
internal sealed record ModelItem(ItemKind Kind, string Owner, string Name, Location Where)
{
    /// <summary>The place of a change in its scenario.</summary>
    public int Place { get; init; }
}
