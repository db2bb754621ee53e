using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Projection.Actuarial.Statistics;

/// <summary>
/// A fitted regression. A figure is null where it is undefined, as with no more observations than coefficients.
/// </summary>
/// <param name="UnscaledCovariance">(X'X)⁻¹.</param>
/// <param name="Leverages">The diagonal of X (X'X)⁻¹ X'.</param>
/// <param name="TotalSumOfSquares">Around the mean of y.</param>
internal sealed record LeastSquaresFit(
    double[] Coefficients,
    double[] Fitted,
    double[] Residuals,
    Matrix<double> UnscaledCovariance,
    double[] Leverages,
    double TotalSumOfSquares
)
{
    public int DegreesOfFreedom => Residuals.Length - Coefficients.Length;

    public double ResidualSumOfSquares => Sample.SumOfSquares(Residuals);

    /// <summary>√(RSS / (n − p)).</summary>
    public double? Sigma => DegreesOfFreedom > 0 ? Math.Sqrt(ResidualSumOfSquares / DegreesOfFreedom) : null;

    /// <summary>Whether the residuals are rounding errors, on which no test means anything.</summary>
    public bool IsExact => ResidualSumOfSquares <= 1e-26 * Sample.SumOfSquares(Fitted);

    /// <summary>1 − RSS / TSS, for a design with an intercept.</summary>
    public double? RSquared =>
        TotalSumOfSquares > 1e-26 * Sample.SumOfSquares(Fitted) ? 1 - ResidualSumOfSquares / TotalSumOfSquares : null;

    public double? StandardError(int coefficient) => Sigma * Math.Sqrt(UnscaledCovariance[coefficient, coefficient]);

    public double? TStatistic(int coefficient) =>
        IsExact ? null : Coefficients[coefficient] / StandardError(coefficient);

    /// <summary>Two-sided Student test of a zero coefficient.</summary>
    public double? PValue(int coefficient) =>
        TStatistic(coefficient) is { } t ? 2 * StudentT.CDF(0, 1, DegreesOfFreedom, -Math.Abs(t)) : null;

    public double Predict(params double[] row) => row.Zip(Coefficients, (x, b) => x * b).Sum();

    /// <summary>x'(X'X)⁻¹x: the variance of the fitted value at this row, in units of σ².</summary>
    public double Leverage(params double[] row)
    {
        var x = Vector<double>.Build.DenseOfArray(row);
        return Math.Max(0, x * (UnscaledCovariance * x));
    }

    /// <summary>The standard error of a new observation at this row: σ √(1 + x'(X'X)⁻¹x).</summary>
    public double? PredictionError(params double[] row) => Sigma * Math.Sqrt(1 + Leverage(row));
}
