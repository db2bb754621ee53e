namespace Projection.Actuarial.Forecasting;

/// <summary>
/// Least squares of the last column on the others, a row at a time, by Givens rotations into a triangle R.
/// </summary>
internal sealed class RecursiveRegression(int unknowns)
{
    private readonly double[][] triangle = [.. Enumerable.Range(0, unknowns).Select(_ => new double[unknowns + 1])];
    private readonly double[] squaredLengths = new double[unknowns + 1];
    private readonly double[] row = new double[unknowns + 1];

    public double ResidualSumOfSquares { get; private set; }

    public bool IsDetermined =>
        Enumerable.Range(0, unknowns).All(j => triangle[j][j] > 1e-8 * Math.Sqrt(squaredLengths[j]));

    /// <summary>
    /// Adds a row whose error has this variance. Returns the error of predicting it from the earlier rows and that
    /// error's variance, or null if they could not predict it.
    /// </summary>
    public (double Error, double Variance)? Add(double[] values, double variance)
    {
        var deviation = Math.Sqrt(variance);
        for (var j = 0; j <= unknowns; j++)
        {
            row[j] = values[j] / deviation;
            squaredLengths[j] += row[j] * row[j];
        }

        var cosines = 1.0;
        for (var j = 0; j < unknowns; j++)
        {
            var pivot = triangle[j];
            if (pivot[j] == 0 && row[j] * row[j] <= 1e-22 * squaredLengths[j])
            {
                continue;
            }

            var length = Math.Sqrt(pivot[j] * pivot[j] + row[j] * row[j]);
            var cos = pivot[j] / length;
            var sin = row[j] / length;
            for (var k = j; k <= unknowns; k++)
            {
                var rotatedPivot = cos * pivot[k] + sin * row[k];
                row[k] = cos * row[k] - sin * pivot[k];
                pivot[k] = rotatedPivot;
            }

            cosines *= cos;
        }

        ResidualSumOfSquares += row[unknowns] * row[unknowns];
        return cosines == 0 ? null : (row[unknowns] * deviation / cosines, variance / (cosines * cosines));
    }

    /// <summary>ln |X'X| of the first columns.</summary>
    public double LogDeterminant(int columns) => 2 * Enumerable.Range(0, columns).Sum(j => Math.Log(triangle[j][j]));

    public double[] Coefficients()
    {
        var b = new double[unknowns];
        for (var j = unknowns - 1; j >= 0; j--)
        {
            b[j] =
                (triangle[j][unknowns] - Enumerable.Range(j + 1, unknowns - j - 1).Sum(k => triangle[j][k] * b[k]))
                / triangle[j][j];
        }

        return b;
    }

    /// <summary>The w that solves R' w = x. The covariance of x'b and y'b is the product of their w.</summary>
    public double[] Whiten(ReadOnlySpan<double> x)
    {
        var w = new double[unknowns];
        for (var j = 0; j < unknowns; j++)
        {
            w[j] = (x[j] - Enumerable.Range(0, j).Sum(k => triangle[k][j] * w[k])) / triangle[j][j];
        }

        return w;
    }
}
