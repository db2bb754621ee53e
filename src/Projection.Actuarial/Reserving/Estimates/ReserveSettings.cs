using Projection.Actuarial.Reserving.Bootstraps;
using Projection.Actuarial.Reserving.Diagnostics;

namespace Projection.Actuarial.Reserving.Estimates;

internal enum ReserveMethod
{
    ChainLadder,
    Mack,
    BornhuetterFerguson,
    Benktander,
    CapeCod,
    OdpBootstrap,
    MackBootstrap,
    LinkRatioBootstrap,
    OdpRegression,
    LogNormalRegression,
    GaussianRegression,
    Mcl,
    MclWithIntercept,
    GmclWithoutIntercept,
    Gmcl,
    CommonFactors,
    Credibility,
}

/// <summary>A triangle and the choices that are its own.</summary>
internal sealed record ReserveSubject(string Name, Triangle Triangle, ChainLadderOptions Options)
{
    public IReadOnlyList<double>? Premiums { get; init; }

    /// <summary>Prior ultimates by origin.</summary>
    public IReadOnlyList<double>? Priors { get; init; }
}

/// <summary>A method and its settings, common to all the triangles of a batch.</summary>
internal sealed record ReserveSettings
{
    public ReserveMethod Method { get; init; } = ReserveMethod.Mack;

    public MackOptions Mack { get; init; } = new();

    /// <summary>The coefficient of variation of the priors, without which Bornhuetter-Ferguson has no error.</summary>
    public double? PriorVariation { get; init; }

    public BootstrapRun Run { get; init; } = new(10_000);

    public long Seed { get; init; } = 1;

    /// <summary>The share of the outcomes that an interval holds.</summary>
    public double Confidence { get; init; } = 0.95;

    /// <summary>The levels of the quantiles and of the risk adjustments.</summary>
    public IReadOnlyList<double> Levels { get; init; } = [0.5, 0.75, 0.95, 0.995];

    /// <summary>Between any two triangles, in their sum.</summary>
    public double Correlation { get; init; }

    public bool SeeminglyUnrelated { get; init; } = true;

    public int SeparateLast { get; init; } = 3;

    /// <summary>How many diagonals are back-tested.</summary>
    public int Diagonals { get; init; } = 5;

    /// <summary>How many groups the triangles are cut into.</summary>
    public int Groups { get; init; } = 2;

    public GroupingBasis GroupOn { get; init; }

    public bool IsBootstrap =>
        Method is ReserveMethod.OdpBootstrap or ReserveMethod.MackBootstrap or ReserveMethod.LinkRatioBootstrap;

    public bool IsRegression =>
        Method is ReserveMethod.OdpRegression or ReserveMethod.LogNormalRegression or ReserveMethod.GaussianRegression;

    public bool IsMultivariate =>
        Method
            is ReserveMethod.Mcl
                or ReserveMethod.MclWithIntercept
                or ReserveMethod.GmclWithoutIntercept
                or ReserveMethod.Gmcl;

    /// <summary>Whether the sum of the triangles is reserved, and allocated to them.</summary>
    public bool IsPooled => Method is ReserveMethod.CommonFactors or ReserveMethod.Credibility;

    /// <summary>
    /// The bounds of the interval, then the levels. Rounding keeps 2.5% from being a hair above it, which would move
    /// its rank.
    /// </summary>
    public double[] SimulatedLevels =>
        [Math.Round((1 - Confidence) / 2, 12), Math.Round((1 + Confidence) / 2, 12), .. Levels];
}
