using System.CommandLine;
using System.Text;
using Projection.Cli.Journal;
using Projection.Cli.Shell;
using Projection.Files.Models;
using Projection.Files.Output;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Cli.Commands;

internal static class InitCommand
{
    private const string Prefix = "examples/",
        Blank = "blank";

    /// <summary>The files of each example that is a model, as they are embedded in the tool.</summary>
    public static Dictionary<string, List<(string Path, string Resource)>> Templates =>
        typeof(InitCommand)
            .Assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith(Prefix, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(resource => (Parts: resource[Prefix.Length..].Replace('\\', '/').Split('/', 2), Resource: resource))
            .GroupBy(file => file.Parts[0], file => (Path: file.Parts[^1], file.Resource))
            .Where(files => files.Any(file => file.Path == ModelFolder.MainFile))
            .ToDictionary(files => files.Key, files => files.ToList(), Names.Comparer);

    public static Command Create()
    {
        var template = new Argument<string>("TEMPLATE")
        {
            Description = $"One of: {string.Join(", ", Templates.Keys)}; or {Blank}, for an empty workbook.",
        };
        var folder = new Argument<string>("DIR")
        {
            Description = "The folder to write, or a workbook whose name ends in .xlsx. No file is overwritten.",
        };
        var excel = new Option<bool>("--excel")
        {
            Description = $"Writes the model as one workbook, {ModelWorkbook.FileName}.",
        };
        return new Command("init", "Writes a working model to start from.") { template, folder, excel }.WithAction(
            async call =>
            {
                var name = call.Get(template);
                var target = call.Get(folder);
                var isBlank = Names.Same(name, Blank);
                var files = isBlank
                    ? []
                    : Templates.GetValueOrDefault(name)
                        ?? throw new InputException(
                            Location.Unknown,
                            $"there is no template '{name}'",
                            Names.Suggest(name, [.. Templates.Keys, Blank])
                        );
                var argument = target.Contains(' ') ? $"\"{target}\"" : target;
                if (WorkbookExport.Target(target, call.Get(excel) || isBlank) is { } workbook)
                {
                    var model = isBlank
                        ? new(new("", new(TimeProvider.System.GetLocalNow().Year - 1, 12, 31)))
                        : Read(files);
                    await WorkbookExport.WriteAsync(
                        model with
                        {
                            Settings = model.Settings with { Id = "" },
                        },
                        workbook,
                        "Choose another name: nothing is overwritten"
                    );
                    call.Out.WriteLine($"Wrote {workbook}.");
                }
                else
                {
                    string[] taken =
                    [
                        .. files.Select(file => file.Path),
                        .. ModelFolder.MainFiles,
                        ModelWorkbook.FileName,
                        ModelSchema.FileName,
                    ];
                    foreach (var path in taken.Distinct().Select(file => Path.Combine(target, file)).Where(Path.Exists))
                    {
                        call.Faults.Error(
                            new Location(path),
                            "this file exists already, and nothing is overwritten",
                            "Choose another folder"
                        );
                    }

                    call.Faults.ThrowIfErrors();
                    Write(files, target);
                    call.Out.WriteLine(
                        $"Wrote {string.Join(", ", files.Select(file => file.Path))} and {ModelSchema.FileName} to {target}."
                    );
                }

                call.Out.WriteLine(
                    isBlank
                        ? $"Fill it, and see what is missing with: projection check {argument}"
                        : $"Project it with: projection run {argument}"
                );
            }
        );
    }

    private static void Write(List<(string Path, string Resource)> files, string folder)
    {
        using var output = new OutputFiles();
        foreach (var (path, resource) in files)
        {
            using var content = typeof(InitCommand).Assembly.GetManifestResourceStream(resource)!;
            output.AddBinary(Path.Combine(folder, path), stream =>
            {
                content.CopyTo(stream);
                stream.Write(path == ModelFolder.MainFile ? Encoding.UTF8.GetBytes($"\n{ModelSchema.Pointer}\n") : []);
            });
        }

        output.Add(Path.Combine(folder, ModelSchema.FileName), ModelSchema.Text());
        output.Commit();
    }

    private static Model Read(List<(string Path, string Resource)> files)
    {
        var scratch = Directory.CreateTempSubdirectory("projection-");
        try
        {
            Write(files, scratch.FullName);
            return ModelFolder.Read(scratch.FullName, new());
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
