using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Valuation;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Business.Direct;

/// <summary>What a segment expects to earn on the business that its best estimate does not yet hold.</summary>
internal static class NewBusiness
{
    /// <summary>
    /// Item k is the net margin of the (k + 1)th accident year to come, without the share of its premium that is
    /// already unearned or bound.
    /// </summary>
    public static double[] Margins(in RecognisedCover cover, Basis basis, NetLedger ledger)
    {
        var yearsProjected = ledger.Gross.Accounts.Years - 1 - cover.YearEnd;
        var margins = new double[Math.Min(FutureProfits.MostYears, yearsProjected)];
        for (var k = 0; k < margins.Length; k++)
        {
            var shareRecognised = Math.Clamp(cover.ShareOfPremium(k, ledger.Gross), 0, 1);
            var year = cover.YearEnd + 1 + k;
            margins[k] =
                (1 - shareRecognised)
                * (GrossMargin(ledger.Gross, year) + ReinsuranceMargin(ledger.Cessions, basis, year));
        }

        return margins;
    }

    /// <summary>Claims are those of the accident year as first booked, so no run-off gain counts.</summary>
    private static double GrossMargin(SegmentLedger gross, int year)
    {
        var now = gross.Accounts.Year(year);
        var claims = gross.Claims.Incurred(year, year) * (1 + gross.HandlingRates[year]);
        var expenses = now[AcquisitionExpense] + now[AdminExpense] + (gross.Expenses?.Incurred(year, year) ?? 0);
        var otherItems = now[OtherTechnicalIncome] - now[OtherTechnicalCharges] - now[ProfitSharing];
        return now[EarnedPremium] - claims - expenses + otherItems;
    }

    private static double ReinsuranceMargin(Cession[] cessions, Basis basis, int year)
    {
        var margin = basis[Input.ReinsuranceAdjustment, year];
        foreach (var cession in cessions)
        {
            margin += cession.Claims.Incurred(year, year) + cession.Commission[year] - cession.Premium[year];
        }

        return margin;
    }
}
