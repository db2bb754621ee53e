using Projection.Actuarial.Business.Loans;
using Projection.Engine.Kinds.Loans;
using Projection.Engine.Studies.Options;
using Projection.Engine.Tabular;
using Projection.Modeling.Faults;
using Projection.Modeling.Kinds.Loans;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Studies;

/// <summary>The longer calculations on a book of loans. Each is made at most once, when it is first read.</summary>
internal sealed record LoanWorkings(
    Lazy<Variant[]> Sensitivities,
    Lazy<Variant[]> Simplifications,
    Lazy<MonthlyFlows> Monthly,
    Lazy<ClaimSimulation> Claims
);

/// <param name="Workings">All made, if a report is wanted.</param>
internal sealed record LoansAnswer(
    string Sentence,
    ResultTable Table,
    string Scenario,
    LoanAnalysis Book,
    LoanWorkings Workings
) : StudyAnswer(Sentence, Table);

internal sealed class LoansStudy : Study
{
    private static readonly StudyOption Segment = StudyOption.Text(
        "node",
        "PATH",
        "The segment of loans. [default: the only one]"
    );
    private static readonly StudyOption Chosen = StudyOption.Text("scenario", "NAME", "[default: central]");
    private static readonly StudyOption Show = StudyOption.Choice<LoanView>("show", "What is printed.");
    private static readonly StudyOption Schedule = StudyOption.Text(
        "schedule",
        "POLICY",
        "Prints the schedule of one loan instead, by its id or else by its place in the file."
    );
    private static readonly StudyOption Simulations = StudyOption.WholeNumber(
        "simulations",
        1,
        ClaimSimulation.MostPaths,
        "Paths of simulated claims. [default: 1000]"
    );
    private static readonly StudyOption Seed = StudyOption.WholeNumber(
        "seed",
        0,
        int.MaxValue,
        "Of the simulated claims. [default: 1]"
    );

    public override string Name => "loans";

    public override string Summary =>
        "Values a book of loan insurance on its own: its profitability, its SCR at every date, and its sensitivities.";

    public override IReadOnlyList<StudyOption> Options => [Segment, Chosen, Show, Schedule, Simulations, Seed];

    public override async Task<StudyAnswer> AnswerAsync(StudyContext context)
    {
        var scenario = context.ChosenScenario(Chosen);
        var segment = FindSegment(context, scenario);
        if (context.Arguments.Text(Schedule) is { } policy)
        {
            var rows = LoanStatement.Schedule(FindPolicy(segment.Loans!.Book.File, policy).Loan);
            return new(
                $"The loan {policy} has {rows[0].Values.Length} payments.",
                LoanTables.Series("payment", 1, rows, across: false)
            );
        }

        var book = await AnalyseAsync(context, scenario, segment.Node.Path);
        if (book.DriverWarning is { } warning)
        {
            context.Faults.Warn(segment.Node.Source.Where, warning, "Set scr_projection to exact");
        }

        var paths = context.Arguments.WholeNumber(Simulations) ?? 1000;
        var seed = context.Arguments.WholeNumber(Seed) ?? 1;
        var workings = new LoanWorkings(
            Stage(context, "Sensitivities", book.Sensitivities),
            Stage(context, "Simplifications", book.Simplifications),
            Stage(context, "Monthly step", book.Monthly),
            Stage(context, "Simulating", workload => book.Simulate(paths, seed, workload))
        );
        if (context.WantsReport)
        {
            // They are made now, as stages of the run, and not while the page is drawn.
            _ = workings.Sensitivities.Value;
            _ = workings.Simplifications.Value;
            _ = workings.Monthly.Value;
            _ = workings.Claims.Value;
        }

        var table = Tabulate(context.Arguments.Choice<LoanView>(Show), book, workings);
        return new LoansAnswer(Sentence(context, scenario.Name, book), table, scenario.Name, book, workings);
    }

    private static async Task<LoanAnalysis> AnalyseAsync(StudyContext context, ResolvedScenario scenario, string path)
    {
        using var stage = context.BeginStage("Projecting");
        var results = await context.ProjectAsync(scenario.Name, stage);
        return scenario
            .Entities.Zip(results.Entities)
            .SelectMany(entity => LoanAnalysis.ForEachBook(entity.First, entity.Second, context.Settings.OpeningYear))
            .First(book => book.Path == path);
    }

    private static Lazy<T> Stage<T>(StudyContext context, string name, Func<Workload, T> work) =>
        new(() =>
        {
            using var stage = context.BeginStage(name);

            // Several threads add their shares, so the sum is kept as a whole number.
            var millionths = 0L;
            void Done(double share) => stage.Report(Interlocked.Add(ref millionths, (long)(share * 1e6)) / 1e6);
            return work(new(Done: Done, Cancellation: context.Host.Cancellation));
        });

    private static ResultTable Tabulate(LoanView view, LoanAnalysis book, LoanWorkings workings) =>
        view switch
        {
            LoanView.Accounts => LoanTables.Accounts(book),
            LoanView.States => LoanTables.Series("year", book.OpeningYear, [.. LoanStatement.States(book.InForce)]),
            LoanView.Scr => LoanTables.Series("year", book.OpeningYear, LoanStatement.Scr(book.InForce.Scr)),
            LoanView.Portfolio => LoanTables.Portfolio(book),
            LoanView.Sensitivities => LoanTables.Variants(workings.Sensitivities.Value),
            LoanView.Simplifications => LoanTables.Variants(workings.Simplifications.Value),
            LoanView.Drivers => LoanTables.Drivers(book),
            LoanView.Monthly => LoanTables.Monthly(book, workings.Monthly.Value),
            LoanView.Claims => LoanTables.Claims(book, workings.Claims.Value),
            _ => LoanTables.Value(book),
        };

    private static string Sentence(StudyContext context, string scenario, LoanAnalysis book) =>
        $"The loans in force in {book.Path} have future profits worth {context.Amount(book.InForce.Indicators.Pvfp, book.Path)}{SentenceWords.InScenario(scenario)}.";

    private static ResolvedNode FindSegment(StudyContext context, ResolvedScenario scenario)
    {
        var written = context.Arguments.Text(Segment);
        var within = written is null
            ? Node.Root
            : context.Model.Tree.Find(written, Segment.Where, context.Faults)?.Path;
        context.Faults.ThrowIfErrors();

        var segments = scenario
            .Entities.SelectMany(entity => entity.Segments)
            .Where(segment => segment.Loans is not null && segment.Node.IsWithin(within!))
            .ToList();
        return segments switch
        {
            [var only] => only,
            [] => throw new InputException(
                Location.Unknown,
                $"{(written is null ? "The model" : within)} has no segment of loans",
                "Give a segment 'kind: loans', as 'projection init loans DIR' shows"
            ),
            _ => throw new InputException(
                Segment.Where,
                $"There are {segments.Count} segments of loans",
                $"Name one, such as '{segments[0].Node.Path}'"
            ),
        };
    }

    private static LoanPolicy FindPolicy(PolicyBook file, string written)
    {
        foreach (var (row, id) in file.Ids().Index())
        {
            if (id == written)
            {
                return file.Policies[row];
            }
        }

        return int.TryParse(written, out var place) && place >= 1 && place <= file.Count
            ? file.Policies[place - 1]
            : throw new InputException(
                Schedule.Where,
                $"There is no policy '{written}'",
                $"Give an id of the policy file, or a number from 1 to {file.Count}"
            );
    }
}
