using Projection.Files.Output;
using Projection.Files.Results;
using Projection.Grains.Client;
using Projection.Modeling.Faults;
using Projection.Web.Components;
using Projection.Web.Reports.Plan;

namespace Projection.Cli.Running;

/// <summary>The files of a run. They replace the earlier ones together, or not at all.</summary>
internal static class RunOutputs
{
    /// <param name="asked">The scenarios that the user named, which the workbook lays out in full.</param>
    public static async Task WriteAsync(
        string folder, RunOutcome outcome, Detail? detail, IReadOnlyCollection<string> asked, IReadOnlyList<Fault> warnings, CancellationToken cancellation)
    {
        var run = outcome.Results;
        var report = Task.Run(() => HtmlPage.RenderAsync(PlanReport.Of(run, warnings)), cancellation);
        var rendering = Task.Run(() => ResultsWorkbook.RenderAsync(run, asked), cancellation);
        using var files = new OutputFiles();
        await Task.Run(() => files.Add(Path.Combine(folder, ResultsCsv.FileName), writer => ResultsCsv.Write(run, detail, writer)), cancellation);
        files.AddBinary(Path.Combine(folder, RunSummary.FileName), stream => RunSummary.Write(outcome, stream));
        files.Add(Path.Combine(folder, TemplatesCsv.FileName), writer => TemplatesCsv.Write(run, writer));
        var workbook = await rendering;
        files.AddBinary(Path.Combine(folder, ResultsWorkbook.FileName), stream => stream.Write(workbook));
        files.Add(Path.Combine(folder, PlanReport.FileName), await report);
        cancellation.ThrowIfCancellationRequested();
        files.Commit();
    }
}
