using Projection.Actuarial.Curves;

namespace Projection.Files.Eiopa;

/// <summary>A published curve: its spot rates for 1, 2, … years, and Smith-Wilson's alpha.</summary>
internal sealed record PublishedRates(IReadOnlyList<double> Spots, double Alpha);

/// <summary>One country's column of EIOPA's monthly term structures. Rates and adjustments are fractions.</summary>
internal sealed record EiopaCurve(
    string Code,
    string Name,
    string Currency,
    DateOnly Date,
    int LastLiquidPoint,
    int ConvergencePoint,
    double UltimateForwardRate,
    PublishedRates Basic
)
{
    /// <summary>Null where EIOPA publishes none.</summary>
    public double? VolatilityAdjustment { get; init; }

    /// <summary>The curve with the volatility adjustment, if there is one.</summary>
    public PublishedRates? Adjusted { get; init; }

    public CurveDefinition ToDefinition(bool withVolatilityAdjustment) =>
        new()
        {
            Currency = Currency,
            Points =
            [
                .. Basic.Spots.Select(
                    (rate, i) =>
                        new CurvePoint(i + 1, rate)
                        {
                            AdjustedRate = withVolatilityAdjustment ? Adjusted?.Spots[i] : null,
                        }
                ),
            ],
            UltimateForwardRate = UltimateForwardRate,
            LastLiquidPoint = LastLiquidPoint,
            ConvergencePoint = ConvergencePoint,
            VolatilityAdjustment = withVolatilityAdjustment ? VolatilityAdjustment ?? 0 : 0,
        };
}
