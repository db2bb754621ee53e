using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Projection.Actuarial.Statistics;

/// <summary>Ordinary least squares, by QR decomposition of the design with its columns scaled to length 1.</summary>
internal static class LeastSquares
{
    /// <summary>
    /// A column with less than this share of its length outside the earlier columns is collinear with them.
    /// </summary>
    private const double Collinear = 1e-10;

    /// <summary>y = a + b x, with the coefficients in that order. Null if x takes fewer than two values.</summary>
    public static LeastSquaresFit? Line(IReadOnlyList<double> x, IReadOnlyList<double> y) =>
        Fit([Intercept(x.Count), x], y);

    public static double[] Intercept(int observations) => [.. Enumerable.Repeat(1.0, observations)];

    /// <summary>
    /// Regresses y on the columns, adding no intercept. Null if they are collinear or outnumber the observations.
    /// For weights w, multiply each row by √w first.
    /// </summary>
    public static LeastSquaresFit? Fit(IReadOnlyList<IReadOnlyList<double>> columns, IReadOnlyList<double> y)
    {
        ArgumentOutOfRangeException.ThrowIfZero(columns.Count);
        Sample.RequireFinite(y);
        foreach (var column in columns)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(column.Count, y.Count);
            Sample.RequireFinite(column);
        }

        var n = y.Count;
        var p = columns.Count;
        double[] lengths = [.. columns.Select(column => Math.Sqrt(Sample.SumOfSquares(column)))];
        if (n < p || lengths.Any(length => length == 0 || !double.IsFinite(length)))
        {
            return null;
        }

        var design = Matrix<double>.Build.Dense(n, p, (i, j) => columns[j][i] / lengths[j]);
        var qr = design.QR(QRMethod.Thin);
        if (qr.R.Diagonal().AbsoluteMinimum() < Collinear)
        {
            return null;
        }

        var scaled = qr.Solve(Vector<double>.Build.DenseOfEnumerable(y));
        var fitted = (design * scaled).ToArray();
        var inverse = qr.R.Inverse();
        return new LeastSquaresFit(
            Coefficients: [.. scaled.Select((value, j) => value / lengths[j])],
            Fitted: fitted,
            Residuals: [.. y.Select((value, i) => value - fitted[i])],
            UnscaledCovariance: inverse
                .TransposeAndMultiply(inverse)
                .MapIndexed((i, j, value) => value / (lengths[i] * lengths[j])),
            Leverages: [.. qr.Q.EnumerateRows().Select(row => row.DotProduct(row))],
            TotalSumOfSquares: Sample.SumOfSquaredDeviations(y)
        );
    }
}
