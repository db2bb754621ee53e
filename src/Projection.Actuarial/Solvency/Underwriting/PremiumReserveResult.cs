namespace Projection.Actuarial.Solvency.Underwriting;

/// <summary>
/// The premium and reserve charges of the non-life module and of health not similar to life, with their volume
/// measures.
/// </summary>
internal readonly record struct PremiumReserveResult(
    double NonLife,
    double Health,
    double NonLifeVolume,
    double HealthVolume
);

/// <summary>One line within premium and reserve risk.</summary>
/// <param name="PremiumVolume">max(next, last 12 months) + future premium.</param>
/// <param name="ReserveVolume">The best estimate of claims outstanding, floored at zero.</param>
/// <param name="Volume">Their sum, after geographic diversification.</param>
/// <param name="Sigma">The standard deviation, as a share of the volume.</param>
/// <param name="PremiumGradient">
/// Derivative of the charge of the line's module by the premium volume, the regional mix held fixed.
/// </param>
/// <param name="ReserveGradient">The same by the reserve volume.</param>
internal readonly record struct LineRisk(
    double PremiumVolume,
    double ReserveVolume,
    double Volume,
    double Sigma,
    double PremiumGradient = 0,
    double ReserveGradient = 0
)
{
    public static (double Premium, double Reserve) TotalVolumes(ReadOnlySpan<LineRisk> lines)
    {
        var premium = 0.0;
        var reserve = 0.0;
        foreach (ref readonly var line in lines)
        {
            premium += line.PremiumVolume;
            reserve += line.ReserveVolume;
        }

        return (premium, reserve);
    }
}
