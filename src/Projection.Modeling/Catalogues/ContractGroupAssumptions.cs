using Projection.Actuarial.Ifrs17;
using Projection.Actuarial.Ifrs17.Measurement;
using Projection.Actuarial.Plan;
using static Projection.Modeling.Catalogues.Assumption;

namespace Projection.Modeling.Catalogues;

/// <summary>The policies and terms of IFRS 17 contract groups.</summary>
internal static class ContractGroupAssumptions
{
    public static Assumption[] Declare() =>
        [
            Choice<MeasurementModel>(Input.Ifrs17Model, "The general model, or the premium allocation approach.")
                .OrChoice(MeasurementModel.General),
            Share(Input.RaRate, "The risk adjustment of remaining coverage over its future outflows.").Required(),
            Share(Input.RaRateLic, "The same for incurred claims.").Or(Input.RaRate),
            Choice<RaBase>(Input.RaBase, "The outflows that bear the risk adjustment.").OrChoice(RaBase.Undiscounted),
            YearEndRate(
                    Input.IlliquidityPremium,
                    "Added to the risk-free rates, which are taken without volatility adjustment."
                )
                .Within(-0.05, 0.1)
                .Or(0),
            Switch(
                Input.OciOption,
                "Whether finance expenses beyond those at locked-in rates go to other comprehensive income."
            ) with
            {
                Default = 0,
                DefaultText = "no",
            },
            Switch(Input.PaaAccretion, "Whether the PAA liability bears interest.")
                .Or("yes for a stated group with more than 12 months of cover"),
            Switch(
                Input.ExpenseAcquisitionCosts,
                "Under the PAA, whether acquisition costs are expensed when paid."
            ) with
            {
                Default = 0,
                DefaultText = "no",
            },
            Share(Input.NonPerformance, "The share of future reinsurance recoveries expected to be lost.").Or(0),
            Coefficients(
                    Input.LockedInRates,
                    "The rates locked in, by year: from inception for a stated group, from the valuation date for the business in force of a derived one."
                )
                .Within(-0.1, 1),
            GroupAssumption(
                Input.OpeningCsm,
                "The contractual service margin booked at the valuation date; otherwise it is computed."
            ),
            GroupAssumption(Input.OpeningLossComponent, "The loss component booked at that date."),
            GroupAssumption(
                    Input.OpeningReinsuranceCsm,
                    "The margin of reinsurance held at that date, positive for a net cost."
                )
                .Signed(),
            GroupAssumption(
                    Input.OpeningDeferredAcquisition,
                    "For a derived group, acquisition costs not yet amortised at that date; otherwise the first plan year's rate on the unearned premium."
                )
                .Signed(),
            Number(Input.Cohort, "The calendar year in which a stated group starts.")
                .Is(AssumptionTrait.StatedGroupTerm)
                .Within(1950, 2300),
            Number(
                    Input.OpeningBalanceYear,
                    "The year at whose end its opening balances were booked, if before the valuation date."
                )
                .Is(AssumptionTrait.StatedGroupTerm)
                .Within(1950, 2300),
            Number(Input.InceptionMonth, "The month on whose first day it starts.")
                .Is(AssumptionTrait.StatedGroupTerm)
                .Within(1, 12)
                .Or(1),
            Number(Input.CoverMonths, "Its months of cover.").Is(AssumptionTrait.StatedGroupTerm).Within(1, 600).Or(12),
            GroupAssumption(Input.ContractPremium, "Its ultimate premium.").Is(AssumptionTrait.StatedGroupTerm),
            GroupAssumption(Input.ContractAcquisitionCosts, "Its acquisition costs, paid with the premium.")
                .Is(AssumptionTrait.StatedGroupTerm)
                .Or(0),
            Share(Input.ContractLossRatio, "Its claims over premium, as expected at inception.")
                .Is(AssumptionTrait.StatedGroupTerm)
                .Within(0, 10),
            YearEndRate(Input.RemainingLossRatio, "The loss ratio of its remaining cover, as revised at each year end.")
                .Is(AssumptionTrait.StatedGroupTerm)
                .Within(0, 10)
                .Or(Input.ContractLossRatio),
            Share(Input.ContractExpenseRatio, "Its claim expenses over claims.")
                .Is(AssumptionTrait.StatedGroupTerm)
                .Or(0),
            Pattern(
                    Input.ReceivedPattern,
                    "The share of its premium received at the start of each year, the first at inception."
                )
                .Is(AssumptionTrait.StatedGroupTerm)
                .Within(0, 1)
                .Or("all at inception"),
            Pattern(Input.EarnedPattern, "The share earned in each calendar year of cover.")
                .Is(AssumptionTrait.StatedGroupTerm)
                .Within(0, 1)
                .Or("evenly by day"),
            Pattern(Input.ClaimPattern, "The share of an accident year's claims paid in each development year.")
                .Is(AssumptionTrait.StatedGroupTerm),
            Share(Input.ContractCededShare, "The share of its premium and claims that a quota share takes.")
                .Is(AssumptionTrait.StatedGroupTerm)
                .Or(0),
            Share(Input.ContractCommissionRate, "The commission on that ceded premium.")
                .Is(AssumptionTrait.StatedGroupTerm)
                .Or(0),
            Share(
                    Input.PaaThreshold,
                    "The largest gap between the two models, over premium, that lets it use the PAA with more than 12 months of cover."
                )
                .Is(AssumptionTrait.StatedGroupTerm | AssumptionTrait.ServesStudies),
        ];

    /// <summary>Whether only a group that covers no segment uses the assumption.</summary>
    public static bool IsTermOfStatedGroup(Input input) =>
        Assumptions.ForInput(input).Has(AssumptionTrait.StatedGroupTerm);

    private static Assumption Share(Input input, string help) => Number(input, help).AsRate(0, 1);

    private static Assumption GroupAssumption(Input input, string help) =>
        Number(input, help) with
        {
            Unit = Unit.Amount,
        };

    private static Assumption Switch(Input input, string help) => Choice<RaBase>(input, help).WithChoices("no", "yes");
}
