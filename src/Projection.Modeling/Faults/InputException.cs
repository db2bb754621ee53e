namespace Projection.Modeling.Faults;

/// <summary>Input that is refused, with every fault found in it. The command line turns it into exit code 2.</summary>
internal sealed class InputException(IReadOnlyList<Fault> faults) : Exception(string.Join('\n', faults))
{
    public InputException(Location where, string cause, string mend)
        : this([new Fault(where, cause, mend)]) { }

    public IReadOnlyList<Fault> Faults { get; } = faults;
}
