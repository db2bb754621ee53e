using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Reserving.Estimates;

/// <summary>
/// How far a reserve's value at risk and tail value at risk lie above its mean. A log-normal law needs a positive mean.
/// </summary>
internal sealed record RiskAdjustment(
    double Level,
    double NormalVar,
    double NormalTvar,
    double? LogNormalVar,
    double? LogNormalTvar,
    double? SimulatedVar
)
{
    /// <summary>One for each level of the settings; none if the method gives no error.</summary>
    public static IEnumerable<RiskAdjustment> ByMethod(ReserveLine line, ReserveSettings settings) =>
        line.Deviation is not { } deviation
            ? []
            : settings.Levels.Select(level => new RiskAdjustment(
                level,
                RiskMeasures.NormalVar(deviation, level),
                RiskMeasures.NormalTvar(deviation, level),
                line.Mean > 0 ? RiskMeasures.LognormalVar(line.Mean, deviation, level) : null,
                line.Mean > 0 ? RiskMeasures.LognormalTvar(line.Mean, deviation, level) : null,
                line.Simulated?.Quantiles[Array.IndexOf(settings.SimulatedLevels, level)] - line.Mean
            ));
}
