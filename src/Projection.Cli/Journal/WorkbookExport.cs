using Projection.Files.Models;
using Projection.Files.Output;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Cli.Journal;

/// <summary>Writes a model as a workbook, and keeps a copy of what it replaces.</summary>
internal static class WorkbookExport
{
    /// <summary>
    /// The workbook that a target names, by its extension or with <c>--excel</c> as the model of a folder; otherwise
    /// null.
    /// </summary>
    public static string? Target(string target, bool isAsked)
    {
        if (ModelWorkbook.IsNamed(target))
        {
            RefuseOtherFormats(target);
            return target;
        }

        if (isAsked && (string.IsNullOrWhiteSpace(target) || File.Exists(target)))
        {
            throw new InputException(
                Location.Unknown,
                $"'{target}' is not a folder",
                "Name a folder, which need not exist yet, or a file that ends in .xlsx"
            );
        }

        if (!isAsked)
        {
            return null;
        }

        return ModelFolder.MainFiles.FirstOrDefault(name => File.Exists(Path.Combine(target, name))) is { } main
            ? throw new InputException(
                new(target),
                $"the folder has {main}, which would be read in place of the workbook",
                "Choose another folder, or name the workbook itself, such as plan.xlsx"
            )
            : Path.Combine(target, ModelWorkbook.FileName);
    }

    public static void RefuseOtherFormats(string workbook)
    {
        if (!workbook.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(
                new(workbook),
                "only .xlsx workbooks are written",
                "Use a workbook whose name ends in .xlsx"
            );
        }
    }

    /// <summary>
    /// Returns the folder of the copies, if any: the journal holds neither the formulas nor the other sheets of the
    /// user's workbook.
    /// </summary>
    /// <param name="refusal">The mend, if no file may be replaced.</param>
    public static async Task<string?> WriteAsync(Model model, string workbook, string? refusal = null)
    {
        var files = await WorkbookWriter.FilesAsync(model, workbook);
        var replaced = files.Select(file => file.Path).Where(File.Exists).ToList();
        if (replaced.Count > 0 && refusal is not null)
        {
            throw new InputException(new(replaced[0]), "this file exists already", refusal);
        }

        var copies = FolderExport.Keep(
            Path.GetDirectoryName(workbook) ?? "",
            [.. replaced.Select(path => Path.GetFileName(path))]
        );
        using var output = new OutputFiles();
        foreach (var (path, bytes) in files)
        {
            output.AddBinary(path, stream => stream.Write(bytes));
        }

        output.Commit();
        return copies;
    }
}
