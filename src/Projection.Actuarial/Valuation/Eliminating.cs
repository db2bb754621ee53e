using Projection.Actuarial.Plan;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// Lists what an entity's figures owe to reinsurance within its group. Each side is taken out at its own value. What the two
/// sides of a year's result differ by is an exchange result, and stays in the non-technical account.
/// </summary>
internal sealed class Eliminating(Closing closing)
{
    private readonly EntitySetup entity = closing.At.Entity;
    private readonly int t = closing.At.Year;
    private readonly double[] amounts = new double[(int)ScrInterestUp];

    private ref double this[Figure figure] => ref amounts[(int)figure];

    public Eliminations Sum()
    {
        var previous = 0.0;
        for (var s = 0; s < entity.Segments.Length; s++)
        {
            Ceded(s);
            if (entity.Segments[s] is { IsInternal: true, Position.Accounts: var accounts } segment)
            {
                Accepted(accounts, closing.Provisions.Outlooks[s].Inward!);
                previous +=
                    t > 0
                        ? accounts[EarnedPremium, t - 1]
                        : segment.Basis.Or(Input.PriorEarnedPremium, accounts[EarnedPremium, 0]);
            }
        }

        this[ReinsuranceBalance] = this[CededClaims] - this[CededPremium] + this[ReinsuranceCommission];
        this[NetEarnedPremium] = this[EarnedPremium] - this[CededPremium];
        this[UnderwritingResult] = this[TechnicalResult] =
            this[EarnedPremium] - this[ClaimsIncurred] - this[AcquisitionExpense] + this[ReinsuranceBalance];
        this[NonTechnicalResult] = this[OtherNonTechnicalIncome] = -this[UnderwritingResult];
        this[InsuranceCashFlow] +=
            this[WrittenPremium] - this[ClaimPayments] - this[AcquisitionExpense] + this[ReinsuranceBalance];
        this[Equity] = this[CededProvisions] - this[GrossProvisions];
        return new(
            amounts,
            this[ClaimsBestEstimate] + this[PremiumBestEstimate] - this[ClaimsRecoverables] - this[PremiumRecoverables],
            previous
        );
    }

    private void Ceded(int s)
    {
        var (segment, value) = (entity.Segments[s], closing.Provisions.Segments[s]);
        for (var d = 0; d < segment.Debtors.Length; d++)
        {
            var (cession, reinsurer, share) = segment.Debtors[d];
            if (!entity.Reinsurers[reinsurer].IsInternal || segment.Position.Loans is not null)
            {
                continue;
            }

            var (claims, commission, closingProvisions, openingProvisions) = Account(s, cession);
            this[CededPremium] += share * closing.Provisions.Outlooks[s].Ceded[cession].LastPremium;
            this[CededClaims] += share * claims;
            this[ReinsuranceCommission] += share * commission;
            this[CededProvisions] += share * closingProvisions;
            this[InsuranceCashFlow] -= share * (closingProvisions - openingProvisions);
            this[ClaimsRecoverables] += value.CededClaims[d];
            this[PremiumRecoverables] += value.CededPremium[d];
            var lost = closing.Provisions.ExpectedDefault(
                closing.Provisions.Outlooks[s].Ceded[cession],
                segment.Debtors[d],
                closing.At.Curves.Discounting
            );
            this[ExpectedDefault] += lost.Claims + lost.Cover;
        }
    }

    /// <summary>The year's account of one of a segment's cessions. That of the opening provisions is what the treaties leave of the segment's.</summary>
    private (double Claims, double Commission, double Closing, double Opening) Account(int s, int wanted)
    {
        var (accounts, before, place) = (entity.Segments[s].Position.Accounts, Math.Max(0, t - 1), 0);
        var rest = (
            Claims: t == 0 ? 0 : accounts[CededClaims, t],
            Commission: 0.0,
            Closing: accounts[CededProvisions, t],
            Opening: accounts[CededProvisions, before]
        );
        foreach (var treaty in entity.Treaties)
        {
            if (Array.BinarySearch(treaty.Segments, s) is >= 0 and var index)
            {
                var cession = treaty.Ledger.At(t).Cessions[index];
                var own = (
                    Claims: t == 0 ? 0 : cession.Incurred(t),
                    cession.Commission[t],
                    Closing: cession.Provisions(t),
                    Opening: cession.Provisions(before)
                );
                if (++place == wanted)
                {
                    return own;
                }

                rest = (rest.Claims - own.Claims, 0, rest.Closing - own.Closing, rest.Opening - own.Opening);
            }
        }

        return rest;
    }

    private void Accepted(Figures accounts, InwardOutlook inward)
    {
        foreach (
            var figure in (ReadOnlySpan<Figure>)
                [
                    WrittenPremium,
                    EarnedPremium,
                    AttritionalClaims,
                    UltimateClaims,
                    ClaimPayments,
                    OutstandingClaims,
                    PriorYearDevelopment,
                ]
        )
        {
            this[figure] += accounts[figure, t];
        }

        this[ClaimsIncurred] += accounts[UltimateClaims, t] + accounts[PriorYearDevelopment, t];
        this[GrossProvisions] += accounts[OutstandingClaims, t];
        this[AcquisitionExpense] += inward.Commission;
        this[ClaimsBestEstimate] += closing.At.Curves.Discounting.PresentValueMidYear(inward.Flows.Claims);
        this[PremiumBestEstimate] += closing.At.Curves.Discounting.PresentValueMidYear(inward.Flows.Cover);
    }
}
