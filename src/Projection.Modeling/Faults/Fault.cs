namespace Projection.Modeling.Faults;

/// <summary>Something wrong or doubtful in what the user supplied: where it is, why, and how to mend it.</summary>
internal sealed record Fault(Location Where, string Cause, string Mend)
{
    public override string ToString() => Where == Location.Unknown ? $"{Cause}. {Mend}." : $"{Where}: {Cause}. {Mend}.";
}
