namespace Projection.Actuarial.Solvency.Capital;

/// <summary>An SCR, with the tree of charges behind it.</summary>
/// <param name="Gross">
/// The charges if discretionary benefits stay as they are, then operational risk and both adjustments.
/// </param>
/// <param name="Net">The modules if those benefits respond to each shock.</param>
/// <param name="Total">The SCR, with any capital add-on.</param>
internal sealed record AssembledScr(
    ChargeTree Gross,
    ChargeTree Net,
    double Diversification,
    double Bscr,
    double NetBscr,
    double MaximumLacDeferredTaxes,
    double CapitalAddOn,
    double Total
)
{
    /// <summary>What profit sharing takes off each given charge, for a group to pool.</summary>
    public ChargeAmount[] AbsorbedByProfitSharing { get; init; } = [];

    public double this[Charge charge] => Gross[charge];
}
