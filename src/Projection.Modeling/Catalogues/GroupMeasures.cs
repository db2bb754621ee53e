using Projection.Actuarial.Plan;
using static Projection.Modeling.Catalogues.Measure;

namespace Projection.Modeling.Catalogues;

/// <summary>What a group has besides an entity's measures, and each entity's part in it.</summary>
internal static class GroupMeasures
{
    public static Measure[] Declare() =>
        [
            Group(
                Figure.SoloScrs,
                "Sum of the entities' SCRs",
                "the {member_scr} of the consolidated entities; a holding counts only under the 2027 rules"
            ),
            Group(
                Figure.ConsolidatedScrBeforeMinimum,
                "Consolidated SCR before its minimum",
                "{bscr} plus {scr_operational}, {lac_technical_provisions}, {lac_deferred_taxes}, {capital_add_on} and {scr_alignment}, on the pooled position of the consolidated entities"
            ),
            Group(
                Figure.GroupDiversification,
                "Diversification between entities",
                "{consolidated_scr_before_minimum} less {solo_scrs}"
            ),
            Group(
                Figure.ConsolidatedScr,
                "Consolidated SCR",
                "the larger of {consolidated_scr_before_minimum} and the minimum consolidated SCR, which is the group's {mcr}"
            ),
            Group(
                Figure.AggregatedScr,
                "SCR of entities under method 2",
                "their {member_scr} times the {group_interest}"
            ),
            Group(
                Figure.UnavailableOwnFunds,
                "Own funds that cannot leave subsidiaries",
                "the sum of {member_unavailable_own_funds}"
            ),
            Group(
                Figure.MinorityDeduction,
                "Minority interests not available",
                "the sum of {member_minority_deduction}"
            ),
            Group(
                Figure.AggregatedOwnFunds,
                "Own funds of entities under method 2",
                "their {member_own_funds}, without participations and debt held by the group, times the {group_interest}; a deficit counts in full"
            ),
            Group(
                Figure.MovementTranslation,
                "Currency translation",
                "the change in each entity's [exchange_rate] times what it brought to {own_funds-1}"
            ),
            Group(
                Figure.MovementEliminations,
                "Internal reinsurance",
                "the change in the gap between the {best_estimate} of reinsurance within the group and the {recoverables} that its cedants count"
            ),
            Member(
                Figure.GroupInterest,
                "The group's share",
                "the products of the shares along each chain of [participations], added up"
            ) with
            {
                Unit = Unit.Rate,
            },
            Member(Figure.MemberScr, "Solo SCR", "the entity's {scr} times its [exchange_rate]"),
            Member(
                Figure.MemberOwnFunds,
                "Solo eligible own funds",
                "the entity's {eligible_own_funds} times its [exchange_rate]"
            ),
            Member(
                Figure.ScrContribution,
                "Contribution to the group SCR",
                "{member_scr} times {consolidated_scr_before_minimum} over {solo_scrs}; under method 2, times the {group_interest}"
            ),
            Member(
                Figure.MemberUnavailableOwnFunds,
                "Own funds that cannot leave",
                "a subsidiary's external subordinated debt, {ancillary_own_funds} and {deferred_tax_assets} over its {scr_contribution}"
            ),
            Member(
                Figure.MemberMinorityDeduction,
                "Minority interest not available",
                "1 less the {group_interest}, times what {member_own_funds}, without participations and debt held by the group, exceed the larger of {scr_contribution} and the items that cannot leave by"
            ),
        ];

    private static Measure Group(Figure figure, string label, string formula) =>
        Amount(figure, label, formula) with
        {
            Scope = Scope.Group,
        };

    private static Measure Member(Figure figure, string label, string formula) =>
        Amount(figure, label, formula) with
        {
            Scope = Scope.Member,
        };
}
