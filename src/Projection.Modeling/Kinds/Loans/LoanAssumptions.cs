using Projection.Actuarial.Business.Loans;
using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using static Projection.Modeling.Catalogues.Assumption;

namespace Projection.Modeling.Kinds.Loans;

/// <summary>What a segment of loan insurance states.</summary>
internal static class LoanAssumptions
{
    private const string BySex = " One table, two (men, then women) or one rate.";

    /// <summary>The assumptions of direct business that loans use too.</summary>
    public static IReadOnlySet<Input> Shared { get; } =
        new HashSet<Input>
        {
            Input.OpeningWrittenPremium,
            Input.PriorEarnedPremium,
            Input.HandlingRate,
            Input.AdminRate,
            Input.AcquisitionRate,
            Input.ProfitSharingRate,
            Input.OpeningCededProvisions,
            Input.Key,
            Input.Reinsurer,
            Input.ReinsurerRating,
            Input.ReinsurerSolvencyRatio,
            Input.ReinsurerCollateral,
            Input.CollateralOutsideEstate,
        };

    public static Assumption[] Declare() =>
        [
            Text(Input.PolicyFile, "The name of the segment's policy file.")
                .Is(AssumptionTrait.NamesTable)
                .Or("the model's only one"),
            Text(Input.MortalityTable, "Yearly death rates, or survivors, by age." + BySex)
                .Is(AssumptionTrait.NamesTable)
                .Required(),
            Text(Input.ReservingMortalityTable, "The same for the increasing-risk reserve.")
                .Is(AssumptionTrait.NamesTable)
                .Or("mortality_table"),
            Text(
                    Input.IncidenceTable,
                    "Yearly rates of stopping work, by age, counted as the persistence law counts them." + BySex
                )
                .Is(AssumptionTrait.NamesTable),
            Text(Input.ReservingIncidenceTable, "The same for the increasing-risk reserve.")
                .Is(AssumptionTrait.NamesTable)
                .Or("incidence_table"),
            Text(
                    Input.PersistenceTable,
                    "How long claims last: three tables (incapacity, moves to invalidity, invalidity), one of survivors by entry age and month, or monthly exit rates."
                )
                .Is(AssumptionTrait.NamesTable),
            Text(Input.ReservingPersistenceTable, "The same for the reserves.")
                .Is(AssumptionTrait.NamesTable)
                .Or("persistence_table"),
            Text(Input.LapseTable, "Yearly lapse rates by whole years since the loan began.")
                .Is(AssumptionTrait.NamesTable)
                .Or("no lapse"),
            Text(Input.SelectionTable, "Multiplies mortality and incidence, by whole years since the loan began.")
                .Is(AssumptionTrait.NamesTable)
                .Or("1"),
            Text(Input.AccidentalShareTable, "The share of deaths that are accidental, by age.")
                .Is(AssumptionTrait.NamesTable),
            Text(Input.UnemploymentTable, "Yearly rates of dismissal, by age.").Is(AssumptionTrait.NamesTable),
            Text(Input.DeathTariffTable, "The yearly pure premium rate of the death cover, by age.")
                .Is(AssumptionTrait.NamesTable),
            Text(Input.DisabilityTariffTable, "That of the disability cover.").Is(AssumptionTrait.NamesTable),
            Text(Input.AccidentalTariffTable, "That of the accidental-death cover.").Is(AssumptionTrait.NamesTable),
            Text(Input.UnemploymentTariffTable, "That of the unemployment cover.").Is(AssumptionTrait.NamesTable),
            Text(
                    Input.DeformationTable,
                    "Multiplies the tariffs, by whole years since the loan began, or by term and by those years."
                )
                .Is(AssumptionTrait.NamesTable)
                .Or("1"),
            Text(Input.ManagementCommissionTable, "The lender's management commission over premium, by age.")
                .Is(AssumptionTrait.NamesTable)
                .Or("0"),
            Factor(Input.MortalityFactor, "Expected mortality over that of mortality_table.").Or(1),
            Factor(Input.IncidenceFactor, "Expected incidence over that of incidence_table.").Or(1),
            Factor(Input.UnemploymentFactor, "Expected dismissals over those of unemployment_table.").Or(1),
            Factor(Input.LapseFactor, "Expected lapses over those of lapse_table.").Or(1),
            Factor(Input.TariffFactor, "Multiplies the year's premiums, on all policies.").Or(1),
            Number(
                    Input.PersistencePower,
                    "Multiplies the force of exit of persistence_table: above 1, claims are shorter."
                )
                .Within(0.05, 20)
                .Or(1),
            Number(Input.ReservingMortalityFactor, "Multiplies reserving_mortality_table.").Within(0, 20).Or(1),
            Number(Input.ReservingIncidenceFactor, "Multiplies reserving_incidence_table.").Within(0, 20).Or(1),
            Number(Input.AgeShift, "Years added to every borrower's age.").Within(-15, 15).Or(0),
            Number(Input.DeathAgeLimit, "The age at which all cover ends.").Within(0, 120).Or(85),
            Number(Input.DisabilityAgeLimit, "The age at which the disability cover and its benefits end.")
                .Within(0, 120)
                .Or(70),
            Number(Input.UnemploymentAgeLimit, "The same for unemployment.").Within(0, 120).Or(60),
            Number(Input.UnemploymentExitRate, "The monthly rate of return to work.").AsRate(0, 1),
            Number(Input.UnemploymentDeductibleDays, "The days out of work before benefits start.")
                .Within(0, 1095)
                .Or(90),
            Number(Input.UnemploymentBenefitMonths, "The most instalments paid on one spell.").Within(0, 120).Or(12),
            Term(
                    Input.NewLoans,
                    "Policies sold, all on 1 January, like the policy file's new_business rows or else its loans of the last twelve months."
                )
                .Or(0) with
            {
                Unit = Unit.Count,
            },
            Choice<PremiumBasis>(
                    Input.PremiumBasis,
                    "Whether tariffs apply to the outstanding or to the initial capital."
                )
                .OrChoice(PremiumBasis.Outstanding),
            Choice<PremiumWaiver>(Input.PremiumWaiver, "Whether premiums stop during disability.")
                .OrChoice(PremiumWaiver.Yes),
            Number(
                    Input.ExpenseLoading,
                    "The share of the premium that is not pure premium, before the two other loadings."
                )
                .AsRate(0, 0.999)
                .Or(0),
            Number(Input.SafetyLoading, "Raises the premium by this share.").AsRate(0, 10).Or(0),
            Number(Input.MarginLoading, "Raises it again by this share.").AsRate(0, 10).Or(0),
            Rate(Input.FirstYearCommission, "Acquisition commission over the premium of a first contract year.")
                .Or(Input.LaterCommission),
            Rate(Input.LaterCommission, "Acquisition commission over later premiums.").Or(0),
            Choice<ClaimsExpenseBase>(Input.ClaimsExpenseBase, "What handling_rate applies to.")
                .OrChoice(ClaimsExpenseBase.Claims),
            Number(Input.ReserveExpenseRate, "The cost of managing claims reserves, over those reserves.")
                .AsRate(0, 1)
                .Or(0),
            Choice<ReserveHandling>(
                    Input.ReserveHandling,
                    "Whether that rate loads the reserves of claims in payment, or is charged on all claims reserves every year."
                )
                .OrChoice(ReserveHandling.Loading),
            Number(Input.TechnicalRate, "Discounts the statutory reserves.").AsRate(-0.02, 0.2).Or(0),
            Number(Input.IbnrShare, "The share of a year's death claims that is paid the next year.")
                .AsRate(0, 1)
                .Or(0),
            Choice<DisabilityReserving>(
                    Input.DisabilityReserving,
                    "Whether incapacity and invalidity are reserved as one state or apart."
                )
                .OrChoice(DisabilityReserving.Merged)
                .Is(AssumptionTrait.ServesStudies),
            Opening(
                    Input.OpeningDeathIbnr,
                    "Death claims unpaid at the valuation date. They are paid in the first year."
                )
                .Or(0),
            Opening(
                    Input.OpeningDisabilityReserve,
                    "The booked reserve of the claims in payment that the policy file lists."
                )
                .Or(0),
            Opening(Input.OpeningDeathIncreasingRisk, "The booked increasing-risk reserve of the death cover.").Or(0),
            Opening(Input.OpeningDisabilityIncreasingRisk, "That of the disability cover.").Or(0),
            Opening(
                    Input.OpeningCededIncreasingRisk,
                    "The part of opening_ceded_provisions that is on those two reserves. The rest is on claims."
                )
                .Or("in proportion to the reserves"),
            Rate(Input.CededQuota, "Quota share: the share ceded of what the surplus leaves.").Or(0),
            Term(Input.SurplusRetention, "Surplus: the capital at risk kept on one life."),
            Term(Input.SurplusCapacity, "Surplus: the most that is ceded on one life."),
            Rate(Input.CededCommissionRate, "Commission received over the premium of both.").Or(0),
            Choice<ShockScope>(
                    Input.ShockScope,
                    "Whether mortality, longevity, catastrophe and lapse shocks apply only to the policies on which they are a loss."
                )
                .OrChoice(ShockScope.Policy),
            Choice<MassLapse>(
                    Input.MassLapse,
                    "Whether the mass lapse comes at once, or replaces the first year's rate."
                )
                .OrChoice(MassLapse.Instant),
            Choice<RecoveryShock>(
                    Input.RecoveryShock,
                    "Whether the recovery shock applies to each month's exits or to their total."
                )
                .OrChoice(RecoveryShock.Monthly),
            .. OfTheBookAlone().Select(assumption => assumption.Is(AssumptionTrait.ServesStudies)),
        ];

