using Projection.Actuarial.Forecasting;

namespace Projection.Files.Series;

/// <summary>An analysis, with the name and the periods of its series.</summary>
/// <param name="Timeline">Index 0 is the first period of the history; the forecast follows the last.</param>
/// <param name="Observed">
/// The file's values from index 0, before any was replaced, and past the history where it has them.
/// </param>
internal sealed record FittedSeries(
    string Name,
    SeriesPeriods Timeline,
    double[] Observed,
    Analysis Analysis,
    double Confidence
)
{
    public int Length => Analysis.History.Length;

    public double ObservedAt(int index) => index < Observed.Length ? Observed[index] : double.NaN;
}
