namespace Projection.EndToEnd.Tests;

public sealed class FitCommandTests : IDisposable
{
    private const string Line = "year,x\n2020,1\n2021,2\n2022,3\n2023,4\n";
    private static readonly string Inflation = Repository.File("examples/calculations/inflation.csv");
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_default_selection_ends_at_the_published_local_level_of_the_Nile()
    {
        var run = (await Fit(Repository.PublicData("series/nile.csv"), "--model ucm")).Succeeded();

        Assert.Equal(15098.5, run.Value("volume,parameter,irregular_variance,estimate"), 1.0);
        Assert.Equal(1469.18, run.Value("volume,parameter,level_variance,estimate"), 1.0);
        Assert.Equal(798.37, run.Value("volume,forecast,1975,forecast"), 0.01);
    }

    [Fact]
    public async Task Indices_lags_and_a_future_regressor_give_the_reference_forecast()
    {
        var expected = Repository.Case("forecasting/inflation.json", "refit-cpi-regressor-1991-2017")["expected"]!
            ["forecast"]
            .Numbers();

        var run = (
            await Fit(
                Repository.PublicData("france-cpi-annual.csv"),
                "--model ucm --regressors all_items_index --index health_index,all_items_index --to 2017 --lags 2 --selection none "
                    + "--fix level_variance=0,slopeVariance=0 --future all_items_index=1.5%"
            )
        ).Succeeded();

        Assert.All(expected, (value, h) =>
            Assert.Equal(value, run.Value($"health_index,forecast,{2018 + h},forecast"), 1e-8)
        );
    }

    [Theory]
    [InlineData(Line, "--model linear_trend", "x,forecast,2028,forecast", 9)]
    [InlineData(Line, "--model linear-trend --to 2022", "x,forecast,2023,observed", 4)]
    [InlineData(Line, "--model linear_trend --target 0 --target-after 2", "x,forecast,2024,forecast", 2.5)]
    [InlineData(Line, "--model linear_trend --cap 6", "x,forecast,2028,upper", 6)]
    [InlineData(Line, "--model last --floor 5", "x,forecast,2024,forecast", 5)]
    [InlineData(Line, "--model last --override 2025=1.5,2026=7", "x,forecast,2025,forecast", 1.5)]
    [InlineData(Line, "--model mean --window 2", "x,forecast,2024,forecast", 3.5)]
    [InlineData(Line, "--model mean --from 2021 --to 2022 --confidence 50%", "x,forecast,2023,upper", 3.3660254037844)]
    [InlineData(Line, "--model moving_average --span 2", "x,forecast,2024,forecast", 3.5)]
    [InlineData(Line, "--model smoothing --weight 0.5", "x,forecast,2024,forecast", 3.125)]
    [InlineData(
        Line,
        "--model ucm --components irregular --selection none",
        "x,parameter,irregular_variance,estimate",
        7.5
    )]
    [InlineData("x\n1\n8\n27\n64\n", "--model polynomial_trend --degree 3", "x,forecast,5,forecast", 125)]
    [InlineData(
        "year,x\n2020,1\n2021,8\n2022,3\n",
        "--model last --atypical 2021 --keep-mean",
        "x,history,2021,used",
        4
    )]
    [InlineData(
        "year,claims,premium\n2020,50,100\n2021,140,200\n",
        "--model mean --per premium",
        "claims/premium,parameter,mean,estimate",
        0.6
    )]
    [InlineData(
        "quarter,i\n2020Q1,100\n2021Q1,103\n2020Q2,1\n",
        "--model last --index i",
        "i,forecast,2021Q2,forecast",
        0.03
    )]
    [InlineData(
        "year,y,r\n2020,3,1\n2021,5,2\n2022,9,4\n2023,,10\n",
        "--model regression --regressors r",
        "y,forecast,2023,forecast",
        21
    )]
    public async Task Each_option_gives_the_figure_worked_by_hand(
        string text,
        string options,
        string figure,
        double expected
    ) => Assert.Equal(expected, (await Fit(folder.Write("x.csv", text), options)).Succeeded().Value(figure), 1e-8);

    [Fact]
    public async Task The_chain_equals_its_two_links_run_one_after_the_other()
    {
        var chain = (
            await Fit(
                Inflation,
                "--model inflation_chain --general general_inflation --short-rate short_rate --general-target 2% --estimator gls --selection none"
            )
        ).Succeeded();
        var first = (
            await Fit(
                Inflation,
                "--model regression --value general_inflation --regressors short_rate --target 2% --estimator gls"
            )
        ).Succeeded();
        var path = Enumerable.Range(2026, 5).Select(year => first.Value($"general_inflation,forecast,{year},forecast"));

        var second = await Fit(
            Inflation,
            $"--model ucm --value claims_inflation --regressors general_inflation --selection none --future general_inflation={string.Join(',', path)}"
        );

        Assert.Equal(
            second.Succeeded().Value("claims_inflation,forecast,2030,forecast"),
            chain.Value("claims_inflation,forecast,2030,forecast"),
            1e-12
        );
        Assert.True(
            second.Value("claims_inflation,forecast,2030,standard_error")
                < chain.Value("claims_inflation,forecast,2030,standard_error")
        );
    }

