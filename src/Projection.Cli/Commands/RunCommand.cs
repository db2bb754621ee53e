using System.CommandLine;
using Projection.Cli.Running;
using Projection.Cli.Shell;
using Projection.Engine.Reviewing;
using Projection.Files.Results;
using Projection.Grains.Client;
using Projection.Grains.Computing;
using Projection.Modeling.Faults;

namespace Projection.Cli.Commands;

internal static class RunCommand
{
    public static Command Create()
    {
        var scenarios = new Option<string[]>("--scenario")
        {
            Description = "A scenario to project; repeat it for several. [default: all]",
            HelpName = "NAME",
        };
        var at = new Option<string?>("--at")
        {
            Description = "Runs a recorded version, by number or name, and imports nothing.",
            HelpName = "VERSION",
        };
        var output = new Option<string?>("--out")
        {
            Description = "Where the files are written. [default: out in the model's folder]",
            HelpName = "DIR",
        };
        var detail = Options.Choice<Detail>(
            "--detail",
            "The deepest nodes written. [default: segment for the central scenario, entity for the others]"
        );
        var parquet = new Option<bool>("--parquet")
        {
            Description = "Also writes the results as results.parquet, which suits large runs.",
        };
        var format = Options.Format();
        var command = new Command(
            "run",
            "Projects a model's scenarios, prints their coverage and writes the results and the report."
        )
        {
            scenarios,
            at,
            output,
            detail,
            parquet,
            format,
        };
        var source = new ModelOptions(command);
        return command.WithAction(async call =>
        {
            await using var store = source.Connect(call);
            var folder = call.Get(output) ?? Path.Combine(source.Folder(call), "out");
            if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
            {
                throw new InputException(
                    new Location("--out"),
                    $"'{folder}' is not a folder",
                    "Name a folder, which need not exist yet"
                );
            }

            var model = call.Get(at) is null
                ? await ImportAsync(source, store, call, call.Get(scenarios) ?? [])
                : await source.FindAsync(store, call);
            var version = await model.ReadAsync(call.Get(at) is { } written ? await model.ResolveAsync(written) : null);
            var compiled = Compilation.Compile(version.Model);
            call.Faults.Warn(compiled.Warnings);
            call.ShowWarnings();
            var reviewing = Task.Run(() => Review.InBrief(compiled, call.Cancellation));
            model.KeepsEverySegment = call.Get(detail) == Detail.Segment || call.Get(scenarios) is [_, ..];
            RunOutcome outcome;
            using (var progress = call.Progress("Projecting"))
            {
                outcome = await model.RunAsync(version.Version, call.Get(scenarios), progress, call.Cancellation);
            }

            var large = await RunOutputs.WriteAsync(
                folder,
                outcome,
                reviewing,
                call.Get(detail),
                call.Get(parquet),
                call.Get(scenarios) ?? [],
                [.. call.Faults.Warnings],
                call.Language,
                call.Cancellation
            );
            var review = await reviewing;
            call.Faults.Warn(review.Warnings(outcome.Results));
            call.Print(RunView.Coverage(outcome.Results), call.Get(format));
            await call.Out.FlushAsync();
            foreach (
                var line in RunView
                    .Remarks(outcome.Results)
                    .Concat(RunView.Findings(outcome.Results))
                    .Concat(RunView.Untried(review))
                    .Concat(large)
                    .Append($"{RunView.Work(outcome)}. The results are in {folder}.")
            )
            {
                await call.Error.WriteLineAsync(line);
            }
        });
    }

    private static Task<IModelClient> ImportAsync(
        ModelOptions source,
        IStore store,
        Invocation call,
        string[] scenarios
    )
    {
        if (!source.HasFiles(call))
        {
            return source.FindAsync(store, call);
        }

        var files = source.Load(call);

        // Once there is a journal, it may hold scenarios that the files do not.
        if (store is Store { IsMissing: true })
        {
            Array.ForEach(scenarios, name => files.Scenario(name));
        }

        return source.ImportAsync(store, call, files);
    }
}
