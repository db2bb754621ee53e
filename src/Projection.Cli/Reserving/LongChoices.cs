using System.CommandLine;

namespace Projection.Cli.Reserving;

internal static class LongChoices
{
    /// <summary>
    /// Moves an option's choices from its synopsis to its description, where so many do not widen the whole help.
    /// </summary>
    public static Option<T> ListedInDescription<T>(this Option<T> option)
    {
        option.Description =
            $"{option.Description} One of {option.HelpName?.Replace("|", ", ", StringComparison.Ordinal)}.";
        option.HelpName = "NAME";
        return option;
    }
}
