using System.CommandLine;
using Projection.Actuarial.Ifrs17.Measurement;
using Projection.Cli.Ifrs17;
using Projection.Cli.Shell;
using Projection.Files.Ifrs17;
using Projection.Files.Output;
using Projection.Web.Components;
using Projection.Web.Reports.Ifrs17;

namespace Projection.Cli.Commands;

internal static class Ifrs17Command
{
    private enum View
    {
        Statements,
        Liabilities,
        Components,
    }

    public static Command Create()
    {
        var format = Options.Format();
        var report = Options.Report();
        var show = Options.Choice(
            "--show",
            "The table to print: the statements, or the reconciliation of paragraph 100 or 101.",
            View.Statements
        );
        var command = new Command("ifrs17", "Measures IFRS 17 contract groups at each closing.")
        {
            format,
            report,
            show,
        };
        var options = new GroupOptions(
            command,
            Options.Choice<MeasurementModel>("--model", "The measurement model, in place of the file's.")
        );
        return command.WithAction(async call =>
        {
            var reader = new MeasurementReader();
            MeasuredGroup[] groups =
            [
                .. options
                    .Read(call, reader.Read)
                    .Select(entry => new MeasuredGroup(entry, entry.Value?.Group.Measure())),
            ];
            foreach (var (name, row) in reader.Orphans)
            {
                call.Faults.Warn(
                    row.Where,
                    $"this closing is not used, since there is no group '{name}'",
                    "Check the group's name"
                );
            }

            if (call.Get(report) is { } page)
            {
                OutputFiles.Replace(
                    page,
                    await HtmlPage.RenderAsync(call.Language, () =>
                        MeasurementReport.Build(options.FileName(call), groups, call.Faults.Warnings)
                    )
                );
            }

            var view = call.Get(show);
            call.Print(
                view == View.Statements
                    ? MeasurementTables.Statements(groups)
                    : MeasurementTables.Reconciliations(groups, view == View.Components),
                call.Get(format)
            );
        });
    }
}