    [Fact]
    public async Task Every_model_gives_finite_figures_and_a_report_or_a_reason_on_awkward_series()
    {
        string[] models =
        [
            "ucm",
            "ar1",
            "mean",
            "last",
            "linear_trend",
            "log_trend",
            "exponential_trend",
            "power_trend",
            "polynomial_trend",
            "moving_average",
            "smoothing",
            "normal",
        ];
        string[] samples =
        [
            "5",
            "1 2",
            "0 0 0 0 0 0 0",
            "1 2 3 4 5 6 7",
            "1 NA 3 -2 NA 8 1 4 9",
            "1e30 1e-30 5 1e29 7 7 7 2",
            "1 1 1 1 1 1 1 2",
        ];
        foreach (var (model, sample) in models.SelectMany(model => samples.Select(sample => (model, sample))))
        {
            var run = await Fit(
                folder.Write("x.csv", "x\n" + sample.Replace(' ', '\n')),
                $"--model {model} --report",
                folder["x.html"]
            );

            Assert.True(
                run.ExitCode == 0 ? run.Out.Contains(",estimate,", StringComparison.Ordinal) : run.ExitCode == 2,
                $"{model} on {sample}: {run.Error}"
            );
            Assert.DoesNotMatch("NaN|Infinity|∞", run.Out + run.Error);
        }
    }

    [Theory]
    [InlineData("--model arl", "The nearest is 'ar1'")]
    [InlineData("--model ar1 --lags 2", "the model ar1 does not take this option")]
    [InlineData("--model regression", "needs --regressors")]
    [InlineData("--model ar1", "several series")]
    [InlineData("--model ar1 --value claim_inflation", "The nearest is 'claims_inflation'")]
    [InlineData("--model ar1 --value short_rate --from 2040", "The file runs from 1996 to 2030")]
    [InlineData("--model ar1 --value short_rate --window 99", "fewer than 99")]
    [InlineData("--model ar1 --value short_rate --confidence 95", "Write 0.95")]
    [InlineData("--model ar1 --value short_rate --override 2020=1", "Choose from 2031 to 2035")]
    [InlineData("--model ar1 --value short_rate --index short_rate", "an index is positive")]
    [InlineData("--model ucm --value short_rate --components level,season", "a season needs at least 2 periods")]
    [InlineData("--model ucm --value short_rate --fix level=0", "is not a known choice")]
    [InlineData("--model ucm --value short_rate --regressors short_rate", "enters the fit twice")]
    [InlineData(
        "--model regression --value short_rate --regressors general_inflation",
        "line 32, column general_inflation"
    )]
    [InlineData(
        "--model regression --value general_inflation --regressors short_rate --horizon 6",
        "'short_rate' has no value for 2031"
    )]
    public async Task Bad_usage_is_refused_with_its_cause(string options, string cause) =>
        (await Fit(Inflation, options)).Refused(cause);

    [Fact]
    public async Task A_gap_stops_a_recursion_and_is_pointed_out_under_a_trend()
    {
        var file = folder.Write("x.csv", "year,x\n2020,1\n2022,3\n2023,4\n");

        (await Fit(file, "--model ar1")).Refused("no value for 2021", "--atypical");
        var trend = (await Fit(file, "--model linear_trend")).Succeeded();

        Assert.Contains("no value for 2021", trend.Error, StringComparison.Ordinal);
        Assert.Contains("long-run target", trend.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_report_holds_the_charts_and_keeps_a_name_as_text()
    {
        var file = folder.Write(
            "x.csv",
            File.ReadAllText(Repository.File("examples/calculations/claim-frequency.csv"))
                .Replace("claims_per_thousand", "<b>claims</b>", StringComparison.Ordinal)
        );

        var run = (
            await ToolRun.Of(
                "fit",
                file,
                "--model",
                "ucm",
                "--season-form",
                "trigonometric",
                "--report",
                folder["fit.html"]
            )
        ).Succeeded();

        var page = File.ReadAllText(folder["fit.html"]);
        Assert.All(["Smoothed level", "Smoothed season", "Q-Q plot", "Stepwise selection", "2030Q4"], text =>
            Assert.Contains(text, page, StringComparison.Ordinal)
        );
        Assert.DoesNotContain("<b>claims", page, StringComparison.Ordinal);
        Assert.Contains("2014Q1 to 2025Q4", run.Out, StringComparison.Ordinal);
        (await ToolRun.Of("fit", file, "--model", "last", "--report", file)).Refused("would replace");
    }

    private static Task<ToolRun> Fit(string file, string options, params string[] more) =>
        ToolRun.Of(["fit", file, "--format", "csv", .. options.Split(' '), .. more]);
}
