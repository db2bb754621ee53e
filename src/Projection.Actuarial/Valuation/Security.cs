using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Counterparty;

namespace Projection.Actuarial.Valuation;

/// <summary>What stands behind a reinsurer besides its rating.</summary>
/// <param name="SolvencyRatio">It counts only without a rating (Article 199).</param>
/// <param name="Collateral">Its risk-adjusted value, over the recoverables.</param>
internal sealed record Security(double? SolvencyRatio, double Collateral, bool IsOutsideEstate)
{
    /// <summary>Null if there is nothing.</summary>
    public static Security? Create(double? solvencyRatio, double collateral, bool isOutsideEstate) =>
        solvencyRatio is null && collateral == 0
            ? null
            : new(solvencyRatio, collateral, isOutsideEstate && collateral > 0);

    public static Security? Stated(Basis basis) =>
        Create(
            basis.Has(Input.ReinsurerSolvencyRatio) ? basis[Input.ReinsurerSolvencyRatio] : null,
            basis.Or(Input.ReinsurerCollateral, 0),
            basis[Input.CollateralOutsideEstate] == (int)OutsideEstate.Yes
        );

    public Collateral On(double recoverables) => new(Collateral * Math.Max(0, recoverables), IsOutsideEstate);
}
