using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Engine.Cohorts;
using Projection.Engine.Results;
using Projection.Engine.Studies.Options;
using Projection.Engine.Tabular;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Studies;

/// <param name="Target">The coverage ratio to which each cohort was given capital.</param>
/// <param name="Plans">The going concern in the central scenario, and in the one chosen if that is another.</param>
/// <param name="Margins">Empty unless they are shown or reported.</param>
internal sealed record CohortsAnswer(
    string Sentence,
    ResultTable Table,
    CohortModels Models,
    CohortViews Views,
    string Currency,
    double Target,
    List<(string Scenario, EntityResult Result)> Plans,
    List<(RiskMarginMethod Method, Figures? Figures, string? Reason)> Margins
) : StudyAnswer(Sentence, Table);

internal sealed class CohortsStudy : Study
{
    private static readonly StudyOption Reinsurer = StudyOption.Text(
        "node",
        "ENTITY",
        "The reinsurer. [default: the entity, if there is one]"
    );
    private static readonly StudyOption Chosen = StudyOption.Text("scenario", "NAME", "[default: central]");
    private static readonly StudyOption Target = StudyOption.Number(
        "target",
        "The coverage ratio to which each cohort is given capital. [default: 100%]"
    );
    private static readonly StudyOption Capital = StudyOption.Choice<CapitalPlacement>(
        "capital",
        "Where that capital is at first: at the bank, where it bears default risk, or with a guaranteed one."
    );
    private static readonly StudyOption Show = StudyOption.Choice<Shown>("show", "What is printed.");

    private enum Shown
    {
        Summary,
        Views,
        Drivers,
        Margins,
    }

    public override string Name => "cohorts";

    public override string Summary => "Shows a reinsurer in run-off, by cover year and as a going concern.";

    public override IReadOnlyList<StudyOption> Options => [Reinsurer, Chosen, Target, Capital, Show];

    public override bool ReadsEverySegment => true;

    public override async Task<StudyAnswer> AnswerAsync(StudyContext context)
    {
        var target = ReadTarget(context);
        var shown = context.Arguments.Choice<Shown>(Show);
        var scenario = context.ChosenScenario(Chosen);
        var entity = FindEntity(context, scenario);
        var models = new CohortModels(context.Model, scenario, entity);
        WarnOfEnteredCharges(context, entity);
        RunScenarios project = (model, names) => context.Host.ProjectAsync(model, names);

        using var stage = context.BeginStage("Projecting");
        var views = await CohortViews.ProjectAsync(
            models,
            target,
            context.Arguments.Choice<CapitalPlacement>(Capital),
            project
        );
        stage.Report(0.5);
        var central = (await context.ProjectAsync(Scenario.Central)).Entities.First(result =>
            result.Path == models.Entity
        );
        List<(string, EntityResult)> plans =
            scenario.Name == Scenario.Central
                ? [(scenario.Name, central)]
                : [(Scenario.Central, central), (scenario.Name, views.GoingConcern)];
        var margins =
            shown == Shown.Margins || context.WantsReport ? await CohortViews.MarginsAsync(models, project) : [];

        foreach (var cohort in views.Cohorts.Where(cohort => !cohort.ReachesTarget))
        {
            context.Faults.Warn(
                Target.Where,
                $"No capital brings the cover year {cohort.CoverYear} to {target * 100:0.#}%, since it adds too much to the SCR, so it has none",
                "Lower the target, or use --capital guaranteed"
            );
        }

        var table = shown switch
        {
            Shown.Drivers => CohortTables.Drivers(plans, context.Calendar),
            Shown.Margins => CohortTables.Margins(margins, context.Calendar),
            _ => CohortTables.Views(views, context.Calendar, inFull: shown == Shown.Views),
        };
        return new CohortsAnswer(
            Sentence(context, scenario.Name, views),
            table,
            models,
            views,
            entity.Currency,
            target,
            plans,
            margins
        );
    }

    /// <summary>An entered charge is the whole company's, and cannot be shared among its cover years.</summary>
    private static void WarnOfEnteredCharges(StudyContext context, ResolvedEntity entity)
    {
        foreach (
            var charge in Assumptions
                .WithTrait(AssumptionTrait.EnteredCharge)
                .Where(charge => entity.Own.Basis.Final.SeriesOf(charge.Input).Any(amount => amount > 0))
        )
        {
            context.Faults.Warn(
                entity.Own.Node.Source.Where,
                $"{entity.Own.Node.Path} enters {charge.Name}, which the run-off bears whole and the stand-alone cover years not at all",
                "State the exposures in its place"
            );
        }
    }

    private static double ReadTarget(StudyContext context)
    {
        var target = context.Arguments.Number(Target) ?? 1;
        return target is > 0 and <= 10
            ? target
            : throw new InputException(
                Target.Where,
                $"The target is {target}",
                "Give a ratio such as 1.5 or 150%, of at most 1000%"
            );
    }

    private static ResolvedEntity FindEntity(StudyContext context, ResolvedScenario scenario)
    {
        var written = context.Arguments.Text(Reinsurer);
        if (written is null && scenario.Entities is [var only])
        {
            return only;
        }

        var named = written is null
            ? null
            : Array.Find(scenario.Entities, entity => Names.Same(entity.Own.Node.Path, written));
        return named
            ?? throw new InputException(
                Reinsurer.Where,
                written is null ? "The model has several entities" : $"There is no entity '{written}'",
                Names.Suggest(written ?? "", context.Model.Tree.Entities.Select(entity => entity.Path))
            );
    }

    private static string Sentence(StudyContext context, string scenario, CohortViews views)
    {
        var horizon = new YearEnd(context.Settings.Horizon);
        var together = context.Amount(views.GoingConcern.Figures[Figure.Scr, horizon], views.GoingConcern.Path);
        var apart = context.Amount(views.Sum(Figure.Scr, horizon), views.GoingConcern.Path);
        return $"At the end of {context.Calendar.YearOf(horizon)}{SentenceWords.InScenario(scenario)}, the SCR is {together} as a going concern, and {apart} for the run-off and the cohorts held apart.";
    }
}
