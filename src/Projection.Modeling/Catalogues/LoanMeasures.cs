using Projection.Actuarial.Plan;
using static Projection.Modeling.Catalogues.Measure;

namespace Projection.Modeling.Catalogues;

/// <summary>The results that only a model with loan insurance shows.</summary>
internal static class LoanMeasures
{
    public const string Deaths = "[mortality_table] times [..mortality_factor] and [selection_table]";
    public const string Stoppages =
        "[incidence_table] times [..incidence_factor] and [selection_table], lasting as [persistence_table] and [persistence_power] say";

    private const string Shocked =
        "the rise in the {loan_best_estimate} of death covers, net of reinsurance, on the policies that [shock_scope] selects, ";

    public static Measure[] Provisions() =>
        ForLoans(
            Sum(
                Figure.LoanBestEstimate,
                "Loan insurance best estimate",
                "the future claims, commissions, expenses and profit sharing less the future premiums of the {policies} in force, from [policy_file], [mortality_table], [mortality_factor..], [incidence_table], [incidence_factor..], [persistence_table], [lapse_table], [lapse_factor..], [death_tariff_table], [disability_tariff_table] and [tariff_factor..]; discounted from mid-year on the [curve]"
            ),
            Sum(
                Figure.LoanHealthBestEstimate,
                "Loan insurance best estimate: disability and unemployment",
                "the part of the {loan_best_estimate} that is health similar to life"
            ),
            Sum(
                Figure.LoanRecoverables,
                "Recoverables on loan insurance",
                "the flows of the {loan_best_estimate} through [ceded_quota..], [surplus_retention..] and [surplus_capacity..], with [ceded_commission_rate..], discounted, less expected default"
            ),
            Sum(
                Figure.LoanHealthRecoverables,
                "Recoverables on loan insurance: disability and unemployment",
                "the part of the {loan_recoverables} that is health similar to life"
            ),
            Sum(
                Figure.LoanRiskMargin,
                "Risk margin on loan insurance",
                "the part of {entity.risk_margin} that the {loan_best_estimate} bears, from its shocks at every date of its run-off"
            ),
            Sum(
                Figure.LoanHealthRiskMargin,
                "Risk margin on loan insurance: disability and unemployment",
                "the part of the {loan_risk_margin} that is health similar to life, by the discounted charges of the two modules"
            ),
            Sum(
                Figure.CapitalAtRisk,
                "Capital at risk",
                "the retained insured balances of the {policies} in force, less their {loan_best_estimate} net of {loan_recoverables}, at least 0"
            )
        );

    public static Measure[] LifeCharges() =>
        ForLoans(
            Amount(
                Figure.ScrLifeMortality,
                "Mortality",
                Shocked + "when mortality rises for good, or the entered [scr_life_mortality]"
            ),
            Amount(
                Figure.ScrLifeLapse,
                "Life lapse",
                Shocked
                    + "under the worst of higher lapses, lower lapses and the [mass_lapse], or the entered [scr_life_lapse]"
            ),
            Amount(
                Figure.ScrLifeCatastrophe,
                "Life catastrophe",
                Shocked + "when mortality jumps for one year, or the entered [scr_life_catastrophe]"
            )
        );

    public static Measure[] NotionalMinimums() =>
        ForLoans(
            Amount(
                Figure.McrNotionalNonLife,
                "Notional non-life MCR",
                "for a composite, {mcr_linear_non_life} within the corridor on its share of the {scr}, at least its part of the {mcr_floor}"
            ),
            Amount(
                Figure.McrNotionalLife,
                "Notional life MCR",
                "for a composite, {mcr_linear_life} within the corridor on its share of the {scr}, at least its part of the {mcr_floor}"
            )
        );

    private static Measure[] ForLoans(params Measure[] measures) =>
        Array.ConvertAll(measures, measure => measure with { NeedsLoans = true });
}
