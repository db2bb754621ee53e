namespace Projection.Modeling.Faults;

/// <summary>Collects errors and warnings, each once, so that the user sees all of them in one pass.</summary>
internal sealed class FaultList
{
    private readonly List<Fault> errors = [];
    private readonly List<Fault> warnings = [];
    private readonly HashSet<Fault> seen = [];
    private List<Fault>? heard;

    public IReadOnlyList<Fault> Errors => errors;

    public IReadOnlyList<Fault> Warnings => warnings;

    public bool HasErrors => errors.Count > 0;

    /// <summary>How often an error was recorded, repeats included: it tells whether one step failed.</summary>
    public int Refusals { get; private set; }

    public void Error(Location where, string cause, string mend)
    {
        Refusals++;
        Add(errors, new Fault(where, cause, mend));
    }

    public void Add(InputException refusal)
    {
        foreach (var fault in refusal.Faults)
        {
            Error(fault.Where, fault.Cause, fault.Mend);
        }
    }

    public void Warn(Location where, string cause, string mend)
    {
        var warning = new Fault(where, cause, mend);
        heard?.Add(warning);
        Add(warnings, warning);
    }

    public void Warn(IEnumerable<Fault> others)
    {
        foreach (var (where, cause, mend) in others)
        {
            Warn(where, cause, mend);
        }
    }

    /// <summary>Takes a step, and also returns the warnings that it gave, repeats included.</summary>
    public (T Result, Fault[] Warnings) CollectWarnings<T>(Func<T> step)
    {
        var given = heard = [];
        var result = step();
        heard = null;
        return (result, [.. given]);
    }

    /// <summary>Forgets the later errors, which <see cref="Refusals"/> still counts.</summary>
    public void KeepFirstErrors(int count)
    {
        for (; errors.Count > count; errors.RemoveAt(errors.Count - 1))
        {
            seen.Remove(errors[^1]);
        }
    }

    public void ThrowIfErrors()
    {
        if (HasErrors)
        {
            throw new InputException([.. errors]);
        }
    }

    private void Add(List<Fault> list, Fault fault)
    {
        if (seen.Add(fault))
        {
            list.Add(fault);
        }
    }
}
