using Projection.Actuarial.Forecasting;
using Projection.Files.Series;
using Projection.Modeling.Languages;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports;

/// <summary>The page of a fit: for each series its forecast, its model and the checks of that model.</summary>
internal static class FitReport
{
    private static readonly NumberFormat Probability = NumberFormat.Fixed(4);

    private static Dictionary<string, (string Title, string Hypothesis)> Tests =>
        new()
        {
            ["kolmogorov_smirnov"] = (T("Kolmogorov-Smirnov"), T("The fitted law, taken as known")),
            ["kuiper"] = (T("Kuiper"), T("The fitted law, taken as known")),
            ["chi_square"] = (T("Chi-square"), T("The fitted law")),
            ["poisson_dispersion"] = (T("Dispersion"), T("Poisson law")),
            ["lilliefors"] = (T("Lilliefors"), T("Normal")),
            ["anderson_darling"] = (T("Anderson-Darling"), T("Normal")),
            ["shapiro_wilk"] = (T("Shapiro-Wilk"), T("Normal")),
            ["jarque_bera"] = (T("Jarque-Bera"), T("Normal")),
            ["dixon_low"] = (T("Dixon, smallest value"), T("No outlier")),
            ["dixon_high"] = (T("Dixon, largest value"), T("No outlier")),
            ["modified_z"] = (T("Modified Z-score"), T("No outlier")),
            ["runs"] = (T("Runs", "test"), T("Random order")),
            ["ljung_box"] = (T("Ljung-Box"), T("No autocorrelation")),
            ["durbin_watson"] = (T("Durbin-Watson"), T("Independent errors of ordinary least squares")),
        };

    /// <param name="settings">The options that the user gave.</param>
    public static Document Build(string file, IReadOnlyList<FittedSeries> fits, string settings)
    {
        var main = fits[^1];
        return new Document(
            T($"Fit of {main.Name}"),
            [.. fits.SelectMany(fit => Sections(fit, fits.Count > 1 ? T($": {fit.Name}") : ""))]
        )
        {
            Subtitle = main.Analysis.Model,
            Facts =
            [
                new(T("File"), file),
                new(T("History"), T($"{main.Timeline.Label(0)} to {main.Timeline.Label(main.Length - 1)}")),
                new(T("Options"), settings is "" ? T("defaults") : settings),
            ],
        };
    }

    private static IEnumerable<Section> Sections(FittedSeries fit, string suffix)
    {
        var analysis = fit.Analysis;
        var forecasts = analysis.Forecast.Points.Count > 0;
        Section[] sections =
        [
            new(
                (forecasts ? T("Forecast") : T("History")) + suffix,
                Present([
                    .. analysis.Warnings.Select(warning => new Note(
                        $"{Sentence(warning.Cause)}. {warning.Mend}.",
                        Tone.Warning
                    )),
                    FitCharts.Path(fit),
                    forecasts ? Forecast(fit) : null,
                ])
            ),
            new(
                T("Model") + suffix,
                Present([
                    new Paragraph(analysis.Model + "."),
                    new SideBySide(Present([Parameters(analysis), Statistics(analysis)])),
                    Selection(analysis),
                    Pairs(FitCharts.Parts(fit)),
                ])
            ),
            new(T("Checks") + suffix, Present([TestTable(analysis), Pairs(FitCharts.Checks(fit))])),
        ];
        return sections.Where(section => section.Blocks.Count > 0);
    }

    private static Block[] Present(Block?[] blocks) => [.. blocks.OfType<Block>()];

    private static SideBySide? Pairs(IEnumerable<Block> charts) =>
        charts.ToList() is { Count: > 0 } list ? new SideBySide(list) : null;

    private static string Sentence(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private static Cell Figure(double? value)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            return (double?)null;
        }

