using System.Text.Json.Nodes;

namespace Projection.Tests.Support;

/// <summary>Where tests find the checkout's files, the reference cases and the public data sets.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string File(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>A file of <c>tests/Reference</c>.</summary>
    public static JsonNode Reference(string relativePath) =>
        JsonNode.Parse(System.IO.File.ReadAllText(File(Path.Combine("tests", "Reference", relativePath))))!;

    /// <summary>The entry of a reference file's <c>cases</c> with this id.</summary>
    public static JsonNode Case(string relativePath, string id) =>
        Reference(relativePath)["cases"]!.AsArray().Single(entry => (string?)entry!["id"] == id)!;

    /// <summary>
    /// A file under <c>$PROJECTION_REFERENCE_DATA/data</c>. The calling test is skipped without that variable.
    /// </summary>
    public static string PublicData(string relativePath)
    {
        var folder = Environment.GetEnvironmentVariable("PROJECTION_REFERENCE_DATA");
        Assert.SkipWhen(
            string.IsNullOrEmpty(folder),
            "PROJECTION_REFERENCE_DATA does not name the folder of public data sets."
        );
        return Path.Combine(folder, "data", relativePath);
    }

    public static double[] Numbers(this JsonNode? array) => [.. array!.AsArray().Select(value => (double)value!)];

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "Projection.Orleans.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests run outside the checkout.");
        }

        return folder.FullName;
    }
}
