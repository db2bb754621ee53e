using Projection.Actuarial.Forecasting;
using Projection.Actuarial.Statistics;
using Projection.Files.Output;
using Projection.Web.Documents;

namespace Projection.Web.Reports;

/// <param name="Years">The past ones, then the planned ones.</param>
/// <param name="Forecast">One for each planned year.</param>
internal sealed record ExposureBand(string Cell, CellYear[] Years, (double Mean, double Lower, double Upper)[] Forecast);

/// <summary>The page of an exposure regression.</summary>
internal static class ExposureReport
{
    /// <param name="models">By cell; a pooled one has no name.</param>
    /// <param name="results">What the command prints.</param>
    public static Document Of(string file, double confidence, Dictionary<string, ExposureRegression> models, List<ExposureBand> cells, ResultTable results) => new(
        "Exposure regression",
        [
            new("Exposure", [new Selector("Cell", cells.ConvertAll(cell => new Panel(cell.Cell, [Fan(cell, confidence)])))]),
            new("Model", [.. Part(results, "parameter", "Coefficients"), .. Part(results, "selection", "Terms removed or added"), .. Part(results, "statistic", "Fit"), .. Part(results, "test", "Normality")]),
            new("Residuals", [new Selector("Model", [.. models.Select(model => new Panel(model.Key, [Residuals(model.Value)]))])]),
            new("Back-test", Part(results, "back_test", "The last year, forecast without it")),
        ])
    {
        Facts = [new("Input", file)],
    };

    private static LineChart Fan(ExposureBand cell, double confidence)
    {
        var past = cell.Years[..^cell.Forecast.Length];
        double[] Ahead(Func<(double Mean, double Lower, double Upper), double> value) => [.. past.Select((row, t) => t == past.Length - 1 ? row.Exposure : double.NaN), .. cell.Forecast.Select(value)];
        return new("Risk-years", [.. cell.Years.Select(row => $"{row.Year}")], [
            new("Observed", [.. cell.Years.Select(row => row.Exposure)]) { Style = SeriesStyle.Strong }, new("Forecast", Ahead(year => year.Mean)) { Style = SeriesStyle.Dashed }])
        {
            Bands = [new($"{confidence * 100:0.##}% band", Ahead(year => year.Lower), Ahead(year => year.Upper))],
            Footnote = "The band leaves out the error of the coefficients, and takes the planned flows as certain.",
        };
    }

    private static ScatterChart Residuals(ExposureRegression model)
    {
        var scores = Sample.NormalScores(model.Fit.Residuals.Length);
        return new("Q-Q plot of the standardised residuals", [new("Residuals", scores, [.. model.Fit.Residuals.Order().Select(residual => residual / model.Sigma)]), new("Normal law", scores, scores) { Joined = true }])
        {
            Format = NumberFormat.Fixed(1),
            XFormat = NumberFormat.Fixed(1),
        };
    }

    private static Block[] Part(ResultTable results, string part, string title)
    {
        var rows = results.Rows.Where(row => row.Keys[1] == part).ToList();
        return rows.Count == 0 ? [] : [new Table(title, ["", .. rows.Select(row => row.Measure).Distinct().Select(measure => new Column(measure.Replace('_', ' ')))], [
            .. rows.GroupBy(row => $"{row.Keys[0]} {row.Keys[2]}".Trim()).Select(line => new Row(line.Key, [
                .. line.Select(row => (Cell)(row.Value is { } value ? TerminalOutput.Format(value, row.Display, 0) : NumberFormat.Undefined))]))])];
    }
}
