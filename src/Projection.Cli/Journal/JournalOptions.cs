using System.CommandLine;

namespace Projection.Cli.Journal;

/// <summary>The arguments and options that the journal's commands share.</summary>
internal static class JournalOptions
{
    public static Option<string?> Comment() =>
        new("--comment", "-m") { Description = "Why, for the history.", HelpName = "TEXT" };

    public static Argument<string> Version(string name, string description) =>
        new(name) { Description = $"{description}, by number or name." };

    public static Option<string?> At() =>
        new("--at")
        {
            Description = "A recorded version, by number or name. [default: the latest, after importing the files]",
            HelpName = "VERSION",
        };
}
