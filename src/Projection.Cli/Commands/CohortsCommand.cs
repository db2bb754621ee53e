using System.CommandLine;
using Projection.Actuarial.Plan;
using Projection.Cli.Running;
using Projection.Cli.Shell;
using Projection.Engine.Cohorts;
using Projection.Engine.Results;
using Projection.Files.Output;
using Projection.Grains.Computing;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using Projection.Web.Components;
using Projection.Web.Reports;

namespace Projection.Cli.Commands;

internal static class CohortsCommand
{
    private enum Shown
    {
        Summary,
        Views,
        Drivers,
        Margins,
    }

    public static Command Create()
    {
        var node = new Option<string?>("--node")
        {
            Description = "The reinsurer. [default: the entity, if there is one]",
            HelpName = "ENTITY",
        };
        var scenario = new Option<string?>("--scenario") { Description = "[default: central]", HelpName = "NAME" };
        var target = Options.Number(
            "--target",
            "The coverage ratio to which each cohort is given capital. [default: 100%]"
        );
        var placement = Options.Choice(
            "--capital",
            "Where that capital is at first: at the bank, where it bears default risk, or with a guaranteed one.",
            CapitalPlacement.Bank
        );
        var (show, format, report) = (
            Options.Choice("--show", "What is printed.", Shown.Summary),
            Options.Format(),
            Options.Report()
        );
        var command = new Command("cohorts", "Shows a reinsurer in run-off, by cover year and as a going concern.")
        {
            node,
            scenario,
            target,
            placement,
            show,
            format,
            report,
        };
        var source = new ModelOptions(command);
        return command.Does(async call =>
        {
            var ratio = call.Get(target) ?? 1;
            if (ratio is not (> 0 and <= 10))
            {
                throw new InputException(
                    new("--target"),
                    $"The target is {ratio}",
                    "Give a ratio such as 1.5 or 150%, of at most 1000%"
                );
            }

            await using var store = source.Connect(call);
            var client = await source.ImportAsync(store, call);
            client.KeepsEverySegment = true;
            var model = Compilation.Of((await client.ReadAsync()).Model);
            var chosen = model.Scenario(call.Get(scenario) ?? Scenario.Central);
            var models = new CohortModels(model, chosen, Entity(model, chosen, call.Get(node)));
            async Task<IReadOnlyList<ScenarioResult>> Run(Model candidate, string[] names) =>
                (await client.PreviewAsync(candidate, names, cancellation: call.Cancellation)).Results.Scenarios;

            var views = await CohortViews.OfAsync(models, ratio, call.Get(placement), Run);
            var central = Array.Find((await Run(model.Model, [Scenario.Central]))[0].Entities, entity =>
                entity.Path == models.Entity
            )!;
            List<(string, EntityResult)> plans =
                chosen.Name == Scenario.Central
                    ? [(chosen.Name, central)]
                    : [(Scenario.Central, central), (chosen.Name, views.GoingConcern)];
            var margins =
                call.Get(show) == Shown.Margins || call.Get(report) is not null
                    ? await CohortViews.MarginsAsync(models, Run)
                    : [];
            foreach (var cohort in views.Cohorts.Where(cohort => !cohort.ReachesTarget))
            {
                call.Faults.Warn(
                    new("--target"),
                    $"No capital brings the cover year {cohort.CoverYear} to {ratio * 100:0.#}%, since it adds too much to the SCR, so it has none",
                    "Lower the target, or use --capital guaranteed"
                );
            }

            if (call.Get(report) is { } page)
            {
                OutputFiles.Replace(
                    page,
                    await HtmlPage.RenderAsync(call.Language, () =>
                        new CohortReport(
                            models,
                            views,
                            chosen.Entities.First(entity => entity.Own.Node.Path == models.Entity).Currency
                        ).Of(ratio, plans, margins)
                    )
                );
            }

            call.Print(
                call.Get(show) switch
                {
                    Shown.Drivers => Drivers(plans, views.OpeningYear),
                    Shown.Margins => Margins(margins, views.OpeningYear),
                    var shown => Views(views, shown == Shown.Views),
                },
                call.Get(format)
            );
        });
    }

