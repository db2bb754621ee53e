using Projection.Actuarial.Forecasting;

namespace Projection.Actuarial.Simulation;

/// <summary>The history of several cells, to be fitted together or one by one.</summary>
/// <param name="factors">The columns that tell cells apart.</param>
/// <param name="flows">The regressors, the first of which is the previous year's exposure.</param>
/// <param name="excludedYears">Those that no fit uses.</param>
internal sealed class ExposurePanel(
    IReadOnlyList<CellYear> rows,
    string[] factors,
    string[] flows,
    IReadOnlySet<int> excludedYears,
    StepwiseSearch search
)
{
    public int LastObservedYear => Observed.Max(row => row.Year);

    private IEnumerable<CellYear> Observed => rows.Where(row => double.IsFinite(row.Exposure));

    public static string CellName(CellYear row) => string.Join('/', row.Cell);

    /// <summary>A regression by cell, or one under the empty name if the cells are pooled.</summary>
    /// <param name="before">The first year that is not used.</param>
    public Dictionary<string, ExposureRegression> Fit(bool isPooled, int before = int.MaxValue)
    {
        bool IsUsed(CellYear row) =>
            double.IsFinite(row.Exposure) && row.Year < before && !excludedYears.Contains(row.Year);
        var cells = rows.GroupBy(row => isPooled ? "" : CellName(row));
        return cells.ToDictionary(
            cell => cell.Key,
            cell => ExposureRegression.Estimate([.. cell.Where(IsUsed)], isPooled ? factors : [], flows, search)
        );
    }

    /// <summary>
    /// Forecasts the last observed year from a fit that leaves it out, for each cell that has an earlier year.
    /// </summary>
    public IEnumerable<(CellYear Observed, ExposureForecast Forecast)> BackTest(bool isPooled, double confidence)
    {
        var year = LastObservedYear;
        var models = Fit(isPooled, before: year);
        var withHistory = rows.Where(row => row.Year < year).Select(CellName).ToHashSet();
        foreach (var row in Observed.Where(row => row.Year == year && withHistory.Contains(CellName(row))))
        {
            var path = models[isPooled ? "" : CellName(row)].Project([row]);
            yield return (row, ExposureForecast.Exact(path, confidence)[0]);
        }
    }
}
