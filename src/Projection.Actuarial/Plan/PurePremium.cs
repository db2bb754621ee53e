namespace Projection.Actuarial.Plan;

/// <summary>When policies renew, and so when a tariff measure reaches them.</summary>
internal enum Renewal
{
    Anniversary,
    Common,
}

/// <summary>The formulas of a segment that is driven by its exposure and its pure premium.</summary>
internal static class PurePremium
{
    public const int Months = 12;

    public static bool Drives(Basis basis) => basis.Has(Input.OpeningPurePremium);

    /// <summary>
    /// The part of the year that is left after flows at mid-month: Σ share(i) (12.5 − i) / 12, and a half if they are
    /// even.
    /// </summary>
    public static double RestOfYear(ReadOnlySpan<double> byMonth)
    {
        var rest = byMonth.IsEmpty ? 0.5 : 0;
        for (var month = 1; month <= byMonth.Length; month++)
        {
            rest += byMonth[month - 1] * (Months + 0.5 - month) / Months;
        }

        return rest;
    }

    /// <summary>The mean number of policies in force over the year.</summary>
    public static double RiskYears(Basis basis, double opening, double added, double lapsed) =>
        opening
        + (added * RestOfYear(basis.Vector(Input.NewBusinessPhasing)))
        - (lapsed * RestOfYear(basis.Vector(Input.LapsePhasing)));

    public static double Trend(Basis basis, int year) =>
        ((1 + basis[Input.FrequencyTrend, year]) * (1 + basis[Input.CostTrend, year])) - 1;

    /// <summary>
    /// The year's tariff measure. One that aims at a loss ratio knows last year's pure and average premiums, and this
    /// year's trends but not its shocks.
    /// </summary>
    public static double TariffChange(Basis basis, int year, double lastPurePremium, double lastAveragePremium)
    {
        if (!basis.Has(Input.TariffLossRatio, year))
        {
            return basis[Input.TariffChange, year];
        }

        var expectedPurePremium = lastPurePremium * (1 + Trend(basis, year));
        var bearableWithoutChange =
            basis[Input.TariffLossRatio, year] * lastAveragePremium * (1 + basis[Input.MixEffect, year]);
        var wanted = (expectedPurePremium / bearableWithoutChange) - 1;
        var floor = basis.Or(Input.TariffFloor, year, -1);
        var cap = basis.Or(Input.TariffCap, year, double.MaxValue);
        return double.IsFinite(wanted) ? Math.Max(floor, Math.Min(cap, wanted)) : 0;
    }

    /// <summary>
    /// The lapse rate, moved by the elasticity for each point by which prices rise more than the market's.
    /// </summary>
    public static double Lapse(Basis basis, int year, double tariffChange)
    {
        var rise = ((1 + tariffChange) * (1 + basis[Input.PriceAction, year])) - 1;
        var aboveMarket = rise - basis[Input.MarketTariffChange, year];
        return Math.Clamp(basis[Input.Lapse, year] + (basis[Input.PriceElasticity, year] * aboveMarket), 0, 1);
    }

    /// <summary>
    /// Unearned over written premium: none if all policies renew on 1 January, and otherwise what the months of writing
    /// leave.
    /// </summary>
    public static double UprRate(Basis basis, double opening)
    {
        if (HasCommonRenewal(basis))
        {
            return 0;
        }

        return basis.Has(Input.PremiumPhasing) ? 1 - RestOfYear(basis.Vector(Input.PremiumPhasing)) : opening;
    }

    public static bool HasCommonRenewal(Basis basis) => basis[Input.Renewal] == (int)Renewal.Common;

    /// <summary>The ratio of one type of claim to the premium at the opening tariff's adequacy.</summary>
    public static double LossRatio(Basis basis, ClaimType type, int year) =>
        type.LossRatio == Input.LossRatio && Drives(basis)
            ? basis[Input.OpeningPurePremium] / basis[Input.OpeningAveragePremium]
            : basis[type.LossRatio, year];
}
