namespace Projection.Actuarial.Forecasting;

/// <summary>
/// An explanatory series: its values beside the history, then those assumed for the periods to forecast.
/// </summary>
internal sealed record Regressor(string Name, double[] History, double[] Future)
{
    public double Ahead(int index) =>
        index < Future.Length
            ? Future[index]
            : throw new FitException(
                $"'{Name}' has {Future.Length} future values, too few for the forecast",
                "Give one for each period to forecast"
            );
}
