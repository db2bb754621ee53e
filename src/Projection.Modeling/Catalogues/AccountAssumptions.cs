using Projection.Actuarial.Plan;
using static Projection.Modeling.Catalogues.Assumption;

namespace Projection.Modeling.Catalogues;

/// <summary>A segment's expenses, other provisions, alignment and risk parameters.</summary>
internal static class AccountAssumptions
{
    public static Assumption[] Declare() =>
        [
            Rate(Input.HandlingRate, "Claims-handling expenses over claims paid.").Or(0),
            Rate(Input.AdminRate, "Administration expenses over written premium.").Or(0),
            Rate(Input.AcquisitionRate, "Acquisition expenses and commissions over their base.").Within(0, 3).Or(0),
            Choice<AcquisitionBase>(Input.AcquisitionBase, "The premium that bears acquisition expenses.")
                .OrChoice(AcquisitionBase.Written),
            Rate(
                    Input.ProfitSharingRate,
                    "Share of earned premium less the year's ultimate claims that goes back to policyholders or distributors."
                )
                .Or(0),
            Entered(Input.HandlingExpense, "Claims-handling expenses, in place of their rate.").WithComputedKeys(),
            Entered(Input.AdminExpense, "Administration expenses, in place of their rate.").WithComputedKeys(),
            Entered(Input.AcquisitionExpense, "Acquisition expenses, in place of their rate.").WithComputedKeys(),
            Entered(Input.ProfitSharing, "Profit sharing, in place of its rate.").WithComputedKeys(),
            Amount(Input.OtherTechnicalIncome, "Other technical income, received in the year.")
                .Or(0)
                .WithComputedKeys(),
            Amount(Input.OtherTechnicalCharges, "Other technical charges, paid in the year.").Or(0).WithComputedKeys(),
            Opening(Input.OpeningUrr, "Unexpired-risk reserve at the valuation date.").Or(0),
            Rate(Input.UrrRate, "Change in the unexpired-risk reserve over the change in unearned premium.").Or(0),
            Entered(Input.Urr, "Closing unexpired-risk reserve, in place of its rate.").WithComputedKeys(),
            Opening(Input.OpeningDeferredAcquisitionCosts, "Deferred acquisition costs at the valuation date.").Or(0),
            Entered(
                    Input.DeferredAcquisitionCosts,
                    "Closing deferred acquisition costs; otherwise they stay as they were."
                )
                .WithComputedKeys(),
            Opening(
                    Input.OpeningOtherProvisions,
                    "Other technical provisions at the valuation date. Solvency II keeps them as liabilities."
                )
                .Or(0),
            Entered(Input.OtherProvisions, "Closing other technical provisions; otherwise they stay as they were.")
                .WithComputedKeys(),
            Opening(
                Input.OpeningConstructionReserve,
                "Reserve for construction claims not yet manifested (PSNEM) at the valuation date; otherwise that of its formula, or none."
            ),
            ByAccidentYear(
                Input.ConstructionPremiums,
                "Premiums net of acquisition costs by year in which building sites opened. Stating them turns the PSNEM formula on."
            ),
            ByAccidentYear(
                Input.ConstructionClaims,
                "Cost of the claims manifested so far, by year in which building sites opened."
            ),
            Coefficients(
                    Input.ConstructionClaimsFactors,
                    "PSNEM factors on manifested claims, by age of the site year; the first is the year itself."
                )
                .Within(0, 10),
            Coefficients(Input.ConstructionPremiumFactors, "PSNEM factors on premiums, by age of the site year.")
                .Within(0, 10),
            Entered(Input.ConstructionReserve, "Closing PSNEM, in place of the formula."),
            ByAccidentYear(
                Input.OpeningEqualisationReserve,
                "Equalisation reserve at the valuation date, by year in which it was set aside."
            ),
            Rate(
                    Input.EqualisationRate,
                    "Share of a net underwriting profit put to the equalisation reserve; 75% in France. At 0 the reserve is left alone."
                )
                .Or(0),
            Rate(
                    Input.EqualisationCeiling,
                    "Most that the equalisation reserve may reach, as a multiple of net premium."
                )
                .Within(0, 10),
            Choice<EqualisationBase>(
                    Input.EqualisationBase,
                    "The net premium of the ceiling: that of the year, or the mean of the five before it, as in credit insurance."
                )
                .OrChoice(EqualisationBase.CurrentYear),
            Entered(Input.EqualisationReserve, "Closing equalisation reserve, in place of the formula.")
                .WithComputedKeys(),
            Opening(Input.OpeningCededProvisions, "Reinsurers' share of outstanding claims at the valuation date.")
                .Or(0),
            Opening(
                    Input.OpeningCededUpr,
                    "Reinsurers' share of unearned premium at the valuation date. It keeps its ratio to the gross amount."
                )
                .Or(0),
            ByAccidentYear(
                    Input.OpeningCededShares,
                    "Under accident-year treaties, reinsurers' share of each closed year's claims, scaled to meet opening_ceded_provisions; otherwise one share for all."
                )
                .AsRate(0, double.MaxValue) with
            {
                IsAllocated = false,
            },
            Opening(Input.OpeningCededPremium, "Premium ceded in the last closed year.")
                .Or("the cession rate of the central plan's first year"),
            Coefficients(
                    Input.OpeningCededSplit,
                    "Shares of that premium among the segment's treaties, in their order; by default those of the first plan year. Rolling forward sets it."
                )
                .Within(0, 1),
            Rate(
                    Input.CededReserveRatio,
                    "Under accounting-year treaties, reinsurers' share of outstanding claims and of the handling reserve."
                )
                .Or("its opening value"),
            Choice<CededReserveLimit>(
                Input.CededReserveLimit,
                "Whether that ratio is held, for each new accident year, within what the treaties took of it; by default only where the ratio is not stated."
            ),
            Target(Input.TargetWrittenPremium, "Written premium of a supplied income statement."),
            Target(Input.TargetEarnedPremium, "Earned premium of a supplied income statement."),
            Target(Input.TargetClaimsIncurred, "Claims incurred of a supplied income statement."),
            Target(Input.TargetHandlingExpense, "Claims-handling expenses of a supplied income statement."),
            Target(Input.TargetAdminExpense, "Administration expenses of a supplied income statement."),
            Target(Input.TargetAcquisitionExpense, "Acquisition expenses of a supplied income statement."),
            Target(
                    Input.TargetReinsuranceBalance,
                    "Reinsurance balance of a supplied income statement; a cost is negative."
                )
                .Signed(),
            Adjustment(Input.WrittenPremiumAdjustment, "Added to written premium. Alignment sets it.")
                .Is(AssumptionTrait.MovesExpectedLosses | AssumptionTrait.StatementAdjustment),
            Adjustment(Input.EarnedPremiumAdjustment, "Taken from the unearned premium reserve. Alignment sets it.")
                .Is(AssumptionTrait.MovesExpectedLosses | AssumptionTrait.StatementAdjustment),
            Adjustment(Input.ClaimsAdjustment, "Added to the year's attritional claims. Alignment sets it.")
                .Is(AssumptionTrait.StatementAdjustment),
            Adjustment(Input.HandlingExpenseAdjustment, "Added to claims-handling expenses. Alignment sets it.")
                .Is(AssumptionTrait.StatementAdjustment),
            Adjustment(Input.AdminExpenseAdjustment, "Added to administration expenses. Alignment sets it.")
                .Is(AssumptionTrait.StatementAdjustment),
            Adjustment(Input.AcquisitionExpenseAdjustment, "Added to acquisition expenses. Alignment sets it.")
                .Is(AssumptionTrait.StatementAdjustment),
            Adjustment(
                    Input.ReinsuranceAdjustment,
                    "Added to the reinsurance balance, and settled in the year. Alignment sets it."
                )
                .Is(AssumptionTrait.StatementAdjustment),
            Number(
                    Input.PremiumSigma,
                    "Undertaking-specific standard deviation of premium risk, before the non-proportional factor."
                )
                .AsRate(0, 1),
            Number(Input.ReserveSigma, "Undertaking-specific standard deviation of reserve risk.").AsRate(0, 1),
            Number(Input.NpFactor, "Adjustment of the line's premium risk for non-proportional reinsurance.")
                .AsRate(0, 1)
                .Or("the rule set's; under the 2027 rules, 1 unless a non-proportional treaty covers the whole line"),
            Opening(
                    Input.FiledClaimsBestEstimate,
                    "Claims best estimate filed at the valuation date. The difference from the computed one runs off with the opening reserves."
                )
                .Signed(),
            Opening(
                    Input.FiledPremiumBestEstimate,
                    "Premium best estimate filed at the valuation date. The difference from the computed one follows written premium."
                )
                .Signed(),
            Opening(
                    Input.FiledClaimsRecoverables,
                    "Recoverables on claims filed at the valuation date. The difference from the computed ones runs off with the opening reserves."
                )
                .Signed(),
            Opening(
                    Input.FiledPremiumRecoverables,
                    "Recoverables on premiums filed at the valuation date. The difference from the computed ones follows written premium."
                )
                .Signed(),
            Factor(Input.ExposureFactor, "Catastrophe exposure over the year, relative to the table of exposures.")
                .Within(0, 1000)
                .Or("the growth of earned premium since the first plan year"),
            Factor(
                    Input.Key,
                    "A weight by segment for splitting amounts. Name as many as needed: key_staff, key_floor_area."
                )
                .Within(0, double.MaxValue),
        ];
}
