using MathNet.Numerics.LinearAlgebra;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Reserving.Methods;

/// <summary>
/// The form of Y(j + 1) = A + B Y(j) + error, for the vector Y of an origin's amounts in several triangles (Zhang
/// 2010).
/// </summary>
/// <param name="Intercept">Whether A is free, or zero.</param>
/// <param name="FullMatrix">Whether each triangle develops on all of them, or on itself alone.</param>
/// <param name="SeeminglyUnrelated">
/// Whether the errors are correlated across triangles (SUR), or independent (OLS).
/// </param>
internal sealed record MultivariateForm(bool Intercept, bool FullMatrix, bool SeeminglyUnrelated)
{
    public static MultivariateForm Separate { get; } = new(false, false, false);

    /// <summary>
    /// What the equation of one triangle regresses on. Summed over several origins, the intercept's entry is their
    /// count.
    /// </summary>
    public double[] Regressors(int triangle, Vector<double> amounts, int origins = 1) =>
        [.. Intercept ? [origins] : Array.Empty<double>(), .. FullMatrix ? amounts.ToArray() : [amounts[triangle]]];
}

/// <summary>One fitted step. The error has covariance D Σ D, with D the diagonal of √Y(j).</summary>
/// <param name="Form">The form that was fitted.</param>
/// <param name="Coefficients">Those of each equation in turn.</param>
/// <param name="Covariance">That of the coefficients.</param>
/// <param name="Sigma">Σ.</param>
internal sealed record MultivariateStep(
    MultivariateForm Form,
    Vector<double> Coefficients,
    Matrix<double> Covariance,
    Matrix<double> Sigma
)
{
    /// <summary>B.</summary>
    public Matrix<double> Slopes =>
        Matrix<double>.Build.Dense(Sigma.RowCount, Sigma.RowCount, (k, l) =>
            Form.FullMatrix || k == l
                ? Coefficients[
                    (k * Coefficients.Count / Sigma.RowCount) + (Form.Intercept ? 1 : 0) + (Form.FullMatrix ? l : 0)
                ]
                : 0
        );

    /// <summary>Null where the pairs are too few for the form, its regressors are collinear or Σ is singular.</summary>
    public static MultivariateStep? Fit(
        MultivariateForm form,
        IReadOnlyList<(Vector<double> From, Vector<double> To)> pairs
    )
    {
        // Equation k is divided by √Y_k(j), which gives its errors one variance.
        var size = pairs[0].From.Count;
        var x = Each(k =>
            Matrix<double>.Build.DenseOfRowVectors(
                pairs.Select(pair =>
                    Vector<double>.Build.Dense(form.Regressors(k, pair.From)) / Math.Sqrt(pair.From[k])
                )
            )
        );
        var y = Each(k =>
            Vector<double>.Build.DenseOfEnumerable(pairs.Select(pair => pair.To[k] / Math.Sqrt(pair.From[k])))
        );
        var p = x[0].ColumnCount;
        var fits = Each(k => LeastSquares.Fit(x[k].ToColumnArrays(), y[k].ToArray()));
        if (pairs.Count <= p || Array.Exists(fits, fit => fit is null))
        {
            return null;
        }

        var coefficients = Vector<double>.Build.DenseOfEnumerable(fits.SelectMany(fit => fit!.Coefficients));
        var sigma = ResidualCovariance(coefficients);
        if (!form.SeeminglyUnrelated)
        {
            var blocks = Each(k => sigma[k, k] * fits[k]!.UnscaledCovariance);
            return new(
                form,
                coefficients,
                blocks.Aggregate((all, block) => all.DiagonalStack(block)),
                Matrix<double>.Build.DenseOfDiagonalVector(sigma.Diagonal())
            );
        }

        if (Array.Exists(fits, fit => fit!.IsExact) || InverseOf(sigma) is not { } weights)
        {
            return null;
        }

        // One pass of generalised least squares, with weights Σ⁻¹ ⊗ I.
        var information = Matrix<double>.Build.Dense(size * p, size * p, (r, c) =>
            weights[r / p, c / p] * (x[r / p].Column(r % p) * x[c / p].Column(c % p))
        );
        var moments = Vector<double>.Build.Dense(size * p, r =>
            Each(l => weights[r / p, l] * (x[r / p].Column(r % p) * y[l])).Sum()
        );
        return InverseOf(information) is { } covariance
            ? new(form, covariance * moments, covariance, ResidualCovariance(covariance * moments))
            : null;

        T[] Each<T>(Func<int, T> ofTriangle) => [.. Enumerable.Range(0, size).Select(ofTriangle)];

        Matrix<double> ResidualCovariance(Vector<double> beta)
        {
            var residuals = Each(k => y[k] - (x[k] * beta.SubVector(k * p, p)));
            return Matrix<double>.Build.Dense(size, size, (k, l) => residuals[k] * residuals[l] / (pairs.Count - p));
        }
    }

    /// <summary>The correlation of two triangles' residuals.</summary>
    public double Correlation(int first, int second) =>
        Sigma[first, second] / Math.Sqrt(Sigma[first, first] * Sigma[second, second]);

    /// <summary>G, such that the expected next amounts are G × the coefficients.</summary>
    public Matrix<double> Design(Vector<double> amounts, int origins = 1) =>
        Enumerable
            .Range(0, amounts.Count)
            .Select(k => Matrix<double>.Build.DenseOfRowArrays(Form.Regressors(k, amounts, origins)))
            .Aggregate((all, row) => all.DiagonalStack(row));

    /// <summary>
    /// The inverse of a symmetric matrix, or null if, scaled to a unit diagonal, it is singular to working precision.
    /// </summary>
    private static Matrix<double>? InverseOf(Matrix<double> symmetric)
    {
        var roots = symmetric.Diagonal().PointwiseSqrt();
        var scales = roots.OuterProduct(roots);
        var scaled = symmetric.PointwiseDivide(scales);
        return scaled.ForAll(double.IsFinite) && scaled.ConditionNumber() < 1e13
            ? scaled.Inverse().PointwiseDivide(scales)
            : null;
    }
}
