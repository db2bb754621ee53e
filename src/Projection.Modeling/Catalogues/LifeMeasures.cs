using Projection.Actuarial.Plan;
using static Projection.Modeling.Catalogues.Measure;

namespace Projection.Modeling.Catalogues;

/// <summary>The results that only a model with life business shows. Loan insurance gave them their names.</summary>
internal static class LifeMeasures
{
    public const string Deaths = "[mortality_table] times [..mortality_factor] and [selection_table]";
    public const string Stoppages =
        "[incidence_table] times [..incidence_factor] and [selection_table], lasting as [persistence_table] and [persistence_power] say";

    private const string Shocked =
        "the rise in the {loan_best_estimate} of death covers, net of reinsurance, on the policies that [shock_scope] selects, ";

    public static Measure[] Provisions() =>
        ForLife(
            Sum(
                    Figure.LifeBestEstimate,
                    "Loan insurance best estimate",
                    "the future claims, commissions, expenses and profit sharing less the future premiums of the {policies} in force, from [policy_file], [mortality_table], [mortality_factor..], [incidence_table], [incidence_factor..], [persistence_table], [lapse_table], [lapse_factor..], [death_tariff_table], [disability_tariff_table] and [tariff_factor..]; discounted from mid-year <on_curve:on the [curve]>"
                )
                .Named("loan_best_estimate"),
            Sum(
                    Figure.HealthSltBestEstimate,
                    "Loan insurance best estimate: disability and unemployment",
                    "the part of the {loan_best_estimate} that is health similar to life"
                )
                .Named("loan_health_best_estimate"),
            Sum(
                    Figure.LifeRecoverables,
                    "Recoverables on loan insurance",
                    "the flows of the {loan_best_estimate} through [ceded_quota..], [surplus_retention..] and [surplus_capacity..], with [ceded_commission_rate..], discounted, less expected default"
                )
                .Named("loan_recoverables"),
            Sum(
                    Figure.HealthSltRecoverables,
                    "Recoverables on loan insurance: disability and unemployment",
                    "the part of the {loan_recoverables} that is health similar to life"
                )
                .Named("loan_health_recoverables"),
            Sum(
                    Figure.LifeRiskMargin,
                    "Risk margin on loan insurance",
                    "the part of {entity.risk_margin} that the {loan_best_estimate} bears, from its shocks at every date of its run-off"
                )
                .Named("loan_risk_margin")
                .Is(MeasureTrait.StartsAtEntity),
            Sum(
                    Figure.HealthSltRiskMargin,
                    "Risk margin on loan insurance: disability and unemployment",
                    "the part of the {loan_risk_margin} that is health similar to life, by the discounted charges of the two modules"
                )
                .Named("loan_health_risk_margin"),
            Sum(
                Figure.CapitalAtRisk,
                "Capital at risk",
                "the retained insured balances of the {policies} in force, less their {loan_best_estimate} net of {loan_recoverables}, at least 0"
            )
        );

    public static Measure[] LifeCharges() =>
        ForLife(
            Amount(
                    Figure.ScrLifeMortality,
                    "Mortality",
                    Shocked + "when mortality rises for good<entered:, or the entered [scr_life_mortality]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnNonLifeLines | MeasureTrait.OnLifeObligations),
            Amount(
                    Figure.ScrLifeLapse,
                    "Life lapse",
                    Shocked
                        + "under the worst of higher lapses, lower lapses and the [mass_lapse]<entered:, or the entered [scr_life_lapse]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnNonLifeLines | MeasureTrait.OnLifeObligations),
            Amount(
                    Figure.ScrLifeCatastrophe,
                    "Life catastrophe",
                    Shocked + "when mortality jumps for one year<entered:, or the entered [scr_life_catastrophe]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnNonLifeLines | MeasureTrait.OnLifeObligations)
        );

    public static Measure[] NotionalMinimums() =>
        ForLife(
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

    private static Measure[] ForLife(params Measure[] measures) =>
        Array.ConvertAll(measures, measure => measure.Is(MeasureTrait.NeedsLife));
}
