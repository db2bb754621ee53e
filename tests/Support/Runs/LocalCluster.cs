using System.Diagnostics;
using System.Globalization;

namespace Projection.Tests.Support;

/// <summary>A PostgreSQL and silos of their own on loopback, as <c>deploy/local-cluster</c> runs them.</summary>
internal sealed class LocalCluster : IAsyncDisposable
{
    public const string Lacking = "This needs PostgreSQL's server programs, such as initdb, and bash.";

    private readonly string folder = Directory.CreateTempSubdirectory("projection-cluster-").FullName;

    public static bool IsPossible { get; } =
        !OperatingSystem.IsWindows()
        && (
            Directory.Exists("/usr/lib/postgresql")
                ? Directory.GetDirectories("/usr/lib/postgresql", "bin", SearchOption.AllDirectories)
                : []
        )
            .Concat((Environment.GetEnvironmentVariable("PATH") ?? "").Split(':'))
            .Any(place => File.Exists(Path.Combine(place, "initdb")));

    /// <summary>For the script and the silos that it starts.</summary>
    public Dictionary<string, string> Variables { get; } =
        new()
        {
            ["PROJECTION_TOOL"] = Path.Combine(AppContext.BaseDirectory, "Projection.Cli"),
            ["DOTNET_EnableDiagnostics"] = "0",
        };

    public string Password => Read("password");

    /// <summary>All that the silos have written.</summary>
    public string Logs =>
        string.Concat(
            Directory
                .GetFiles(folder, "silo-*.log")
                .Order()
                .Select(log => $"{Path.GetFileName(log)}:\n{File.ReadAllText(log)}")
        );

    public string this[string file] => Path.Combine(folder, file);

    /// <summary>With the password.</summary>
    public string Store(string database = "postgres") =>
        $"postgresql://projection:{Password}@127.0.0.1:{Port("database")}/{database}";

    public int Port(string name) => int.Parse(Read($"{name}.port"), CultureInfo.InvariantCulture);

    public string Url(int silo) => $"http://127.0.0.1:{Port($"web-{silo}")}";

    public int ProcessOf(int silo) => int.Parse(Read($"silo-{silo}.pid"), CultureInfo.InvariantCulture);

    public Task DoAsync(params string[] command) => RunAsync(Script(), [folder, .. command]);

    /// <param name="signal">Such as KILL, STOP or CONT.</param>
    public Task SignalAsync(int silo, string signal) => RunAsync("bash", ["-c", $"kill -{signal} {ProcessOf(silo)}"]);

    public async ValueTask DisposeAsync()
    {
        await (File.Exists(this["store"]) ? DoAsync("down") : Task.CompletedTask);
        Directory.Delete(folder, recursive: true);
    }

    private static string Script()
    {
        var place = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(place.FullName, "deploy", "local-cluster")))
        {
            place = place.Parent ?? throw new InvalidOperationException("This runs outside the checkout.");
        }

        return Path.Combine(place.FullName, "deploy", "local-cluster");
    }

    private string Read(string file) => File.ReadAllText(this[file]).Trim();

    private async Task RunAsync(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start)!;
        var error = process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{string.Join(' ', arguments)} failed: {await error}\n{Logs}");
        }
    }
}
