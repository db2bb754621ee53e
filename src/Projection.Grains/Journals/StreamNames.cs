namespace Projection.Grains.Journals;

/// <summary>The streams of a model. Its id is escaped, so that no id is the prefix of another's streams.</summary>
internal static class StreamNames
{
    public const string Models = "model/";
    public const string AllRuns = "run/";

    public static string Model(string id) => Models + Uri.EscapeDataString(id);

    public static string ModelId(string stream) => Uri.UnescapeDataString(stream[Models.Length..]);

    public static string VersionNames(string id) => "names/" + Uri.EscapeDataString(id);

    public static string Imports(string id) => "files/" + Uri.EscapeDataString(id);

    public static string Runs(string id) => $"{AllRuns}{Uri.EscapeDataString(id)}/";

    /// <summary>Run ids start with their time, so a model's runs are listed in order.</summary>
    public static string Run(string id, Guid run) => Runs(id) + run;

    public static string ModelOfRun(string stream) =>
        Uri.UnescapeDataString(stream[AllRuns.Length..stream.LastIndexOf('/')]);

    public static Guid RunId(string stream) => Guid.Parse(stream.AsSpan(stream.LastIndexOf('/') + 1));
}
