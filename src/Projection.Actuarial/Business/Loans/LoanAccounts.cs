using static Projection.Actuarial.Business.Loans.LoanLine;

namespace Projection.Actuarial.Business.Loans;

/// <summary>
/// The gross reserves booked at the valuation date. The first year's account takes any difference from the projected
/// ones.
/// </summary>
/// <param name="DeathIbnr">Paid in the first year.</param>
internal sealed record OpeningReserves(
    double DeathIbnr = 0,
    double DisabilityClaims = 0,
    double DeathIncreasingRisk = 0,
    double DisabilityIncreasingRisk = 0
)
{
    public double Total => DeathIbnr + DisabilityClaims + DeathIncreasingRisk + DisabilityIncreasingRisk;
}

/// <summary>Turns the sums of a book's policies into its technical account by cover.</summary>
internal static class LoanAccounts
{
    /// <param name="netYield">Earned on the mean net reserves, by year.</param>
    public static LoanLines Prepare(LoanLines sums, LoanBasis basis, OpeningReserves opening, Rates netYield)
    {
        var lines = sums.Copy();
        var ceded = basis.Reinsurance;
        Open(lines, opening, ceded.OpeningShare, ceded.OpeningIncreasingRiskShare ?? ceded.OpeningShare);
        PayDeaths(lines, basis.IbnrShare);
        Close(lines, basis, netYield);
        return lines;
    }

    /// <summary>A share of each year's deaths is reported late, and paid the year after.</summary>
    public static void PayDeaths(LoanLines lines, double ibnrShare)
    {
        for (var year = 1; year <= lines.Years; year++)
        {
            foreach (
                var (incurred, paid, reserve) in (ReadOnlySpan<(LoanLine, LoanLine, LoanLine)>)
                    [(Incurred, Paid, ClaimsReserve), (CededIncurred, CededPaid, CededClaimsReserve)]
            )
            {
                lines[Cover.Death, reserve, year] = ibnrShare * lines[Cover.Death, incurred, year];
                lines[Cover.Death, paid, year] =
                    lines[Cover.Death, incurred, year]
                    - lines[Cover.Death, reserve, year]
                    + lines[Cover.Death, reserve, year - 1];
            }
        }

        lines[Cover.Death, PaidOnOpeningClaims, 1] = lines[Cover.Death, ClaimsReserve, 0];
    }

    /// <summary>From premiums, payments and reserves to the technical result.</summary>
    public static void Close(LoanLines lines, LoanBasis basis, Rates netYield)
    {
        var losses = 0.0;
        for (var year = 1; year <= lines.Years; year++)
        {
            var rates = basis.Expenses(year);
            foreach (var cover in LoanLines.Covers)
            {
                lines[cover, Expenses, year] =
                    (rates.OnPremium * lines[cover, Premium, year])
                    + (rates.OnFirstYearPremium * lines[cover, FirstYearPremium, year])
                    + (rates.OnClaims * lines[cover, Paid, year])
                    + (rates.OnReserve * lines[cover, ClaimsReserve, year]);
            }

            losses = ShareProfit(lines, year, basis.ProfitSharingRate[year], losses);
            foreach (var cover in LoanLines.Covers)
            {
                double Now(LoanLine line) => lines[cover, line, year];
                var before = NetReserves(lines, cover, year - 1);
                var after = NetReserves(lines, cover, year);
                lines[cover, NetPremium, year] =
                    Now(Premium)
                    - Now(Commission)
                    - Now(ProfitSharing)
                    - Now(CededPremium)
                    + Now(ReinsuranceCommission);
                lines[cover, GrossOutgo, year] =
                    Now(Paid) + Now(Commission) + Now(ProfitSharing) + Now(Expenses) - Now(Premium);
                lines[cover, NetOutgo, year] =
                    Now(GrossOutgo) + Now(CededPremium) - Now(CededPaid) - Now(ReinsuranceCommission);
                lines[cover, FinancialResult, year] = netYield[year] * (before + after) / 2;
                lines[cover, TechnicalResult, year] = Now(FinancialResult) - Now(NetOutgo) - (after - before);
            }
        }
    }

    public static double GrossReserves(LoanLines lines, Cover? cover, int year) =>
        lines.InYear(cover, ClaimsReserve, year) + lines.InYear(cover, IncreasingRiskReserve, year);

