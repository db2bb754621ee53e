using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using static Projection.Modeling.Catalogues.Assumption;

namespace Projection.Modeling.Kinds.Accepted;

/// <summary>What only accepted business states, and what it shares with direct business.</summary>
internal static class AcceptedAssumptions
{
    /// <summary>All else that direct business states, accepted business may state too.</summary>
    public static IReadOnlySet<Input> OfPolicies { get; } =
        new HashSet<Input>
        {
            Input.OpeningPolicies,
            Input.OpeningNewBusiness,
            Input.OpeningAveragePremium,
            Input.Lapse,
            Input.NewBusinessLapse,
            Input.NewBusinessGrowth,
            Input.SalesFactor,
            Input.TariffChange,
            Input.NewBusinessPremium,
            Input.AcquisitionBase,
            Input.NewPremiumRatio,
            Input.LapsedPremiumRatio,
            Input.Endorsements,
            Input.EndorsementEffect,
            Input.PremiumResidual,
        };

    /// <summary>What a segment states itself when its premiums and claims are another entity's cessions.</summary>
    public static IReadOnlySet<Input> BesideCessions { get; } =
        new HashSet<Input>
        {
            Input.LineOfBusiness,
            Input.Region,
            Input.OpeningWrittenPremium,
            Input.PriorEarnedPremium,
            Input.OpeningOutstandingClaims,
            Input.BoundShare,
            Input.HandlingRate,
            Input.AdminRate,
            Input.AcquisitionRate,
            Input.HandlingExpense,
            Input.AdminExpense,
            Input.AcquisitionExpense,
            Input.OpeningHandlingReserve,
            Input.HandlingReserveRate,
            Input.HandlingReserve,
            Input.OtherTechnicalIncome,
            Input.OtherTechnicalCharges,
            Input.OpeningOtherProvisions,
            Input.OtherProvisions,
            Input.OpeningEqualisationReserve,
            Input.EqualisationRate,
            Input.EqualisationCeiling,
            Input.EqualisationBase,
            Input.EqualisationReserve,
            Input.OpeningCededProvisions,
            Input.OpeningCededPremium,
            Input.OpeningCededSplit,
            Input.CededReserveRatio,
            Input.CededReserveLimit,
            Input.PremiumSigma,
            Input.ReserveSigma,
            Input.NpFactor,
            Input.ExposureFactor,
            Input.Key,
            Input.Reinsurer,
            Input.ReinsurerRating,
            Input.ReinsurerSolvencyRatio,
            Input.ReinsurerCollateral,
            Input.CollateralOutsideEstate,
            Input.ProfileSumsInsured,
            Input.ProfileShares,
        };

    public static Assumption[] Declare() =>
        [
            Choice<PremiumDate>(
                    Input.PremiumDate,
                    "When premiums, their commissions and retrocession premiums are settled."
                )
                .OrChoice(PremiumDate.January),
            Rate(
                Input.CoverYearExpenseRate,
                "Expenses of a cover year over its premium. They are paid along the claims pattern."
            ),
            Entered(Input.CoverYearExpense, "Expenses of a cover year, in place of their rate.").WithComputedKeys(),
            ByAccidentYear(
                Input.OpeningCoverYearExpenses,
                "What is still to pay of the expenses of closed cover years. It adds to the opening handling reserve."
            ),
            Number(Input.FirstCoverYear, "The first cover year to keep: earlier plan years write nothing.")
                .Within(1990, 2400),
            Number(Input.LastCoverYear, "The last cover year written: from then on the business runs off.")
                .Within(1990, 2400),
        ];
}
