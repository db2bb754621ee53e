using Projection.Engine.Decisions;
using Projection.Engine.Simulation;
using Projection.Engine.Studies.Options;
using Projection.Engine.Tabular;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Engine.Studies;

/// <param name="Simulation">What was drawn for each candidate; null if they were compared on the plan alone.</param>
internal sealed record ProgrammesAnswer(
    string Sentence,
    ResultTable Table,
    CapitalCost Cost,
    Programme[] Ranked,
    SimulationRequest? Simulation
) : StudyAnswer(Sentence, Table);

internal sealed class CompareReinsuranceStudy : Study
{
    private static readonly StudyOption Named = StudyOption.Texts(
        "scenario",
        "NAME",
        "A candidate programme; repeat it for each. [default: the plan, and its children that change only treaties]"
    );
    private static readonly PathOptions Draws = new(usualPaths: 2_000);

    public override string Name => "compare-reinsurance";

    public override string Summary =>
        "Ranks reinsurance programmes by their cost, their capital and the probability of a breach, on the same paths.";

    public override IReadOnlyList<StudyOption> Options =>
        [
            Named,
            .. Draws.All,
            TargetOptions.Node,
            TargetOptions.Coverage,
            TargetOptions.Confidence,
            TargetOptions.CostOfCapital,
        ];

    /// <summary>What the candidates were compared on, in the current language.</summary>
    public static string DescribePaths(SimulationRequest? request) =>
        request is null
            ? T("the plan alone: the model states no risk")
            : T($"{request.Paths:N0} paths, seed {request.Sampling.Seed}");

    public override async Task<StudyAnswer> AnswerAsync(StudyContext context)
    {
        var cost = TargetOptions.ReadCapitalCost(context);
        var appetite = context.Model.Steering.Appetite;
        var drawsPaths = context.Model.Steering.Risks.Length > 0 || Draws.AreGiven(context);
        var programmes = new List<Programme>();
        SimulationRequest? request = null;
        foreach (var candidate in Candidates(context.Model, context.Arguments.Texts(Named)))
        {
            if (drawsPaths)
            {
                request = Draws.Request(context, candidate, Programme.Probes(cost.Target.Top), [cost.Target]);
                Draws.RequireEnough(context, request, cost.Target.Confidence, "a confidence");
                var paths = (await context.SimulateAsync(request)).Result;
                programmes.Add(Programme.Appraise(paths.Plan, paths, cost, appetite));
            }
            else
            {
                using var stage = context.BeginStage($"Projecting {candidate}");
                programmes.Add(
                    Programme.Appraise(await context.ProjectAsync(candidate, stage), paths: null, cost, appetite)
                );
            }
        }

        var ranked = Programme.Ranked(programmes);
        var title =
            $"Programmes of {cost.Target.Top} over the plan, against a coverage of {(decimal)cost.Target.Coverage * 100:0.##}% ({DescribePaths(request)})";
        return new ProgrammesAnswer(
            Sentence(context, ranked[0], cost.Target.Top),
            Tabulate(title, ranked),
            cost,
            ranked,
            request
        );
    }

    /// <summary>One scenario alone is compared with its parent.</summary>
    private static List<string> Candidates(CompiledModel model, string[] named)
    {
        var scenarios =
            named.Length > 0
                ? named.Select(model.Scenario).ToList()
                :
                [
                    .. model.Scenarios.Where(scenario =>
                        scenario == model.Scenarios[0] || ChangesOnlyTreaties(scenario)
                    ),
                ];
        if (scenarios is [var only])
        {
            scenarios.Add(model.Scenario(only.Definition.Parent));
        }

        var candidates = scenarios.Select(scenario => scenario.Name).Distinct().ToList();
        return candidates.Count > 1
            ? candidates
            : throw new InputException(
                Location.Unknown,
                "There is no other programme to compare the plan with",
                "Write each candidate as a scenario that changes the terms of treaties, or name scenarios with --scenario"
            );
    }

    private static bool ChangesOnlyTreaties(ResolvedScenario scenario) =>
        scenario.Changes.Length > 0 && scenario.Changes.All(change => change.Assumption.Scope.HasFlag(Scope.Treaty));

    private static string Sentence(StudyContext context, Programme first, string top) =>
        first.MeetsAppetite
            ? $"The cheapest programme that meets the appetite is {first.Scenario}, at a total cost of {context.Amount(first.TotalCost, top)}."
            : $"No programme meets the appetite, and {first.Scenario} comes nearest.";

    private static ResultTable Tabulate(string title, Programme[] ranked)
    {
        var table = new ResultTable("scenario") { Title = title };
        foreach (var (place, programme) in ranked.Index())
        {
            string[] keys = [programme.Scenario];
            table.Add(keys, "rank", place + 1, Display.Count);
            table.Add(keys, "meets_appetite", programme.MeetsAppetite ? 1 : 0, Display.Flag);
            table.Add(keys, "cost", programme.Cost);
            table.Add(keys, "capital_cost", programme.CapitalCost);
            table.Add(keys, "total_cost", programme.TotalCost);
            table.Add(keys, "mean_scr", programme.MeanScr);
            table.Add(keys, "lowest_coverage", programme.LowestCoverage, Display.Percent);
            table.Add(keys, "breach_probability", programme.Breach?.Probability, Display.Percent);
            table.Add(keys, "breach_probability_error", programme.Breach?.Error, Display.Percent);
            table.Add(keys, "overall_solvency_need", programme.SolvencyNeed);
        }

        return table;
    }
}
