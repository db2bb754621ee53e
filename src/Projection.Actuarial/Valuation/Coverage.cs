using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Capital;
using static Projection.Actuarial.Plan.Figure;
using Funds = Projection.Actuarial.Solvency.Capital.OwnFunds;

namespace Projection.Actuarial.Valuation;

/// <summary>Own funds by tier against the two requirements, and the dividend that they allow.</summary>
internal static class Coverage
{
    /// <summary>Cuts the year's dividend to the most that keeps coverage at its floor and the MCR covered (Article 71). Neither requirement depends on it.</summary>
    public static void LimitDividend(YearEnd at, FigureRow now)
    {
        var (planned, floor) = (now[DividendDeclared], at.Basis[Input.DividendFloor, at.Year]);
        var (allowed, refused) = (0.0, planned);
        if (floor == 0 || planned == 0 || Headroom(planned, floor, at, now) >= 0)
        {
            allowed = planned;
        }
        else if (Headroom(0, floor, at, now) > 0)
        {
            for (var step = 0; step < 60; step++)
            {
                var middle = (allowed + refused) / 2;
                (allowed, refused) = Headroom(middle, floor, at, now) >= 0 ? (middle, refused) : (allowed, middle);
            }
        }

        (now[DividendDeclared], now[DividendWithheld]) = (allowed, planned - allowed);
    }

    /// <summary>Returns a warning if tier 1 is too small a part of the eligible own funds.</summary>
    public static string? Fill(YearEnd at, FigureRow now)
    {
        var available = Available(now[DividendDeclared], at, now);
        var (forScr, forMcr) = (
            Funds.EligibleForScr(at.Rules, available, now[Figure.Scr]),
            Funds.EligibleForMcr(at.Rules, available, now[Figure.Mcr])
        );
        now[Figure.OwnFunds] = available.Basic;
        now[ReconciliationReserve] = Funds.ReconciliationReserve(available, now[ShareCapital]);
        (now[Tier1Unrestricted], now[Tier1Restricted], now[Tier2], now[AncillaryOwnFunds], now[Tier3], _) = available;
        (now[EligibleTier1Restricted], now[EligibleTier2], now[EligibleTier3]) = (
            forScr.Tier1Restricted,
            forScr.Tier2Basic + forScr.Tier2Ancillary,
            forScr.Tier3
        );
        (now[EligibleOwnFunds], now[EligibleOwnFundsMcr]) = (forScr.Total, forMcr.Total);
        now[FreeSurplus] = forScr.Total - now[Figure.Scr];
        now[CoverageRatio] = Funds.Coverage(forScr.Total, now[Figure.Scr]) ?? double.NaN;
        now[McrCoverageRatio] = Funds.Coverage(forMcr.Total, now[Figure.Mcr]) ?? double.NaN;
        return Funds.Tier1Warning(forScr, forMcr);
    }

    /// <summary>The smaller surplus left after a dividend. The MCR can bite first: it has an absolute floor, and fewer items count for it.</summary>
    private static double Headroom(double dividend, double floor, YearEnd at, FigureRow now)
    {
        var (available, scr, mcr) = (Available(dividend, at, now), now[Figure.Scr], now[Figure.Mcr]);
        var overScr = Funds.EligibleForScr(at.Rules, available, scr).Total - (floor * scr);
        return mcr > 0
            ? Math.Min(overScr, Funds.EligibleForMcr(at.Rules, available, mcr).Total - (Math.Min(1, floor) * mcr))
            : overScr;
    }

    private static OwnFundTiers Available(double dividend, YearEnd at, FigureRow now)
    {
        Span<double> debt = stackalloc double[4];
        foreach (var loan in at.Entity.Debts)
        {
            debt[loan.Tier] += loan.Outstanding(at.Year);
        }

        var basic = Funds.FromBalanceSheet(
            now[ExcessOfAssets],
            dividend,
            now[DeferredTaxAssets],
            tier1Debt: debt[1],
            tier2Debt: debt[2],
            tier3Debt: debt[3]
        );
        return basic with { Tier2Ancillary = at.Basis[Input.AncillaryOwnFunds, at.Year] };
    }
}
