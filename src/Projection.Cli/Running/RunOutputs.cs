using Projection.Engine.Reviewing;
using Projection.Files.Output;
using Projection.Files.Results;
using Projection.Grains.Client;
using Projection.Modeling.Faults;
using Projection.Modeling.Languages;
using Projection.Web.Components;
using Projection.Web.Reports.Plan;

namespace Projection.Cli.Running;

/// <summary>The files of a run. They replace the earlier ones together, or not at all.</summary>
internal static class RunOutputs
{
    /// <param name="asked">The scenarios that the user named, which the workbook lays out in full.</param>
    /// <param name="parquet">
    /// Whether to add results.parquet. One that is there is always written again, so that it is never of another run.
    /// </param>
    /// <returns>What the user should know of files that are too long for Excel.</returns>
    public static async Task<IEnumerable<string>> WriteAsync(
        string folder,
        RunOutcome outcome,
        Task<Review> review,
        Detail? detail,
        bool parquet,
        IReadOnlyCollection<string> asked,
        IReadOnlyList<Fault> warnings,
        Language language,
        CancellationToken cancellation
    )
    {
        using var inLanguage = language.Use();
        var run = outcome.Results;
        var large = new LargeResults();
        var report = Task.Run(
            async () => await HtmlPage.RenderAsync(PlanReport.Build(run, warnings, await review)),
            cancellation
        );
        var rendering = Task.Run(() => ResultsWorkbook.RenderAsync(run, asked, large), cancellation);
        using var files = new OutputFiles();
        var columns = Path.Combine(folder, ResultsParquet.FileName);
        parquet |= File.Exists(columns);
        var otherwise = parquet
            ? $"use {ResultsParquet.FileName}"
            : $"add --parquet for a compact {ResultsParquet.FileName}";
        await Task.Run(
            () =>
                files.Add(Path.Combine(folder, ResultsCsv.FileName), writer =>
                    large.Csv(ResultsCsv.FileName, ResultsCsv.Write(run, detail, writer), otherwise)
                ),
            cancellation
        );
        if (parquet)
        {
            await files.AddBinaryAsync(columns, stream => ResultsParquet.WriteAsync(run, detail, stream));
        }

        files.AddBinary(Path.Combine(folder, RunSummary.FileName), stream => RunSummary.Write(outcome, stream));
        files.Add(Path.Combine(folder, TemplatesCsv.FileName), writer =>
            large.Csv(TemplatesCsv.FileName, TemplatesCsv.WriteRows(run, new(writer)))
        );
        var workbook = await rendering;
        files.AddBinary(Path.Combine(folder, ResultsWorkbook.FileName), stream => stream.Write(workbook));
        files.Add(Path.Combine(folder, PlanReport.FileName), await report);
        cancellation.ThrowIfCancellationRequested();
        files.Commit();
        return large.Remarks;
    }
}
