using System.CommandLine;
using Projection.Cli.Journal;
using Projection.Cli.Running;
using Projection.Cli.Shell;
using Projection.Files.Models;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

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

            var replaced = Replaced(exported, folder);
            if (replaced.Count > 0 && !isOwn && !call.Get(overwrite))
            {
                throw new InputException(new(folder), $"the folder already has {string.Join(", ", replaced)}, with other content", "Choose another folder, or add --overwrite");
            }

            var copies = Write(exported, folder, replaced);
            if (isOwn)
            {
                await source.ImportAsync(store, call, ModelFolder.Load(folder, new()));
            }

            await call.Out.WriteLineAsync($"Version {version} is written to {folder}." + (copies is null ? "" : $" The files that it replaced are kept in {copies}."));
        });
    }

    private static string FullPath(string folder) =>
        Path.TrimEndingDirectorySeparator(Directory.Exists(folder) && Directory.ResolveLinkTarget(Path.TrimEndingDirectorySeparator(folder), true) is { } real ? real.FullName : Path.GetFullPath(folder));

    /// <summary>The files whose content would be lost, and main files under another name.</summary>
    private static List<string> Replaced(Model model, string folder) =>
    [
        .. ModelWriter.Files(model).Where(file => Path.Combine(folder, file.Name) is var path && File.Exists(path) && File.ReadAllText(path) != file.Text.TrimStart('\ufeff')).Select(file => file.Name),
        .. ModelFolder.MainFiles.Where(name => name != ModelFolder.MainFile && File.Exists(Path.Combine(folder, name))),
    ];

    /// <summary>Returns the folder of the copies, if any: the journal holds neither the comments nor the layout of the user's files.</summary>
    private static string? Write(Model model, string folder, List<string> replaced)
    {
        var copies = replaced.Count == 0 ? null : Enumerable.Range(1, int.MaxValue).Select(n => Path.Combine(folder, ".projection", "replaced", $"{n}")).First(path => !Path.Exists(path));
        replaced.ForEach(name => File.Copy(Path.Combine(folder, name), Path.Combine(Directory.CreateDirectory(copies!).FullName, name)));
        foreach (var otherMainFile in replaced.Except(ModelWriter.Write(model, folder)))
        {
            File.Delete(Path.Combine(folder, otherMainFile));
        }

        return copies;
    }
}
