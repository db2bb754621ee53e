using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Statistics;
using static Projection.Actuarial.Plan.Figure;
using Funds = Projection.Actuarial.Solvency.Capital.OwnFunds;

namespace Projection.Actuarial.Valuation;

/// <summary>Own funds by tier against the two requirements, and the dividend that they allow.</summary>
internal static class Coverage
{
    /// <summary>Enough to reach the precision of a double.</summary>
    private const int Halvings = 60;

    /// <summary>
    /// Cuts the year's dividend to the most that keeps coverage at its floor and the MCR covered (Article 71). Neither
    /// requirement depends on it.
    /// </summary>
    public static void LimitDividend(ValuationPoint at, FigureRow now)
    {
        var planned = now[DividendDeclared];
        var allowed = AllowedDividend(planned, at, now);
        now[DividendDeclared] = allowed;
        now[DividendWithheld] = planned - allowed;
    }

    /// <summary>
    /// Writes an entity's own funds, and returns a warning if tier 1 is too small a part of the eligible ones.
    /// </summary>
    public static string? Write(ValuationPoint at, FigureRow now)
    {
        var available = Available(now[DividendDeclared], at, now);
        var forScr = Funds.EligibleForScr(at.Rules, available, now[Figure.Scr]);
        var forMcr = Funds.EligibleForMcr(at.Rules, available, now[Figure.Mcr]);
        now[Figure.OwnFunds] = available.Basic;
        WriteTiers(available, forScr, now);
        WriteRatios(forScr.Total, forMcr.Total, now);
        return Funds.Tier1Warning(forScr, forMcr);
    }

    public static void WriteTiers(in OwnFundTiers available, in OwnFundTiers eligible, FigureRow now)
    {
        now[ReconciliationReserve] = Funds.ReconciliationReserve(available, now[ShareCapital]);
        now[Tier1Unrestricted] = available.Tier1Unrestricted;
        now[Tier1Restricted] = available.Tier1Restricted;
        now[Tier2] = available.Tier2Basic;
        now[AncillaryOwnFunds] = available.Tier2Ancillary;
        now[Tier3] = available.Tier3;
        now[EligibleTier1Restricted] = eligible.Tier1Restricted;
        now[EligibleTier2] = eligible.Tier2Basic + eligible.Tier2Ancillary;
        now[EligibleTier3] = eligible.Tier3;
    }

    public static void WriteRatios(double eligibleForScr, double eligibleForMcr, FigureRow now)
    {
        now[EligibleOwnFunds] = eligibleForScr;
        now[EligibleOwnFundsMcr] = eligibleForMcr;
        now[FreeSurplus] = eligibleForScr - now[Figure.Scr];
        now[CoverageRatio] = Funds.Coverage(eligibleForScr, now[Figure.Scr]) ?? double.NaN;
        now[McrCoverageRatio] = Funds.Coverage(eligibleForMcr, now[Figure.Mcr]) ?? double.NaN;
    }

    /// <summary>
    /// Writes what the rules in force change, against the same position under those of the valuation date.
    /// </summary>
    public static void WriteRuleEffects(FigureRow underOpeningRules, FigureRow now)
    {
        now[RuleEffectScr] = now[Figure.Scr] - underOpeningRules[Figure.Scr];
        now[RuleEffectOwnFunds] = now[EligibleOwnFunds] - underOpeningRules[EligibleOwnFunds];
        now[RuleEffectCoverage] = now[CoverageRatio] - underOpeningRules[CoverageRatio];
    }

    private static double AllowedDividend(double planned, ValuationPoint at, FigureRow now)
    {
        if (at[Input.DividendFloor] == 0 || planned == 0 || Headroom(planned, at, now) >= 0)
        {
            return planned;
        }

        if (!(Headroom(0, at, now) > 0))
        {
            return 0;
        }

        var dividend = new Bracket(0, planned);
        for (var step = 0; step < Halvings; step++)
        {
            dividend.Halve(isAboveMiddle: Headroom(dividend.Middle, at, now) >= 0);
        }

        return dividend.Low;
    }

    /// <summary>
    /// The smaller surplus left after a dividend. The MCR can bite first: it has an absolute floor, and fewer items
    /// count for it.
    /// </summary>
    private static double Headroom(double dividend, ValuationPoint at, FigureRow now)
    {
        var floor = at[Input.DividendFloor];
        var available = Available(dividend, at, now);
        var scr = now[Figure.Scr];
        var mcr = now[Figure.Mcr];
        var overScr = Funds.EligibleForScr(at.Rules, available, scr).Total - (floor * scr);
        var overMcr = Funds.EligibleForMcr(at.Rules, available, mcr).Total - (Math.Min(1, floor) * mcr);
        return mcr > 0 ? Math.Min(overScr, overMcr) : overScr;
    }

    private static OwnFundTiers Available(double dividend, ValuationPoint at, FigureRow now)
    {
        var basic = Funds.FromBalanceSheet(
            now[ExcessOfAssets],
            dividend,
            now[DeferredTaxAssets],
            ownShares: at[Input.OwnFundsDeductions],
            tier1Debt: DebtIn(1, at),
            tier2Debt: DebtIn(2, at),
            tier3Debt: DebtIn(3, at)
        );
        return basic with { Tier2Ancillary = at[Input.AncillaryOwnFunds] };
    }

    private static double DebtIn(int tier, ValuationPoint at)
    {
        var sum = 0.0;
        foreach (var debt in at.Entity.Debts)
        {
            sum += debt.Tier == tier ? debt.Outstanding(at.YearEnd) : 0;
        }

        return sum;
    }
}
