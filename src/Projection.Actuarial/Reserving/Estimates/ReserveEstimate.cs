using Projection.Actuarial.Reserving.Bootstraps;
using Projection.Actuarial.Reserving.Methods;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Reserving.Estimates;

/// <summary>
/// What a method says of one origin, or of the total. Under a bootstrap the reserve is the chain ladder's.
/// </summary>
internal sealed record ReserveLine(string Origin, double Latest, double Reserve)
{
    public const string Total = "total";

    public PredictionError? Error { get; init; }

    public PredictionError? OneYearError { get; init; }

    /// <summary>At the levels of <see cref="ReserveSettings.SimulatedLevels"/>.</summary>
    public SimulatedDistribution? Simulated { get; init; }

    /// <summary>Next year's payments plus the reserve re-estimated at its end.</summary>
    public SimulatedDistribution? SimulatedOneYear { get; init; }

    public double Ultimate => Latest + Reserve;

    public double Mean => Simulated?.Mean ?? Reserve;

    public double? Deviation => Simulated?.StandardDeviation ?? Error?.StandardError;

    public double? OneYearDeviation => SimulatedOneYear?.StandardDeviation ?? OneYearError?.StandardError;

    /// <summary>The width of the interval over the mean ultimate.</summary>
    public double? RelativeWidth(double confidence) =>
        Interval(confidence) is var (lower, upper) && Latest + Mean > 0 ? (upper - lower) / (Latest + Mean) : null;

    /// <summary>The simulated interval of the reserve, or else the normal one.</summary>
    public (double Lower, double Upper)? Interval(double confidence) =>
        Simulated is { } simulated ? (simulated.Quantiles[0], simulated.Quantiles[1]) : NormalInterval(confidence);

    public (double Lower, double Upper)? NormalInterval(double confidence) =>
        Deviation is { } deviation
            ? (
                Mean + RiskMeasures.NormalVar(deviation, (1 - confidence) / 2),
                Mean + RiskMeasures.NormalVar(deviation, (1 + confidence) / 2)
            )
            : null;

    public (double Lower, double Upper)? LogNormalInterval(double confidence) =>
        Deviation is { } deviation && Mean > 0
            ? (
                Mean + RiskMeasures.LognormalVar(Mean, deviation, (1 - confidence) / 2),
                Mean + RiskMeasures.LognormalVar(Mean, deviation, (1 + confidence) / 2)
            )
            : null;

    /// <summary>The lines of a triangle's origins, then that of their total.</summary>
    public static ReserveLine[] ByOrigin(
        Triangle triangle,
        IReadOnlyList<double> reserves,
        IReadOnlyList<PredictionError>? errors = null
    )
    {
        var origins = triangle
            .Origins.Select(
                (origin, i) => new ReserveLine(origin, triangle.Latest(i), reserves[i]) { Error = errors?[i] }
            )
            .ToList();
        return
        [
            .. origins,
            new(Total, origins.Sum(line => line.Latest), origins.Sum(line => line.Reserve)) { Error = errors?[^1] },
        ];
    }
}

/// <summary>What a method says of a triangle, or of a sum of triangles. With no lines, there is a reason.</summary>
internal sealed record ReserveEstimate(string Name, IReadOnlyList<ReserveLine> Lines, IReadOnlyList<string> Warnings)
{
    /// <summary>Null for a sum, and for a triangle that could not be read.</summary>
    public ReserveSubject? Subject { get; init; }

    public string? Reason { get; init; }

    /// <summary>The dispersion of a regression or of the over-dispersed Poisson bootstrap.</summary>
    public double? Scale { get; init; }

    /// <summary>The loss ratio of the Cape Cod method.</summary>
    public double? LossRatio { get; init; }

    /// <summary>The simulated totals, without the origins.</summary>
    public BootstrapSample? Paths { get; init; }

    /// <summary>For a sum, the triangles in it.</summary>
    public IReadOnlyList<string>? Members { get; init; }

    /// <summary>For a sum under a multivariate chain ladder, its steps.</summary>
    public IReadOnlyList<MultivariateStep>? JointSteps { get; init; }

    /// <summary>For a sum whose reserves are allocated, how they were, in the order of its members.</summary>
    public PooledReserves? Pooled { get; init; }

    public ReserveLine Total => Lines[^1];

    public static ReserveEstimate None(string name, string reason) => new(name, [], []) { Reason = reason };
}
