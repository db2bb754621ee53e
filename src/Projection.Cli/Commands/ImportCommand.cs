using System.CommandLine;
using Projection.Cli.Shell;
using Projection.Engine.Importing;
using Projection.Engine.Tabular;
using Projection.Files.Filings;
using Projection.Files.Output;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Cli.Commands;

internal static class ImportCommand
{
    private const int GuessesShown = 5;

    public static Command Create()
    {
        var files = new Argument<string[]>("FILE")
        {
            Description =
                "The templates of one year end: workbooks, CSV files of cells or lists, XBRL instances, and funds' TPT files.",
            Arity = ArgumentArity.OneOrMore,
        };
        var folder = new Option<string>("--out")
        {
            Description = "A new or empty folder for the model.",
            HelpName = "DIR",
            Required = true,
        };
        var previous = new Option<string[]>("--previous")
        {
            Description =
                "The templates of an earlier year, for loss ratios and the growth of premium. It may be repeated.",
            HelpName = "FILE",
        };
        var curve = new Option<string?>("--curve")
        {
            Description = "EIOPA's term structures of the valuation date. Without them the curve is flat.",
            HelpName = "WORKBOOK",
        };
        var unit = Options.OneOf(
            "--unit",
            "The unit of the filed amounts. [default: as the floor of the MCR shows]",
            "one",
            "thousand"
        );
        var year = Options.Whole(
            "--year",
            "The year at whose end the templates were filed. [default: as the files or their names say]",
            2015,
            2200
        );
        var node = new Option<string?>("--node")
        {
            Description = "The entity, of a templates.csv that holds several.",
            HelpName = "NAME",
        };
        var maps = new Option<string[]>("--map")
        {
            Description = "More XBRL facts and their cells. It may be repeated.",
            HelpName = "FILE",
        };
        var currency = new Option<string?>("--currency")
        {
            Description = "That of the filed amounts. [default: as the filing says, or EUR]",
            HelpName = "CODE",
        };
        var format = Options.Format();
        return new Command(
            "import",
            "Makes a model from an insurer's Solvency II templates, which opens on the filed figures."
        )
        {
            files,
            folder,
            previous,
            curve,
            unit,
            year,
            node,
            maps,
            currency,
            format,
        }.WithAction(async call =>
        {
            var target = NewFolder.Require(call.Get(folder)!);
            var reader = new FilingReader(call.Get(maps) ?? [], call.Faults);
            var filing = reader.Read(call.Get(files), new(call.Get(year), call.Get(node)));
            filing.Currency = call.Get(currency)?.ToUpperInvariant() ?? filing.Currency;
            var filedYear = call.Get(year) ?? filing.Year ?? LastClosedYear(call.Faults);
            var request = new ImportRequest(
                filing,
                reader.ReadEarlier(call.Get(previous) ?? [], new(filedYear - 1, call.Get(node))),
                filedYear
            )
            {
                Unit = call.Get(unit) is { } stated ? Names.Parse<AmountUnit>(stated) : null,
                Curve = call.Get(curve) is { } workbook
                    ? FiledCurve.Read(workbook, filing, filedYear, call.Faults)
                    : [],
            };
            var imported = await Importer.ImportAsync(request, call.Faults, call.Cancellation);
            call.Faults.ThrowIfErrors();
            var written = ImportWriter.Write(imported, target);
            call.Print(Comparison(imported), call.Get(format));
            Summarise(imported, written, target, call.Get(format) == OutputFormat.Table ? call.Out : call.Error);
        });
    }

    private static int LastClosedYear(FaultList faults)
    {
        var year = TimeProvider.System.GetLocalNow().Year - 1;
        faults.Warn(
            Location.Unknown,
            $"Nothing says of which year the templates are, so {year} is taken",
            "State it with --year"
        );
        return year;
    }

    private static ResultTable Comparison(ImportedModel imported)
    {
        var settings = imported.Model.Settings;
        var table = new ResultTable("figure")
        {
            Title =
                $"The filing against the model before alignment, at {settings.ValuationDate:O}, in {settings.AmountLabel}",
        };
        foreach (var figure in imported.Comparison)
        {
            table.Add([figure.Name], "filed", figure.Filed);
            table.Add([figure.Name], "modelled", figure.Modelled);
            table.Add([figure.Name], "gap", figure.Share, Display.Percent);
        }

        return table;
    }

    private static void Summarise(
        ImportedModel imported,
        IReadOnlyList<string> written,
        string target,
        TextWriter writer
    )
    {
        writer.WriteLine();
        writer.WriteLine(
            $"The model is aligned on the filed figures. Of its {imported.Guesses.Length} guesses ({ImportWriter.GuessesFile}), these move coverage most:"
        );
        foreach (var guess in imported.Guesses.Take(GuessesShown))
        {
            writer.WriteLine(
                $"  {100 * guess.Effect, 7:+0.0;-0.0} points  {guess.Subject} of {guess.Node}, tried at {guess.Tried}"
            );
        }

        if (imported.Model.Rows(TableKinds.Curve).Count == 0)
        {
            writer.WriteLine("The risk-free curve is flat. Give EIOPA's with --curve.");
        }

        if (imported.Model.Nodes.Any(node => node.Kind == NodeKind.Treaty))
        {
            writer.WriteLine(
                "Treaties are rates on premiums and claims. They give no relief on catastrophes and, from 2027, no factor for non-proportional cover."
            );
        }

        writer.WriteLine($"Wrote {string.Join(", ", written)} to {target}.");
        writer.WriteLine($"Project it with: projection run {(target.Contains(' ') ? $"\"{target}\"" : target)}");
    }
}
