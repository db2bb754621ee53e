using System.CommandLine;
using Projection.Cli.Journal;
using Projection.Cli.Running;
using Projection.Cli.Shell;
using Projection.Modeling.Edits;

namespace Projection.Cli.Commands;

internal static class RevertCommand
{
    public static Command Create()
    {
        var version = JournalOptions.Version("VERSION", "The version to restore");
        var comment = JournalOptions.Comment();
        var format = Options.Format();
        var command = new Command(
            "revert",
            "Records a new version that equals an earlier one, and prints its effect on coverage."
        )
        {
            comment,
            format,
        };
        var source = new ModelOptions(command);
        command.Add(version);
        return command.WithAction(async call =>
        {
            // Changes in the files become a version first. Left for the next import, they would land on top of the
            // restored model.
            await using var store = source.Connect(call);
            var files = source.HasFiles(call) ? source.Load(call) : null;
            var model = files is null
                ? await source.FindAsync(store, call)
                : await source.ImportAsync(store, call, files);
            var receipt = await model.RevertAsync(
                await model.ResolveAsync(call.Get(version)),
                source.Stamp(call, call.Get(comment))
            );
            await Effect.ShowAsync(model, receipt, call, call.Get(format));
            await call.Out.FlushAsync();
            if (
                files is not null
                && ModelDiff
                    .Between(files.Model, (await model.ReadAsync(receipt.Version)).Model)
                    .Exists(edit => edit is not SettingChanged { Setting.Name: "id" })
            )
            {
                await call.Error.WriteLineAsync(
                    "The model's files are left as they are, and differ from this version. Runs follow the journal; 'export' can write it over the files."
                );
            }
        });
    }
}
