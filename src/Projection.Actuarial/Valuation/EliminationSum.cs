using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// Lists what an entity's figures owe to reinsurance within its group. Each side is taken out at its own value. What
/// the two sides of a year's result differ by is an exchange result, and stays in the non-technical account.
/// </summary>
internal sealed class EliminationSum(Closing closing)
{
    private static readonly Figure[] InwardLines =
    [
        WrittenPremium,
        EarnedPremium,
        AttritionalClaims,
        UltimateClaims,
        ClaimPayments,
        OutstandingClaims,
        PriorYearDevelopment,
    ];

    private readonly EntitySetup entity = closing.At.Entity;
    private readonly YearEnd yearEnd = closing.At.YearEnd;
    private readonly Figures amounts = Figures.OfEntity(1).Zeroed();

    public Eliminations Total()
    {
        var previousPremium = 0.0;
        for (var s = 0; s < entity.Segments.Length; s++)
        {
            if (closing.Provisions.Outlooks[s].NonLife is not { } obligation)
            {
                continue;
            }

            AddOutward(s, obligation);
            var segment = entity.Segments[s];
            if (segment.IsInternal)
            {
                AddInward(segment.Position.Accounts, obligation.Inward!);
                previousPremium += segment.EarnedPremium(yearEnd.Previous);
            }
        }

        var sum = amounts.Year(0);
        WriteBalances(sum);
        var inward = sum[ClaimsBestEstimate] + sum[PremiumBestEstimate];
        var outward = sum[ClaimsRecoverables] + sum[PremiumRecoverables];
        var whole = closing.BestEstimates;
        sum[BestEstimateAlignment] = PartOfDifference(whole.Alignment, inward, whole.Total);
        sum[RecoverablesAlignment] = PartOfDifference(whole.RecoverablesAlignment, outward, whole.Recoverables);
        var netBestEstimate = inward + sum[BestEstimateAlignment] - outward - sum[RecoverablesAlignment];
        return new(amounts, netBestEstimate, previousPremium);
    }

    /// <summary>A difference from a filed figure goes with the modelled amounts, in proportion.</summary>
    private static double PartOfDifference(double difference, double withinGroup, double withDifference)
    {
        var modelled = withDifference - difference;
        return modelled > 0 ? difference * Math.Clamp(withinGroup / modelled, 0, 1) : 0;
    }

    private static void WriteBalances(FigureRow sum)
    {
        sum[ReinsuranceBalance] = sum[CededClaims] - sum[CededPremium] + sum[ReinsuranceCommission];
        sum[NetEarnedPremium] = sum[EarnedPremium] - sum[CededPremium];
        var result = sum[EarnedPremium] - sum[ClaimsIncurred] - sum[AcquisitionExpense] + sum[ReinsuranceBalance];
        sum[UnderwritingResult] = result;
        sum[TechnicalResult] = result;
        sum[OtherNonTechnicalIncome] = -result;
        sum[NonTechnicalResult] = -result;
        sum[InsuranceCashFlow] +=
            sum[WrittenPremium] - sum[ClaimPayments] - sum[AcquisitionExpense] + sum[ReinsuranceBalance];
        sum[Equity] = sum[CededProvisions] - sum[GrossProvisions];
    }

    /// <summary>What a segment cedes to the group.</summary>
    private void AddOutward(int s, NonLifeObligation obligation)
    {
        var sum = amounts.Year(0);
        var debtors = entity.Segments[s].Debtors;
        var value = closing.Provisions.Segments[s];
        var defaults = closing.Provisions.Defaults;
        for (var d = 0; d < debtors.Length; d++)
        {
            var debtor = debtors[d];
            if (!entity.Reinsurers[debtor.Reinsurer].IsInternal)
            {
                continue;
            }

            var ceded = obligation.Ceded[debtor.Cession];
            var account = AccountOf(s, debtor.Cession);
            sum[CededPremium] += debtor.Share * ceded.LastPremium;
            sum[CededClaims] += debtor.Share * account.Claims;
            sum[ReinsuranceCommission] += debtor.Share * account.Commission;
            sum[CededProvisions] += debtor.Share * account.ClosingProvisions;
            sum[InsuranceCashFlow] -= debtor.Share * (account.ClosingProvisions - account.OpeningProvisions);
            sum[ClaimsRecoverables] += value.CededClaims[d];
            sum[PremiumRecoverables] += value.CededPremium[d];
            sum[ExpectedDefault] += defaults.OnClaims(ceded, debtor) + defaults.OnCover(ceded, debtor);
        }
    }

    /// <summary>What a segment takes from the group.</summary>
    private void AddInward(Figures accounts, InwardOutlook inward)
    {
        var sum = amounts.Year(0);
        foreach (var figure in InwardLines)
        {
            sum[figure] += accounts[figure, yearEnd];
        }

        var curve = closing.At.Curves.Discounting;
        sum[ClaimsIncurred] += accounts[UltimateClaims, yearEnd] + accounts[PriorYearDevelopment, yearEnd];
        sum[GrossProvisions] += accounts[OutstandingClaims, yearEnd];
        sum[AcquisitionExpense] += inward.Commission;
        sum[ClaimsBestEstimate] += curve.PresentValueMidYear(inward.Flows.Claims);
        sum[PremiumBestEstimate] += curve.PresentValueMidYear(inward.Flows.Cover);
    }

    /// <summary>
    /// The year's account of one of a segment's cessions. That of the opening provisions is what the treaties leave of
    /// the segment's.
    /// </summary>
    private CessionAccount AccountOf(int s, int wanted)
    {
        var accounts = entity.Segments[s].Position.Accounts;
        var yearStart = yearEnd.IsValuationDate ? yearEnd : yearEnd.Previous;
        var allClaims = yearEnd.IsValuationDate ? 0 : accounts[CededClaims, yearEnd];
        var rest = new CessionAccount(
            allClaims,
            Commission: 0,
            accounts[CededProvisions, yearEnd],
            accounts[CededProvisions, yearStart]
        );
        var place = 0;
        foreach (var treaty in entity.Treaties)
        {
            var index = Array.BinarySearch(treaty.Segments, s);
            if (index < 0)
            {
                continue;
            }

            var cession = treaty.Ledger.At(yearEnd).Cessions[index];
            var claims = yearEnd.IsValuationDate ? 0 : cession.Incurred(yearEnd);
            var own = new CessionAccount(
                claims,
                cession.Commission[yearEnd],
                cession.Provisions(yearEnd),
                cession.Provisions(yearStart)
            );
            place++;
            if (place == wanted)
            {
                return own;
            }

            rest = new(
                rest.Claims - own.Claims,
                Commission: 0,
                rest.ClosingProvisions - own.ClosingProvisions,
                rest.OpeningProvisions - own.OpeningProvisions
            );
        }

        return rest;
    }

    private readonly record struct CessionAccount(
        double Claims,
        double Commission,
        double ClosingProvisions,
        double OpeningProvisions
    );
}
