using Projection.Files.Models;
using Projection.Modeling.Models;

namespace Projection.Cli.Journal;

/// <summary>Writes a model over a folder, and keeps a copy of what it replaces.</summary>
internal static class FolderExport
{
    /// <summary>The files whose content would be lost, and main files under another name.</summary>
    public static List<string> Replaced(Model model, string folder) =>
        [
            .. ModelWriter
                .Files(model)
                .Where(file =>
                    Path.Combine(folder, file.Name) is var path
                    && File.Exists(path)
                    && File.ReadAllText(path) != file.Text.TrimStart('\ufeff')
                )
                .Select(file => file.Name),
            .. ModelFolder.MainFiles.Where(name =>
                name != ModelFolder.MainFile && File.Exists(Path.Combine(folder, name))
            ),
        ];

    /// <summary>
    /// Returns the folder of the copies, if any: the journal holds neither the comments nor the layout of the user's
    /// files.
    /// </summary>
    public static string? Write(Model model, string folder)
    {
        var replaced = Replaced(model, folder);
        var copies = Keep(folder, replaced);
        foreach (var otherMainFile in replaced.Except(ModelWriter.Write(model, folder)))
        {
            File.Delete(Path.Combine(folder, otherMainFile));
        }

        return copies;
    }

    /// <summary>Copies files of a folder to a new one under it, which is returned; null if there are none.</summary>
    public static string? Keep(string folder, List<string> names)
    {
        var copies =
            names.Count == 0
                ? null
                : Enumerable
                    .Range(1, int.MaxValue)
                    .Select(n => Path.Combine(folder, ".projection", "replaced", $"{n}"))
                    .First(path => !Path.Exists(path));
        names.ForEach(name =>
            File.Copy(Path.Combine(folder, name), Path.Combine(Directory.CreateDirectory(copies!).FullName, name))
        );
        return copies;
    }
}
