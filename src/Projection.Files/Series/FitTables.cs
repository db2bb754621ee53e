using Projection.Engine.Tabular;

namespace Projection.Files.Series;

/// <summary>
/// The results of a fit as <c>series,part,item,measure,value</c>, or for a terminal as a table a part.
/// </summary>
internal static class FitTables
{
    public static ResultTable Long(IEnumerable<FittedSeries> fits)
    {
        var table = new ResultTable("series", "part", "item");
        foreach (var fit in fits)
        {
            table.AddText([fit.Name, "model", ""], "description", fit.Analysis.Model);
            foreach (var row in Rows(fit))
            {
                table.Add([fit.Name, row.Part, row.Item], row.Measure, row.Value, row.Display);
            }
        }

        return table;
    }

    /// <summary>Without the history, which is long, and without the measures that no row has.</summary>
    public static IEnumerable<ResultTable> ForReading(FittedSeries fit)
    {
        yield return new ResultTable
        {
            Title =
                $"{fit.Name}, {fit.Timeline.Label(0)} to {fit.Timeline.Label(fit.Length - 1)}. {fit.Analysis.Model}.",
        };
        foreach (var part in Rows(fit).Where(row => row.Part != "history").GroupBy(row => row.Part))
        {
            var table = new ResultTable(part.Key == "forecast" ? "period" : part.Key);
            var shown = part.Where(row => row.Value is { } value && double.IsFinite(value))
                .Select(row => row.Measure)
                .ToHashSet();
            foreach (var row in part.Where(row => shown.Contains(row.Measure)))
            {
                table.Add([row.Item], row.Measure, row.Value, row.Display);
            }

            yield return table;
        }
    }

    private static IEnumerable<Row> Rows(FittedSeries fit)
    {
        var analysis = fit.Analysis;
        return
        [
            .. analysis.Selection.SelectMany(step =>
                new Row[]
                {
                    new("selection", step.Change, "p_value", step.PValue, Display.Factor),
                    new("selection", step.Change, "log_likelihood", step.Fit.Likelihood.Value),
                    new("selection", step.Change, "aic", step.Fit.Aic),
                    new("selection", step.Change, "error_ratio", step.ErrorRatio, Display.Factor),
                    new("selection", step.Change, "kept", step.Kept ? 1 : 0, Display.Flag),
                }
            ),
            .. analysis.Parameters.SelectMany(estimate =>
                new Row[]
                {
                    new("parameter", estimate.Name, "estimate", estimate.Value),
                    new("parameter", estimate.Name, "standard_error", estimate.StandardError),
                    new("parameter", estimate.Name, "p_value", estimate.PValue, Display.Factor),
                }
            ),
            .. analysis.Statistics.Select(statistic => new Row("statistic", "", statistic.Name, statistic.Value)),
            .. analysis.Tests.SelectMany(test =>
                new Row[]
                {
                    new("test", test.Name, "statistic", test.Test?.Statistic, Display.Factor),
                    new("test", test.Name, "critical_value", test.Test?.CriticalValue, Display.Factor),
                    new("test", test.Name, "p_value", test.Test?.PValue, Display.Factor),
                    new("test", test.Name, "rejected", test.Test?.RejectedAsNumber, Display.Flag),
                }
            ),
            .. Enumerable.Range(0, fit.Length).SelectMany(t => History(fit, t)),
            .. analysis
                .Forecast.Points.Select(
                    (point, h) =>
                        (
                            Point: point,
                            Period: fit.Timeline.Label(fit.Length + h),
                            Observed: fit.ObservedAt(fit.Length + h)
                        )
                )
                .SelectMany(ahead =>
                    new Row[]
                    {
                        new("forecast", ahead.Period, "forecast", ahead.Point.Value),
                        new("forecast", ahead.Period, "standard_error", ahead.Point.StandardError),
                        new("forecast", ahead.Period, "lower", ahead.Point.Lower),
                        new("forecast", ahead.Period, "upper", ahead.Point.Upper),
                        new("forecast", ahead.Period, "observed", ahead.Observed),
                    }
                ),
        ];
    }

    private static IEnumerable<Row> History(FittedSeries fit, int t)
    {
        var analysis = fit.Analysis;
        (string Name, double[]? Values)[] paths =
        [
            ("observed", fit.Observed),
            ("used", analysis.History),
            ("fitted", analysis.Fitted),
            ("standardised_residual", analysis.StandardisedResiduals),
            .. analysis.Paths,
        ];
        return paths
            .Where(path => path.Values is not null)
            .Select(path => new Row("history", fit.Timeline.Label(t), path.Name, path.Values![t]));
    }

    private sealed record Row(
        string Part,
        string Item,
        string Measure,
        double? Value,
        Display Display = Display.General
    );
}
