using Projection.Engine.Studies;
using Projection.Modeling.Faults;
using Projection.Modeling.Languages;
using Projection.Modeling.Resolution;
using Projection.Web.Documents;
using Projection.Web.Reports.Deciding;
using Projection.Web.Reports.Loans;
using Projection.Web.Reports.Plan;

namespace Projection.Web.Reports;

/// <summary>The report of each study's answer.</summary>
internal static class StudyReports
{
    public static bool CanDraw(StudyAnswer answer) => answer.GetType() != typeof(StudyAnswer);

    /// <param name="warnings">Those of the model and of the study.</param>
    public static Document Draw(StudyAnswer answer, CompiledModel model, int version, IEnumerable<Fault> warnings) =>
        answer switch
        {
            SimulationAnswer found => SimulationReport.Build(found.Outcome.Result, version, found.Limits, found.Levels),
            ReverseStressAnswer found => DecisionReports.ReverseStress(
                model,
                version,
                found.Scenario,
                found.Planned,
                found.Limit,
                found.Shocks,
                found.Found
            ),
            SensitivitiesAnswer found => DecisionReports.Tornado(
                model,
                version,
                found.Scenario,
                SensitivitiesStudy.DescribeMoves(found.Share),
                found.Tornado
            ),
            DayOneAnswer found => DayOneReport.Build(model, version, found),
            ProgrammesAnswer found => DecisionReports.Programmes(
                model,
                version,
                found.Cost,
                CompareReinsuranceStudy.DescribePaths(found.Simulation),
                found.Ranked
            ),
            LaunchAnswer found => DecisionReports.Launch(
                model,
                version,
                found.With,
                found.Without,
                found.Cost,
                found.Launch
            ),
            CohortsAnswer found => new CohortReport(found.Models, found.Views, found.Currency).Build(
                found.Target,
                found.Plans,
                found.Margins
            ),
            LoansAnswer found => new LoanReport(found.Book, model.Model.Settings.AmountLabel).Build(
                found.Scenario,
                found.Workings.Sensitivities.Value,
                found.Workings.Simplifications.Value,
                found.Workings.Monthly.Value,
                found.Workings.Claims.Value,
                warnings.Select(fault => $"{fault.Cause}.")
            ),
            ReviewAnswer found => DecisionReports.Page(
                model,
                version,
                model.Tree.Group?.Path ?? model.Tree.Entities.First().Path,
                Labels.T("Review of the model"),
                ReviewReport.Sections(model, found.Review, found.Warnings),
                []
            ),
            _ => throw new ArgumentException($"{answer.GetType().Name} has no report.", nameof(answer)),
        };
}
