namespace Projection.Actuarial.Simulation;

/// <summary>
/// Turns independent standard normals into correlated ones, by the Cholesky factor of their correlation matrix.
/// </summary>
internal sealed class GaussianCopula
{
    private const double Rounding = 1e-10;
    private readonly double[][] factor;

    private GaussianCopula(double[][] factor) => this.factor = factor;

    /// <summary>Null unless the matrix is positive semi-definite. Only its lower triangle is read.</summary>
    public static GaussianCopula? FromCorrelations(double[][] correlations)
    {
        var factor = new double[correlations.Length][];
        for (var i = 0; i < factor.Length; i++)
        {
            factor[i] = new double[i + 1];
            for (var j = 0; j <= i; j++)
            {
                var left = correlations[i][j];
                for (var k = 0; k < j; k++)
                {
                    left -= factor[i][k] * factor[j][k];
                }

                // A variable that earlier ones determine has no variance of its own, and can explain nothing more.
                if (j == i ? left < -Rounding : factor[j][j] == 0 && Math.Abs(left) > Math.Sqrt(Rounding))
                {
                    return null;
                }

                if (j == i)
                {
                    factor[i][j] = left > Rounding ? Math.Sqrt(left) : 0;
                }
                else
                {
                    factor[i][j] = factor[j][j] == 0 ? 0 : left / factor[j][j];
                }
            }
        }

        return new(factor);
    }

    public void Correlate(Span<double> normals)
    {
        for (var i = factor.Length - 1; i >= 0; i--)
        {
            var sum = 0.0;
            for (var j = 0; j <= i; j++)
            {
                sum += factor[i][j] * normals[j];
            }

            normals[i] = sum;
        }
    }
}
