using System.Text;
using Projection.Engine.Results;
using Projection.Files.Results;
using Projection.Web.Components;
using Projection.Web.Reports.Plan;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Live;

/// <summary>A file made from a version's results, as <c>run</c> writes it.</summary>
internal sealed record Download(string Name, string MediaType, string Help, Func<RunResults, Stream, Task> WriteAsync)
{
    /// <summary>The model's own files, which need no results.</summary>
    public const string ModelFiles = "model.zip";

    public static IReadOnlyList<Download> All { get; } =
    [
        new(PlanReport.FileName, "text/html; charset=utf-8", Untranslated("The report, as one page"), (run, output) =>
            HtmlPage.WriteAsync(PlanReport.Build(run), output)
        ),
        new(
            ResultsWorkbook.FileName,
            "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            Untranslated("The results, laid out for Excel"),
            async (run, output) => await output.WriteAsync(await ResultsWorkbook.RenderAsync(run, []))
        ),
        Csv(ResultsCsv.FileName, Untranslated("Every figure, a row each"), (run, writer) =>
            ResultsCsv.Write(run, null, writer)
        ),
        new(
            ResultsParquet.FileName,
            "application/vnd.apache.parquet",
            Untranslated("The same rows, as Parquet"),
            (run, output) => ResultsParquet.WriteAsync(run, null, output)
        ),
        Csv(TemplatesCsv.FileName, Untranslated("The reporting templates"), TemplatesCsv.Write),
    ];

    private static Download Csv(string name, string help, Action<RunResults, TextWriter> write) =>
        new(name, "text/csv; charset=utf-8", help, async (run, output) =>
        {
            await using var writer = new StreamWriter(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true)
            {
                NewLine = "\n",
            };
            write(run, writer);
        });
}
