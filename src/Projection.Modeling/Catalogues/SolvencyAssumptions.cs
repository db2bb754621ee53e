using Projection.Actuarial.Plan;
using Projection.Actuarial.Valuation;
using static Projection.Modeling.Catalogues.Assumption;

namespace Projection.Modeling.Catalogues;

/// <summary>The choices and entered figures of the Solvency II valuation.</summary>
internal static class SolvencyAssumptions
{
    public static Assumption[] Declare() =>
        [
            Choice<RuleChoice>(Input.Rules, "The rule set of every year end, or the one in force at each.")
                .WithChoices("by_date", "2015", "current", "2027")
                .OrChoice(RuleChoice.ByDate),
            Choice<Undertaking>(
                    Input.Undertaking,
                    "The kind of undertaking, which sets the absolute floor of the MCR. A holding needs no segment, and has no MCR."
                )
                .OrChoice(Undertaking.Insurer),
            Choice<Establishment>(
                    Input.Established,
                    "Whether the head office is in the Union or the rest of the EEA. If not, the entity's shares and debt bear concentration risk in the entities that hold them."
                )
                .Or("a third country if its currency is not one of the EEA"),
            Choice<RiskMarginMethod>(Input.RiskMarginMethod, "How the future SCRs of the risk margin are found.")
                .OrChoice(RiskMarginMethod.Full),
            Number(Input.RiskMarginPercentage, "Risk margin over the net best estimate, under the percentage method.")
                .AsRate(0, 1),
            Choice<AfterCover>(
                Input.CatastropheAfterCover,
                "Whether catastrophe risk ends with the last cover (the default), or tails off with premium and reserve risk."
            ),
            Choice<OperationalMethod>(
                Input.OperationalMethod,
                "Whether operational risk follows its formula (the default), or keeps its opening ratio to premium and reserve risk."
            ),
            YearEndRate(Input.OverdueShare, "Share of receivables owed by intermediaries for more than three months.")
                .Or(0),
            YearEndRate(
                    Input.OtherAssetsAtRisk,
                    "Share of other assets that are type 2 exposures of counterparty default risk."
                )
                .Or(1),
            YearEndAmount(Input.IntangiblesMarketValue, "Value at which intangible assets could be sold separately.")
                .Or(0),
            YearEndRate(
                    Input.DeferredTaxRecognition,
                    "Share of a net deferred tax asset that probable future profits support."
                )
                .Or(0),
            YearEndAmount(
                    Input.FutureTaxableProfit,
                    "Taxable profit shown to be probable after the SCR loss, for the loss absorption of deferred taxes."
                )
                .Or(0),
            Number(
                    Input.FutureProfitYears,
                    "Years of the plan whose profits after the SCR loss justify the loss absorption of deferred taxes, where no future_taxable_profit is entered."
                )
                .Within(1, FutureProfits.MostYears),
            Number(
                    Input.FutureProfitHaircut,
                    "What those profits lose for uncertainty, compounded for each year ahead. Needed with future_profit_years."
                )
                .AsRate(0, 1),
            YearEndAmount(Input.TaxCarryBack, "Tax that the SCR loss would recover from earlier years.").Or(0),
            YearEndAmount(Input.AncillaryOwnFunds, "Approved tier 2 ancillary own funds.").Or(0),
            YearEndAmount(
                    Input.OwnFundsDeductions,
                    "What is deducted from unrestricted tier 1 besides the dividend, such as own shares and restricted items."
                )
                .Signed()
                .Or(0),
            YearEndAmount(Input.CapitalAddOn, "Capital add-on set by the supervisor.").Or(0),
            YearEndAmount(Input.McrFloor, "Absolute floor of the MCR.")
                .Or("the legal amount for the undertaking and its lines"),
            Opening(Input.FiledBestEstimate, "Gross best estimate filed at the valuation date.").Signed(),
            Opening(Input.FiledRecoverables, "Reinsurance recoverables filed at the valuation date.").Signed(),
            Opening(Input.FiledRiskMargin, "Risk margin filed at the valuation date."),
            Opening(Input.FiledScr, "SCR filed at the valuation date."),
            Opening(
                Input.FiledScrMarket,
                "Market module filed at the valuation date, kept as a ratio to the computed one."
            ),
            Opening(
                Input.FiledScrDefault,
                "Default module filed at the valuation date, kept as a ratio to the computed one."
            ),
            Opening(
                Input.FiledScrLife,
                "Life module filed at the valuation date, kept as a ratio to the computed one."
            ),
            Opening(
                Input.FiledScrHealth,
                "Health module filed at the valuation date, kept as a ratio to the computed one."
            ),
            Opening(
                Input.FiledScrNonLife,
                "Non-life module filed at the valuation date, kept as a ratio to the computed one."
            ),
            Opening(
                Input.FiledScrOperational,
                "Operational risk filed at the valuation date, kept as a ratio to the computed one."
            ),
            Opening(
                    Input.FiledLacDeferredTaxes,
                    "Loss absorption of deferred taxes filed at the valuation date, zero or negative, kept as a ratio to the computed one."
                )
                .Within(double.MinValue, 0),
            Opening(
                Input.FiledMcrLinearNonLife,
                "Linear MCR of non-life business filed at the valuation date, kept as a ratio to the computed one."
            ),
            Opening(
                    Input.FiledDeferredTax,
                    "Deferred tax liabilities less deferred tax assets filed at the valuation date. The difference from the computed amount stays."
                )
                .Signed(),
            Choice<FiledGaps>(
                Input.FiledGaps,
                "Whether the differences from filed_risk_margin and filed_scr run off (the default), or last as ratios."
            ),
            Number(
                    Input.AlignmentYears,
                    "Years over which the differences from the filed figures fall to zero in a straight line."
                )
                .Within(1, 100)
                .Or("they run off with the opening claims reserves"),
            Opening(
                Input.ReferencePremiumNonLife,
                "Gross earned premium of a year, outside health, for which the entered non-life catastrophe charges and future_taxable_profit are stated. They then follow the coming year's premium."
            ),
            Opening(
                Input.ReferencePremiumHealth,
                "Gross earned premium of a year, on the health lines, for which scr_health_catastrophe and future_taxable_profit are stated. They then follow the coming year's premium."
            ),
            Charge(Input.ScrInterest, "Entered figure for interest rate risk, in place of the computed one."),
            Charge(Input.ScrEquity, "Entered figure for equity risk, in place of the computed one."),
            Charge(Input.ScrProperty, "Entered figure for property risk, in place of the computed one."),
            Charge(Input.ScrSpread, "Entered figure for spread risk, in place of the computed one."),
            Charge(Input.ScrConcentration, "Entered figure for concentration risk, in place of the computed one."),
            Charge(Input.ScrCurrency, "Entered figure for currency risk, in place of the computed one."),
            Charge(Input.ScrMarket, "Entered figure for the market module, in place of the computed one."),
            Charge(
                Input.ScrDefaultType1,
                "Entered figure for default risk on type 1 exposures, in place of the computed one."
            ),
            Charge(
                Input.ScrDefaultType2,
                "Entered figure for default risk on type 2 exposures, in place of the computed one."
            ),
            Charge(Input.ScrDefault, "Entered figure for the default module, in place of the computed one."),
            Charge(Input.ScrLifeLongevity, "Entered figure for life longevity risk, in place of the computed one."),
            Charge(Input.ScrLifeExpense, "Entered figure for life expense risk, in place of the computed one."),
            Charge(Input.ScrLifeRevision, "Entered figure for life revision risk, in place of the computed one."),
            Charge(Input.ScrLifeMortality, "Entered figure for life mortality risk, in place of the computed one."),
            Charge(Input.ScrLifeLapse, "Entered figure for life lapse risk, in place of the computed one."),
            Charge(Input.ScrLifeCatastrophe, "Entered figure for life catastrophe risk, in place of the computed one."),
            Charge(Input.ScrLife, "Entered figure for the life module, in place of the computed one."),
            Charge(
                Input.ScrHealthPremiumReserve,
                "Entered figure for health premium and reserve risk, in place of the computed one."
            ),
            Charge(Input.ScrHealthLapse, "Entered figure for health lapse risk, in place of the computed one."),
            Charge(
                Input.ScrHealthMortality,
                "Entered figure for mortality risk in health similar to life, in place of the computed one."
            ),
            Charge(
                Input.ScrHealthLongevity,
                "Entered figure for longevity risk in health similar to life, in place of the computed one."
            ),
            Charge(
                Input.ScrHealthDisability,
                "Entered figure for disability risk in health similar to life, in place of the computed one."
            ),
            Charge(
                Input.ScrHealthExpense,
                "Entered figure for expense risk in health similar to life, in place of the computed one."
            ),
            Charge(
                Input.ScrHealthRevision,
                "Entered figure for revision risk in health similar to life, in place of the computed one."
            ),
            Charge(
                Input.ScrHealthSltLapse,
                "Entered figure for lapse risk in health similar to life, in place of the computed one."
            ),
            Charge(Input.ScrHealthSlt, "Entered figure for health risk similar to life, in place of the computed one."),
            Charge(
                Input.ScrHealthCatastrophe,
                "Entered figure for net health catastrophe risk, in place of the computed one."
            ),
            Charge(Input.ScrHealth, "Entered figure for the health module, in place of the computed one."),
            Charge(
                Input.ScrNonLifePremiumReserve,
                "Entered figure for non-life premium and reserve risk, in place of the computed one."
            ),
            Charge(Input.ScrNonLifeLapse, "Entered figure for non-life lapse risk, in place of the computed one."),
            Charge(
                Input.ScrNaturalCatastrophe,
                "Entered figure for net natural catastrophe risk, in place of the computed one."
            ),
            Charge(
                Input.ScrManMadeCatastrophe,
                "Entered figure for net man-made catastrophe risk, in place of the computed one."
            ),
            Charge(
                Input.ScrNonLifeCatastrophe,
                "Entered figure for net non-life catastrophe risk, in place of the computed one."
            ),
            Charge(Input.ScrNonLife, "Entered figure for the non-life module, in place of the computed one."),
            Charge(Input.ScrIntangible, "Entered figure for intangible asset risk, in place of the computed one."),
            Charge(Input.ScrOperational, "Entered figure for operational risk, in place of the computed one."),
            Charge(
                    Input.LacTechnicalProvisions,
                    "Entered figure for the loss absorption of technical provisions, zero or negative, in place of the computed one."
                )
                .Within(double.MinValue, 0),
            Charge(
                    Input.LacDeferredTaxes,
                    "Entered figure for the loss absorption of deferred taxes, zero or negative, in place of the computed one."
                )
                .Within(double.MinValue, 0),
            Charge(Input.RiskMargin, "Entered figure for the risk margin, in place of the computed one."),
        ];
}