    private static ResolvedEntity Entity(CompiledModel model, ResolvedScenario scenario, string? written) =>
        (
            written is null
                ? scenario.Entities is [var only]
                    ? only
                    : null
                : Array.Find(scenario.Entities, entity => Names.Same(entity.Own.Node.Path, written))
        )
        ?? throw new InputException(
            new("--node"),
            written is null ? "The model has several entities" : $"There is no entity '{written}'",
            Names.Suggest(written ?? "", model.Tree.Entities.Select(entity => entity.Path))
        );

    private static void Add(
        ResultTable table,
        string[] keys,
        Figures figures,
        IEnumerable<CohortLine> lines,
        int openingYear,
        int first
    )
    {
        foreach (
            var (line, year) in from line in lines
            from year in Enumerable.Range(first, figures.Years - first)
            select (line, year)
        )
        {
            table.Add(
                [.. keys, $"{openingYear + year}"],
                line.Name,
                line.Value(figures, year),
                line.IsRatio ? Display.Percent : Display.Amount
            );
        }
    }

    private static ResultTable Views(CohortViews views, bool inFull)
    {
        var table = new ResultTable("view", "year") { Across = "year" };
        IEnumerable<CohortLine> Lines(params string[] names) =>
            CohortLines.OfView.Where(line => inFull || names.Contains(line.Name));
        Add(
            table,
            ["going_concern"],
            views.GoingConcern.Figures,
            Lines("best_estimate", "eligible_own_funds", "scr", "coverage_ratio"),
            views.OpeningYear,
            0
        );
        Add(
            table,
            ["run_off"],
            views.RunOff.Figures,
            Lines("best_estimate", "eligible_own_funds", "scr", "coverage_ratio"),
            views.OpeningYear,
            0
        );
        foreach (var cohort in views.Cohorts)
        {
            Add(
                table,
                [$"cohort_{cohort.CoverYear}"],
                cohort.Figures,
                Lines("capital_injection", "scr"),
                views.OpeningYear,
                cohort.CoverYear - 1 - views.OpeningYear
            );
        }

        CohortLine[] sums =
        [
            new("best_estimate", "", false, (_, year) => views.Sum(Figure.BestEstimate, year)),
            new("scr", "", false, (_, year) => views.Sum(Figure.Scr, year)),
            new("scr_gap", "", false, (_, year) => views.ScrGap(year)),
        ];
        Add(table, ["sum"], views.RunOff.Figures, sums, views.OpeningYear, 0);
        return table;
    }

    private static ResultTable Drivers(List<(string Scenario, EntityResult Result)> plans, int openingYear)
    {
        var table = new ResultTable("node", "scenario", "year") { Across = "year" };
        foreach (
            var (place, node) in plans[0]
                .Result.Nodes.Index()
                .Where(node => node.Item.Kind is NodeKind.Entity or NodeKind.Level or NodeKind.Segment)
        )
        {
            plans.ForEach(plan =>
                Add(
                    table,
                    [node.Path, plan.Scenario],
                    plan.Result.Nodes[place].Figures,
                    CohortLines.Drivers,
                    openingYear,
                    1
                )
            );
        }

        return table;
    }

    private static ResultTable Margins(
        List<(RiskMarginMethod Method, Figures? Figures, string? Reason)> margins,
        int openingYear
    )
    {
        var table = new ResultTable("method", "year") { Across = "year" };
        foreach (var (method, figures, reason) in margins)
        {
            if (figures is null)
            {
                table.AddText([Names.Of(method), ""], "note", reason!);
                continue;
            }

            Add(
                table,
                [Names.Of(method)],
                figures,
                CohortLines.OfView.Where(line => line.Name == "risk_margin"),
                openingYear,
                0
            );
        }

        return table;
    }
}
