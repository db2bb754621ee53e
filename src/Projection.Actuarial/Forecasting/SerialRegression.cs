using MathNet.Numerics.LinearAlgebra;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Forecasting;

internal enum RegressionEstimator
{
    /// <summary>
    /// Generalised least squares if the Durbin-Watson test rejects independence, ordinary ones if not.
    /// </summary>
    Auto,
    Ols,
    Gls,
}

/// <summary>
/// y(t) = α + Σ β x(t) + u(t), where u may be AR(1). With the short rate as x, it is the inflation model of
/// Kaufmann, Gadmer and Klett (2001).
/// </summary>
/// <param name="Rho">Σ e(t) e(t − 1) / Σ e², on the residuals of ordinary least squares.</param>
/// <param name="Gls">One step with that ρ. Its sigma is ν, the deviation of the innovations of u.</param>
internal sealed record SerialRegression(
    double[] History,
    IReadOnlyList<Regressor> Regressors,
    LeastSquaresFit Ols,
    DurbinWatson? DurbinWatson,
    double Rho,
    LeastSquaresFit Gls,
    bool UsesGls
)
{
    public LeastSquaresFit Retained => UsesGls ? Gls : Ols;

    public double[] Fitted => [.. History.Select((_, t) => Retained.Predict(Row(t)))];

    private double RetainedRho => UsesGls ? Rho : 0;

    public static SerialRegression Fit(
        double[] history,
        IReadOnlyList<Regressor> regressors,
        RegressionEstimator estimator = RegressionEstimator.Auto
    )
    {
        FitException.ThrowIfFewer(history.Length, regressors.Count + 2, "this regression");
        double[][] columns =
        [
            LeastSquares.Intercept(history.Length),
            .. regressors.Select(regressor => regressor.History),
        ];
        FitException Collinear() =>
            new(
                $"a regressor ({string.Join(", ", regressors.Select(x => x.Name))}) is constant or a combination of the others",
                "Leave it out"
            );

        var ols = LeastSquares.Fit(columns, history) ?? throw Collinear();
        var test = DurbinWatson.Test(ols, columns);
        var rho = ols.IsExact ? 0 : Sample.Autocorrelation(ols.Residuals, 1);
        var gls = LeastSquares.Fit([.. columns.Select(column => Whitened(column, rho))], Whitened(history, rho))
            ?? throw Collinear();
        var usesGls =
            estimator == RegressionEstimator.Gls
            || (estimator == RegressionEstimator.Auto && test is { Result.Rejected: true });
        return new SerialRegression(history, regressors, ols, test, rho, gls, usesGls);
    }

    /// <summary>α + Σ β x + ρ^h u(n), where the last term carries on the last residual.</summary>
    public Forecast Forecast(int horizon, double confidence)
    {
        var path = Enumerable
            .Range(1, horizon)
            .Select(h =>
                (
                    Retained.Predict(Loadings(h)) + Math.Pow(RetainedRho, h) * History[^1],
                    (double?)Math.Sqrt(ErrorCovariance(h, h))
                )
            );
        return Forecasting.Forecast.FromPath(path, confidence, Retained.DegreesOfFreedom);
    }

    /// <summary>
    /// The covariance of the forecast errors h and k periods ahead: that of future noise plus that of the coefficients.
    /// </summary>
    public double ErrorCovariance(int h, int k)
    {
        var rho = RetainedRho;
        var noise = Math.Pow(rho, Math.Abs(h - k)) * (1 - Math.Pow(rho, 2 * Math.Min(h, k))) / (1 - rho * rho);
        var coefficients =
            Vector<double>.Build.Dense(Loadings(h))
            * Retained.UnscaledCovariance
            * Vector<double>.Build.Dense(Loadings(k));
        return Retained.ResidualSumOfSquares / Retained.DegreesOfFreedom * (noise + coefficients);
    }

    /// <summary>
    /// The Prais-Winsten transform P, for which P'P is the inverse of Ω(s, t) = ρ^|s − t| / (1 − ρ²).
    /// </summary>
    private static double[] Whitened(double[] values, double rho) =>
        [.. values.Select((value, t) => t == 0 ? value * Math.Sqrt(1 - rho * rho) : value - rho * values[t - 1])];

    private double[] Row(int t) =>
        [1, .. Regressors.Select(x => t < History.Length ? x.History[t] : x.Ahead(t - History.Length))];

    /// <summary>x(n + h) − ρ^h x(n): what the coefficients multiply in the forecast.</summary>
    private double[] Loadings(int h) =>
        [
            .. Row(History.Length - 1 + h)
                .Zip(Row(History.Length - 1), (ahead, last) => ahead - Math.Pow(RetainedRho, h) * last),
        ];
}
