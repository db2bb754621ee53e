using System.CommandLine;

namespace Projection.Cli.Commands;

internal static class GenerateCommand
{
    public static Command Create() =>
        new("generate", "Writes a seeded, synthetic model.")
        {
            GenerateGroupCommand.Create(),
            GenerateLoansCommand.Create(),
        };
}
