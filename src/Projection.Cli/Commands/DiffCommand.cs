using System.CommandLine;
using Projection.Cli.Journal;
using Projection.Cli.Running;
using Projection.Cli.Shell;
using Projection.Files.Output;
using Projection.Grains.Client;

namespace Projection.Cli.Commands;

internal static class DiffCommand
{
    public static Command Create()
    {
        var from = JournalOptions.Version("V1", "The version to start from");
        var to = JournalOptions.Version("V2", "The version to arrive at");
        var measure = new Option<string?>("--measure")
        {
            Description = "The figure whose change is split. [default: coverage_ratio]",
            HelpName = "NAME",
        };
        var node = new Option<string?>("--node")
        {
            Description = "Whose figure. [default: each entity's]",
            HelpName = "PATH",
        };
        var year = Options.Whole("--year", "One year only. [default: all]", 1900, 2400);
        var scenario = new Option<string?>("--scenario")
        {
            Description = "In which scenario. [default: central]",
            HelpName = "NAME",
        };
        var by = Options.Choice<StepSize>(
            "--by",
            $"What one step is. [default: an edit, but a whole version if it has more than {VersionDiff.MostSteps}]"
        );
        var format = Options.Format();
        var command = new Command(
            "diff",
            "Lists the edits between two versions, and splits the change in a figure among them."
        )
        {
            measure,
            node,
            year,
            scenario,
            by,
            format,
        };
        var source = new ModelOptions(command);
        command.Add(from);
        command.Add(to);
        return command.WithAction(async call =>
        {
            await using var store = source.Connect(call);
            var model = await source.FindAsync(store, call);
            var request = new DiffRequest(
                await model.ResolveAsync(call.Get(from)),
                await model.ResolveAsync(call.Get(to))
            )
            {
                Measure = call.Get(measure),
                Node = call.Get(node),
                Year = call.Get(year),
                Scenario = call.Get(scenario),
                By = call.Get(by),
            };
            VersionDiff diff;
            using (var progress = call.Progress("Comparing"))
            {
                diff = await VersionDiff.CompareAsync(model, request, progress, call.Cancellation);
            }

            if (call.Get(format) == OutputFormat.Table)
            {
                DiffView.Lines(diff).ForEach(call.Out.WriteLine);
            }
            else
            {
                call.Print(DiffView.Table(diff), call.Get(format));
            }
        });
    }
}
