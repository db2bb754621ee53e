using Projection.Actuarial.Forecasting;
using Projection.Actuarial.Statistics;
using Projection.Engine.Tabular;
using Projection.Files.Output;
using Projection.Modeling.Languages;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports;

/// <param name="Years">The past ones, then the planned ones.</param>
/// <param name="Forecast">One for each planned year.</param>
internal sealed record ExposureBand(
    string Cell,
    CellYear[] Years,
    (double Mean, double Lower, double Upper)[] Forecast
);

/// <summary>The page of an exposure regression.</summary>
internal static class ExposureReport
{
    /// <param name="models">By cell; a pooled one has no name.</param>
    /// <param name="results">What the command prints.</param>
    public static Document Build(
        string file,
        double confidence,
        Dictionary<string, ExposureRegression> models,
        List<ExposureBand> cells,
        ResultTable results
    ) =>
        new(
            T("Exposure regression"),
            [
                new(
                    T("Exposure"),
                    [new Selector(T("Cell"), cells.ConvertAll(cell => new Panel(cell.Cell, [Fan(cell, confidence)])))]
                ),
                new(
                    T("Model"),
                    [
                        .. Part(results, "parameter", T("Coefficients")),
                        .. Part(results, "selection", T("Terms removed or added")),
                        .. Part(results, "statistic", T("Fit")),
                        .. Part(results, "test", T("Normality")),
                    ]
                ),
                new(
                    T("Residuals"),
                    [
                        new Selector(
                            T("Model"),
                            [.. models.Select(model => new Panel(model.Key, [Residuals(model.Value)]))]
                        ),
                    ]
                ),
                new(T("Back-test"), Part(results, "back_test", T("The last year, forecast without it"))),
            ]
        )
        {
            Facts = [new(T("Input"), file)],
        };

    /// <summary>A value as the terminal shows it, with the current language's separators.</summary>
    private static string Local(string number) =>
        Language.Current.Culture.NumberFormat is var marks
            ? number
                .Replace(",", marks.NumberGroupSeparator, StringComparison.Ordinal)
                .Replace(".", marks.NumberDecimalSeparator, StringComparison.Ordinal)
                .Replace("%", Language.Current.PercentSign, StringComparison.Ordinal)
            : number;

    private static LineChart Fan(ExposureBand cell, double confidence)
    {
        var past = cell.Years[..^cell.Forecast.Length];
        double[] Ahead(Func<(double Mean, double Lower, double Upper), double> value) =>
            [
                .. past.Select((row, t) => t == past.Length - 1 ? row.Exposure : double.NaN),
                .. cell.Forecast.Select(value),
            ];
        return new(
            T("Risk-years"),
            [.. cell.Years.Select(row => $"{row.Year}")],
            [
                new(T("Observed"), [.. cell.Years.Select(row => row.Exposure)]) { Style = SeriesStyle.Strong },
                new(T("Forecast"), Ahead(year => year.Mean)) { Style = SeriesStyle.Dashed },
            ]
        )
        {
            Bands = [new(T($"{confidence * 100:0.##}% band"), Ahead(year => year.Lower), Ahead(year => year.Upper))],
            Footnote = T("The band leaves out the error of the coefficients, and takes the planned flows as certain."),
        };
    }

    private static ScatterChart Residuals(ExposureRegression model)
    {
        var scores = Sample.NormalScores(model.Fit.Residuals.Length);
        return new(
            T("Q-Q plot of the standardised residuals"),
            [
                new(
                    T("Residuals"),
                    scores,
                    [.. model.Fit.Residuals.Order().Select(residual => residual / model.Sigma)]
                ),
                new(T("Normal law"), scores, scores) { Joined = true },
            ]
        )
        {
            Format = NumberFormat.Fixed(1),
            XFormat = NumberFormat.Fixed(1),
        };
    }

    private static Block[] Part(ResultTable results, string part, string title)
    {
        var rows = results.Rows.Where(row => row.Keys[1] == part).ToList();
        return rows.Count == 0
            ? []
            :
            [
                new Table(
                    title,
                    ["", .. rows.Select(row => row.Measure).Distinct().Select(measure => new Column(Term(measure)))],
                    [
                        .. rows.GroupBy(row => $"{row.Keys[0]} {row.Keys[2]}".Trim())
                            .Select(line => new Row(
                                line.Key,
                                [
                                    .. line.Select(row =>
                                        (Cell)(
                                            row.Value is { } value
                                                ? Local(T(TerminalOutput.Format(value, row.Display, 0)))
                                                : NumberFormat.Undefined
                                        )
                                    ),
                                ]
                            )),
                    ]
                ),
            ];
    }
}
