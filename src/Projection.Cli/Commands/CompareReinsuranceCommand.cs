using System.CommandLine;
using Projection.Cli.Deciding;
using Projection.Cli.Shell;
using Projection.Engine.Decisions;
using Projection.Files.Output;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;
using Projection.Web.Reports.Deciding;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Cli.Commands;

internal static class CompareReinsuranceCommand
{
    private const int UsualPaths = 2_000;

    public static Command Create()
    {
        var named = new Option<string[]>("--scenario")
        {
            Description =
                "A candidate programme; repeat it for each. [default: the plan, and its children that change only treaties]",
            HelpName = "NAME",
        };
        var report = Options.Report();
        var command = new Command(
            "compare-reinsurance",
            "Ranks reinsurance programmes by their cost, their capital and the probability of a breach, on the same paths."
        )
        {
            named,
            report,
        };
        var (paths, target) = (
            new PathOptions(command, UsualPaths),
            new TargetOptions(command, hasConfidence: true, hasCost: true)
        );
        var options = new StudyOptions(command);
        return command.Does(async call =>
        {
            await using var store = options.Source.Connect(call);
            var study = await options.OpenAsync(store, call);
            var (cost, simulates, found) = (
                target.Cost(study),
                study.Model.Steering.Risks.Length > 0 || paths.AreGiven(study),
                new List<Programme>()
            );
            Func<string> basis = () => T("the plan alone: the model states no risk");
            foreach (var candidate in Candidates(study.Model, call.Get(named) ?? []))
            {
                var request = simulates
                    ? paths.Request(study, candidate, Programme.Probes(cost.Target.Top), [cost.Target])
                    : null;
                if (request is not null)
                {
                    paths.Require(study, request, cost.Target.Confidence, "a confidence");
                    basis = () => T($"{request.Paths:N0} paths, seed {request.Sampling.Seed}");
                }

                var result = request is null ? null : (await PathOptions.RunAsync(study, request)).Result;
                found.Add(
                    Programme.Of(
                        result?.Plan ?? await study.ResultAsync(candidate),
                        result,
                        cost,
                        study.Model.Steering.Appetite
                    )
                );
            }

            var ranked = Programme.Ranked(found);
            var table = new ResultTable("scenario")
            {
                Title =
                    $"Programmes of {cost.Target.Top} over the plan, against a coverage of {(decimal)cost.Target.Coverage * 100:0.##}% ({basis()})",
            };
            foreach (var (place, programme) in ranked.Index())
            {
                (string Measure, double? Value, Display Display)[] rows =
                [
                    ("rank", place + 1, Display.Count),
                    ("meets_appetite", programme.MeetsAppetite ? 1 : 0, Display.Flag),
                    ("cost", programme.Cost, Display.Amount),
                    ("capital_cost", programme.CapitalCost, Display.Amount),
                    ("total_cost", programme.TotalCost, Display.Amount),
                    ("mean_scr", programme.MeanScr, Display.Amount),
                    ("lowest_coverage", programme.LowestCoverage, Display.Percent),
                    ("breach_probability", programme.Breach?.Probability, Display.Percent),
                    ("breach_probability_error", programme.Breach?.Error, Display.Percent),
                    ("overall_solvency_need", programme.SolvencyNeed, Display.Amount),
                ];
                Array.ForEach(rows, row => table.Add([programme.Scenario], row.Measure, row.Value, row.Display));
            }

            await study.ShowAsync(table, report, () =>
                DecisionReports.Programmes(study.Model, study.Version, cost, basis(), ranked)
            );
        });
    }

    private static List<string> Candidates(CompiledModel model, string[] named)
    {
        var scenarios =
            named.Length > 0
                ? named.Select(model.Scenario).ToList()
                :
                [
                    .. model.Scenarios.Where(scenario =>
                        scenario == model.Scenarios[0]
                        || (
                            scenario.Changes.Length > 0
                            && scenario.Changes.All(change => change.Assumption.Scope.HasFlag(Scope.Treaty))
                        )
                    ),
                ];
        List<string> candidates =
        [
            .. scenarios
                .Select(scenario => scenario.Name)
                .Concat(scenarios is [var only] ? [model.Scenario(only.Definition.Parent).Name] : [])
                .Distinct(),
        ];
        return candidates.Count > 1
            ? candidates
            : throw new InputException(
                Location.Unknown,
                "There is no other programme to compare the plan with",
                "Write each candidate as a scenario that changes the terms of treaties, or name scenarios with --scenario"
            );
    }
}
