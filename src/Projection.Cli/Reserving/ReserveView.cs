namespace Projection.Cli.Reserving;

/// <summary>The tables that the command can print.</summary>
internal enum ReserveView
{
    Reserves,
    Intervals,
    RiskAdjustment,
    Methods,
    Warnings,
    Triangle,
    Ratios,
    Factors,
    Curves,
    Pattern,
    Payments,
    Tests,
    Linearity,
    Correlations,
    LatestDiagonal,
    BackTest,
    Groups,
    JointCorrelations,
    Credibility,
}
