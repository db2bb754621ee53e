namespace Projection.Actuarial.Forecasting;

/// <summary>
/// Short rate → general inflation, by regression → claims inflation, by an unobserved-components model.
/// </summary>
internal static class InflationChain
{
    /// <summary>General inflation as a regressor of claims inflation, with its forecast as its future.</summary>
    /// <param name="name">The name of general inflation.</param>
    public static Regressor Link(string name, SerialRegression general, Forecast generalForecast) =>
        new(name, general.History, generalForecast.Values);

    /// <summary>
    /// The forecast of claims inflation, whose first regressor is the link. The error of forecasting general inflation
    /// widens its intervals by θ² times that error's covariance. The path of the short rate is taken as certain.
    /// </summary>
    public static Forecast ClaimsForecast(SerialRegression general, UcmFit claims, int horizon, double confidence)
    {
        var theta = claims.States.Coefficients[0].Value;
        return claims.States.Forecast(horizon, confidence, (h, k) => theta * theta * general.ErrorCovariance(h, k));
    }
}
