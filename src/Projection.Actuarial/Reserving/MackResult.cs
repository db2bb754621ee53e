namespace Projection.Actuarial.Reserving;

/// <summary>The root mean squared error of a prediction, and its two independent parts.</summary>
public sealed class PredictionError
{
    internal PredictionError(double processVariance, double parameterVariance)
    {
        Process = Math.Sqrt(processVariance);
        Parameter = Math.Sqrt(parameterVariance);
        StandardError = Math.Sqrt(processVariance + parameterVariance);
    }

    /// <summary>The part that comes from the randomness of future claims.</summary>
    public double Process { get; }

    /// <summary>The part that comes from estimating the model.</summary>
    public double Parameter { get; }

    /// <summary>The root of the sum of the squares of the two parts.</summary>
    public double StandardError { get; }
}

/// <summary>The errors of a chain ladder in Mack's model. Lists run from the oldest origin or the first step.</summary>
public sealed class MackResult
{
    private readonly double[] sigma2;
    private readonly double[] factorVariances;

    internal MackResult(
        ChainLadderResult fit,
        double[] sigma2,
        double[] factorVariances,
        PredictionError[] toUltimate,
        PredictionError[] oneYear
    )
    {
        ChainLadder = fit;
        this.sigma2 = sigma2;
        this.factorVariances = factorVariances;
        Errors = Array.AsReadOnly(toUltimate[..^1]);
        TotalError = toUltimate[^1];
        OneYearErrors = Array.AsReadOnly(oneYear[..^1]);
        TotalOneYearError = oneYear[^1];
    }

    /// <summary>The chain ladder whose errors these are.</summary>
    public ChainLadderResult ChainLadder { get; }

    /// <summary>The sigma of each step, without the tail.</summary>
    public IReadOnlyList<double> Sigmas => Array.ConvertAll(sigma2[..^1], Math.Sqrt);

    /// <summary>The standard error of each factor, without the tail.</summary>
    public IReadOnlyList<double> FactorStandardErrors => Array.ConvertAll(factorVariances[..^1], Math.Sqrt);

    /// <summary>The error of each origin's reserve, to ultimate.</summary>
    public IReadOnlyList<PredictionError> Errors { get; }

    /// <summary>The error of the total reserve, with the covariance between origins.</summary>
    public PredictionError TotalError { get; }

    /// <summary>The error of each origin's claims development result over the next twelve months.</summary>
    public IReadOnlyList<PredictionError> OneYearErrors { get; }

    /// <summary>The error of the total claims development result over the next twelve months.</summary>
    public PredictionError TotalOneYearError { get; }

    /// <summary>The chain ladder's warnings, and those on the variances.</summary>
    public IReadOnlyList<string> Warnings => field ??= [.. ChainLadder.Warnings, .. VarianceWarnings()];

    /// <summary>σ² of a step, where the step after the last age is the tail.</summary>
    internal double Sigma2(int step) => sigma2[step];

    internal double FactorVariance(int step) => factorVariances[step];

    private IEnumerable<string> VarianceWarnings()
    {
        var unmeasured = ChainLadder
            .Steps.TakeWhile(step => step.Origins.Length < 2)
            .Index()
            .Where(step => step.Item.Origins.Length == 1 && sigma2[step.Index] == 0);
        if (ChainLadderWarnings.Some(unmeasured.Select(step => ChainLadder.Triangle.StepName(step.Index))) is { } steps)
        {
            yield return $"A step with one ratio and no earlier sigma takes no variance, so the errors are understated: {steps}";
        }

        if (ChainLadder.TailFactor != 1 && sigma2[^1] == 0 && factorVariances[^1] == 0)
        {
            yield return "The tail scales the errors but adds no variance, since it was given no sigma or standard error";
        }
    }
}
