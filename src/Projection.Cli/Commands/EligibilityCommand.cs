using System.CommandLine;
using Projection.Actuarial.Ifrs17.Eligibility;
using Projection.Cli.Ifrs17;
using Projection.Cli.Shell;
using Projection.Engine.Tabular;
using Projection.Files.Ifrs17;
using Projection.Files.Output;
using Projection.Web.Components;
using Projection.Web.Reports.Ifrs17;

namespace Projection.Cli.Commands;

internal static class EligibilityCommand
{
    private enum View
    {
        Verdicts,
        Projection,
        Flips,
        Grid,
        Calibration,
    }

    public static Command Create()
    {
        var format = Options.Format();
        var report = Options.Report();
        var show = Options.Choice("--show", "The table to print.", View.Verdicts);
        var command = new Command(
            "eligibility",
            "Tests whether IFRS 17 contract groups may use the premium allocation approach."
        )
        {
            format,
            report,
            show,
        };
        var options = new GroupOptions(
            command,
            Options.Number("--threshold", "The largest deviation that passes, in place of the file's."),
            Options.Whole(
                "--criterion",
                "1 divides the gap by the general model's liability, 2 by the premium; in place of the file's.",
                1,
                2
            ),
            Options.Choice<ShockTiming>("--shock-timing", "When shocks strike, in place of the file's.")
        );
        return command.WithAction(async call =>
        {
            var reader = new EligibilityReader();
            var entries = options.Read(call, (_, fields) => reader.Read(fields));
            var groups = new AssessedGroup[entries.Count];
            Parallel.For(0, groups.Length, new() { CancellationToken = call.Cancellation }, i =>
                groups[i] = new(
                    entries[i],
                    entries[i].Value is { } input ? Assessment.Assess(input.Inputs.Terms, input.Rules) : null
                )
            );
            if (call.Get(report) is { } page)
            {
                OutputFiles.Replace(
                    page,
                    await HtmlPage.RenderAsync(call.Language, () =>
                        EligibilityMemo.Build(options.FileName(call), groups, call.Faults)
                    )
                );
            }

            IEnumerable<ResultTable> tables = call.Get(show) switch
            {
                View.Projection => [EligibilityTables.Projection(groups)],
                View.Flips => [EligibilityTables.Flips(groups)],
                View.Grid => [EligibilityTables.Grid(groups, call.Faults)],
                View.Calibration => [EligibilityTables.Calibration(groups)],
                _ => call.Get(format) == OutputFormat.Table
                    ? EligibilityTables.ForReading(groups)
                    : [EligibilityTables.Verdicts(groups)],
            };
            foreach (var (k, table) in tables.Index())
            {
                await call.Out.WriteAsync(k == 0 ? "" : "\n");
                call.Print(table, call.Get(format));
            }
        });
    }
}
