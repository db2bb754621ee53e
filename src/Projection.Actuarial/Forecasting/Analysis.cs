using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Forecasting;

/// <summary>
/// What fitting any model to a series gives, in the one shape that tables and reports show. Paths hold NaN where
/// undefined.
/// </summary>
/// <param name="Model">The model in words or as a formula.</param>
internal sealed record Analysis(string Model, double[] History)
{
    public IReadOnlyList<ParameterEstimate> Parameters { get; init; } = [];

    public IReadOnlyList<(string Name, double? Value)> Statistics { get; init; } = [];

    /// <summary>A test that does not apply is null.</summary>
    public IReadOnlyList<(string Name, HypothesisTest? Test)> Tests { get; init; } = [];

    public IReadOnlyList<SelectionStep> Selection { get; init; } = [];

    public double[]? Fitted { get; init; }

    /// <summary>What the model takes to be standard normal, by period.</summary>
    public double[]? StandardisedResiduals { get; init; }

    /// <summary>Further paths beside the history, such as a smoothed level.</summary>
    public IReadOnlyList<(string Name, double[] Values)> Paths { get; init; } = [];

    public IReadOnlyList<Regressor> Regressors { get; init; } = [];

    /// <summary>The law fitted to the values themselves, where they are taken as a sample.</summary>
    public FittedLaw? Law { get; init; }

    public Forecast Forecast { get; init; } = new([]);

    /// <summary>Whether the forecast follows a trend for ever.</summary>
    public bool Trends { get; init; }

    public IReadOnlyList<(string Cause, string Mend)> Warnings { get; init; } = [];
}

/// <summary>A probability law, by its distribution function and its inverse.</summary>
internal sealed record FittedLaw(string Name, Func<double, double> Distribution, Func<double, double> Quantile);

/// <summary>How many periods to forecast, and the probability that each interval holds its period's value.</summary>
internal sealed record Horizon(int Periods, double Confidence = Forecast.DefaultConfidence);
