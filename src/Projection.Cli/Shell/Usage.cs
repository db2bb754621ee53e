using System.CommandLine;
using System.CommandLine.Parsing;
using Projection.Modeling.Faults;

namespace Projection.Cli.Shell;

/// <summary>Says what is wrong with a command line.</summary>
internal static class Usage
{
    public static List<Fault> Faults(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var help = $"See '{Path(parsed.CommandResult)} --help'";
        var options = command.Options.Select(option => option.Name).Append("--help").ToList();

        // The parser takes a misspelt option for an argument if one is still open.
        var arguments = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash).ToHashSet();
        var unknown = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Where(arguments.Contains)
            .Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens)
            .Where(word => word.StartsWith("--", StringComparison.Ordinal))
            .ToList();
        if (unknown.Count > 0)
        {
            return
            [
                .. unknown.Select(word => new Fault(
                    Location.Unknown,
                    $"'{word}' is not an option of '{command.Name}'",
                    Names.Suggest(word, options)
                )),
            ];
        }

        return parsed.UnmatchedTokens is [var name, ..] && command.Subcommands.Count > 0
            ?
            [
                new Fault(
                    Location.Unknown,
                    $"'{name}' is not a command",
                    Names.Suggest(name, command.Subcommands.Select(known => known.Name))
                ),
            ]
            : [.. parsed.Errors.Select(error => new Fault(Location.Unknown, Shorten(error.Message), help))];
    }

    private static string Path(CommandResult result) =>
        (result.Parent is CommandResult parent ? Path(parent) + " " : "") + result.Command.Name;

    private static string Shorten(string message) => message.Split(" as expected type")[0].TrimEnd('.');
}
