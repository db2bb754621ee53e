using Projection.Engine.Results;
using Projection.Files.Models;
using Projection.Files.Results;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Tests.Support;
using Projection.Web.Components;
using Projection.Web.Reports.Plan;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Benchmarks;

/// <summary>
/// The report, the workbook and the templates. Run it alone, from the root of the checkout: the first figures include
/// compiling the code.
/// </summary>
internal sealed class ReportBenchmark : IBenchmark
{
    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        var example = PlainRun.Of(ModelFolder.Read(Path.Combine("examples", "bancassurer"), new FaultList()));
        yield return new(
            "report.html of the example, first call",
            await Timing.MedianAsync(() => Report(example), runs: 1, warmUps: 0),
            "ms",
            "about 500"
        );
        yield return new(
            "results.xlsx of the example, first call",
            await Timing.MedianAsync(() => ResultsWorkbook.RenderAsync(example, []), runs: 1, warmUps: 0),
            "ms"
        );
        yield return new(
            "templates.csv of the example, first call",
            await Timing.MedianAsync(() => TemplatesCsv.Write(example, TextWriter.Null), runs: 1, warmUps: 0),
            "ms"
        );
        yield return new(
            "report.html of the example, later calls",
            await Timing.MedianAsync(() => Report(example), runs: 5, warmUps: 3),
            "ms"
        );

        var segments = Enumerable.Range(1, 1999).Aggregate(Small(10), (model, i) => model.Segment($"{Entity}/s{i}"));
        var large = PlainRun.Of(
            Enumerable
                .Range(1, 9)
                .Aggregate(segments, (model, i) =>
                    model.Scenario(
                        $"s{i}",
                        Scenario.Central,
                        Change("loss_ratio", Operation.Add, 0.01 * i, 2027, 2027, Motor)
                    )
                )
        );
        yield return new(
            "report.html of 2,000 segments, 10 scenarios, 10 years",
            await Timing.MedianAsync(() => Report(large), runs: 3, warmUps: 0),
            "ms"
        );
    }

    private static Task Report(RunResults run) => HtmlPage.WriteAsync(PlanReport.Build(run), Stream.Null);
}
