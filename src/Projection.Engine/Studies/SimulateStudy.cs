using Projection.Actuarial.Plan;
using Projection.Actuarial.Simulation;
using Projection.Engine.Reviewing;
using Projection.Engine.Simulation;
using Projection.Engine.Studies.Options;
using Projection.Engine.Tabular;
using Projection.Modeling.Binding;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Engine.Studies;

/// <param name="Levels">The quantiles given.</param>
internal sealed record SimulationAnswer(
    string Sentence,
    SimulationOutcome Outcome,
    IReadOnlyList<Limit> Limits,
    double[] Levels
) : StudyAnswer(Sentence, SimulationTables.Probabilities(Outcome.Result, Limits, isWhole: true))
{
    public override ResultTable BriefTable() => SimulationTables.Probabilities(Outcome.Result, Limits, isWhole: false);

    public override IEnumerable<(string Name, ResultTable Table)> MoreTables() =>
        [("distribution", SimulationTables.Distribution(Outcome.Result, Levels))];
}

internal sealed class SimulateStudy : Study
{
    /// <summary>The lower end of the 95% band, which is the least that a simulation must give.</summary>
    private const double LowestRequiredLevel = 0.025;

    /// <summary>A one-year loss below this share of the SCR draws a warning.</summary>
    private const double MildShare = 0.6;

    private static readonly double[] UsualLevels = [0.005, 0.025, 0.05, 0.25, 0.5, 0.75, 0.95, 0.975, 0.995];

    private static readonly Figure[] UsualFigures =
    [
        Figure.CoverageRatio,
        Figure.EligibleOwnFunds,
        Figure.Scr,
        Figure.NetResult,
        Figure.NetCombinedRatio,
        Figure.EarnedPremium,
        Figure.ClaimsIncurred,
    ];

    private static readonly StudyOption Around = StudyOption.Text(
        "scenario",
        "NAME",
        "The scenario around which paths are drawn. [default: central]"
    );
    private static readonly StudyOption KeptMeasures = StudyOption.Texts(
        "measure",
        "MEASURE[@NODE]",
        "A measure to keep; repeat it for several. [default: seven headline measures of each entity and the group]"
    );
    private static readonly StudyOption Quantiles = StudyOption.Texts(
        "quantile",
        "LEVEL",
        "A quantile to give; repeat it for several. [default: nine, from 0.5% to 99.5%]"
    );
    private static readonly StudyOption SavePath = StudyOption.WholeNumber(
        "save_path",
        1,
        int.MaxValue,
        "Simulates nothing, and records that path as the scenario path_N."
    );
    private static readonly PathOptions Draws = new(usualPaths: 10_000);
    private static readonly LevelOptions Levels = new("Gives the probability that");

    public override string Name => "simulate";

    public override string Summary =>
        "Projects random paths of the plan, and gives distributions, probabilities and the overall solvency need.";

    public override IReadOnlyList<StudyOption> Options =>
        [
            Around,
            KeptMeasures,
            Quantiles,
            .. Draws.All,
            Levels.Below,
            Levels.Above,
            TargetOptions.Coverage,
            TargetOptions.Confidence,
            SavePath,
        ];

    public override async Task<StudyAnswer> AnswerAsync(StudyContext context)
    {
        var tree = context.Model.Tree;
        var topsWithGroupFirst = tree.Tops.OrderBy(top => top != tree.Group).Select(top => top.Path).ToList();
        List<Limit> limits = [.. context.Model.Steering.Appetite.Limits, .. Levels.Read(context)];
        var askedLevels = ReadQuantiles(context);
        var request = Draws.Request(
            context,
            context.ChosenScenario(Around).Name,
            [.. KeptProbes(context, topsWithGroupFirst), .. limits.Select(limit => limit.Probe)],
            topsWithGroupFirst.Select(top => TargetOptions.ReadTarget(context, top))
        );

        if (context.Arguments.WholeNumber(SavePath) is { } number)
        {
            var scenario = new PathDraws(context.Model, request.Sampling).AsScenario(number - 1, $"path_{number}");
            return new($"The scenario {scenario.Name} holds the draws of path {number}.", Table: null)
            {
                ToSave = new(scenario, SavePath),
            };
        }

        RequireEnoughPaths(context, request, askedLevels);
        var levels = askedLevels ?? UsualLevels;
        WarnOfFewPaths(context, request, levels, limits);
        var idle = WarnOfIdleRisks(context, request);
        var outcome = await context.SimulateAsync(request);
        outcome.Result.Idle = idle;
        WarnOfMildness(context, outcome.Result.Loss(request.Targets[0]));
        return new SimulationAnswer(Sentence(context, outcome.Result), outcome, limits, levels);
    }

