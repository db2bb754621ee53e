using System.CommandLine;
using Projection.Actuarial.Forecasting;
using Projection.Cli.Shell;

namespace Projection.Cli.Fitting;

internal enum ModelSelection
{
    Stepwise,
    None,
}

/// <summary>The options of <c>fit</c>, in the groups that its models accept.</summary>
internal sealed class FitOptions
{
    public const int MostPeriods = 600;

    public Option<string?> Value { get; } = Text("--value", "NAME", "The series to fit, if the file has several.");

    public Option<string?> Period { get; } =
        Text("--period", "NAME", "The column of periods, if its heading is not a usual one.");

    public Option<string?> Per { get; } =
        Text("--per", "NAME", "Divides the series by this one: claims by premium, say.");

    public Option<string[]> Index { get; } =
        List("--index", "A,B", "Series that are indices, to turn into their growth over a year.");

    public Option<string?> From { get; } = Text("--from", "PERIOD", "The first period to use.");

    public Option<string?> To { get; } =
        Text("--to", "PERIOD", "The last period to use. Later values are shown beside the forecast.");

    public Option<int?> Window { get; } = Options.Whole("--window", "Uses only the last N periods.", 1, 100_000);

    public Option<string[]> Atypical { get; } =
        List("--atypical", "P1,P2", "Periods to replace by linear interpolation.");

    public Option<bool> KeepMean { get; } =
        new("--keep-mean") { Description = "Rescales the series to its mean before --atypical." };

    public Option<int?> Horizon { get; } =
        Options.Whole(
            "--horizon",
            "Periods to forecast. By default five years, or as far as the regressors go.",
            0,
            MostPeriods
        );

    public Option<double?> Confidence { get; } =
        Options.Number("--confidence", "The level of the intervals. By default 0.95.");

    public Option<double?> Target { get; } =
        Options.Number("--target", "The long-run value that the forecast moves to.");

    public Option<int?> TargetAfter { get; } =
        Options.Whole("--target-after", "Periods until a target is reached. By default ten years.", 1, MostPeriods);

    public Option<double?> Floor { get; } =
        Options.Number(
            "--floor",
            "The least value of the forecast, such as 0 for a premium; or the cost above which claims were kept."
        );

    public Option<double?> Cap { get; } =
        Options.Number("--cap", "The greatest value of the forecast, such as 1 for a lapse rate; or of a claim.");

    public Option<string[]> Override { get; } =
        List("--override", "PERIOD=X,...", "Planned figures in place of the forecast.");

    public Option<string[]> Regressors { get; } =
        List("--regressors", "A,B", "ucm, regression, inflation_chain, exposure: the explanatory series.");

    public Option<string[]> Future { get; } =
        List(
            "--future",
            "NAME=X,Y,...",
            "A regressor's future values, in place of the file's. The last is held. Repeat for each regressor."
        );

    public Option<RegressionEstimator?> Estimator { get; } =
        Options.Choice<RegressionEstimator>(
            "--estimator",
            "regression, inflation_chain: by default auto, which is gls if Durbin-Watson rejects."
        );

    public Option<string[]> Components { get; } =
        List(
            "--components",
            "A,B",
            "ucm: among irregular, level, slope, season, cycle, autoregression. By default the first three, and a season if periods are under a year."
        );

    public Option<string[]> Fix { get; } =
        List("--fix", "NAME=X,...", "ucm: parameters not to estimate, such as slope_variance=0 or cycle_period=7.");

    public Option<int?> Lags { get; } =
        Options.Whole("--lags", "ucm: how many past values of the series explain it. By default 0.", 0, 24);

    public Option<int?> Season { get; } =
        Options.Whole("--season", "ucm: the periods in a season. By default those in a year.", 2, 53);

    public Option<SeasonForm?> SeasonForm { get; } =
        Options.Choice<SeasonForm>("--season-form", "ucm: by default dummy.");

    public Option<ModelSelection?> Selection { get; } =
        Options.Choice<ModelSelection>(
            "--selection",
            "ucm: by default stepwise, which removes what is not significant."
        );

    public Option<string?> General { get; } =
        Text("--general", "NAME", "inflation_chain: the series of general inflation.");

    public Option<string?> ShortRate { get; } =
        Text("--short-rate", "NAME", "inflation_chain: the series of the short rate.");

    public Option<double?> GeneralTarget { get; } =
        Options.Number("--general-target", "inflation_chain: the long-run value of general inflation.");

