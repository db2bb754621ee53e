using Projection.Engine.Results;
using Projection.Modeling.Kinds.Loans;
using Projection.Modeling.Resolution;
using Projection.Web.Documents;
using Projection.Web.Reports.Plan;
using Projection.Web.Reports.Reserving;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Dashboard;

/// <summary>
/// A page for a subject that only some models hold. It shows one part at a time, such as an entity or a triangle.
/// </summary>
/// <param name="Parts">None if the model does not hold the subject, which then has no page.</param>
internal sealed record SubjectPage(
    string Slug,
    string Title,
    string PartName,
    Func<CompiledModel, IEnumerable<string>> Parts,
    Func<RunResults, string, List<Block>> Build
)
{
    public static IReadOnlyList<SubjectPage> All =>
        [
            new("reserving", T("Reserving"), T("Triangle"), ModelTriangles.Names, (run, name) =>
                ModelTriangles.Build(run.Model, name)
            ),
            ByEntity("ifrs17", "IFRS 17", entity => entity.ContractGroups.Length > 0, Ifrs17Section.Build),
            ByEntity(
                "loans",
                T("Loans"),
                entity => Array.Exists(entity.Segments, segment => segment.Node.SegmentKind == LoanKind.Instance),
                PlanReport.Loans
            ),
        ];

    /// <summary>A section of the report, for each entity that holds the subject.</summary>
    private static SubjectPage ByEntity(
        string slug,
        string title,
        Func<ResolvedEntity, bool> holds,
        Func<EntityView, List<Block>> section
    ) =>
        new(
            slug,
            title,
            T("Entity"),
            model => model.Scenarios[0].Entities.Where(holds).Select(entity => entity.Own.Node.Path),
            (run, entity) => section(Summaries.View(run, entity))
        );
}
