namespace Projection.Actuarial.Plan;

/// <summary>A segment's risks in bands, for a surplus treaty.</summary>
/// <param name="SumsInsured">The mean of each band.</param>
/// <param name="Shares">Each band's share of the premium and the claims.</param>
internal sealed record RiskProfile(double[] SumsInsured, double[] Shares)
{
    /// <summary>Null if the segment states none.</summary>
    public static RiskProfile? Stated(Basis basis) =>
        basis.Has(Input.ProfileShares)
            ? new(basis.SeriesOf(Input.ProfileSumsInsured), basis.SeriesOf(Input.ProfileShares))
            : null;
}
