namespace Projection.Actuarial.Statistics;

/// <summary>The Ljung-Box test that residuals are uncorrelated.</summary>
internal static class LjungBox
{
    /// <summary>
    /// Ten lags or two seasons, at most a quarter of the residuals, and at least three more than the fitted parameters.
    /// </summary>
    public static int Lags(int residuals, int fittedParameters, int season = 1) =>
        Math.Max(fittedParameters + 3, Math.Min(Math.Max(10, 2 * season), residuals / 4));

    /// <summary>Q = n (n + 2) Σ r(k)² / (n − k), against χ² with lags − fitted parameters degrees of freedom.</summary>
    public static HypothesisTest? Test(IReadOnlyList<double> residuals, int lags, int fittedParameters = 0)
    {
        var n = residuals.Count;
        if (lags >= n || lags <= fittedParameters || !Sample.Varies(residuals))
        {
            return null;
        }

        var sum = Enumerable.Range(1, lags).Sum(lag => Math.Pow(Sample.Autocorrelation(residuals, lag), 2) / (n - lag));
        return HypothesisTest.ChiSquare(n * (n + 2.0) * sum, lags - fittedParameters);
    }
}
