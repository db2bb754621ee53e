using System.CommandLine;
using Projection.Actuarial.Plan;
using Projection.Cli.Journal;
using Projection.Cli.Running;
using Projection.Cli.Shell;
using Projection.Engine.Kinds.Loans;
using Projection.Engine.Results;
using Projection.Engine.Rolling;
using Projection.Engine.Tabular;
using Projection.Files.Models;
using Projection.Files.Tables;
using Projection.Grains.Computing;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Cli.Commands;

internal static class RollCommand
{
    private static readonly Figure[] Compared =
    [
        Figure.WrittenPremium,
        Figure.GrossProvisions,
        Figure.NetResult,
        Figure.Equity,
        Figure.BestEstimate,
        Figure.EligibleOwnFunds,
        Figure.Scr,
        Figure.CoverageRatio,
    ];

    public static Command Create()
    {
        var actuals = new Option<string[]>("--actuals")
        {
            Description =
                "Actual figures: a table of assumptions, or a YAML file that lists tables. It may be repeated.",
            HelpName = "FILE",
        };
        var balance = Options.OneOf(
            "--balance",
            "Lets opening equity take up what the actual figures leave unbalanced, which is otherwise refused.",
            "equity"
        );
        var horizon = Options.Whole(
            "--horizon",
            "The plan years after the roll. [default: as many as before]",
            1,
            Settings.LongestHorizon
        );
        var shift = new Option<bool>("--shift-scenarios")
        {
            Description = "Moves every scenario's changes a year later. Otherwise they keep their calendar years.",
        };
        var dryRun = new Option<bool>("--dry-run")
        {
            Description = "Shows the result, and neither records the roll nor writes a file.",
        };
        var comment = JournalOptions.Comment();
        var format = Options.Format();
        var command = new Command(
            "roll",
            "Moves a model a year on: the first plan year's closing position becomes the opening one."
        )
        {
            actuals,
            balance,
            horizon,
            shift,
            dryRun,
            comment,
            format,
        };
        var source = new ModelOptions(command);
        return command.WithAction(async call =>
        {
            var workbook = source.Workbook(call);
            if (workbook is not null && !call.Get(dryRun))
            {
                WorkbookExport.RefuseOtherFormats(workbook);
            }

            await using var store = source.Connect(call);
            var client = await source.ImportAsync(store, call);
            var (version, before) = await client.ReadAsync();
            var (planned, notes) = RollForward.Roll(
                Compilation.Compile(before),
                new(call.Get(horizon), call.Get(shift))
            );
            var actual = call.Get(actuals) is { Length: > 0 } paths
                ? ActualsFile.Read(paths, planned, ReadOptions.Default, call.Faults)
                : null;
            (planned, actual) = LoanRoll.WithPolicies(planned, actual, before);
            var (rolled, remarks) = WithActuals(planned, actual, before, call.Get(balance) is not null);
            Check(rolled, call.Faults);
            var results = (
                await client.PreviewAsync(rolled, [Scenario.Central], cancellation: call.Cancellation)
            ).Results;

            var date = $"{rolled.Settings.ValuationDate:O}";
            var done = "Nothing is recorded.";
            if (!call.Get(dryRun))
            {
                // The planned position is a version of its own, so that 'diff' shows what the actual figures change.
                // Actuals may be needed to make it valid.
                var first = rolled == planned || CompiledModel.Compile(planned, new()) is not null ? planned : rolled;
                var note = call.Get(comment) is { } text ? $": {text}" : "";
                var receipt = await client.EditAsync(
                    head => ModelDiff.Between(head, first),
                    source.Stamp(call, $"Rolled forward to {date}{note}"),
                    version
                );
                done = $"Version {receipt.Version} opens at {date}";
                if (first != rolled)
                {
                    receipt = await client.EditAsync(
                        head => ModelDiff.Between(head, rolled),
                        source.Stamp(call, $"Actual figures at {date}{note}"),
                        receipt.Version
                    );
                    done += $" on the planned position, and version {receipt.Version} on the actual one";
                }

                if (source.HasFiles(call))
                {
                    var copies = workbook is null
                        ? FolderExport.Write(rolled, source.Folder(call))
                        : await WorkbookExport.WriteAsync(rolled, workbook);
                    await source.ImportAsync(store, call, ModelFolder.Load(workbook ?? source.Folder(call), new()));
                    done +=
                        $". The model's files now state it{(copies is null ? "" : $"; those of version {version} are kept in {copies}")}";
                }

                done += ".";
            }

            call.Print(Comparison(results), call.Get(format));
            foreach (
                var line in notes
                    .Where(note => actual is null || !Outdated(note, actual))
                    .Select(note => note.Text)
                    .Concat(remarks)
            )
            {
                await call.Error.WriteLineAsync($"note: {line}.");
            }

            await call.Error.WriteLineAsync(done);
        });
    }

