using Projection.Actuarial.Forecasting;
using Projection.Files.Series;
using Projection.Web.Documents;

namespace Projection.Web.Reports;

/// <summary>The page of a fit: for each series its forecast, its model and the checks of that model.</summary>
internal static class FitReport
{
    private static readonly NumberFormat Probability = NumberFormat.Fixed(4);

    private static readonly Dictionary<string, (string Title, string Hypothesis)> Tests = new()
    {
        ["kolmogorov_smirnov"] = ("Kolmogorov-Smirnov", "Normal, with known parameters"),
        ["lilliefors"] = ("Lilliefors", "Normal"),
        ["anderson_darling"] = ("Anderson-Darling", "Normal"),
        ["shapiro_wilk"] = ("Shapiro-Wilk", "Normal"),
        ["jarque_bera"] = ("Jarque-Bera", "Normal"),
        ["dixon_low"] = ("Dixon, smallest value", "No outlier"),
        ["dixon_high"] = ("Dixon, largest value", "No outlier"),
        ["modified_z"] = ("Modified Z-score", "No outlier"),
        ["runs"] = ("Runs", "Random order"),
        ["ljung_box"] = ("Ljung-Box", "No autocorrelation"),
        ["durbin_watson"] = ("Durbin-Watson", "Independent errors of ordinary least squares"),
    };

    /// <param name="settings">The options that the user gave.</param>
    public static Document Of(string file, IReadOnlyList<FittedSeries> fits, string settings)
    {
        var main = fits[^1];
        return new Document($"Fit of {main.Name}", [.. fits.SelectMany(fit => Sections(fit, fits.Count > 1 ? $": {fit.Name}" : ""))])
        {
            Subtitle = main.Analysis.Model,
            Facts = [new("File", file), new("History", $"{main.Timeline.Label(0)} to {main.Timeline.Label(main.Length - 1)}"), new("Options", settings is "" ? "defaults" : settings)],
        };
    }

    private static IEnumerable<Section> Sections(FittedSeries fit, string suffix)
    {
        var analysis = fit.Analysis;
        var forecasts = analysis.Forecast.Points.Count > 0;
        Section[] sections =
        [
            new((forecasts ? "Forecast" : "History") + suffix, Present(
                [.. analysis.Warnings.Select(warning => new Note($"{Sentence(warning.Cause)}. {warning.Mend}.", Tone.Warning)), FitCharts.Path(fit), forecasts ? Forecast(fit) : null])),
            new("Model" + suffix, Present(
                [new Paragraph(analysis.Model + "."), new SideBySide(Present([Parameters(analysis), Statistics(analysis)])), Selection(analysis), Pairs(FitCharts.Parts(fit))])),
            new("Checks" + suffix, Present([TestTable(analysis), Pairs(FitCharts.Checks(fit))])),
        ];
        return sections.Where(section => section.Blocks.Count > 0);
    }

    private static Block[] Present(Block?[] blocks) => [.. blocks.OfType<Block>()];

    private static SideBySide? Pairs(IEnumerable<Block> charts) => charts.ToList() is { Count: > 0 } list ? new SideBySide(list) : null;

    private static string Sentence(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private static Cell Figure(double? value) => value is not { } number || !double.IsFinite(number) ? (double?)null
        : Math.Abs(number) is > 0 and < 1e-4 ? number.ToString("0.000e0", System.Globalization.CultureInfo.InvariantCulture).Replace('-', '−')
        : new Cell(number) { Format = double.IsInteger(number) ? NumberFormat.Whole : NumberFormat.Fitting([number]) };

    private static Table Forecast(FittedSeries fit)
    {
        var compared = fit.Observed.Skip(fit.Length).Any(double.IsFinite);
        Column[] columns = ["Period", "Forecast", "Standard error", "Lower", "Upper", "Observed"];
        var rows = fit.Analysis.Forecast.Points.Select((point, h) => new Row(
            fit.Timeline.Label(fit.Length + h),
            new Cell[] { point.Value, point.StandardError, point.Lower, point.Upper, fit.ObservedAt(fit.Length + h) }[..(compared ? 5 : 4)]));
        return new Table($"Forecast and {FitCharts.Interval(fit)}", columns[..(compared ? 6 : 5)], [.. rows]) { Format = NumberFormat.Fitting(fit.Analysis.History) };
    }

    private static Table Parameters(Analysis analysis) => new(
        "Parameters",
        ["Parameter", "Estimate", "Standard error", new("p-value", Probability)],
        [.. analysis.Parameters.Select(estimate => new Row(estimate.Name, [Figure(estimate.Value), Figure(estimate.StandardError), estimate.PValue]))])
    {
        Footnote = "A parameter that is fixed, derived or estimated on a bound has no standard error.",
    };

    private static Table? Statistics(Analysis analysis) => analysis.Statistics.Count == 0
        ? null
        : new("Statistics", ["Statistic", "Value"], [.. analysis.Statistics.Select(statistic => new Row(statistic.Name, [Figure(statistic.Value)]))]);

    private static Table? Selection(Analysis analysis) => analysis.Selection.Count == 0 ? null : new(
        "Stepwise selection",
        ["Step", new("p-value before", Probability), "Log-likelihood", "AIC", new("Error ratio", Probability), Column.Text("Best so far")],
        [.. analysis.Selection.Select(step => new Row(step.Change, [step.PValue, step.Fit.Likelihood.Value, step.Fit.Aic, step.ErrorRatio, step.Kept ? "yes" : "no"]))])
    {
        Format = NumberFormat.Fixed(2),
        Footnote = "A step that changes the diffuse states or the observations is judged by its squared one-step errors over those of the best model so far, not by AIC.",
    };

    private static Table? TestTable(Analysis analysis) => analysis.Tests.Count == 0 ? null : new(
        "Tests at the 5% level",
        ["Test", Column.Text("Hypothesis"), "Statistic", "Critical value", "p-value", Column.Text("Verdict")],
        [.. analysis.Tests.Select(entry =>
        {
            var isDoubt = Tests.TryGetValue(entry.Name, out var words);
            var (title, hypothesis) = isDoubt ? words : ($"{Sentence(entry.Name["zero_".Length..])}, χ²", "Zero in the last period");
            Cell verdict = entry.Test switch { null => "not applicable", { Rejected: true } => "rejected", _ => "not rejected" };
            var tone = isDoubt && entry.Test is { Rejected: true } ? Tone.Warning : Tone.Neutral;
            return new Row(title, [hypothesis, entry.Test?.Statistic, entry.Test?.CriticalValue, entry.Test?.PValue, verdict with { Tone = tone }]);
        })])
    {
        Format = Probability,
        Footnote = $"Tests of normality, outliers and order are on the {(analysis.StandardisedResiduals is null ? "values" : "residuals")}. They remove nothing, and on a short history they seldom reject.",
    };
}
