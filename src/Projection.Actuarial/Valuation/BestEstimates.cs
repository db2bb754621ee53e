using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// The best estimates of a segment, an entity or a group, and the recoverables net of expected default.
/// </summary>
internal readonly record struct BestEstimates
{
    public double Claims { get; init; }

    public double Premium { get; init; }

    public double Annuities { get; init; }

    /// <summary>Of life obligations, with the health ones similar to life and without the annuities.</summary>
    public double Life { get; init; }

    /// <summary>The part of <see cref="Life"/> that is health similar to life.</summary>
    public double HealthSlt { get; init; }

    public double ClaimsRecoverables { get; init; }

    public double PremiumRecoverables { get; init; }

    public double LifeRecoverables { get; init; }

    /// <summary>The part of <see cref="LifeRecoverables"/> that is health similar to life.</summary>
    public double HealthSltRecoverables { get; init; }

    public double ExpectedDefault { get; init; }

    public double CapitalAtRisk { get; init; }

    /// <summary>What is left of the difference from the filed best estimate.</summary>
    public double Alignment { get; init; }

    /// <summary>What is left of the difference from the filed recoverables.</summary>
    public double RecoverablesAlignment { get; init; }

    public double Total => Claims + Premium + Annuities + Life + Alignment;

    public double Recoverables => ClaimsRecoverables + PremiumRecoverables + LifeRecoverables + RecoverablesAlignment;

    public static BestEstimates operator +(in BestEstimates a, in BestEstimates b) =>
        new()
        {
            Claims = a.Claims + b.Claims,
            Premium = a.Premium + b.Premium,
            Annuities = a.Annuities + b.Annuities,
            Life = a.Life + b.Life,
            HealthSlt = a.HealthSlt + b.HealthSlt,
            ClaimsRecoverables = a.ClaimsRecoverables + b.ClaimsRecoverables,
            PremiumRecoverables = a.PremiumRecoverables + b.PremiumRecoverables,
            LifeRecoverables = a.LifeRecoverables + b.LifeRecoverables,
            HealthSltRecoverables = a.HealthSltRecoverables + b.HealthSltRecoverables,
            ExpectedDefault = a.ExpectedDefault + b.ExpectedDefault,
            CapitalAtRisk = a.CapitalAtRisk + b.CapitalAtRisk,
            Alignment = a.Alignment + b.Alignment,
            RecoverablesAlignment = a.RecoverablesAlignment + b.RecoverablesAlignment,
        };

    public static BestEstimates ReadFrom(FigureRow row) =>
        new()
        {
            Claims = row[Figure.ClaimsBestEstimate],
            Premium = row[Figure.PremiumBestEstimate],
            Annuities = row[Figure.AnnuityBestEstimate],
            Life = row[Figure.LifeBestEstimate],
            HealthSlt = row[Figure.HealthSltBestEstimate],
            ClaimsRecoverables = row[Figure.ClaimsRecoverables],
            PremiumRecoverables = row[Figure.PremiumRecoverables],
            LifeRecoverables = row[Figure.LifeRecoverables],
            HealthSltRecoverables = row[Figure.HealthSltRecoverables],
            ExpectedDefault = row[Figure.ExpectedDefault],
            CapitalAtRisk = row[Figure.CapitalAtRisk],
            Alignment = row[Figure.BestEstimateAlignment],
            RecoverablesAlignment = row[Figure.RecoverablesAlignment],
        };

    public void WriteTo(FigureRow row)
    {
        row[Figure.ClaimsBestEstimate] = Claims;
        row[Figure.PremiumBestEstimate] = Premium;
        row[Figure.AnnuityBestEstimate] = Annuities;
        row[Figure.LifeBestEstimate] = Life;
        row[Figure.HealthSltBestEstimate] = HealthSlt;
        row[Figure.ClaimsRecoverables] = ClaimsRecoverables;
        row[Figure.PremiumRecoverables] = PremiumRecoverables;
        row[Figure.LifeRecoverables] = LifeRecoverables;
        row[Figure.HealthSltRecoverables] = HealthSltRecoverables;
        row[Figure.ExpectedDefault] = ExpectedDefault;
        row[Figure.CapitalAtRisk] = CapitalAtRisk;
        row[Figure.BestEstimateAlignment] = Alignment;
        row[Figure.RecoverablesAlignment] = RecoverablesAlignment;
        row[Figure.BestEstimate] = Total;
        row[Figure.Recoverables] = Recoverables;
        row[Figure.NetBestEstimate] = Total - Recoverables;
    }
}
