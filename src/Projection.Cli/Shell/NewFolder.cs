using Projection.Modeling.Faults;

namespace Projection.Cli.Shell;

internal static class NewFolder
{
    /// <exception cref="InputException">Writing there could overwrite something.</exception>
    public static string Require(string path) =>
        string.IsNullOrWhiteSpace(path)
        || File.Exists(path)
        || (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any())
            ? throw new InputException(
                new Location(path),
                "this is not a new or empty folder, and nothing is overwritten",
                "Choose another folder"
            )
            : path;
}
