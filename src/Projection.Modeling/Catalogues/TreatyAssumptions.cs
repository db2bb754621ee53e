using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Rules;
using static Projection.Modeling.Catalogues.Assumption;

namespace Projection.Modeling.Catalogues;

/// <summary>A treaty's terms.</summary>
internal static class TreatyAssumptions
{
    public static Assumption[] Declare() =>
        [
            Choice<TreatyType>(Input.Type, "The kind of treaty.").Required(),
            Choice<CessionBasis>(Input.Basis, "Whether a year's terms apply to its accidents or to its accounts.")
                .OrChoice(CessionBasis.AccidentYear),
            Choice<RecoveryKey>(Input.RecoveryKey, "How the treaty's amounts go back to its segments.")
                .OrChoice(RecoveryKey.Claims),
            Text(Input.Reinsurer, "The reinsurer's name. On a segment, who owes its opening ceded provisions.")
                .Or("one reinsurer for all")
                .ScopedTo(Scope.Segment | Scope.Treaty),
            Choice<Rating>(Input.ReinsurerRating, "The reinsurer's rating or credit quality step.")
                .OrChoice(Rating.Unrated)
                .ScopedTo(Scope.Segment | Scope.Treaty),
            Number(
                    Input.ReinsurerSolvencyRatio,
                    "The SCR coverage of an unrated reinsurer under Solvency II, which sets its probability of default."
                )
                .AsRate(0, 20)
                .ScopedTo(Scope.Segment | Scope.Treaty),
            Number(
                    Input.ReinsurerCollateral,
                    "The risk-adjusted value of the collateral that the reinsurer gives, over its recoverables at every year end."
                )
                .AsRate(0, 5)
                .ScopedTo(Scope.Segment | Scope.Treaty),
            Choice<OutsideEstate>(
                    Input.CollateralOutsideEstate,
                    "Whether taking that collateral leaves the claim on the insolvent reinsurer whole, so that it counts in full; by default not."
                )
                .ScopedTo(Scope.Segment | Scope.Treaty),
            Rate(Input.Share, "Quota share: the share of premium and claims ceded."),
            Rate(Input.PremiumShare, "Non-proportional treaties and plain rates: ceded premium over subject premium."),
            Rate(
                    Input.ClaimsShare,
                    "Excess of loss or plain rates: expected recoveries over subject claims, where no severity law gives them."
                )
                .Is(AssumptionTrait.LayerTerm),
            Rate(Input.CommissionRate, "Commission received over ceded premium.").Or(0),
            Factor(Input.Priority, "Stop loss: where the layer starts.").Within(0, double.MaxValue),
            Factor(Input.Limit, "Stop loss: the width of the layer.").Within(0, double.MaxValue),
            Choice<StopLossUnit>(Input.StopLossUnit, "Whether priority and limit are loss ratios or amounts.")
                .OrChoice(StopLossUnit.Ratio),
            Choice<StopLossBase>(Input.StopLossBase, "The claims that a stop loss responds to.")
                .OrChoice(StopLossBase.Incurred),
            Term(Input.EventRetention, "Excess of loss: retention on one event.").Is(AssumptionTrait.LayerTerm),
            Term(Input.EventLimit, "Excess of loss: width of the layer on one event.").Is(AssumptionTrait.LayerTerm),
            Term(Input.RiskRetention, "Excess of loss: retention on one risk or claim.").Is(AssumptionTrait.LayerTerm),
            Term(Input.RiskLimit, "Excess of loss: width of the layer on one risk or claim.")
                .Is(AssumptionTrait.LayerTerm),
            Factor(Input.Reinstatements, "Excess of loss: how many times the layer is restored in a year.")
                .Is(AssumptionTrait.LayerTerm)
                .Within(0, 100)
                .Or(0),
            Rate(
                    Input.ReinstatementRate,
                    "Excess of loss: price of restoring the whole layer, over the treaty's premium."
                )
                .Is(AssumptionTrait.LayerTerm)
                .Within(0, 5)
                .Or(1),
            Term(
                Input.AggregateDeductible,
                "Excess of loss: what the year's losses to the layer must pass before it pays."
            ),
            Term(
                Input.AggregateLimit,
                "Excess of loss: the most that the layer pays in a year, if less than its reinstatements allow."
            ),
            Choice<Layering>(
                Input.Layering,
                "Excess of loss: whether it sees what the treaty before it leaves (the default), or is stacked on it and sees the same losses."
            ),
            Rate(
                Input.PlacedShare,
                "The share of the treaty that reinsurers have taken; by default all. Its other terms are stated for the whole."
            ),
            Term(
                Input.FlatPremium,
                "A premium as an amount, split by earned premium. It is not due in a year with no subject premium."
            ),
            Rate(Input.CommissionMax, "Sliding commission: its highest rate, in place of commission_rate."),
            Rate(Input.CommissionMaxAt, "Sliding commission: the ceded loss ratio up to which the rate is the highest.")
                .Within(0, 10),
            Rate(Input.CommissionMin, "Sliding commission: its lowest rate."),
            Rate(Input.CommissionMinAt, "Sliding commission: the ceded loss ratio from which the rate is the lowest.")
                .Within(0, 10),
            Rate(Input.ProfitCommissionRate, "The share of the reinsurer's profit that it pays back."),
            Rate(
                Input.ReinsurerMargin,
                "The reinsurer's expenses and margin over the ceded premium, which come before that profit."
            ),
            Term(Input.RetainedLine, "Surplus: the sum insured that is kept on each risk."),
            Factor(Input.Lines, "Surplus: its capacity, in retained lines.").Within(0, 1000),
            Term(Input.TermLimit, "Stop loss: the most that it pays over all the years of a term."),
            Number(Input.TermYears, "Stop loss: the length of a term; by default one term covers the plan.")
                .Within(1, 150),
            Number(
                    Input.TermYearsLeft,
                    "Stop loss: the plan years left in the term that runs at the valuation date; by default a whole term."
                )
                .Within(1, 150),
            Number(
                Input.OpeningTermUsed,
                "Stop loss: what closed years have recovered, or still will, of that term's limit."
            ),
            Rate(
                Input.BurningCostWeight,
                "The weight of the treaty's own experience in its price; the rest is the stated premium. Not for proportional treaties."
            ),
            Factor(Input.BurningCostLoading, "The price over the burning cost, such as 1.43 for 100/70.")
                .Within(0.1, 20),
            Number(Input.BurningCostYears, "How many earlier years the burning cost averages; by default 5.")
                .Within(1, 50),
            Rate(Input.BurningCostFloor, "The least that a repriced premium may be, over subject premium."),
            Rate(Input.BurningCostCap, "The most that it may be."),
            ByAccidentYear(
                    Input.PastBurningCosts,
                    "The whole treaty's recoveries over its subject premium, in closed years. Earlier years count as priced."
                )
                .AsRate(0, 100) with
            {
                IsAllocated = false,
            },
            AtYearEnd(
                    Input.AdverseCoverAttachment,
                    "Adverse development cover: the future net payments on the covered claims above which it pays, in the central plan. Year ends without it get no capital relief."
                )
                .Is(AssumptionTrait.AdverseCoverTerm),
            AtYearEnd(Input.AdverseCoverSize, "Adverse development cover: the most that it can still pay.")
                .Is(AssumptionTrait.AdverseCoverTerm),
            AtYearEnd(
                    Input.AdverseCoverReserve,
                    "Adverse development cover: the undiscounted net best estimate of the covered claims."
                )
                .Is(AssumptionTrait.AdverseCoverTerm)
                .Or("all the claims of its segments"),
            AtYearEnd(
                    Input.AdverseCoverAdditionalPremium,
                    "Adverse development cover: the premium that would be owed if it were called."
                )
                .Is(AssumptionTrait.AdverseCoverTerm),
            Number(
                Input.AdverseCoverOpeningProvision,
                "Adverse development cover: what the opening balance sheet holds as recoverable from it, beside opening_ceded_provisions."
            ) with
            {
                Unit = Unit.Amount,
            },
        ];

    private static Assumption AtYearEnd(Input input, string help) =>
        Term(input, help).OneOff() with
        {
            Shape = Shape.YearEnd,
        };
}
