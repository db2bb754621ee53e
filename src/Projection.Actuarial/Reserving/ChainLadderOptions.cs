using System.Collections.ObjectModel;

namespace Projection.Actuarial.Reserving;

/// <summary>How the link ratios of a step are averaged into its factor.</summary>
public enum FactorAverage
{
    /// <summary>Weighted by the amounts at the start of the step.</summary>
    Volume,

    /// <summary>The plain mean.</summary>
    Simple,

    /// <summary>Weighted by the squared amounts: least squares through the origin.</summary>
    Regression,

    /// <summary>The middle ratio.</summary>
    Median,

    /// <summary>The lowest ratio.</summary>
    Minimum,

    /// <summary>The highest ratio.</summary>
    Maximum,
}

/// <summary>A curve through the factors f(j), with j counted from 1.</summary>
public enum TailCurve
{
    /// <summary>1 + a exp(−b j).</summary>
    Exponential,

    /// <summary>1 + a / j^b.</summary>
    InversePower,

    /// <summary>a^(b^j).</summary>
    Power,

    /// <summary>1 / (1 − exp(−a j^b)).</summary>
    Weibull,

    /// <summary>Whichever of the four has the highest R².</summary>
    BestFit,
}

/// <summary>
/// The actuary's choices in a chain ladder. Origins and steps are indexed from 0; step j leads from age j to age j + 1.
/// </summary>
public sealed record ChainLadderOptions
{
    /// <summary>Volume-weighted unless stated.</summary>
    public FactorAverage Average { get; init; }

    /// <summary>Keeps only this many of each step's latest usable ratios.</summary>
    public int? Window { get; init; }

    /// <summary>Ratios to leave out. Their cells still serve as latest amounts.</summary>
    public IReadOnlyCollection<(int Origin, int Step)> Exclusions { get; init; } = [];

    /// <summary>Factors by step that replace the averages.</summary>
    public IReadOnlyDictionary<int, double> ChosenFactors { get; init; } = ReadOnlyDictionary<int, double>.Empty;

    /// <summary>A chosen factor from the last age to ultimate.</summary>
    public double TailFactor { get; init; } = 1;

    /// <summary>A curve that extends the factors past the last age, in place of <see cref="TailFactor"/>.</summary>
    public TailCurve? TailCurve { get; init; }

    /// <summary>The number of steps over which the curve is extended.</summary>
    public int TailSteps { get; init; } = 100;

    /// <summary>The first step whose average is replaced by the tail curve.</summary>
    internal int? SmoothFrom { get; init; }

    /// <summary>Lets the end amount of a step that starts from zero enter a volume-weighted factor.</summary>
    internal bool KeepStepsFromZero { get; init; }

    /// <summary>Develops origins that are still at their first age along a line with an intercept.</summary>
    internal bool FirstStepIntercept { get; init; }

    /// <summary>The power α in Mack (1999): a ratio that starts from C has weight C^α and variance σ² / C^α.</summary>
    internal int WeightPower =>
        Average switch
        {
            FactorAverage.Simple => 0,
            FactorAverage.Regression => 2,
            _ => 1,
        };

    internal double Weight(double amount) =>
        WeightPower switch
        {
            0 => 1,
            1 => Math.Abs(amount),
            _ => amount * amount,
        };

    /// <summary>|C|^(2 − α): the variance of the next amount, per unit of σ².</summary>
    internal double ProcessVolume(double amount) => amount == 0 ? 0 : amount * amount / Weight(amount);
}
