using System.CommandLine;
using Projection.Cli.Journal;
using Projection.Cli.Running;
using Projection.Cli.Shell;
using Projection.Files.Models;
using Projection.Modeling.Faults;

namespace Projection.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create()
    {
        var target = new Argument<string>("DIR") { Description = "Where the files are written. It may be the model's own folder." };
        var at = JournalOptions.At();
        var overwrite = new Option<bool>("--overwrite") { Description = "Replaces files of the same names in another folder than the model's." };
        var command = new Command("export", "Writes a version of a model, with all its edits, as a folder of files.") { at, overwrite };
        var source = new ModelOptions(command);
        command.Add(target);
        return command.Does(async call =>
        {
            var folder = call.Get(target);
            if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
            {
                throw new InputException(Location.Unknown, $"'{folder}' is not a folder", "Name a folder, which need not exist yet");
            }

            await using var store = source.Open(call);
            var isOwn = FullPath(folder) == FullPath(source.Folder(call)) && ModelFolder.MainFiles.Any(name => File.Exists(Path.Combine(folder, name)));
            var model = call.Get(at) is null || isOwn ? await source.ImportAsync(store, call) : await source.FindAsync(store, call);
            var (version, exported) = await model.ReadAsync(call.Get(at) is { } written ? await model.ResolveAsync(written) : null);
            if (isOwn && exported != (await model.ReadAsync()).Model)
            {
                // The next import would take the older files for new edits, and undo only those that came from files.
                throw new InputException(new("--at"), $"the model's own folder takes only its latest version, and version {version} differs", $"Revert to {version} first, or export to another folder");
            }

            var replaced = FolderExport.Replaced(exported, folder);
            if (replaced.Count > 0 && !isOwn && !call.Get(overwrite))
            {
                throw new InputException(new(folder), $"the folder already has {string.Join(", ", replaced)}, with other content", "Choose another folder, or add --overwrite");
            }

            var copies = FolderExport.Write(exported, folder);
            if (isOwn)
            {
                await source.ImportAsync(store, call, ModelFolder.Load(folder, new()));
            }

            await call.Out.WriteLineAsync($"Version {version} is written to {folder}." + (copies is null ? "" : $" The files that it replaced are kept in {copies}."));
        });
    }

    private static string FullPath(string folder) =>
        Path.TrimEndingDirectorySeparator(Directory.Exists(folder) && Directory.ResolveLinkTarget(Path.TrimEndingDirectorySeparator(folder), true) is { } real ? real.FullName : Path.GetFullPath(folder));
}
