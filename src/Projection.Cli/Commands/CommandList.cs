using System.CommandLine;
using Projection.Cli.Shell;
using Projection.Cli.Studies;
using Projection.Engine.Studies;

namespace Projection.Cli.Commands;

internal static class CommandList
{
    /// <summary>Every command, in the order that help lists them.</summary>
    public static Command[] Create() =>
        [
            InitCommand.Create(),
            ImportCommand.Create(),
            CheckCommand.Create(),
            SchemaCommand.Create(),
            Reporting(RunCommand.Create()),
            SetCommand.Create(),
            HistoryCommand.Create(),
            NameCommand.Create(),
            DiffCommand.Create(),
            RevertCommand.Create(),
            ExportCommand.Create(),
            ExplainCommand.Create(),
            RollCommand.Create(),
            .. StudyList.All.Select(StudyCommand.Create).Select(Reporting),
            GenerateCommand.Create(),
            ServeCommand.Create(),
            AccessCommand.Create(),
            CopyStoreCommand.Create(),
            Reporting(ReserveCommand.Create()),
            Reporting(ScrCommand.Create()),
            Reporting(FitCommand.Create()),
            Reporting(CurveCommand.Create()),
            Reporting(EligibilityCommand.Create()),
            Reporting(Ifrs17Command.Create()),
        ];

    private static Command Reporting(Command command)
    {
        command.Add(Options.Language());
        return command;
    }
}
