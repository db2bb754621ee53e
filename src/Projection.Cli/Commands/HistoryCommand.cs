using System.CommandLine;
using Projection.Cli.Journal;
using Projection.Cli.Running;
using Projection.Cli.Shell;
using Projection.Files.Output;
using Projection.Grains.Client;
using Projection.Modeling.Faults;

namespace Projection.Cli.Commands;

internal static class HistoryCommand
{
    public static Command Create()
    {
        var last = Options.Whole(
            "--last",
            "Lists only this many versions, the latest. [default: all]",
            1,
            int.MaxValue
        );
        var format = Options.Format();
        var command = new Command("history", "Lists a model's versions: who changed what, when and why.")
        {
            last,
            format,
        };
        var source = new ModelOptions(command);
        return command.WithAction(async call =>
        {
            await using var store = source.Connect(call);
            var model = await source.FindAsync(store, call);
            var latest = (await model.ReadAsync()).Version;
            var commits = await model.HistoryAsync(Math.Max(0, latest - (call.Get(last) ?? latest)));
            var names = (await model.NamesAsync()).ToLookup(name => name.Version);
            if (source.HasFiles(call) && await FilesDifferAsync(model, source, call))
            {
                call.Faults.Warn(
                    Location.Unknown,
                    "The model's files have changed since they were last imported, which is not listed",
                    "Run the model to record it"
                );
            }

            if (call.Get(format) == OutputFormat.Table)
            {
                HistoryView.Lines(commits, names).ForEach(call.Out.WriteLine);
            }
            else
            {
                call.Print(HistoryView.Table(commits, names), call.Get(format));
            }
        });
    }

    private static async Task<bool> FilesDifferAsync(IModelClient model, ModelOptions source, Invocation call)
    {
        try
        {
            var files = source.Read(call);
            return files with { Settings = files.Settings with { Id = model.Id } } != await model.ImportedAsync();
        }
        catch (InputException)
        {
            return true;
        }
    }
}
