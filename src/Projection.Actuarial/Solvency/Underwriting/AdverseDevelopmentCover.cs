namespace Projection.Actuarial.Solvency.Underwriting;

/// <summary>Reinsurance of the run-off of a line's claims reserve (Articles 117 and 148, from 2027).</summary>
/// <param name="Reserve">The undiscounted net best estimate covered.</param>
/// <param name="Attachment">The total of payments above which the cover pays.</param>
/// <param name="Size">The most that it pays, at 100%.</param>
/// <param name="Share">The share ceded.</param>
/// <param name="AdditionalPremium">What the cedant owes when the cover is called.</param>
internal sealed record AdverseDevelopmentCover(
    double Reserve,
    double Attachment,
    double Size,
    double Share = 1,
    double AdditionalPremium = 0
)
{
    public bool Qualifies(double sigma) => Reserve > 0 && sigma > 0 && Attachment <= Reserve * (1 + sigma);

    /// <summary>
    /// The factor on the reserve sigma: the part of a three-sigma deterioration that the cedant keeps.
    /// </summary>
    public double Factor(double sigma, double prudence)
    {
        if (!Qualifies(sigma))
        {
            return 1;
        }

        var shock = 3 * sigma * Reserve;
        var recovery = Math.Min(Reserve + shock - Attachment, Size);
        return Math.Max(0, (shock - (recovery * Share * prudence) + AdditionalPremium) / shock);
    }
}
