namespace Projection.Modeling.Models;

internal enum Operation
{
    Set,
    Add,
    Multiply,
}

/// <summary>A parent scenario and ordered changes to it. A management action is the child of a stress.</summary>
internal sealed record Scenario(string Name)
{
    /// <summary>The scenario with no change, which every model has.</summary>
    public const string Central = "central";

    public string Parent { get; init; } = Central;

    public string Description { get; init; } = "";

    public ValueList<Change> Changes { get; init; } = [];

    public Source Source { get; init; }
}

/// <summary>A change to one assumption, applied after inheritance, crystallisation and allocation.</summary>
/// <param name="Assumption">A name given by <see cref="Catalogues.Assumptions.StoredName"/>.</param>
/// <param name="Operand">
/// One number, numbers by year (only those years change), a pattern, a choice or a history.
/// </param>
internal sealed record Change(string Assumption, Operation Operation, Statement Operand)
{
    /// <summary>The nodes under which it applies, as the user wrote them. None means everywhere.</summary>
    public ValueList<string> Nodes { get; init; } = [];

    /// <summary>The first year changed; by default the first plan year, or the first of the operand's.</summary>
    public int? From { get; init; }

    /// <summary>The last year changed; by default the operand's last, or none.</summary>
    public int? To { get; init; }

    /// <summary>Whether the years between those of the operand change too, in a straight line.</summary>
    public bool Interpolate { get; init; }

    /// <summary>The date from which outlooks see the change; by default the start of its first year.</summary>
    public DateOnly? KnownFrom { get; init; }

    public Source Source { get; init; }
}
