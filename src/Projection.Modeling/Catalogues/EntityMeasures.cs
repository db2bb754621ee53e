using Projection.Actuarial.Plan;
using static Projection.Modeling.Catalogues.Measure;

namespace Projection.Modeling.Catalogues;

/// <summary>An entity's non-technical account, its two balance sheets and the bridge between them.</summary>
internal static class EntityMeasures
{
    public static Measure[] Declare() =>
        [
            Amount(
                Figure.InvestmentIncome,
                "Investment income",
                "coupons, amortisation and interest on the [holdings] that make {investments-1}, a half year of {one_year_rate-1} on the {insurance_cash_flow}, [dividend_yield] on {equities-1} and [rent_yield] on {property-1}"
            ),
            Amount(
                Figure.RealisedGains,
                "Realised gains",
                "market less book value of what is sold to reach the target mix, given {investments_market_value-1} and the {insurance_cash_flow}, exchange differences, the result on {derivatives}, and the losses on any defaults of the [rating_transitions]"
            ),
            Amount(
                Figure.InvestmentExpense,
                "Investment expenses",
                "{investments_market_value-1} times [investment_expense_rate]"
            ),
            Amount(
                Figure.FinancialResult,
                "Financial result",
                "{investment_income} plus {realised_gains} less {investment_expense}; or [investment_yield] times {investments-1}, plus the exchange result of a [currency_shock]<entered:; or the entered [financial_result]>"
            ),
            Amount(
                Figure.DebtInterest,
                "Interest on debt",
                "the coupon of each of the [debts] for the part of the year in which it is outstanding"
            ),
            Amount(
                Figure.DividendsReceived,
                "Dividends from subsidiaries",
                "the entity's share, by its [participations], of what its subsidiaries pay in the year; it is not taxed again"
            ),
            Amount(
                Figure.InternalLoanIncome,
                "Income on loans to the group",
                "interest and exchange differences on the {internal_loans}"
            ),
            Amount(
                Figure.OtherNonTechnicalIncome,
                "Other non-technical income",
                "the entered [other_non_technical_income]"
            ),
            Amount(
                Figure.OtherNonTechnicalCharges,
                "Other non-technical charges",
                "the entered [other_non_technical_charges]"
            ),
            Amount(Figure.ExceptionalResult, "Exceptional result", "the entered [exceptional_result]"),
            Amount(
                Figure.PreTaxResult,
                "Result before tax",
                "{underwriting_result} plus {financial_result}, {dividends_received}, {internal_loan_income}, {other_non_technical_income} and {exceptional_result}, less {debt_interest} and {other_non_technical_charges}"
            ),
            Amount(
                Figure.EmployeeSharing,
                "Employee profit sharing",
                "[employee_sharing_rate] times a positive {pre_tax_result} without {dividends_received}<entered:, or the entered [employee_sharing]>"
            ),
            Amount(
                Figure.IncomeTax,
                "Income tax",
                "[tax_rate] times what is left of {pre_tax_result} after {dividends_received}, {employee_sharing} and {tax_losses-1}, at least 0<entered:, or the entered [income_tax]>"
            ),
            Amount(
                Figure.TaxLosses,
                "Tax losses carried forward",
                "{tax_losses-1} less the {pre_tax_result} after {dividends_received} and {employee_sharing}, at least 0, if [tax_loss_rule] keeps them<opening:[opening_tax_losses]>"
            ),
            Amount(
                Figure.DividendDeclared,
                "Dividend declared",
                "[payout_rate] times a positive {net_result}<entered:, or the entered [dividend_declared]>, less {dividend_withheld}<opening:[opening_dividend_due]>"
            ),
            Amount(
                Figure.DividendWithheld,
                "Dividend withheld",
                "the part of the planned dividend that would take the {excess_of_assets} too low to cover [dividend_floor] times the {scr}, or the {mcr}"
            ),
            Amount(Figure.DividendPaid, "Dividend paid", "{dividend_declared-1}"),
            Amount(Figure.CapitalInjection, "Capital paid in", "the entered [capital_injection]"),
            Amount(Figure.Intangibles, "Intangible assets", "[opening_intangibles]"),
            Amount(
                Figure.Investments,
                "Investments at book value",
                "{investments-1} plus {insurance_cash_flow}, {financial_result}, {capital_injection}, {other_non_technical_income} and {exceptional_result}, less {other_non_technical_charges}, {debt_interest}, {income_tax}, {employee_sharing} and {dividend_paid}, plus the rise in {subordinated_debt}, {payables} and {other_liabilities}, less the rise in {receivables} and {other_assets}<opening:the book value of the [holdings]>"
            ),
            Amount(
                Figure.Subsidiaries,
                "Subsidiaries at cost",
                "{subsidiaries-1} plus the entity's share of the capital that they raise<opening:the book value of its [participations]>"
            ),
            Amount(
                Figure.InternalLoans,
                "Loans to the group",
                "the [debts] of other entities that name this one as their lender"
            ),
            Amount(
                Figure.Receivables,
                "Receivables",
                "{written_premium} times [receivables_rate], the entered [receivables], or {receivables-1}<opening:[opening_receivables]>"
            ),
            Amount(
                Figure.OtherAssets,
                "Other assets",
                "the entered [other_assets]<carried:, or {other_assets-1}><opening:[opening_other_assets]>"
            ),
            Amount(
                Figure.TotalAssets,
                "Total assets",
                "{intangibles} plus {investments}, {subsidiaries}, {internal_loans}, {ceded_provisions}, {deferred_acquisition_costs}, {receivables} and {other_assets}"
            ),
            Amount(
                Figure.Equity,
                "Equity",
                "{equity-1} plus {net_result} and {capital_injection}, less {dividend_paid}<opening:[opening_equity], unless [opening_equity_source] lets it be the balance>"
            ),
            Amount(Figure.SubordinatedDebt, "Subordinated debt", "the [debts] with a tier, issued and not yet called"),
            Amount(Figure.SeniorDebt, "Senior debt", "the [debts] without a tier, issued and not yet called"),
            Amount(
                Figure.Payables,
                "Payables",
                "[payables_rate] times {acquisition_expense}, {admin_expense}, {handling_expense} and {ceded_premium}, the entered [payables], or {payables-1}<opening:[opening_payables]>"
            ),
            Amount(
                Figure.OtherLiabilities,
                "Other liabilities",
                "the entered [other_liabilities]<carried:, or {other_liabilities-1}><opening:[opening_other_liabilities]>"
            ),
            Amount(
                Figure.TotalLiabilities,
                "Total liabilities",
                "{gross_provisions} plus {subordinated_debt}, {senior_debt}, {payables} and {other_liabilities}"
            ),
            Rate(Figure.ReturnOnEquity, "Return on equity", "{net_result} over {equity-1}"),
            Rate(
                Figure.LiquidityRatio,
                "Liquidity ratio",
                "{cash}, {deposits} and {government_bonds} over the year's gross outflows: {claim_payments}, {annuity_payments}, {handling_expense}, {admin_expense} and {acquisition_expense}"
            ),
            Rate(
                Figure.OneYearRate,
                "One-year rate",
                "the <curve_or_rate:[curve] or [risk_free_rate]> rolled forward, after [..rate_shift] and [..rate_shock]<opening:the <curve_or_rate:[curve] or [risk_free_rate]>>"
            ),
            Rate(
                Figure.TenYearRate,
                "Ten-year rate",
                "the <curve_or_rate:[curve] or [risk_free_rate]> rolled forward, after [..rate_shift] and [..rate_shock]<opening:the <curve_or_rate:[curve] or [risk_free_rate]>>"
            ),
            Amount(
                Figure.GovernmentBonds,
                "Government bonds",
                "{government_bonds-1} after redemptions and trades for [reinvestment_term] toward [target_government_bonds] of the {investments}, valued on the curve of the {ten_year_rate} after [government_spread_shift]<opening:the [holdings]>"
            ),
            Amount(
                Figure.CorporateBonds,
                "Corporate bonds and loans",
                "{corporate_bonds-1} after redemptions and trades for [reinvestment_term] toward [target_corporate_bonds] of the {investments}, valued on the curve of the {ten_year_rate} after [spread_shift], and after any [rating_transitions] with their [downgrade_factor]<opening:the [holdings]>"
            ),
            Amount(
                Figure.IndexLinkedBonds,
                "Index-linked bonds",
                "{index_linked_bonds-1} after redemptions and trades toward [target_index_linked_bonds] of the {investments}, indexed by [inflation] and valued on the curve of the {ten_year_rate}<opening:the [holdings]>"
            ),
            Amount(
                Figure.Equities,
                "Equities",
                "{equities-1} after [equity_growth], [equity_shock] and [currency_shock], and trades toward [target_equities] of the {investments}<opening:the [holdings]>"
            ),
            Amount(
                Figure.Property,
                "Property",
                "{property-1} after [property_growth] and [property_shock], and trades toward [target_property] of the {investments}<opening:the [holdings]>"
            ),
            Amount(
                Figure.Deposits,
                "Deposits",
                "{deposits-1} after redemptions and trades toward [target_deposits] of the {investments}<opening:the [holdings]>"
            ),
            Amount(
                Figure.Cash,
                "Cash",
                "what trades toward [target_cash] of the {investments} leave of {cash-1} and the {investment_income}, plus {capital_injection}, less {income_tax} and {employee_sharing}<opening:the [holdings]>"
            ),
            Amount(
                Figure.Participations,
                "Strategic participations",
                "the part of {equities} whose [holdings] are strategic equity"
            ),
            Amount(
                Figure.Securitisations,
                "Securitisations",
                "the part of {corporate_bonds} whose [holdings] are securitisations"
            ),
            Amount(Figure.Mortgages, "Mortgage loans", "the part of {corporate_bonds} whose [holdings] are mortgages"),
            Amount(
                Figure.Derivatives,
                "Derivatives",
                "the [derivatives] in force, net of those that are owed, on the curve of the {ten_year_rate} after [equity_growth], [equity_shock] and [currency_shock]<opening:the [derivatives]>"
            ),
            Amount(
                Figure.InvestmentsMarketValue,
                "Investments at market value",
                "{government_bonds} plus {corporate_bonds}, {index_linked_bonds}, {equities}, {property}, {deposits}, {derivatives} and {cash}"
            ),
            Amount(
                Figure.IntangiblesMarketValue,
                "Intangible assets at market value",
                "the entered [intangibles_market_value]"
            ),
            Amount(
                Figure.SubsidiariesMarketValue,
                "Subsidiaries at Solvency II value",
                "the entity's share, by its [participations], of each one's excess of assets over liabilities, at least 0"
            ),
            Amount(Figure.BridgeInvestments, "Unrealised gains", "{investments_market_value} less {investments}"),
            Amount(
                Figure.BridgeSubsidiaries,
                "Subsidiaries: value less cost",
                "{subsidiaries_market_value} less {subsidiaries}; it bears no deferred tax"
            ),
            Amount(
                Figure.BridgeProvisions,
                "Statutory provisions less best estimate",
                "{gross_provisions} less {other_provisions} and {best_estimate}"
            ),
            Amount(
                Figure.BridgeRecoverables,
                "Recoverables less ceded provisions",
                "{recoverables} less {ceded_provisions}"
            ),
            Amount(
                Figure.BridgeIntangibles,
                "Intangibles and deferred costs",
                "{intangibles_market_value} less {intangibles} and {deferred_acquisition_costs}"
            ),
            Amount(
                Figure.DeferredTaxAssets,
                "Net deferred tax assets",
                "[deferred_tax_recognition] times [tax_rate+1] on the excess of {tax_losses} and {risk_margin} over {bridge_investments}, {bridge_provisions}, {bridge_recoverables} and {bridge_intangibles}<if_used:, with the opening difference from [filed_deferred_tax]>"
            ),
            Amount(
                Figure.DeferredTaxLiabilities,
                "Net deferred tax liabilities",
                "[tax_rate+1] on the excess of {bridge_investments}, {bridge_provisions}, {bridge_recoverables} and {bridge_intangibles} over {risk_margin} and {tax_losses}<if_used:, with the opening difference from [filed_deferred_tax]>"
            ),
            Amount(
                Figure.EconomicAssets,
                "Solvency II assets",
                "{investments_market_value} plus {subsidiaries_market_value}, {internal_loans}, {recoverables}, {receivables}, {other_assets}, {intangibles_market_value} and {deferred_tax_assets}"
            ),
            Amount(
                Figure.EconomicLiabilities,
                "Solvency II liabilities",
                "{technical_provisions} plus {other_provisions}, {subordinated_debt}, {senior_debt}, {payables}, {other_liabilities} and {deferred_tax_liabilities}"
            ),
            Amount(
                Figure.ExcessOfAssets,
                "Excess of assets over liabilities",
                "{economic_assets} less {economic_liabilities}"
            ),
        ];
}
