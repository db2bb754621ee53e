using System.CommandLine;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Standalone;
using Projection.Cli.Shell;
using Projection.Files.Output;
using Projection.Files.Solvency;
using Projection.Modeling.Faults;
using Projection.Web.Components;
using Projection.Web.Reports;

namespace Projection.Cli.Commands;

internal static class ScrCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "Module charges or exposures, in YAML or JSON." };
        var rules = Options.OneOf(
            "--rules",
            "The rule set. By default the file's, else that of its valuation date, else current.",
            [.. RuleSet.Names]
        );
        var format = Options.Format();
        var report = Options.Report();
        var command = new Command("scr", "Computes the SCR, the MCR and eligible own funds by the standard formula.")
        {
            file,
            rules,
            format,
            report,
        };
        var reading = new ReadingOptions(command);
        return command.WithAction(async call =>
        {
            var path = call.Get(file);
            var statement = StandardFormula.Apply(
                PositionReader.Read(path, RuleSet.Named(call.Get(rules) ?? ""), reading.Get(call), call.Faults)
            );
            Review(statement, new(path), call.Faults);
            if (call.Get(report) is { } page)
            {
                var warnings = call.Faults.Warnings.Select(warning =>
                    (
                        warning with
                        {
                            Where = warning.Where with { File = Path.GetFileName(warning.Where.File) },
                        }
                    ).ToString()
                );
                OutputFiles.Replace(
                    page,
                    await HtmlPage.RenderAsync(call.Language, () =>
                        ScrReport.Build(statement, Path.GetFileName(path), warnings)
                    )
                );
            }

            call.Print(StatementTable.Tabulate(statement, call.Get(format)), call.Get(format));
        });
    }

    /// <summary>The faults that only the result shows.</summary>
    private static void Review(ScrStatement statement, Location file, FaultList faults)
    {
        var loss = statement.Bscr + statement.Operational.Value;
        var absorbed = 0 - statement.LacTechnicalProvisions.Value - statement.LacDeferredTaxes.Value;
        if (absorbed > loss * (1 + 1e-12))
        {
            throw new InputException(
                file,
                $"the adjustments absorb {absorbed} of a loss of only {loss}",
                "Check their amounts and their unit"
            );
        }

        if (statement.Tier1Warning is { } warning)
        {
            faults.Warn(file, Sentence.Lower(warning), "The lower tiers are counted all the same");
        }
    }
}
