using System.CommandLine;

namespace Projection.Cli.Commands;

internal static class CommandList
{
    /// <summary>Every command, in the order that help lists them.</summary>
    public static Command[] Create() =>
    [
        InitCommand.Create(),
        CheckCommand.Create(),
        SchemaCommand.Create(),
        RunCommand.Create(),
        SetCommand.Create(),
        HistoryCommand.Create(),
        NameCommand.Create(),
        DiffCommand.Create(),
        RevertCommand.Create(),
        ExportCommand.Create(),
        ExplainCommand.Create(),
        RollCommand.Create(),
        CohortsCommand.Create(),
        SimulateCommand.Create(),
        ReverseStressCommand.Create(),
        SensitivitiesCommand.Create(),
        CompareReinsuranceCommand.Create(),
        LaunchCommand.Create(),
        LoansCommand.Create(),
        GenerateCommand.Create(),
        ServeCommand.Create(),
        AccessCommand.Create(),
        ReserveCommand.Create(),
        ScrCommand.Create(),
        FitCommand.Create(),
        CurveCommand.Create(),
        EligibilityCommand.Create(),
        Ifrs17Command.Create(),
    ];
}