    private static bool Outdated(RollNote note, Model actual) =>
        note.About is { } table && actual.Rows(table).Count > 0;

    private static (Model Model, List<string> Remarks) WithActuals(
        Model planned,
        Model? actual,
        Model before,
        bool balances
    )
    {
        if (actual is null)
        {
            return (
                planned,
                planned.Statements.Keys.Any(Actuals.IsFiled)
                    ? ["The filed figures are now the planned ones: replace them when you file, or remove them"]
                    : []
            );
        }

        var model = Actuals.Apply(planned, actual, before);
        var remarks = new List<string>();
        if (balances)
        {
            (model, var added) = Actuals.BalanceByEquity(model);
            remarks.AddRange(
                added.Select(gap =>
                    $"The opening equity of {gap.Entity} is {(gap.Amount > 0 ? "raised" : "lowered")} by {Math.Abs(gap.Amount):#,0.######} to balance its sheet"
                )
            );
        }

        if (Actuals.StillPlanned(model, planned, actual, before) is { Count: > 0 } left)
        {
            remarks.Add(
                $"These opening figures are still the planned ones, on one node or more: {string.Join(", ", left)}"
            );
        }

        return (model, remarks);
    }

    private static void Check(Model rolled, FaultList faults)
    {
        if (CompiledModel.Compile(rolled, faults) is null)
        {
            var mend =
                CompiledModel.OpeningGaps(rolled).Count > 0
                    ? "Give the other side of each actual figure too, or add --balance equity"
                    : "Mend these faults in the model or the actuals, or choose a shorter --horizon";
            throw new InputException(
                Location.Unknown,
                $"The model would not be valid at {rolled.Settings.ValuationDate:O}, so it is not rolled",
                mend
            );
        }
    }

    private static ResultTable Comparison(RunResults results)
    {
        var settings = results.Settings;
        var previous = results
            .Model.Model.Rows(TableKinds.PreviousPlan)
            .ToLookup(
                row => (row.Text("node"), row.Text("measure"), (int)row.Number("year")!.Value),
                row => row.Number("value")
            );
        var table = new ResultTable("node", "plan", "year")
        {
            Title = $"The central plan against last year's, in {settings.AmountLabel}",
            Across = "year",
        };
        foreach (
            var (entity, measure) in results
                .Scenarios[0]
                .Entities.SelectMany(entity => Compared.Select(figure => (entity, Measures.ForFigure(figure))))
        )
        {
            foreach (var isNew in (bool[])[true, false])
            {
                for (var year = 0; year <= settings.Horizon; year++)
                {
                    var value = isNew
                        ? entity.Figures[measure.Figure, year]
                        : previous[(entity.Path, measure.Name, settings.Calendar.YearOfPlan(year))].FirstOrDefault();
                    table.Add(
                        [entity.Path, isNew ? "new" : "previous", $"{settings.Calendar.YearOfPlan(year)}"],
                        measure.Name,
                        value,
                        measure.Unit == Unit.Rate ? Display.Percent : Display.Amount
                    );
                }
            }
        }

        return table;
    }
}
