using Projection.Actuarial.Plan;
using static Projection.Modeling.Catalogues.Assumption;

namespace Projection.Modeling.Catalogues;

/// <summary>An entity's non-technical account and balance sheet.</summary>
internal static class EntityAssumptions
{
    public static Assumption[] Declare() =>
        [
            Opening(Input.OpeningEquity, "Statutory equity at the valuation date, before the dividend due.")
                .Signed()
                .Required(),
            Choice<EquitySource>(
                Input.OpeningEquitySource,
                "Whether opening_equity must be stated (the default), or may be left out, and is then the opening assets less the liabilities."
            ),
            Opening(Input.ShareCapital, "The part of opening equity that is share capital and share premium.").Or(0),
            Opening(Input.OpeningDividendDue, "Dividend declared on the last closed year, paid in the first plan year.")
                .Or(0),
            Opening(Input.OpeningIntangibles, "Intangible assets in the statutory accounts.").Or(0),
            Opening(Input.OpeningReceivables, "Receivables from policyholders and intermediaries.").Or(0),
            Opening(
                    Input.OpeningOtherAssets,
                    "All other assets outside investments, ceded provisions and deferred acquisition costs."
                )
                .Or(0),
            Opening(Input.OpeningPayables, "Payables to intermediaries, suppliers and reinsurers.").Or(0),
            Opening(
                    Input.OpeningOtherLiabilities,
                    "All other liabilities outside technical provisions and subordinated debt."
                )
                .Or(0),
            Opening(Input.OpeningTaxLosses, "Tax losses carried forward at the valuation date.").Or(0),
            Rate(Input.ReceivablesRate, "Receivables over written premium.")
                .Within(0, 3)
                .Or("receivables stay as they are"),
            Rate(Input.PayablesRate, "Payables over the year's expenses and ceded premium.")
                .Within(0, 5)
                .Or("payables stay as they are"),
            Rate(
                Input.PayablesClaimsRate,
                "Payables to cedants over outstanding claims, on top of those of payables_rate."
            ),
            Growth(Input.OtherAssetsGrowth, "Growth of the other assets."),
            Rate(Input.OtherLiabilitiesRate, "Other liabilities over written premium.").Within(0, 5),
            Entered(Input.Receivables, "Closing receivables, in place of their rate."),
            Entered(Input.Payables, "Closing payables, in place of their rate."),
            Entered(Input.OtherAssets, "Closing other assets; otherwise they stay as they were."),
            Entered(Input.OtherLiabilities, "Closing other liabilities; otherwise they stay as they were."),
            Growth(Input.InvestmentYield, "Financial result over opening investments, in place of the asset model's.")
                .Within(-1, 1),
            Entered(Input.FinancialResult, "Investment income less charges, in place of the asset model's.").Signed(),
            Amount(Input.OtherNonTechnicalIncome, "Other non-technical income.").Or(0),
            Amount(Input.OtherNonTechnicalCharges, "Other non-technical charges.").Or(0),
            Amount(Input.ExceptionalResult, "Exceptional income less charges.").Signed().Or(0).OneOff(),
            Choice<ComputedKey>(Input.ResultKey, "How the non-technical result and tax are split among segments.")
                .OrChoice(ComputedKey.WrittenPremium),
            Rate(Input.EmployeeSharingRate, "Employee profit sharing over the pre-tax profit.").Or(0),
            Rate(Input.TaxRate, "Corporate tax rate.").Or(0.25),
            Choice<TaxLossRule>(Input.TaxLossRule, "What becomes of a tax loss.").OrChoice(TaxLossRule.CarriedForward),
            Entered(Input.EmployeeSharing, "Employee profit sharing, in place of its rate.").OneOff(),
            Entered(Input.IncomeTax, "Tax of the year, in place of its rate.").Signed().OneOff(),
            Rate(Input.PayoutRate, "Dividend declared over the net profit. It is paid the next year.")
                .Within(0, 5)
                .Or(0),
            Entered(Input.DividendDeclared, "Dividend declared on the year, in place of the payout rate."),
            Rate(
                    Input.DividendFloor,
                    "Coverage ratio below which no dividend may take the entity. The MCR stays covered too; 0 lifts both limits."
                )
                .Within(0, 10)
                .Or(1),
            Amount(Input.CapitalInjection, "Share capital paid in at the year end.").Or(0).OneOff(),
        ];
}
