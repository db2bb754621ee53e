using Projection.Files.Output;
using Projection.Files.Results;
using Projection.Grains.Client;

namespace Projection.Cli.Running;

/// <summary>The files of a run. They replace the earlier ones together, or not at all.</summary>
internal static class RunOutputs
{
    public static async Task WriteAsync(string folder, RunOutcome outcome, Detail? detail, CancellationToken cancellation)
    {
        var run = outcome.Results;
        using var files = new OutputFiles();
        await Task.Run(() => files.Add(Path.Combine(folder, ResultsCsv.FileName), writer => ResultsCsv.Write(run, detail, writer)), cancellation);
        files.AddBinary(Path.Combine(folder, RunSummary.FileName), stream => RunSummary.Write(outcome, stream));
        cancellation.ThrowIfCancellationRequested();
        files.Commit();
    }
}
