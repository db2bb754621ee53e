using System.CommandLine;
using Projection.Cli.Shell;
using Projection.Files.Models;
using Projection.Files.Output;
using Projection.Modeling.Faults;

namespace Projection.Cli.Commands;

internal static class InitCommand
{
    private const string Prefix = "examples/";

    /// <summary>The files of each example that is a model, as they are embedded in the tool.</summary>
    public static Dictionary<string, List<(string Path, string Resource)>> Templates => typeof(InitCommand).Assembly.GetManifestResourceNames()
        .Where(resource => resource.StartsWith(Prefix, StringComparison.Ordinal))
        .Order(StringComparer.Ordinal)
        .Select(resource => (Parts: resource[Prefix.Length..].Replace('\\', '/').Split('/', 2), Resource: resource))
        .GroupBy(file => file.Parts[0], file => (Path: file.Parts[^1], file.Resource))
        .Where(files => files.Any(file => file.Path == ModelFolder.MainFile))
        .ToDictionary(files => files.Key, files => files.ToList(), Names.Comparer);

    public static Command Create()
    {
        var template = new Argument<string>("TEMPLATE") { Description = $"One of: {string.Join(", ", Templates.Keys)}." };
        var folder = new Argument<string>("DIR") { Description = "The folder to write. No file in it is overwritten." };
        return new Command("init", "Writes a working model to start from.") { template, folder }.Does(call =>
        {
            var (name, target) = (call.Get(template), call.Get(folder));
            var files = Templates.GetValueOrDefault(name)
                ?? throw new InputException(Location.Unknown, $"there is no template '{name}'", Names.Suggest(name, Templates.Keys));
            foreach (var path in files.Select(file => file.Path).Union(ModelFolder.MainFiles).Select(file => Path.Combine(target, file)).Where(Path.Exists))
            {
                call.Faults.Error(new Location(path), "this file exists already, and nothing is overwritten", "Choose another folder");
            }

            call.Faults.ThrowIfErrors();
            using var output = new OutputFiles();
            foreach (var (path, resource) in files)
            {
                using var content = typeof(InitCommand).Assembly.GetManifestResourceStream(resource)!;
                output.AddBinary(Path.Combine(target, path), content.CopyTo);
            }

            output.Commit();
            call.Out.WriteLine($"Wrote {string.Join(", ", files.Select(file => file.Path))} to {target}.");
            call.Out.WriteLine($"Project it with: projection run {(target.Contains(' ') ? $"\"{target}\"" : target)}");
        });
    }
}
