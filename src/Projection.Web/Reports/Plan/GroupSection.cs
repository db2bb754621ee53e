using Projection.Actuarial.Plan;
using Projection.Engine.Exhibits;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Plan;

/// <summary>What each entity brings to its group, and what the group gains by diversification.</summary>
internal static class GroupSection
{
    private static readonly Figure[] Details =
    [
        Figure.GroupInterest,
        Figure.MemberScr,
        Figure.MemberOwnFunds,
        Figure.MemberMinorityDeduction,
        Figure.MemberUnavailableOwnFunds,
    ];

    public static List<Block> Build(EntityView group) =>
        [
            group.ByScenario(c =>
            {
                var contributions = GroupExhibits.ByMember(c, Figure.ScrContribution);
                var diversification = new Exhibit(
                    T("Diversification between the consolidated entities"),
                    0,
                    [
                        c.Plus(Figure.SoloScrs),
                        c.Plus(Figure.GroupDiversification),
                        c.Total(Figure.ConsolidatedScrBeforeMinimum),
                    ]
                );
                var details = Details
                    .Select(figure => GroupExhibits.ByMember(c, figure))
                    .Where(exhibit => exhibit.Lines.Any(line => group.Shows(line, 0)));
                return
                [
                    group.Bars(
                        T("Each entity's contribution to the group SCR"),
                        0,
                        contributions.Lines.Where(line => group.Shows(line, 0))
                    ) with
                    {
                        Stacked = true,
                    },
                    group.Table(contributions),
                    group.Table(diversification),
                    new Folded(
                        T("Each entity's own figures, in the group's currency"),
                        [.. details.Select(group.Table)]
                    ),
                ];
            }),
        ];
}
