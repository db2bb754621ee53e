using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Projection.Actuarial.Forecasting;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Binding;

/// <summary>
/// Forecasts the model's histories. A fit is kept for as long as any model version holds the same table.
/// </summary>
internal sealed class Histories(Model model, IReadOnlyList<TableRow> rows, FaultList faults)
{
    /// <summary>Inflation is needed to the end of the claims run-off.</summary>
    private const int YearsForecast = 60;

    private static readonly ConditionalWeakTable<
        object,
        ConcurrentDictionary<(HistorySource, int), HistoryForecast>
    > Fits = [];

    /// <summary>
    /// The values from the last closed year on: observed where the history has them, then forecast. Null after a fault.
    /// </summary>
    public double[]? Path(HistorySource source, Location where)
    {
        var points = rows.Where(row => Names.Same(row.Text("history")!, source.Name))
            .OrderBy(row => row.Number("year"))
            .ToList();
        if (points.Count == 0)
        {
            faults.Error(
                where,
                $"There is no history '{source.Name}'",
                Names.Suggest(source.Name, rows.Select(row => row.Text("history")!).Distinct())
            );
            return null;
        }

        var first = (int)points[0].Number("year")!.Value;
        var opening = model.Settings.OpeningYear;
        var last = first + points.Count - 1;
        if (
            points.Index().FirstOrDefault(point => point.Item.Number("year") != first + point.Index) is
            { Item: { } after } gap
        )
        {
            faults.Error(
                after.Source.Where,
                $"The history {source.Name} does not have one value for {first + gap.Index}",
                "Give each year once, with no gap"
            );
            return null;
        }

        if (first > opening || last < opening - 10)
        {
            faults.Error(
                where,
                $"The history {source.Name} runs from {first} to {last}",
                $"Give one that starts by {opening} and reaches {opening - 10}"
            );
            return null;
        }

        double[] past = [.. points.Select(point => point.Number("value")!.Value)];
        var years = Math.Max(1, opening + YearsForecast - last);
        var forecast = Fits.GetOrCreateValue(model.Rows(TableKinds.Histories))
            .GetOrAdd((source, years), _ => HistoryForecast.Fit(past, source.Method, source.Target, years));
        if (forecast.Reason is { } reason)
        {
            faults.Error(
                where,
                $"The history {source.Name} cannot be forecast by {Names.SnakeCase(source.Method)}: {reason.TrimEnd('.')}",
                "Choose another method, or state the values"
            );
            return null;
        }

        foreach (var warning in forecast.Warnings)
        {
            faults.Warn(
                where,
                $"Forecast of {source.Name}: {warning.TrimEnd('.')}",
                "Look at it with 'projection fit'"
            );
        }

        return [.. past.Concat(forecast.Path).Skip(opening - first)];
    }
}