    /// <summary>What only the study of a book on its own reads.</summary>
    private static Assumption[] OfTheBookAlone() =>
        [
            Limit(Input.LifeExcessRetention, "Excess of loss, in simulations of claims: the retention on one claim."),
            Limit(Input.LifeExcessLimit, "The width of that layer."),
            Limit(Input.LifeExcessAggregateDeductible, "What a year's claims in that layer must exceed."),
            Number(
                    Input.LifeExcessReinstatements,
                    "How many times that layer is restored in a year; if not stated, without limit."
                )
                .Within(0, 1000),
            Number(
                    Input.LoanStopLossPriority,
                    "Stop loss, in simulations of claims: where it starts, over the year's expected retained premium."
                )
                .AsRate(0, 10),
            Number(Input.LoanStopLossLimit, "Its width, over the same premium.").AsRate(0, 10),
            Number(
                    Input.FlowTiming,
                    "When in the year flows fall, from 0 to 1, in the book's own value. Its entity discounts from mid-year."
                )
                .Within(0, 1)
                .Or(0.5),
            Choice<OperationalBasis>(
                    Input.OperationalRisk,
                    "In the book's own value: all covers as life business, or disability at non-life factors on statutory reserves."
                )
                .OrChoice(OperationalBasis.Regulation),
            Choice<ScrProjection>(
                    Input.ScrProjection,
                    "In the book's own value: future SCRs by shocks at every date, or by drivers. Its entity's are always exact."
                )
                .OrChoice(ScrProjection.Exact),
            Growth(Input.ReserveYield, "In the book's own value: the yield on its reserves and capital.")
                .Within(-0.1, 0.5)
                .Or("the one-year forward rates"),
            Number(Input.CapitalCharge, "In the book's own value: a fixed yearly cost of its SCR.")
                .AsRate(0, 1)
                .Or("the yield less the forward rate, after tax"),
        ];

    private static Assumption Limit(Input input, string help) => Number(input, help) with { Unit = Unit.Amount };
}
