namespace Projection.Actuarial.Solvency.Capital;

/// <summary>What may justify the tax credit on a loss.</summary>
/// <param name="TaxRate">The rate on profits.</param>
/// <param name="NetDeferredTaxLiability">Deferred tax liabilities less deferred tax assets, before the loss.</param>
/// <param name="CarryBack">Tax already paid that the loss would recover.</param>
/// <param name="FutureProfit">
/// Taxable profit shown to be probable after the loss, after any haircut and beyond what supports existing tax assets.
/// </param>
internal readonly record struct TaxPosition(
    double TaxRate,
    double NetDeferredTaxLiability,
    double CarryBack = 0,
    double FutureProfit = 0
);

/// <summary>
/// Loss absorption by deferred taxes: its ceiling, and the part that each source justifies. All are zero or negative.
/// </summary>
internal readonly record struct DeferredTaxAbsorption(
    double Maximum,
    double ByLiabilities,
    double ByCarryBack,
    double ByFutureProfit
)
{
    public double Adjustment => ByLiabilities + ByCarryBack + ByFutureProfit;

    public TaxRelief Relief => new(Maximum, Adjustment);
}

/// <summary>The two loss-absorbing adjustments (Articles 205 to 207).</summary>
internal static class LossAbsorption
{
    /// <summary>
    /// -max(0, min(BSCR - net BSCR, future discretionary benefits)). The net BSCR lets those benefits respond.
    /// </summary>
    public static double TechnicalProvisions(double bscr, double netBscr, double futureDiscretionaryBenefits) =>
        0 - Math.Max(0, Math.Min(bscr - netBscr, futureDiscretionaryBenefits));

    /// <summary>The instant loss on which deferred taxes are valued again (Article 207(1)).</summary>
    public static double TaxableLoss(double bscr, double operational, double lacTechnicalProvisions) =>
        bscr + operational + lacTechnicalProvisions;

    /// <summary>Tax on that loss, so far as liabilities, then carry-back, then future profit justify it.</summary>
    public static DeferredTaxAbsorption DeferredTaxes(double loss, in TaxPosition tax)
    {
        var maximum = tax.TaxRate * Math.Max(0, loss);
        var liabilities = Math.Min(maximum, Math.Max(0, tax.NetDeferredTaxLiability));
        var carryBack = Math.Min(maximum - liabilities, Math.Max(0, tax.CarryBack));
        var profit = Math.Min(maximum - liabilities - carryBack, tax.TaxRate * Math.Max(0, tax.FutureProfit));
        return new(0 - maximum, 0 - liabilities, 0 - carryBack, 0 - profit);
    }
}
