using Projection.Modeling.Faults;

namespace Projection.Cli.Shell;

/// <summary>Where results and messages go, and whether a person is watching the messages.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsInteractive = false)
{
    private const int MostShown = 50;

    /// <summary>Reads an environment variable.</summary>
    public Func<string, string?> Variable { get; init; } = Environment.GetEnvironmentVariable;

    public void Report(string severity, IReadOnlyList<Fault> faults)
    {
        foreach (var fault in faults.Take(MostShown))
        {
            Error.WriteLine(
                $"{severity}: {string.Concat(Passwords.Hide(fault.ToString()).Select(c => char.IsControl(c) ? ' ' : c))}"
            );
        }

        if (faults.Count > MostShown)
        {
            Error.WriteLine($"... and {faults.Count - MostShown:N0} more.");
        }
    }
}
