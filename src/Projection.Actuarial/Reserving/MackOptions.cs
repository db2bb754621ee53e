namespace Projection.Actuarial.Reserving;

/// <summary>How the sigma of a step with a single ratio is extrapolated.</summary>
public enum SigmaRule
{
    /// <summary>min(b²/a, a, b), where a and b are the two previous squared sigmas.</summary>
    Mack,

    /// <summary>Along the least-squares line through the logarithms of the estimated sigmas.</summary>
    LogLinear,
}

/// <summary>The choices in Mack's model beyond those of its chain ladder.</summary>
public sealed record MackOptions
{
    /// <summary>Mack's own rule unless stated.</summary>
    public SigmaRule SigmaRule { get; init; }

    /// <summary>The sigma of the tail, taken as one more step.</summary>
    public double TailSigma { get; init; }

    /// <summary>The standard error of the tail factor.</summary>
    public double TailStandardError { get; init; }
}
