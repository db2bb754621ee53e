using System.CommandLine;
using Projection.Cli.Running;
using Projection.Cli.Shell;
using Projection.Engine.Studies;
using Projection.Engine.Studies.Options;
using Projection.Files.Output;
using Projection.Grains.Client;
using Projection.Web.Components;
using Projection.Web.Reports;

namespace Projection.Cli.Studies;

/// <summary>
/// The command of a study: its options as flags, and those that say which model is studied and where the answer goes.
/// </summary>
internal sealed class StudyCommand
{
    private readonly Study study;
    private readonly Dictionary<StudyOption, Symbol> symbols;
    private readonly Option<string?> at = new("--at")
    {
        Description = "Studies a recorded version, by number or name, and imports nothing.",
        HelpName = "VERSION",
    };
    private readonly Option<OutputFormat> format = Options.Format();
    private readonly Option<string?> report = Options.Report();

    /// <summary>A simulation writes a folder of files in place of one report.</summary>
    private readonly SimulationFiles? files;

    private StudyCommand(Study study)
    {
        this.study = study;
        symbols = study.Options.ToDictionary(option => option, SymbolFor);
        files = study is SimulateStudy ? new() : null;
    }

    public static Command Create(Study study) => new StudyCommand(study).Build();

    private static Symbol SymbolFor(StudyOption option) =>
        option switch
        {
            { IsArgument: true } => new Argument<string>(option.Placeholder) { Description = option.Help },
            { Kind: OptionKind.Texts } => new Option<string[]>(option.Flag)
            {
                Description = option.Help,
                HelpName = option.Placeholder,
            },
            _ => new Option<string?>(option.Flag) { Description = option.Help, HelpName = option.Placeholder },
        };

    private static string[] Values(Invocation call, Symbol symbol) =>
        symbol is Argument<string> argument ? [call.Get(argument)] : [.. call.Typed((Option)symbol)];

    private Command Build()
    {
        var command = new Command(study.Name, study.Summary);
        Option[] flags = [.. symbols.Values.OfType<Option>(), .. files?.Flags ?? [report], at, format];
        Array.ForEach(flags, command.Add);
        var source = new ModelOptions(command);
        foreach (var argument in symbols.Values.OfType<Argument>())
        {
            command.Add(argument);
        }

        return command.WithAction(call => RunAsync(call, source));
    }

    private async Task RunAsync(Invocation call, ModelOptions source)
    {
        var arguments = StudyArguments.Read(
            study.Options,
            symbols.Select(bound => (bound.Key.Name, Values(call, bound.Value)))
        );
        await using var store = source.Connect(call);
        var folder = files?.ReadFolder(call, source);
        var named = call.Get(at);
        var client = named is null ? await source.ImportAsync(store, call) : await source.FindAsync(store, call);
        var version = named is null ? await client.LatestAsync() : await client.ResolveAsync(named);
        var page = files is null ? call.Get(report) : null;
        var order = new StudyOrder(study, arguments, version, source.Stamp(call))
        {
            WantsReport = page is not null,
            Faults = call.Faults,
            ShowStage = name =>
            {
                call.ShowWarnings();
                return call.Progress(name);
            },
        };

        var outcome = await StudyRun.RunAsync(client, order, call.Cancellation);
        if (outcome.SavedVersion is { } saved)
        {
            await call.Error.WriteLineAsync(
                $"Version {saved} adds the scenario {outcome.Answer.ToSave!.Scenario.Name}, for run and explain; export writes it to files."
            );
        }

        if (page is not null && StudyReports.CanDraw(outcome.Answer))
        {
            OutputFiles.Replace(page, await RenderAsync(call, outcome));
        }

        var remarks = outcome.Answer is SimulationAnswer simulation
            ? await files!.WriteAsync(call, folder!, simulation, Task.Run(() => RenderAsync(call, outcome)))
            : [];
        Print(call, outcome.Answer);
        await call.Out.FlushAsync();
        remarks.ForEach(call.Error.WriteLine);
    }

    private static Task<string> RenderAsync(Invocation call, StudyOutcome outcome) =>
        HtmlPage.RenderAsync(call.Language, () =>
            StudyReports.Draw(outcome.Answer, outcome.Model, outcome.Version, call.Faults.Warnings)
        );

    private void Print(Invocation call, StudyAnswer answer)
    {
        var isForReading = call.Get(format) == OutputFormat.Table;
        if ((isForReading ? answer.BriefTable() : answer.Table) is not { } table)
        {
            return;
        }

        call.Print(table, call.Get(format));
        if (isForReading)
        {
            call.Out.Write($"\n{TerminalOutput.Printable(answer.Sentence)}\n");
        }
    }
}