    private static IEnumerable<Probe> KeptProbes(StudyContext context, List<string> tops) =>
        context.Arguments.Has(KeptMeasures)
            ? context
                .Arguments.Texts(KeptMeasures)
                .Select(text => context.ReadProbe(text, KeptMeasures))
                .OfType<Probe>()
            : tops.SelectMany(_ => UsualFigures, (top, figure) => new Probe(top, figure));

    /// <summary>Null if none is asked for.</summary>
    private static double[]? ReadQuantiles(StudyContext context)
    {
        var levels = new SortedSet<double>();
        foreach (var text in context.Arguments.Texts(Quantiles))
        {
            var level = NumberText.Parse(text, Quantiles.Where, context.Faults);
            if (level is <= 0 or >= 1)
            {
                context.Faults.Error(Quantiles.Where, $"'{text}' is not between 0 and 1", "Write 0.995 or 99.5%");
            }

            levels.Add(level ?? 0);
        }

        return levels.Count == 0 ? null : [.. levels];
    }

    /// <summary>
    /// What the user asked for by name must be within reach. A default that is not is only left empty.
    /// </summary>
    private static void RequireEnoughPaths(StudyContext context, SimulationRequest request, double[]? askedLevels)
    {
        foreach (var level in askedLevels ?? [LowestRequiredLevel])
        {
            Draws.RequireEnough(context, request, level, "a quantile");
        }

        if (context.Arguments.Has(TargetOptions.Confidence))
        {
            Draws.RequireEnough(context, request, request.Targets[0].Confidence, "a confidence");
        }

        context.Faults.ThrowIfErrors();
    }

    private static void WarnOfFewPaths(
        StudyContext context,
        SimulationRequest request,
        double[] levels,
        List<Limit> limits
    )
    {
        var needed = levels.Concat(request.Targets.Select(target => target.Confidence)).Max(Frequency.PathsFor);
        if (request.Paths < needed)
        {
            context.Faults.Warn(
                Draws.Paths.Where,
                $"{request.Paths:N0} paths are too few for the outermost quantiles, which are left empty",
                $"Draw at least {needed:N0}"
            );
        }

        foreach (var limit in limits.Where(limit => request.Paths < limit.PathsForTolerance))
        {
            context.Faults.Warn(
                Draws.Paths.Where,
                $"{request.Paths:N0} paths cannot show that {limit.Name} is within its tolerance",
                $"Draw at least {limit.PathsForTolerance:N0}"
            );
        }
    }

    /// <summary>Returns their names.</summary>
    private static string[] WarnOfIdleRisks(StudyContext context, SimulationRequest request)
    {
        var idle = Review
            .IdleRisks(context.Model, context.Model.Scenario(request.Scenario), context.Host.Cancellation)
            .Where(risk => !request.Sampling.Without.Contains(risk.Owner))
            .ToList();
        foreach (var (where, cause, mend) in idle.Select(risk => risk.Warning))
        {
            context.Faults.Warn(where, cause, mend);
        }

        return [.. idle.Select(risk => risk.Owner)];
    }

    private static void WarnOfMildness(StudyContext context, OneYearLoss loss)
    {
        if (context.Model.Steering.Risks.Length > 0 && loss.AgainstPlan < MildShare * loss.Scr)
        {
            var undrawn = loss.Undrawn.Length == 0 ? "" : $", and nothing draws {RiskModules.InWords(loss.Undrawn)}";
            context.Faults.Warn(
                Location.Unknown,
                $"The paths are far milder than the SCR of {loss.Top}: one in 200 ends the first year {context.Amount(loss.AgainstPlan, loss.Top)} below the plan, against an SCR of {context.Amount(loss.Scr, loss.Top)}{undrawn}",
                "Add risks or raise their volatility before relying on these probabilities"
            );
        }
    }

    private static string Sentence(StudyContext context, SimulationResult result)
    {
        var need = result.Need(result.Request.Targets[0]);
        var top = need.Target.Top;
        var coverage = SentenceWords.ExactPercent(need.Target.Coverage);
        var confidence = SentenceWords.ExactPercent(need.Target.Confidence);
        var aim =
            $"a coverage of {coverage} with a probability of {confidence}{SentenceWords.InScenario(result.Request.Scenario)}";
        var ofNeed = double.IsFinite(need.Simulated)
            ? $"To keep {aim}, {top} needs own funds of {context.Amount(need.Simulated, top)}, and it holds {context.Amount(need.Held, top)}"
            : $"These paths do not show what {top} needs to keep {aim}";
        var loss = result.Loss(need.Target);
        var ofLoss = double.IsFinite(loss.AgainstPlan)
            ? $"; its one-year loss at 1 in 200 is {context.Amount(loss.AgainstPlan, top)}, against an SCR of {context.Amount(loss.Scr, top)}"
            : "";
        var undrawn = loss.Undrawn.Length == 0 ? "" : $"; nothing draws {RiskModules.InWords(loss.Undrawn)}";
        return $"{ofNeed}{ofLoss}{undrawn}.";
    }
}
