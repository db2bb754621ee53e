using MathNet.Numerics.Distributions;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Forecasting;

/// <summary>A parameter of a fitted model. One that is fixed, or estimated on a bound, has no standard error.</summary>
internal sealed record ParameterEstimate(string Name, double Value, double? StandardError = null, double? PValue = null)
{
    /// <summary>With the two-sided normal p-value of value / standard error.</summary>
    public static ParameterEstimate Asymptotic(string name, double value, double? standardError) =>
        new(
            name,
            value,
            standardError,
            standardError > 0 ? 2 * Normal.CDF(0, 1, -Math.Abs(value / standardError.Value)) : null
        );

    public static ParameterEstimate FromRegression(string name, LeastSquaresFit fit, int coefficient) =>
        new(name, fit.Coefficients[coefficient], fit.StandardError(coefficient), fit.PValue(coefficient));
}
