namespace Projection.Modeling.Faults;

/// <summary>
/// A place in the user's input: a file or an option, with its line and its column or cell where known.
/// </summary>
internal sealed record Location(string File, int Line = 0, string? Column = null)
{
    public static Location Unknown { get; } = new("");

    public override string ToString() =>
        File + (Line > 0 ? $", line {Line}" : "") + (Column is null ? "" : $", column {Column}");
}
