using System.Diagnostics;

namespace Projection.EndToEnd.Tests.Serving;

/// <summary>
/// <c>serve</c> as a process, in an empty folder: the installed tool that PROJECTION_TOOL names, or else the one just
/// built.
/// </summary>
public sealed class ServedTool : IAsyncDisposable
{
    private readonly ScratchFolder folder = new();
    private Process? process;
    private Task<string?>? address;

    public async ValueTask DisposeAsync()
    {
        process?.Kill();
        await (process?.WaitForExitAsync() ?? Task.CompletedTask);
        process?.Dispose();
        folder.Dispose();
    }

    /// <summary>With a slash at its end.</summary>
    internal async Task<string> UrlAsync()
    {
        var tool = Environment.GetEnvironmentVariable("PROJECTION_TOOL")
            ?? Path.Combine(
                AppContext.BaseDirectory,
                OperatingSystem.IsWindows() ? "Projection.Cli.exe" : "Projection.Cli"
            );
        process ??= Process.Start(
            new ProcessStartInfo(tool, ["serve", "--urls", Site.Loopback, "--author", "analyst"])
            {
                WorkingDirectory = folder.Root,
                RedirectStandardOutput = true,
            }
        )!;
        return await (address ??= process.StandardOutput.ReadLineAsync())
            ?? throw new InvalidOperationException("The tool ended without printing its address.");
    }
}
