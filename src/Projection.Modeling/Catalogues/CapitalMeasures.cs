using Projection.Actuarial.Plan;
using static Projection.Modeling.Catalogues.Measure;

namespace Projection.Modeling.Catalogues;

/// <summary>
/// An entity's capital requirements, own funds and their movement. Each is recomputed on the pooled position.
/// </summary>
internal static class CapitalMeasures
{
    public static Measure[] Declare() =>
        [
            Amount(
                    Figure.ScrInterestUp,
                    "Interest rates up",
                    "the fall in {investments_market_value} less that in {net_best_estimate} under the upward shock of the [rules]; a gain is negative"
                )
                .Is(MeasureTrait.PooledCharge),
            Amount(
                    Figure.ScrInterestDown,
                    "Interest rates down",
                    "the fall in {investments_market_value} less that in {net_best_estimate} under the downward shock of the [rules]; a gain is negative"
                )
                .Is(MeasureTrait.PooledCharge),
            Amount(
                    Figure.ScrInterest,
                    "Interest rate",
                    "the larger of {scr_interest_up} and {scr_interest_down}, at least 0<entered:, or the entered [scr_interest]>"
                )
                .Is(MeasureTrait.PooledCharge),
            Amount(
                    Figure.ScrEquity,
                    "Equity",
                    "the shocks by type on {equities} and {subsidiaries_market_value}, with [symmetric_adjustment], less the gain on puts among the {derivatives}, aggregated<entered:; or the entered [scr_equity]>"
                )
                .Is(MeasureTrait.PooledCharge),
            Amount(Figure.ScrProperty, "Property", "the shock on {property}<entered:, or the entered [scr_property]>")
                .Is(MeasureTrait.PooledCharge),
            Amount(
                    Figure.ScrSpread,
                    "Spread",
                    "the stress by rating and duration, after [..downgrade], on {corporate_bonds}, {deposits}, {internal_loans} and non-exempt {government_bonds}<entered:; or the entered [scr_spread]>"
                )
                .Is(MeasureTrait.PooledCharge),
            Amount(
                    Figure.ScrConcentration,
                    "Concentration",
                    "the charges on what each issuer of the [holdings] exceeds its threshold of {investments_market_value} by, in quadrature; the [participations] in entities under method 2 or outside the Union, with the loans to such entities, are one more issuer, and raise the thresholds<entered:; or the entered [scr_concentration]>"
                )
                .Is(MeasureTrait.PooledCharge),
            Amount(
                    Figure.ScrCurrency,
                    "Currency",
                    "the shock on the [holdings] in each foreign currency, as their part of the {investments_market_value}, net of {derivatives} and of what is owed in the [segment_currencies]<entered:; or the entered [scr_currency]>"
                )
                .Is(MeasureTrait.PooledCharge),
            Amount(
                    Figure.ScrMarket,
                    "Market risk",
                    "{scr_interest}, {scr_equity}, {scr_property}, {scr_spread}, {scr_concentration} and {scr_currency}, aggregated<if_used:, at the opening ratio to [filed_scr_market]><entered:; or the entered [scr_market]>"
                )
                .Is(MeasureTrait.PooledCharge),
            Amount(
                    Figure.RiskMitigation,
                    "Risk mitigation by reinsurers",
                    "for each reinsurer, how much higher {scr_non_life} and {scr_health} would be without it"
                )
                .Is(MeasureTrait.PooledCharge),
            Amount(
                    Figure.ScrDefaultType1,
                    "Default, type 1",
                    "the variance formula on {cash} and {derivatives} by bank, and on {recoverables} and {risk_mitigation} by [reinsurer] and [reinsurer_rating] or [reinsurer_solvency_ratio], less any [reinsurer_collateral]<entered:; or the entered [scr_default_type1]>"
                )
                .Is(MeasureTrait.PooledCharge),
            Amount(
                    Figure.ScrDefaultType2,
                    "Default, type 2",
                    "the factors on {receivables} by [overdue_share], on {other_assets} times [other_assets_at_risk], and on mortgages<entered:; or the entered [scr_default_type2]>"
                )
                .Is(MeasureTrait.PooledCharge),
            Amount(
                    Figure.ScrDefault,
                    "Counterparty default risk",
                    "{scr_default_type1} and {scr_default_type2}, aggregated<if_used:, at the opening ratio to [filed_scr_default]><entered:; or the entered [scr_default]>"
                )
                .Is(MeasureTrait.PooledCharge),
            Amount(
                    Figure.ScrLifeLongevity,
                    "Longevity",
                    "the rise in the {annuity_best_estimate} of non-life lines when mortality falls<entered:, or the entered [scr_life_longevity]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnNonLifeLines | MeasureTrait.OnLifeObligations),
            Amount(
                    Figure.ScrLifeExpense,
                    "Expense",
                    "the rise in the {annuity_best_estimate} of non-life lines when expenses and their inflation rise<entered:, or the entered [scr_life_expense]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnNonLifeLines | MeasureTrait.OnLifeObligations),
            Amount(
                    Figure.ScrLifeRevision,
                    "Revision",
                    "the rise in the {annuity_best_estimate} of non-life lines when its [annuity_revisable_share] is revised<entered:, or the entered [scr_life_revision]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnNonLifeLines | MeasureTrait.OnLifeObligations),
            .. LifeMeasures.LifeCharges(),
            Amount(
                    Figure.ScrLife,
                    "Life underwriting risk",
                    "{scr_life_longevity}, {scr_life_expense} and {scr_life_revision}, aggregated<if_used:, at the opening ratio to [filed_scr_life]><entered:; or the entered [scr_life]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnNonLifeLines | MeasureTrait.OnLifeObligations),
            Amount(
                    Figure.ScrHealthPremiumReserve,
                    "Health premium and reserve",
                    "three standard deviations on the {premium_volume} and {reserve_volume} of health lines, by [line_of_business] and [region], with [np_factor], [premium_sigma], [reserve_sigma] and any cover of [adverse_cover_size] above [adverse_cover_attachment]<entered:; or the entered [scr_health_premium_reserve]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnHealthLines),
            Amount(
                    Figure.ScrHealthLapse,
                    "Health lapse",
                    "the lapse share of the profit in each health segment: its {upr} less its {premium_best_estimate} net of {premium_recoverables}<entered:, or the entered [scr_health_lapse]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnHealthLines),
            Amount(
                    Figure.ScrHealthMortality,
                    "Health mortality",
                    "0 without loan insurance<entered:, or the entered [scr_health_mortality]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnHealthLines | MeasureTrait.OnLifeObligations),
            Amount(
                    Figure.ScrHealthLongevity,
                    "Health longevity",
                    "the rise in the {annuity_best_estimate} of health lines when mortality falls<entered:, or the entered [scr_health_longevity]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnHealthLines | MeasureTrait.OnLifeObligations),
            Amount(
                    Figure.ScrHealthDisability,
                    "Health disability and morbidity",
                    "0 without loan insurance<entered:, or the entered [scr_health_disability]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnHealthLines | MeasureTrait.OnLifeObligations),
            Amount(
                    Figure.ScrHealthExpense,
                    "Health expense",
                    "the rise in the {annuity_best_estimate} of health lines when expenses and their inflation rise<entered:, or the entered [scr_health_expense]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnHealthLines | MeasureTrait.OnLifeObligations),
            Amount(
                    Figure.ScrHealthRevision,
                    "Health revision",
                    "the rise in the {annuity_best_estimate} of health lines when its [annuity_revisable_share] is revised<entered:, or the entered [scr_health_revision]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnHealthLines | MeasureTrait.OnLifeObligations),
            Amount(
                    Figure.ScrHealthSltLapse,
                    "Health lapse, similar to life",
                    "0 without loan insurance<entered:, or the entered [scr_health_slt_lapse]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnHealthLines | MeasureTrait.OnLifeObligations),
            Amount(
                    Figure.ScrHealthSlt,
                    "Health similar to life",
                    "{scr_health_mortality}, {scr_health_longevity}, {scr_health_disability}, {scr_health_expense}, {scr_health_revision} and {scr_health_slt_lapse}, aggregated<entered:; or the entered [scr_health_slt]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnHealthLines | MeasureTrait.OnLifeObligations),
            Amount(
                    Figure.ScrHealthCatastrophe,
                    "Health catastrophe",
                    "mass accident, concentration and pandemic on the [exposures] times [exposure_factor+1], net of the treaties ([share+1], [event_retention+1], [event_limit+1], [risk_retention+1], [risk_limit+1], [reinstatements+1], [reinstatement_rate+1], [priority+1], [limit+1])<entered:; or the entered [scr_health_catastrophe]><if_used:, by the coming year's premium over [reference_premium_health]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnHealthLines),
            Amount(
                    Figure.ScrHealth,
                    "Health underwriting risk",
                    "{scr_health_premium_reserve}, {scr_health_lapse}, {scr_health_slt} and {scr_health_catastrophe}, aggregated<if_used:, at the opening ratio to [filed_scr_health]><entered:; or the entered [scr_health]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnHealthLines),
            Amount(
                    Figure.ScrNonLifePremiumReserve,
                    "Premium and reserve",
                    "three standard deviations on the {premium_volume} and {reserve_volume} of non-life lines, by [line_of_business] and [region], with [np_factor], [premium_sigma], [reserve_sigma] and any cover of [adverse_cover_size] above [adverse_cover_attachment]<entered:; or the entered [scr_non_life_premium_reserve]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnNonLifeLines),
            Amount(
                    Figure.ScrNonLifeLapse,
                    "Lapse",
                    "the lapse share of the profit in each non-life segment: its {upr} less its {premium_best_estimate} net of {premium_recoverables}<entered:, or the entered [scr_non_life_lapse]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnNonLifeLines),
            Amount(
                    Figure.ScrNaturalCatastrophe,
                    "Natural catastrophe",
                    "the natural perils on the [exposures] times [exposure_factor+1], net of the treaties ([share+1], [event_retention+1], [event_limit+1], [risk_retention+1], [risk_limit+1], [reinstatements+1], [reinstatement_rate+1], [priority+1], [limit+1])<entered:; or the entered [scr_natural_catastrophe]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnNonLifeLines),
            Amount(
                    Figure.ScrManMadeCatastrophe,
                    "Man-made catastrophe",
                    "the man-made scenarios on the [exposures] times [exposure_factor+1], net of the treaties ([share+1], [event_retention+1], [event_limit+1], [risk_retention+1], [risk_limit+1], [reinstatements+1], [reinstatement_rate+1], [priority+1], [limit+1])<entered:; or the entered [scr_man_made_catastrophe]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnNonLifeLines),
            Amount(
                    Figure.GrossCatastrophe,
                    "Non-life catastrophe before reinsurance",
                    "the non-life catastrophe charge on the [exposures] times [exposure_factor+1], with no treaty"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnNonLifeLines),
            Amount(
                    Figure.ScrNonLifeCatastrophe,
                    "Catastrophe",
                    "{scr_natural_catastrophe}, {scr_man_made_catastrophe} and the other charges of the [exposures], in quadrature<entered:; or the entered [scr_non_life_catastrophe]><if_used:, by the coming year's premium over [reference_premium_non_life]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnNonLifeLines),
            Amount(
                    Figure.ScrNonLife,
                    "Non-life underwriting risk",
                    "{scr_non_life_premium_reserve}, {scr_non_life_catastrophe} and {scr_non_life_lapse}, aggregated<if_used:, at the opening ratio to [filed_scr_non_life]><entered:; or the entered [scr_non_life]>"
                )
                .Is(MeasureTrait.PooledCharge | MeasureTrait.OnNonLifeLines),
            Amount(
                    Figure.ScrIntangible,
                    "Intangible asset risk",
                    "the factor on {intangibles_market_value}<entered:, or the entered [scr_intangible]>"
                )
                .Is(MeasureTrait.PooledCharge),
            Amount(
                    Figure.Diversification,
                    "Diversification",
                    "{scr_market}, {scr_default}, {scr_life}, {scr_health} and {scr_non_life} aggregated, less their sum"
                )
                .Is(MeasureTrait.PooledCharge),
            Amount(
                    Figure.Bscr,
                    "Basic SCR",
                    "{scr_market} plus {scr_default}, {scr_life}, {scr_health}, {scr_non_life}, {diversification} and {scr_intangible}"
                )
                .Is(MeasureTrait.PooledCharge),
            Amount(
                    Figure.ScrOperational,
                    "Operational risk",
                    "the larger of the factors on {earned_premium}, with its growth over {earned_premium-1}, and on the {best_estimate}, capped by a share of the {bscr}<if_used:, at the opening ratio to [filed_scr_operational]><entered:; or the entered [scr_operational]>"
                )
                .Is(MeasureTrait.PooledCharge),
            Amount(
                    Figure.LacTechnicalProvisions,
                    "Loss absorption by technical provisions",
                    "minus what lower discretionary benefits take off the basic SCR, up to their value (Article 206), and so 0 without such benefits<entered:, or the entered [lac_technical_provisions]>"
                )
                .Is(MeasureTrait.Requirement),
            Amount(
                    Figure.MaximumLacDeferredTaxes,
                    "Most that deferred taxes could absorb",
                    "minus [tax_rate+1] times {bscr}, {lac_technical_provisions} and {scr_operational}"
                )
                .Is(MeasureTrait.Requirement),
            Amount(
                    Figure.ProbableFutureProfit,
                    "Probable taxable profit after the SCR loss",
                    "[future_taxable_profit] or, where that is nil, the plan's profits after the loss over [future_profit_years], cut by [future_profit_haircut]"
                )
                .Is(MeasureTrait.Consolidated),
            Amount(
                    Figure.LacDeferredTaxes,
                    "Loss absorption by deferred taxes",
                    "minus the {deferred_tax_liabilities}, [tax_carry_back] and the tax on the {probable_future_profit}<if_used:, at the opening ratio to [filed_lac_deferred_taxes]>, within {maximum_lac_deferred_taxes}<entered:; or the entered [lac_deferred_taxes]>"
                )
                .Is(MeasureTrait.Requirement),
            Amount(Figure.CapitalAddOn, "Capital add-on", "the entered [capital_add_on]").Is(MeasureTrait.Requirement),
            Amount(
                    Figure.RiskMarginAlignment,
                    "Risk margin: filed less modelled",
                    "[filed_risk_margin] less the model's opening figure, run off as [alignment_years] says<if_used:, unless [filed_gaps] keeps it as a ratio>"
                )
                .Is(MeasureTrait.Requirement),
            Amount(
                    Figure.ScrAlignment,
                    "SCR: filed less modelled",
                    "[filed_scr] less the model's opening figure, run off as [alignment_years] says<if_used:, unless [filed_gaps] keeps it as a ratio>"
                )
                .Is(MeasureTrait.Requirement),
            Amount(
                    Figure.Scr,
                    "Solvency capital requirement",
                    "{bscr} plus {scr_operational}, {lac_technical_provisions}, {lac_deferred_taxes}, {capital_add_on} and {scr_alignment}"
                )
                .Is(MeasureTrait.Requirement),
            Amount(
                    Figure.McrLinearNonLife,
                    "Linear MCR, non-life",
                    "the factors of each line on its {net_best_estimate} without annuities, and on its {written_premium} less {ceded_premium}<if_used:, at the opening ratio to [filed_mcr_linear_non_life]>"
                )
                .Is(MeasureTrait.Requirement),
            Amount(Figure.McrLinearLife, "Linear MCR, life", "the factor on the {annuity_best_estimate}")
                .Is(MeasureTrait.Requirement),
            Amount(
                    Figure.McrFloor,
                    "Absolute floor of the MCR",
                    "the legal amount for the [undertaking]<entered:, or the entered [mcr_floor]>"
                )
                .Is(MeasureTrait.Requirement),
            Amount(
                    Figure.Mcr,
                    "Minimum capital requirement",
                    "{mcr_linear_non_life} plus {mcr_linear_life}, held in its corridor of the {scr}, and at least {mcr_floor}"
                )
                .Is(MeasureTrait.Requirement),
            .. LifeMeasures.NotionalMinimums(),
            Amount(
                Figure.SolvencyOneMargin,
                "Solvency I margin",
                "the larger of the margins on {written_premium} and on the mean {claims_incurred} of up to three years, reduced for {ceded_claims}"
            ),
            Amount(
                Figure.GuaranteeFund,
                "Solvency I guarantee fund",
                "a third of the {solvency_one_margin}, and at least the legal amount for the [undertaking]"
            ),
            Amount(
                    Figure.ShareCapital,
                    "Share capital and premium",
                    "{share_capital-1} plus {capital_injection}<opening:[share_capital]>"
                )
                .Is(MeasureTrait.OwnFundsItem),
            Amount(
                    Figure.ReconciliationReserve,
                    "Reconciliation reserve",
                    "{excess_of_assets} less {dividend_declared}, {share_capital} and {deferred_tax_assets}"
                )
                .Is(MeasureTrait.OwnFundsItem),
            Amount(
                    Figure.OwnFunds,
                    "Basic own funds",
                    "{excess_of_assets} plus {subordinated_debt}, less {dividend_declared}<if_used: and [own_funds_deductions]>"
                )
                .Is(MeasureTrait.OwnFundsItem),
            Amount(Figure.Tier1Unrestricted, "Tier 1, unrestricted", "{share_capital} plus {reconciliation_reserve}")
                .Is(MeasureTrait.OwnFundsItem),
            Amount(Figure.Tier1Restricted, "Tier 1, restricted", "the tier 1 [debts] outstanding")
                .Is(MeasureTrait.OwnFundsItem),
            Amount(Figure.Tier2, "Tier 2, basic", "the tier 2 [debts] outstanding").Is(MeasureTrait.OwnFundsItem),
            Amount(Figure.AncillaryOwnFunds, "Tier 2, ancillary", "the entered [ancillary_own_funds]")
                .Is(MeasureTrait.OwnFundsItem),
            Amount(Figure.Tier3, "Tier 3", "{deferred_tax_assets} plus the tier 3 [debts] outstanding")
                .Is(MeasureTrait.OwnFundsItem),
            Amount(
                    Figure.EligibleTier1Restricted,
                    "Eligible restricted tier 1",
                    "{tier1_restricted}, up to its share of {tier1_unrestricted}"
                )
                .Is(MeasureTrait.OwnFundsItem),
            Amount(
                    Figure.EligibleTier2,
                    "Eligible tier 2",
                    "{tier2}, {ancillary_own_funds} and the {tier1_restricted} over its limit, up to their share of the {scr}"
                )
                .Is(MeasureTrait.OwnFundsItem),
            Amount(
                    Figure.EligibleTier3,
                    "Eligible tier 3",
                    "{tier3}, up to its share of the {scr} and to the room that {eligible_tier2} leaves"
                )
                .Is(MeasureTrait.OwnFundsItem),
            Amount(
                    Figure.EligibleOwnFunds,
                    "Eligible own funds",
                    "{tier1_unrestricted} plus {eligible_tier1_restricted}, {eligible_tier2} and {eligible_tier3}"
                )
                .Is(MeasureTrait.OwnFundsItem),
            Amount(
                    Figure.EligibleOwnFundsMcr,
                    "Own funds eligible for the MCR",
                    "{tier1_unrestricted} plus {eligible_tier1_restricted}, plus basic {tier2} up to its share of the {mcr}"
                )
                .Is(MeasureTrait.OwnFundsItem),
            Amount(Figure.FreeSurplus, "Free surplus", "{eligible_own_funds} less {scr}"),
            Rate(Figure.CoverageRatio, "SCR coverage", "{eligible_own_funds} over {scr}"),
            Rate(Figure.McrCoverageRatio, "MCR coverage", "{eligible_own_funds_mcr} over {mcr}"),
            Amount(
                    Figure.RuleEffectScr,
                    "Effect of the new rules on the SCR",
                    "{scr} less the SCR of the same position under the [rules] of the valuation date"
                )
                .Is(MeasureTrait.RuleEffect),
            Amount(
                    Figure.RuleEffectOwnFunds,
                    "Effect of the new rules on eligible own funds",
                    "{eligible_own_funds} less those of the same position under the [rules] of the valuation date"
                )
                .Is(MeasureTrait.RuleEffect),
            Rate(
                    Figure.RuleEffectCoverage,
                    "Effect of the new rules on coverage",
                    "{coverage_ratio} less that of the same position under the [rules] of the valuation date"
                )
                .Is(MeasureTrait.RuleEffect),
            Amount(
                Figure.MovementNewBusiness,
                "New business",
                "the year's cash on cover and annuities not counted a year before, less their part of the closing {net_best_estimate}; it follows {written_premium} and {ultimate_claims}"
            ),
            Amount(
                Figure.MovementExperience,
                "Run-off and experience",
                "the flows that {net_best_estimate-1} expected, less the year's actual {claim_payments} and other flows on that business and what remains of it on last year's assumptions"
            ),
            Amount(
                Figure.MovementExpectedDefault,
                "Expected default released",
                "{expected_default-1} less this year's {expected_default} under last year's rules"
            ),
            Amount(
                Figure.MovementOtherItems,
                "Items outside the best estimate",
                "{other_technical_income}, {other_non_technical_income}, {internal_loan_income} and {exceptional_result}, less {other_technical_charges}, {other_non_technical_charges}, {debt_interest}, {employee_sharing} and the rise in {other_provisions}, plus the change in {intangibles_market_value} and reinsurance cash that no accident year bears"
            ),
            Amount(
                Figure.MovementInvestmentReturn,
                "Expected investment return",
                "the return on {investments_market_value-1} and on the year's cash if markets move as expected, plus any difference that an entered {financial_result} makes"
            ),
            Amount(
                Figure.MovementUnwind,
                "Unwind of discount",
                "minus a year's interest at {one_year_rate-1} on the flows of {net_best_estimate-1}"
            ),
            Amount(
                Figure.MovementAssumptions,
                "Assumption changes",
                "what remains of {net_best_estimate-1} on last year's assumptions, less the same on this year's, such as a new path of [inflation..]"
            ),
            Amount(
                Figure.MovementMarket,
                "Market changes",
                "the effect on {investments_market_value} and {net_best_estimate} of markets that depart from what was expected"
            ),
            Amount(
                Figure.MovementSubsidiaries,
                "Subsidiaries",
                "{subsidiaries_market_value} less {subsidiaries_market_value-1}, plus {dividends_received}, less the capital passed down"
            ),
            Amount(
                Figure.MovementRiskMargin,
                "Risk margin",
                "{risk_margin-1} less this year's {risk_margin} under last year's rules"
            ),
            Amount(
                Figure.MovementAlignment,
                "Run-off of filed differences",
                "the fall in {best_estimate_alignment} less that in {recoverables_alignment}, with the change in segments' differences from their filed provisions"
            ),
            Amount(
                Figure.MovementTax,
                "Tax",
                "minus {income_tax}, and the change in {deferred_tax_assets} and {deferred_tax_liabilities} under last year's rules"
            ),
            Amount(
                Figure.MovementRuleChange,
                "Change of rules",
                "{excess_of_assets} less that of the same position under last year's [rules]"
            ),
            Amount(
                Figure.MovementCapital,
                "Capital and debt",
                "{capital_injection} plus {subordinated_debt} less {subordinated_debt-1}<if_used:, less the rise in [..own_funds_deductions]>"
            ),
            Amount(Figure.MovementDividend, "Dividend", "minus {dividend_declared}"),
        ];
}
