using Projection.Engine.Exhibits;
using Projection.Engine.Kinds.Loans;
using Projection.Engine.Results;
using Projection.Engine.Reviewing;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;
using Projection.Web.Documents;
using Projection.Web.Reports.Loans;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Plan;

/// <summary>The report of a run: report.html.</summary>
internal static class PlanReport
{
    public const string FileName = "report.html";

    private const int MostEntitiesInDetail = 20;

    /// <summary>
    /// How many year ends, over all entities and scenarios, are shown in detail. It keeps the page quick to write and
    /// to open.
    /// </summary>
    private const int MostClosingsInDetail = 240;

    /// <param name="run">The results.</param>
    /// <param name="warnings">Those of reading the files. The model's own are added.</param>
    /// <param name="review">The brief review of the model, if it is already made.</param>
    public static Document Build(RunResults run, IEnumerable<Fault>? warnings = null, Review? review = null)
    {
        review ??= Review.InBrief(
            run.Scenarios.Any(scenario => scenario.Firings.Length > 0)
                ? CompiledModel.Compile(run.Model.Model)
                : run.Model
        );
        var settings = run.Settings;
        var byEntity = EntityCase.All(run).GroupBy(c => c.Result.Path).ToList();
        var scenariosInDetail = Math.Max(
            2,
            MostClosingsInDetail / (Math.Min(byEntity.Count, MostEntitiesInDetail) * (settings.Horizon + 1))
        );
        var entities = byEntity.ConvertAll(cases => new EntityView(run, [.. cases], scenariosInDetail));
        var detailed = entities
            .Intersect(
                entities
                    .OrderBy(entity => CaseCoverage.Lowest(entity.Cases)?.Ratio ?? double.MaxValue)
                    .Take(MostEntitiesInDetail)
            )
            .ToList();

        List<EntityView> group = EntityCase.OfGroup(run) is [_, ..] consolidated
            ? [new(run, consolidated, scenariosInDetail)]
            : [];

        var cautions = BasisSections.Warnings(
            run,
            [.. group, .. entities],
            [.. warnings ?? [], .. run.Model.Warnings, .. review.Warnings(run)]
        );
        Section ByEntity(string title, Func<EntityView, List<Block>> blocksOf, bool withGroup = false)
        {
            var panels = (withGroup ? group.Concat(detailed) : detailed)
                .Select(entity => new Panel(entity.Name, blocksOf(entity)))
                .Where(panel => panel.Blocks.Count > 0)
                .ToList();
            return new(
                title,
                panels switch
                {
                    [] => [],
                    [var only] when entities.Count > 1 => [new Heading(only.Title), .. only.Blocks],
                    _ => [new Selector(T("Entity"), panels)],
                }
            );
        }

        Section[] sections =
        [
            new(
                T("Summary"),
                SummarySection.Build(run, [.. group, .. entities], [.. group, .. detailed], cautions.Count)
            ),
            new(T("The group and its entities"), [.. group.SelectMany(GroupSection.Build)]),
            ByEntity(T("Coverage by scenario"), CoverageSection.Build, withGroup: true),
            ByEntity(T("Risk profile"), RiskProfileSection.Build),
            new(T("Risk appetite"), AppetiteSection.Build(run)),
            ByEntity(T("Capital requirement"), CapitalSections.Requirement, withGroup: true),
            ByEntity(T("Own funds"), CapitalSections.Funds, withGroup: true),
            ByEntity(T("Accounts"), AccountsSections.Accounts, withGroup: true),
            ByEntity(T("Balance sheets"), AccountsSections.BalanceSheets, withGroup: true),
            ByEntity(T("Provisions and claims"), AccountsSections.Provisions),
            ByEntity(T("Reinsurance"), AccountsSections.Reinsurance),
            ByEntity("IFRS 17", Ifrs17Section.Build),
            ByEntity(T("Investments"), AccountsSections.Investments),
            ByEntity(T("Products"), ProductsSection.Build),
            ByEntity(T("Loan insurance"), Loans),
            new(T("Last year's plan"), PreviousPlanSection.Build(run)),
            ByEntity(T("Assumptions"), AssumptionsSection.Build),
            new(T("Scenarios"), BasisSections.Scenarios(run)),
            ByEntity(T("Templates"), TemplatesSection.Build),
            new(
                T("Warnings and defaults"),
                [
                    new Heading(T("Warnings")),
                    cautions.Count == 0 ? new Paragraph(T("The run gave no warning.")) : new Bullets(cautions),
                    .. ReviewReport.Defaults(run.Model, review),
                ]
            ),
        ];
        return new(
            settings.Name.Length > 0 ? settings.Name : Words.Title(settings.Id),
            Array.FindAll(sections, section => section.Blocks.Count > 0)
        )
        {
            Subtitle = T("Projection of the business plan and of solvency"),
            Facts =
            [
                new(T("Valuation date"), T($"{settings.ValuationDate:d MMMM yyyy}")),
                new(T("Plan years"), Words.Years(Enumerable.Range(settings.Calendar.FirstPlanYear, settings.Horizon))),
                new(T("Amounts"), settings.AmountLabel),
                new(T("Scenarios"), $"{run.Scenarios.Count}"),
                new(T("Model"), T($"{settings.Id}, version {run.ModelVersion}")),
            ],
        };
    }

    public static List<Block> Loans(EntityView view) =>
        LoanAnalysis.ForEachBook(view.Base.Inputs, view.Base.Result, view.Run.Settings.OpeningYear) is [_, ..] books
            ?
            [
                new Selector(
                    T("Book"),
                    books.ConvertAll(book => new Panel(
                        Words.Node(book.Path),
                        new LoanSection(book, view.Unit).Blocks()
                    ))
                ),
            ]
            : [];
}
