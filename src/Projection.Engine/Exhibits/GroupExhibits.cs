using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Engine.Exhibits;

/// <summary>What only a group shows. Its accounts and balance sheets are laid out as an entity's.</summary>
internal static class GroupExhibits
{
    public static Exhibit Requirement(EntityCase c) =>
        new(
            T("Group SCR"),
            0,
            [
                .. CapitalExhibits.Formula(c).Lines.SkipLast(1),
                c.Subtotal(ConsolidatedScrBeforeMinimum),
                c.LineFor(T("Raised to the minimum consolidated SCR"), y =>
                    c[ConsolidatedScr, y] - c[ConsolidatedScrBeforeMinimum, y]
                ),
                c.Plus(AggregatedScr),
                c.Total(Scr, T("Group SCR")),
                c.Aside(SoloScrs),
                c.Aside(GroupDiversification),
                c.Aside(Mcr, T("Minimum consolidated SCR")),
            ]
        );

    public static Exhibit Funds(EntityCase c) =>
        new(
            T("Group own funds and coverage"),
            0,
            [
                c.Plus(OwnFunds, T("Consolidated basic own funds")),
                c.Less(MinorityDeduction),
                c.Less(SubsidiariesMarketValue, T("Participations under method 2")),
                c.LineFor(T("Ancillary items, less what cannot leave subsidiaries or is above the tier limits"), y =>
                    c[EligibleOwnFunds, y]
                    - c[AggregatedOwnFunds, y]
                    - (c[OwnFunds, y] - c[MinorityDeduction, y] - c[SubsidiariesMarketValue, y])
                ),
                c.Plus(AggregatedOwnFunds),
                c.Subtotal(EligibleOwnFunds),
                c.Less(Scr, T("Group SCR")),
                c.Total(FreeSurplus),
                c.Aside(CoverageRatio),
                c.Aside(UnavailableOwnFunds),
                c.Aside(McrCoverageRatio, T("Coverage of the minimum consolidated SCR")),
            ]
        );

    /// <summary>One figure, with a line for each member.</summary>
    public static Exhibit ByMember(EntityCase c, Figure figure) =>
        new(
            Measures.ForFigure(figure).Caption,
            0,
            [
                .. c
                    .Result.Nodes.Skip(1)
                    .Select(member =>
                        c.LineFor(member.Path[(c.Result.Path.Length + 1)..], y => member.Figures[figure, y]) with
                        {
                            Unit = Measures.ForFigure(figure).Unit,
                        }
                    ),
            ]
        );
}
