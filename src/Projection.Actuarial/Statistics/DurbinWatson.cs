using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Projection.Actuarial.Statistics;

/// <summary>The Durbin-Watson test that the errors of a regression are independent.</summary>
/// <param name="LowerTail">
/// The probability of a statistic this small: the one-sided p-value against positive autocorrelation.
/// </param>
internal sealed record DurbinWatson(double Statistic, double LowerTail)
{
    /// <summary>Beyond this many observations the statistic is taken as normal, of mean 2 and variance 4 / n.</summary>
    private const int ExactUpTo = 1000;

    /// <summary>The two-sided test.</summary>
    public HypothesisTest Result => HypothesisTest.FromPValue(Statistic, 2 * Math.Min(LowerTail, 1 - LowerTail));

    /// <summary>
    /// Null for an exact fit, or under 2 degrees of freedom, where the design alone decides the statistic.
    /// </summary>
    public static DurbinWatson? Test(LeastSquaresFit fit, IReadOnlyList<IReadOnlyList<double>> columns)
    {
        if (fit.IsExact || fit.DegreesOfFreedom < 2)
        {
            return null;
        }

        var e = fit.Residuals;
        var statistic =
            Sample.SumOfSquares(e.Skip(1).Zip(e, (later, earlier) => later - earlier)) / fit.ResidualSumOfSquares;
        return new DurbinWatson(
            statistic,
            e.Length > ExactUpTo
                ? Normal.CDF(2, 2 / Math.Sqrt(e.Length), statistic)
                : ProbabilityOfNegative([.. Eigenvalues(columns).Select(value => value - statistic)])
        );
    }

    /// <summary>
    /// Under independence the statistic is Σ λ z² / Σ z², with λ the eigenvalues of the squared differences in the
    /// space of residuals.
    /// </summary>
    private static IEnumerable<double> Eigenvalues(IReadOnlyList<IReadOnlyList<double>> columns)
    {
        var n = columns[0].Count;
        var p = columns.Count;
        var q = Matrix<double>.Build.DenseOfColumns(columns).NormalizeColumns(2).QR(QRMethod.Full).Q;
        var differences = q.SubMatrix(1, n - 1, p, n - p) - q.SubMatrix(0, n - 1, p, n - p);
        return differences
            .TransposeThisAndMultiply(differences)
            .Evd(Symmetricity.Symmetric)
            .EigenValues.Select(value => value.Real);
    }

    /// <summary>
    /// P(Σ c z² &lt; 0) = 1/2 − ∫ sin θ(u) / (π u ρ(u)) du (Imhof 1961). In ln u the integrand is smooth and dies out
    /// at both ends, so that the trapezoid rule is accurate to rounding.
    /// </summary>
    private static double ProbabilityOfNegative(double[] weights)
    {
        const double Step = 0.02;
        var integral = 0.0;
        for (var i = -2000; i <= 2500; i++)
        {
            var u = Math.Exp(i * Step);
            var theta = weights.Sum(c => Math.Atan(c * u)) / 2;
            var logRho = weights.Sum(c => Math.Log(1 + c * c * u * u)) / 4;
            integral += Step * Math.Sin(theta) * Math.Exp(-logRho);
        }

        return Math.Clamp(0.5 - integral / Math.PI, 0, 1);
    }
}
