using Projection.Engine.Exhibits;
using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Web.Documents;
using Projection.Web.Reports.Plan;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Dashboard;

/// <summary>What the drill-down shows of each kind of node: the report's sections, for one scenario.</summary>
internal static class NodeSections
{
    private static readonly string Everything = Untranslated("All figures");

    private static readonly (string Title, Func<EntityView, List<Block>> Of)[] OfTops =
    [
        (Untranslated("Accounts"), AccountsSections.Accounts),
        (Untranslated("Balance sheets"), AccountsSections.BalanceSheets),
        ("SCR", CapitalSections.Requirement),
        (Untranslated("Own funds"), CapitalSections.Funds),
    ];

    public static List<string> Titles(Node node) => [.. Sections(node).Select(section => section.Title), Everything];

    /// <param name="run">Of one scenario.</param>
    public static List<Block> Build(RunResults run, Node node, string title)
    {
        var view = Summaries.View(run, node.Entity);
        if (title == Everything)
        {
            return [AllFigures(view, Case(view, node))];
        }

        return Array.Find(Sections(node), section => section.Title == title).Of(view) is [_, ..] blocks
            ? blocks
            : [new Paragraph(T("There is none."))];
    }

    private static (string Title, Func<EntityView, List<Block>> Of)[] Sections(Node node) =>
        node.Kind switch
        {
            NodeKind.Group => [(Untranslated("Entities"), GroupSection.Build), .. OfTops],
            NodeKind.Entity =>
            [
                .. OfTops,
                (Untranslated("Provisions"), AccountsSections.Provisions),
                (Untranslated("Treaties"), AccountsSections.Reinsurance),
                (Untranslated("Investments"), AccountsSections.Investments),
                (Untranslated("Products"), ProductsSection.Build),
            ],
            NodeKind.Level or NodeKind.Segment =>
            [
                (Untranslated("Accounts"), view =>
                    [
                        view.Table(StatutoryExhibits.TechnicalAccount(Case(view, node))),
                        view.Table(StatutoryExhibits.Indicators(Case(view, node))),
                    ]
                ),
                (Untranslated("Provisions"), view =>
                    [
                        view.Table(StatutoryExhibits.Provisions(Case(view, node))),
                        view.Table(EconomicExhibits.Provisions(Case(view, node))),
                    ]
                ),
            ],
            _ => [],
        };

    /// <summary>A part of an entity, seen as if it were the whole.</summary>
    private static EntityCase Case(EntityView view, Node node) =>
        new(
            view.Base.Scenario,
            view.Base.Inputs with
            {
                Segments = Array.FindAll(view.Base.Inputs.Segments, segment => segment.Node.IsWithin(node.Path)),
            },
            view.Base.Result with
            {
                Nodes = [view.Base.Result.Nodes.First(each => each.Path == node.Path)],
            }
        );

    private static Table AllFigures(EntityView view, EntityCase c) =>
        view.Table(
            new(
                T(Everything),
                0,
                [
                    .. Measures
                        .All.Where(measure => c.Result.Figures.Has(measure.Figure))
                        .Select(measure => c.Plus(measure.Figure)),
                ]
            )
            {
                Note = T("Figures that are nil in every year are left out."),
            }
        );
}