        return Math.Abs(number) is > 0 and < 1e-4
            ? number.ToString("0.000e0", Language.Current.Culture).Replace('-', '−')
            : new Cell(number)
            {
                Format = double.IsInteger(number) ? NumberFormat.Whole : NumberFormat.Fitting([number]),
            };
    }

    private static Table Forecast(FittedSeries fit)
    {
        var compared = fit.Observed.Skip(fit.Length).Any(double.IsFinite);
        Column[] columns = [T("Period"), T("Forecast"), T("Standard error"), T("Lower"), T("Upper"), T("Observed")];
        var rows = fit.Analysis.Forecast.Points.Select(
            (point, h) =>
                new Row(
                    fit.Timeline.Label(fit.Length + h),
                    new Cell[]
                    {
                        point.Value,
                        point.StandardError,
                        point.Lower,
                        point.Upper,
                        fit.ObservedAt(fit.Length + h),
                    }[..(compared ? 5 : 4)]
                )
        );
        return new Table(T($"Forecast and {FitCharts.Interval(fit)}"), columns[..(compared ? 6 : 5)], [.. rows])
        {
            Format = NumberFormat.Fitting(fit.Analysis.History),
        };
    }

    private static Table Parameters(Analysis analysis) =>
        new(
            T("Parameters"),
            [T("Parameter"), T("Estimate"), T("Standard error"), new(T("p-value"), Probability)],
            [
                .. analysis.Parameters.Select(estimate => new Row(
                    estimate.Name,
                    [Figure(estimate.Value), Figure(estimate.StandardError), estimate.PValue]
                )),
            ]
        )
        {
            Footnote = T("A parameter that is fixed, derived or estimated on a bound has no standard error."),
        };

    private static Table? Statistics(Analysis analysis) =>
        analysis.Statistics.Count == 0
            ? null
            : new(
                T("Statistics"),
                [T("Statistic"), T("Value")],
                [.. analysis.Statistics.Select(statistic => new Row(statistic.Name, [Figure(statistic.Value)]))]
            );

    private static Table? Selection(Analysis analysis) =>
        analysis.Selection.Count == 0
            ? null
            : new(
                T("Stepwise selection"),
                [
                    T("Step"),
                    new(T("p-value before"), Probability),
                    T("Log-likelihood"),
                    "AIC",
                    new(T("Error ratio"), Probability),
                    Column.Text(T("Best so far")),
                ],
                [
                    .. analysis.Selection.Select(step => new Row(
                        step.Change,
                        [
                            step.PValue,
                            step.Fit.Likelihood.Value,
                            step.Fit.Aic,
                            step.ErrorRatio,
                            step.Kept ? T("yes") : T("no"),
                        ]
                    )),
                ]
            )
            {
                Format = NumberFormat.Fixed(2),
                Footnote = T(
                    "A step that changes the diffuse states or the observations is judged by its squared one-step errors over those of the best model so far, not by AIC."
                ),
            };

    private static Table? TestTable(Analysis analysis) =>
        analysis.Tests.Count == 0
            ? null
            : new(
                T("Tests at the 5% level"),
                [
                    T("Test"),
                    Column.Text(T("Hypothesis")),
                    T("Statistic"),
                    T("Critical value"),
                    T("p-value"),
                    Column.Text(T("Verdict")),
                ],
                [
                    .. analysis.Tests.Select(entry =>
                    {
                        var isDoubt = Tests.TryGetValue(entry.Name, out var words);
                        var (title, hypothesis) = isDoubt
                            ? words
                            : ($"{Sentence(Term(entry.Name["zero_".Length..]))}, χ²", T("Zero in the last period"));
                        Cell verdict = entry.Test switch
                        {
                            null => T("not applicable"),
                            { Rejected: true } => T("rejected"),
                            _ => T("not rejected"),
                        };
                        var tone = isDoubt && entry.Test is { Rejected: true } ? Tone.Warning : Tone.Neutral;
                        return new Row(
                            title,
                            [
                                hypothesis,
                                entry.Test?.Statistic,
                                entry.Test?.CriticalValue,
                                entry.Test?.PValue,
                                verdict with
                                {
                                    Tone = tone,
                                },
                            ]
                        );
                    }),
                ]
            )
            {
                Format = Probability,
                Footnote = T(
                    $"Tests of the law, outliers and order are on the {(analysis.StandardisedResiduals is null ? T("values") : T("residuals"))}. They remove nothing, and on a short history they seldom reject."
                ),
            };
}
