using System.CommandLine;
using Projection.Actuarial.Business.Loans;
using Projection.Cli.Loans;
using Projection.Cli.Running;
using Projection.Cli.Shell;
using Projection.Engine.Kinds.Loans;
using Projection.Files.Output;
using Projection.Grains.Computing;
using Projection.Modeling.Faults;
using Projection.Modeling.Kinds.Loans;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using Projection.Web.Components;
using Projection.Web.Reports.Loans;

namespace Projection.Cli.Commands;

internal static class LoansCommand
{
    public static Command Create()
    {
        var node = new Option<string?>("--node")
        {
            Description = "The segment of loans. [default: the only one]",
            HelpName = "PATH",
        };
        var scenario = new Option<string?>("--scenario") { Description = "[default: central]", HelpName = "NAME" };
        var show = Options.Choice("--show", "What is printed.", LoanView.Value);
        var schedule = new Option<string?>("--schedule")
        {
            Description = "Prints the schedule of one loan instead, by its id or else by its place in the file.",
            HelpName = "POLICY",
        };
        var simulations = Options.Whole(
            "--simulations",
            "Paths of simulated claims. [default: 1000]",
            1,
            ClaimSimulation.MostPaths
        );
        var (seed, format, report) = (
            Options.Whole("--seed", "Of the simulated claims. [default: 1]", 0, int.MaxValue),
            Options.Format(),
            Options.Report()
        );
        var command = new Command(
            "loans",
            "Values a book of loan insurance on its own: its profitability, its SCR at every date, and its sensitivities."
        )
        {
            node,
            scenario,
            show,
            schedule,
            simulations,
            seed,
            format,
            report,
        };
        var source = new ModelOptions(command);
        return command.Does(async call =>
        {
            await using var store = source.Connect(call);
            var client = await source.ImportAsync(store, call);
            var model = Compilation.Of((await client.ReadAsync()).Model);
            var chosen = model.Scenario(call.Get(scenario) ?? Scenario.Central);
            var segment = Segment(model, chosen, call.Get(node));
            if (call.Get(schedule) is { } policy)
            {
                call.Print(
                    LoanTables.Series(
                        "payment",
                        1,
                        LoanStatement.Schedule(Find(segment.Loans!.Book.File, policy).Loan),
                        across: false
                    ),
                    call.Get(format)
                );
                return;
            }

            call.ShowWarnings();
            LoanAnalysis book;
            using (var progress = call.Progress("Projecting"))
            {
                var results = (await client.PreviewAsync(model.Model, [chosen.Name], progress, call.Cancellation))
                    .Results
                    .Scenarios[0];
                book = chosen
                    .Entities.Zip(results.Entities)
                    .SelectMany(x => LoanAnalysis.Of(x.First, x.Second, model.Model.Settings.OpeningYear))
                    .First(other => other.Path == segment.Node.Path);
            }

            if (book.DriverWarning is { } warning)
            {
                call.Faults.Warn(segment.Node.Source.Where, warning, "Set scr_projection to exact");
            }

            var (sensitivities, simplifications, monthly) = (
                Step(call, "Sensitivities", book.Sensitivities),
                Step(call, "Simplifications", book.Simplifications),
                Step(call, "Monthly step", book.Monthly)
            );
            var claims = Step(call, "Simulating", workload =>
                book.Simulate(call.Get(simulations) ?? 1000, call.Get(seed) ?? 1, workload)
            );
            if (call.Get(report) is { } page)
            {
                Web.Documents.Document Report() =>
                    new LoanReport(book, model.Model.Settings.AmountLabel).Of(
                        chosen.Name,
                        sensitivities.Value,
                        simplifications.Value,
                        monthly.Value,
                        claims.Value,
                        call.Faults.Warnings.Select(fault => $"{fault.Cause}.")
                    );
                OutputFiles.Replace(page, await HtmlPage.RenderAsync(call.Language, Report));
            }

            call.Print(
                call.Get(show) switch
                {
                    LoanView.Accounts => LoanTables.Accounts(book),
                    LoanView.States => LoanTables.Series(
                        "year",
                        book.OpeningYear,
                        [.. LoanStatement.States(book.InForce)]
                    ),
                    LoanView.Scr => LoanTables.Series("year", book.OpeningYear, LoanStatement.Scr(book.InForce.Scr)),
                    LoanView.Portfolio => LoanTables.Portfolio(book),
                    LoanView.Sensitivities => LoanTables.Variants(sensitivities.Value),
                    LoanView.Simplifications => LoanTables.Variants(simplifications.Value),
                    LoanView.Drivers => LoanTables.Drivers(book),
                    LoanView.Monthly => LoanTables.Monthly(book, monthly.Value),
                    LoanView.Claims => LoanTables.Claims(book, claims.Value),
                    _ => LoanTables.Value(book),
                },
                call.Get(format)
            );
        });
    }

    /// <summary>A long calculation, made at most once, that shows its progress and stops on Ctrl-C.</summary>
    private static Lazy<T> Step<T>(Invocation call, string label, Func<Workload, T> work) =>
        new(() =>
        {
            using var progress = call.Progress(label);
            var millionths = 0L;
            return work(
                new(
                    Done: share => progress.Report(Interlocked.Add(ref millionths, (long)(share * 1e6)) / 1e6),
                    Cancellation: call.Cancellation
                )
            );
        });

    private static ResolvedNode Segment(CompiledModel model, ResolvedScenario scenario, string? written)
    {
        var faults = new FaultList();
        var within = written is null ? Node.Root : model.Tree.Find(written, new("--node"), faults)?.Path;
        faults.ThrowIfErrors();
        return scenario
            .Entities.SelectMany(entity => entity.Segments)
            .Where(segment => segment.Loans is not null && segment.Node.IsWithin(within!))
            .ToList() switch
        {
            [var only] => only,
            [] => throw new InputException(
                Location.Unknown,
                $"{(written is null ? "The model" : within)} has no segment of loans",
                "Give a segment 'kind: loans', as 'projection init loans DIR' shows"
            ),
            var several => throw new InputException(
                new Location("--node"),
                $"There are {several.Count} segments of loans",
                $"Name one, such as '{several[0].Node.Path}'"
            ),
        };
    }

    private static LoanPolicy Find(PolicyBook file, string written) =>
        file.Ids().Index().FirstOrDefault(id => id.Item == written, (Index: -1, Item: "")).Index is >= 0 and var row
            ? file.Policies[row]
        : int.TryParse(written, out var place) && place >= 1 && place <= file.Count ? file.Policies[place - 1]
        : throw new InputException(
            new Location("--schedule"),
            $"There is no policy '{written}'",
            $"Give an id of the policy file, or a number from 1 to {file.Count}"
        );
}
