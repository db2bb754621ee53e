using Projection.Actuarial.Plan;
using static Projection.Modeling.Catalogues.Assumption;

namespace Projection.Modeling.Catalogues;

/// <summary>How markets move, and how an entity invests.</summary>
internal static class MarketAssumptions
{
    public static Assumption[] Declare() =>
        [
            Number(Input.RiskFreeRate, "A flat risk-free rate, for a model with no curve.").AsRate(-0.05, 0.5),
            Text(
                Input.Currency,
                "The currency of the entity's amounts and results, as an ISO code, if it is not the model's."
            ),
            YearEndRate(
                    Input.ExchangeRate,
                    "Units of the model's currency for one of the entity's. Needed if they differ."
                )
                .Within(1e-9, 1e6) with
            {
                Unit = Unit.Number,
                Default = 1,
            },
            Number(
                    Input.EuroRate,
                    "Euros for one unit of the model's currency, to convert legal amounts. Needed unless that is the euro."
                )
                .Within(1e-9, 1e6),
            Growth(Input.RateShift, "Parallel move of the curves at the year end. It stays in later curves.")
                .Within(-0.2, 0.2)
                .Or(0)
                .OneOff(),
            Growth(
                    Input.RateShock,
                    "Weight of the standard formula's shock to the curves at the year end: 1 is up, -1 is down."
                )
                .Within(-2, 2)
                .Or(0)
                .OneOff(),
            Growth(Input.SpreadShift, "Change in the spreads of corporate bonds at the year end.")
                .Within(-0.5, 0.5)
                .Or(0)
                .OneOff(),
            Growth(Input.GovernmentSpreadShift, "Change in the spreads of government bonds at the year end.")
                .Within(-0.5, 0.5)
                .Or(0)
                .OneOff(),
            Factor(Input.Downgrade, "Credit quality steps that rated holdings lose at the year end.")
                .Within(0, 6)
                .Or(0)
                .OneOff(),
            Factor(
                    Input.DowngradeFactor,
                    "Multiplies the year's probabilities of downgrade and default in the table rating_transitions; by default 1."
                )
                .Within(0, 100)
                .OneOff() with
            {
                Default = 1,
            },
            Growth(Input.EquityGrowth, "Expected change in equity prices.").Within(-0.99, 1).Or(0),
            Growth(Input.EquityShock, "Unexpected change in equity prices.").Within(-0.99, 3).Or(0).OneOff(),
            Growth(Input.PropertyGrowth, "Expected change in property prices.").Within(-0.99, 1).Or(0),
            Growth(Input.PropertyShock, "Unexpected change in property prices.").Within(-0.99, 3).Or(0).OneOff(),
            Growth(Input.CurrencyShock, "Change in the value of every foreign currency.")
                .Within(-0.99, 3)
                .Or(0)
                .OneOff(),
            Rate(Input.DividendYield, "Dividends over the opening market value of equities.").Or(0),
            Rate(Input.RentYield, "Net rent over the opening market value of property.").Or(0),
            Rate(Input.InvestmentExpenseRate, "Cost of managing investments over their opening market value.")
                .Within(0, 0.1)
                .Or(0),
            Factor(Input.ReinvestmentTerm, "Years to maturity of the bonds bought.").Within(1, 50).Or(5),
            Rate(Input.TargetGovernmentBonds, "Target share of government bonds in investments, at market value.")
                .Is(AssumptionTrait.TargetShare),
            Rate(
                    Input.TargetCorporateBonds,
                    "Target share of corporate bonds and loans in investments, at market value."
                )
                .Is(AssumptionTrait.TargetShare),
            Rate(Input.TargetIndexLinkedBonds, "Target share of index-linked bonds in investments, at market value.")
                .Is(AssumptionTrait.TargetShare),
            Rate(Input.TargetEquities, "Target share of equities in investments, at market value.")
                .Is(AssumptionTrait.TargetShare),
            Rate(Input.TargetProperty, "Target share of property in investments, at market value.")
                .Is(AssumptionTrait.TargetShare),
            Rate(Input.TargetDeposits, "Target share of deposits in investments, at market value.")
                .Is(AssumptionTrait.TargetShare),
            Rate(Input.TargetCash, "Target share of cash in investments, at market value.")
                .Is(AssumptionTrait.TargetShare),
            YearEndRate(
                    Input.SymmetricAdjustment,
                    "Symmetric adjustment of the equity charge, held within the rule set's bounds."
                )
                .Within(-0.13, 0.13)
                .OneOff()
                .Or(
                    "0 at the valuation date without opening_equity_index, then what the path of equity prices implies"
                ),
            ByAccidentYear(
                    Input.OpeningEquityIndex,
                    "Levels of the equity index at the last four year ends. They give the symmetric adjustment, unless its opening value is stated."
                )
                .Within(1e-9, 1e12) with
            {
                IsAllocated = false,
                Unit = Unit.Number,
            },
        ];
}