    public static double NetReserves(LoanLines lines, Cover? cover, int year) =>
        GrossReserves(lines, cover, year)
        - lines.InYear(cover, CededClaimsReserve, year)
        - lines.InYear(cover, CededIncreasingRiskReserve, year);

    /// <summary>Payments and the change in the claims reserve, net of reinsurance.</summary>
    public static double NetClaims(LoanLines lines, Cover? cover, int year) =>
        lines.InYear(cover, Paid, year)
        - lines.InYear(cover, CededPaid, year)
        + Change(lines, cover, ClaimsReserve, year)
        - Change(lines, cover, CededClaimsReserve, year);

    /// <summary>Net payments, the change in net reserves, and expenses.</summary>
    public static double NetCharges(LoanLines lines, Cover? cover, int year) =>
        NetClaims(lines, cover, year) + IncreasingRiskCharge(lines, cover, year) + lines.InYear(cover, Expenses, year);

    public static double IncreasingRiskCharge(LoanLines lines, Cover? cover, int year) =>
        Change(lines, cover, IncreasingRiskReserve, year) - Change(lines, cover, CededIncreasingRiskReserve, year);

    public static double LossRatio(LoanLines lines, Cover? cover, int year, bool afterIncreasingRisk = true) =>
        Ratio(
            NetClaims(lines, cover, year),
            lines.InYear(cover, NetPremium, year) - (afterIncreasingRisk ? IncreasingRiskCharge(lines, cover, year) : 0)
        );

    public static double CombinedRatio(LoanLines lines, Cover? cover, int year) =>
        Ratio(NetCharges(lines, cover, year), lines.InYear(cover, NetPremium, year));

    public static double Ratio(double amount, double over) => over == 0 ? double.NaN : amount / over;

    /// <summary>By year from 0, the tax on the technical result of all covers.</summary>
    public static double[] Tax(LoanLines lines, Rates rate, bool carriesLosses)
    {
        var tax = new double[lines.Years + 1];
        var losses = 0.0;
        for (var year = 1; year <= lines.Years; year++)
        {
            var taxable = lines.InYear(null, TechnicalResult, year) - losses;
            tax[year] = rate[year] * Math.Max(0, taxable);
            losses = carriesLosses ? Math.Max(0, -taxable) : 0;
        }

        return tax;
    }

    private static double Change(LoanLines lines, Cover? cover, LoanLine line, int year) =>
        lines.InYear(cover, line, year) - lines.InYear(cover, line, year - 1);

    private static void Open(LoanLines lines, OpeningReserves opening, double cededShare, double cededIncreasingRisk)
    {
        foreach (
            var (cover, claims, increasingRisk) in (ReadOnlySpan<(Cover, double, double)>)
                [
                    (Cover.Death, opening.DeathIbnr, opening.DeathIncreasingRisk),
                    (Cover.Disability, opening.DisabilityClaims, opening.DisabilityIncreasingRisk),
                    (Cover.Unemployment, 0, 0),
                ]
        )
        {
            lines[cover, InvalidityReserve, 0] *=
                lines[cover, ClaimsReserve, 0] > 0 ? claims / lines[cover, ClaimsReserve, 0] : 0;
            lines[cover, ClaimsReserve, 0] = claims;
            lines[cover, IncreasingRiskReserve, 0] = increasingRisk;
            lines[cover, CededClaimsReserve, 0] = cededShare * claims;
            lines[cover, CededIncreasingRiskReserve, 0] = cededIncreasingRisk * increasingRisk;
        }
    }

    /// <summary>
    /// The lender takes a share of the gross balance of all covers, once earlier losses are made good. Returns the
    /// losses carried forward.
    /// </summary>
    private static double ShareProfit(LoanLines lines, int year, double rate, double losses)
    {
        double All(LoanLine line) => lines.InYear(null, line, year);
        var balance =
            All(Premium)
            - All(Commission)
            - All(Paid)
            - All(Expenses)
            - (GrossReserves(lines, null, year) - GrossReserves(lines, null, year - 1))
            - losses;
        foreach (var cover in LoanLines.Covers)
        {
            var shareWithoutPremium = cover == Cover.Death ? 1 : 0;
            var share = All(Premium) > 0 ? lines[cover, Premium, year] / All(Premium) : shareWithoutPremium;
            lines[cover, ProfitSharing, year] = rate * Math.Max(0, balance) * share;
        }

        return Math.Max(0, -balance);
    }
}
