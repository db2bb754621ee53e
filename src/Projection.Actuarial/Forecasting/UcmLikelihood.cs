namespace Projection.Actuarial.Forecasting;

/// <summary>
/// The diffuse likelihood. With z = X b + u, b the d diffuse states, V the variance of u and e the GLS residual,
/// ln L = −½ [(n − d) ln 2π + ln|V| + ln|X'V⁻¹X| + e'V⁻¹e].
/// </summary>
/// <param name="DegreesOfFreedom">n − d.</param>
/// <param name="Phi">The coefficients of the lags.</param>
internal sealed record UcmLikelihood(int DegreesOfFreedom, double LogDeterminants, double SquaredErrors, double[] Phi)
{
    public double Value => -(DegreesOfFreedom * Math.Log(2 * Math.PI) + LogDeterminants + SquaredErrors) / 2;

    /// <summary>The factor on all variances that maximises the likelihood.</summary>
    public double BestScale => SquaredErrors / DegreesOfFreedom;

    /// <summary>
    /// At the given φ or, without it, at the best one, which least squares find. Null if the diffuse states cannot be
    /// told apart, or the model leaves a period without noise.
    /// </summary>
    public static UcmLikelihood? Evaluate(double[] series, UcmModel model, UcmValues values, double[]? phi = null)
    {
        var system = new StateSpace(model, values);
        var diffuse = system.Diffuse.Length + model.Regressors.Count;
        var data = new double[model.Regressors.Count + (phi is null ? model.Lags : 0) + 1];
        var filter = new KalmanFilter(system, data.Length);
        var regression = new RecursiveRegression(filter.Width - 1);
        var observations = 0;
        var logDeterminant = 0.0;
        var smallest = 1e-13 * values.TotalVariance;
        for (var t = model.Lags; t < series.Length; t++, filter.Advance())
        {
            if (double.IsNaN(series[t]))
            {
                continue;
            }

            FillRow(data, series, model, t, phi);
            filter.Compare(data);
            if (!(filter.InnovationVariance > smallest))
            {
                return null;
            }

            regression.Add(filter.Innovations, filter.InnovationVariance);
            logDeterminant += Math.Log(filter.InnovationVariance);
            observations++;
            filter.Update();
        }

        return regression.IsDetermined
            ? new(
                observations - diffuse,
                logDeterminant + regression.LogDeterminant(diffuse),
                regression.ResidualSumOfSquares,
                phi ?? regression.Coefficients()[diffuse..]
            )
            : null;
    }

    /// <summary>The regressors, then either the lags and y(t), or z(t) = y(t) − Σ φ(i) y(t − i).</summary>
    public static void FillRow(double[] row, double[] series, UcmModel model, int t, double[]? phi)
    {
        var regressors = model.Regressors.Count;
        for (var j = 0; j < regressors; j++)
        {
            row[j] = model.Regressors[j].History[t];
        }

        row[^1] = series[t];
        for (var i = 0; i < model.Lags; i++)
        {
            if (phi is null)
            {
                row[regressors + i] = series[t - 1 - i];
            }
            else
            {
                row[^1] -= phi[i] * series[t - 1 - i];
            }
        }
    }
}