    public Option<int?> Degree { get; } = Options.Whole("--degree", "polynomial_trend: by default 2.", 1, 6);

    public Option<int?> Span { get; } =
        Options.Whole("--span", "moving_average: the periods averaged. By default 3.", 1, MostPeriods);

    public Option<double?> Weight { get; } =
        Options.Number("--weight", "smoothing: the weight of the latest value, from 0 to 1. By default estimated.");

    public Option<string?> AsIf { get; } =
        Text(
            "--as-if",
            "NAME[=LEVEL]",
            "Restates each value to the last level of this series: an exposure or a price index."
        );

    public Option<bool> Truncate { get; } =
        new("--truncate") { Description = "Laws of costs: claims above --cap do not exist, rather than cost the cap." };

    public Option<double?> Count { get; } =
        Options.Number("--count", "Laws of costs: the mean number of claims a year.");

    public Option<string[]> Levels { get; } =
        List("--levels", "X,Y", "Laws of costs: those whose return periods are wanted.");

    public Option<string?> LifeTable { get; } =
        Text(
            "--life-table",
            "FILE",
            "Laws of costs: the file lists bodily injuries by head of damage, to restate on this table."
        );

    public Option<double?> HourlyCost { get; } =
        Options.Number("--hourly-cost", "Bodily injuries: today's cost of an hour of care.");

    public Option<double?> WageIndex { get; } =
        Options.Number("--wage-index", "Bodily injuries: today's level of the column wage_index.");

    public Option<double?> PriceIndex { get; } =
        Options.Number("--price-index", "Bodily injuries: today's level of the column price_index.");

    public Option<double?> RetirementAge { get; } =
        Options.Number("--retirement-age", "Bodily injuries: the age until which earnings are lost. By default 65.");

    public Option<double?> Revaluation { get; } =
        Options.Number("--revaluation", "outperformance: the yearly revaluation of annuities.");

    public Option<string[]> By { get; } = List("--by", "A,B", "exposure: the columns that tell cells apart.");

    public Option<bool> PerCell { get; } = new("--per-cell") { Description = "exposure: fits each cell alone." };

    public Option<string[]> Exclude { get; } = List("--exclude", "Y1,Y2", "exposure: years to leave out of the fit.");

    public Option<StepwiseSearch?> Stepwise { get; } =
        Options.Choice<StepwiseSearch>(
            "--stepwise",
            "exposure: how terms are chosen; by default none, which keeps them all."
        );

    public Option<int?> Paths { get; } = Options.Whole("--paths", "exposure: simulates the bands.", 1, 10_000_000);

    public Option<int?> Seed { get; } = Options.Whole("--seed", "exposure: by default 1.", 0, int.MaxValue);

    public Option<bool> Resample { get; } =
        new("--resample")
        {
            Description = "exposure, with --paths: draws the fit's own residuals in place of normal ones.",
        };

    public Option<bool> CoefficientError { get; } =
        new("--coefficient-error") { Description = "exposure, with --paths: also draws the coefficients." };

    public Option<string[]> FlowError { get; } =
        List(
            "--flow-error",
            "NAME=X,...",
            "exposure, with --paths: the relative standard deviation of a planned flow, such as new=5%."
        );

    /// <summary>What every model accepts.</summary>
    public Option[] OfData => [Value, Period, Per, AsIf, Index, From, To, Window, Atypical, KeepMean];

    /// <summary>Those that need one value for each period.</summary>
    public Option[] OfPeriods => [Index, From, To, Window, Atypical];

    public Option[] OfForecast => [Horizon, Confidence, Target, TargetAfter, Floor, Cap, Override];

    public Option[] OfUcm => [Regressors, Future, Components, Fix, Lags, Season, SeasonForm, Selection];

    public Option[] OfExposure => [By, PerCell, Exclude, Stepwise, Paths, Seed, Resample, CoefficientError, FlowError];

    public Option[] OfInjuries => [LifeTable, HourlyCost, WageIndex, PriceIndex, RetirementAge];

    public Option[] All =>
        [
            .. OfData,
            .. OfForecast,
            .. OfUcm,
            Estimator,
            General,
            ShortRate,
            GeneralTarget,
            Degree,
            Span,
            Weight,
            Truncate,
            Count,
            Levels,
            .. OfInjuries,
            Revaluation,
            .. OfExposure,
        ];

    private static Option<string?> Text(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description };

    private static Option<string[]> List(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description };
}
