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
        var target = new Argument<string>("DIR")
        {
            Description =
                "Where the files are written, or a workbook whose name ends in .xlsx. It may be the model's own.",
        };
        var at = JournalOptions.At();
        var overwrite = new Option<bool>("--overwrite")
        {
            Description = "Replaces files of the same names in another folder than the model's.",
        };
        var excel = new Option<bool>("--excel")
        {
            Description = $"Writes one workbook, {ModelWorkbook.FileName}, in the folder.",
        };
        var command = new Command(
            "export",
            "Writes a version of a model, with all its edits, as a folder of files or as one workbook."
        )
        {
            at,
            overwrite,
            excel,
        };
        var source = new ModelOptions(command);
        command.Add(target);
        return command.WithAction(async call =>
        {
            var folder = call.Get(target);
            var workbook = WorkbookExport.Target(folder, call.Get(excel));
            if (workbook is null && (string.IsNullOrWhiteSpace(folder) || File.Exists(folder)))
            {
                throw new InputException(
                    Location.Unknown,
                    $"'{folder}' is not a folder",
                    "Name a folder, which need not exist yet"
                );
            }

            await using var store = source.Connect(call);
            var isOwn = workbook is null ? IsOwnFolder(source, call, folder) : IsOwnWorkbook(source, call, workbook);
            var model =
                call.Get(at) is null || isOwn
                    ? await source.ImportAsync(store, call)
                    : await source.FindAsync(store, call);
            var (version, exported) = await model.ReadAsync(
                call.Get(at) is { } written ? await model.ResolveAsync(written) : null
            );
            if (isOwn && exported != (await model.ReadAsync()).Model)
            {
                var place = workbook is null ? "folder" : "workbook";

                // The next import would take the older files for new edits, and undo only those that came from files.
                throw new InputException(
                    new("--at"),
                    $"the model's own {place} takes only its latest version, and version {version} differs",
                    $"Revert to {version} first, or export to another {place}"
                );
            }

            var mayOverwrite = isOwn || call.Get(overwrite);
            var copies = workbook is null
                ? WriteFolder(exported, folder, mayOverwrite)
                : await WorkbookExport.WriteAsync(
                    exported,
                    workbook,
                    mayOverwrite ? null : "Choose another name, or add --overwrite"
                );
            if (isOwn)
            {
                await source.ImportAsync(store, call, ModelFolder.Load(workbook ?? folder, new()));
            }

            await call.Out.WriteLineAsync(
                $"Version {version} is written to {workbook ?? folder}."
                    + (copies is null ? "" : $" The files that it replaced are kept in {copies}.")
            );
        });
    }

    private static bool IsOwnFolder(ModelOptions source, Invocation call, string folder) =>
        source.HasFiles(call)
        && FullPath(folder) == FullPath(source.Folder(call))
        && ModelFolder.MainFiles.Any(name => File.Exists(Path.Combine(folder, name)));

    private static bool IsOwnWorkbook(ModelOptions source, Invocation call, string workbook) =>
        source.Workbook(call) is { } own
        && Path.GetFileName(own) == Path.GetFileName(workbook)
        && FullPath(ModelFolder.FolderOf(own)) == FullPath(ModelFolder.FolderOf(workbook));

    /// <returns>Where the files that it replaced are kept, if there were any.</returns>
    private static string? WriteFolder(Model model, string folder, bool mayOverwrite)
    {
        var replaced = FolderExport.Replaced(model, folder);
        if (replaced.Count > 0 && !mayOverwrite)
        {
            throw new InputException(
                new(folder),
                $"the folder already has {string.Join(", ", replaced)}, with other content",
                "Choose another folder, or add --overwrite"
            );
        }

        return FolderExport.Write(model, folder);
    }

    private static string FullPath(string folder) =>
        Path.TrimEndingDirectorySeparator(
            Directory.Exists(folder)
            && Directory.ResolveLinkTarget(Path.TrimEndingDirectorySeparator(folder), true) is { } real
                ? real.FullName
                : Path.GetFullPath(folder)
        );
}
