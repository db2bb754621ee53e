namespace Projection.EndToEnd.Tests;

public sealed class FitLawCommandTests : IDisposable
{
    private const string Cases = "stochastic-plan/worked-cases.json";
    private static readonly string[] Pooled =
    [
        "fit",
        Repository.File("tests/Reference/stochastic-plan/portfolio-synthetic.csv"),
        "--model",
        "exposure",
        "--by",
        "brand,segment",
        "--exclude",
        "2015",
        "--format",
        "csv",
        "--regressors",
        "new,lost_insurer_immediate,lost_insurer_expiry,lost_customer_expiry",
    ];

    private readonly ScratchFolder folder = new();

    [Theory]
    [InlineData("pooled-portfolio", "none")]
    [InlineData("backward-selection", "backward")]
    public async Task The_exposure_regression_matches_its_reference(string id, string search)
    {
        var run = (await ToolRun.Of([.. Pooled, "--stepwise", search, "--report", folder["fit.html"]])).Succeeded();
        var expected = Repository.Case(Cases, id)["expected"]!;
        static string Term(string name) =>
            name.Replace("brand_b", "brand=B", StringComparison.Ordinal)
                .Replace("home", "segment=home", StringComparison.Ordinal);
        void Same(double reference, string row) => Assert.Equal(1, run.Value(row) / reference, 1e-6);

        Assert.All(expected["coefficients"]!.AsObject(), term =>
            Same((double)term.Value!, $",parameter,{Term(term.Key)},estimate")
        );
        Assert.All(["sigma", "aic"], name => Same((double)expected[name]!, $",statistic,,{name}"));
        Assert.Equal(
            expected["dropped_in_order"]?.AsArray().Select(name => Term((string)name!)) ?? [],
            run.Out.Split('\n')
                .Where(line => line.StartsWith(",selection,", StringComparison.Ordinal))
                .Select(line => line.Split(',')[2])
        );
        foreach (var (cell, projection) in expected["projection"]?.AsObject() ?? [])
        {
            Same((double)expected["bic"]!, ",statistic,,bic");
            Assert.Equal((double)expected["shapiro_w"]!, run.Value(",test,shapiro_wilk,statistic"), 1e-4);
            Same((double)projection!["lag"]!, $"{cell.Replace('-', '/')},risk,,persistence");
            foreach (var (t, year) in projection["years"]!.AsArray().Index())
            {
                (string, string)[] names =
                [
                    ("mean", "forecast"),
                    ("sd", "standard_error"),
                    ("lower", "lower"),
                    ("upper", "upper"),
                    ("relative_width", "relative_width"),
                ];
                Assert.All(names, name =>
                    Same((double)year![name.Item1]!, $"{cell.Replace('-', '/')},forecast,{2018 + t},{name.Item2}")
                );
            }
        }
    }

    [Fact]
    public async Task The_back_test_forecasts_the_last_year_without_it_and_a_forward_search_finds_the_flows_that_matter()
    {
        // Exposure is 0.9 times last year's plus the new policies, until the last year falls 50 short.
        var exposure = 1000.0;
        var text = "year,exposure,new,noise\n2010,1000,,\n";
        foreach (var (t, added) in new[] { 100, 140, 90, 160, 120, 80, 150, 110 }.Index())
        {
            exposure =
                (0.9 * exposure)
                + added
                + (
                    t == 7 ? -50
                    : t % 2 == 0 ? 0.01
                    : -0.01
                );
            text += FormattableString.Invariant($"{2011 + t},{exposure},{added},{t * t % 5}\n");
        }

        var run = (
            await ToolRun.Of(
                "fit",
                folder.Write("cell.csv", text),
                "--model",
                "exposure",
                "--regressors",
                "noise,new",
                "--stepwise",
                "forward",
                "--format",
                "csv"
            )
        ).Succeeded();
        Assert.Equal(exposure + 50, run.Value(",back_test,pooled,forecast"), 0.1);
        Assert.Equal(0, run.Value(",back_test,pooled,within_band"));
        Assert.StartsWith("cell,part,item,measure,value\n,selection,new,", run.Out, StringComparison.Ordinal);
        (
            await ToolRun.Of(
                "fit",
                folder.Write("gap.csv", text.Replace("2014,", "2024,", StringComparison.Ordinal)),
                "--model",
                "exposure",
                "--regressors",
                "new"
            )
        ).Refused("2015 follows 2013");
    }

    [Fact]
    public async Task Claims_restated_as_if_today_give_a_law_with_its_return_periods()
    {
        // Restated, the costs are 100 e^k for k = 0.1, 0.2, 0.3, 0.4 and 1.5, so the index is 5 / 2.5.
        var rows = new[] { (0.1, 50), (0.2, 50), (0.3, 80), (0.4, 100), (1.5, 100) }.Select(claim =>
            FormattableString.Invariant($"{Math.Exp(claim.Item1) * claim.Item2},{claim.Item2}")
        );
        var file = folder.Write("claims.csv", $"cost,prices\n{string.Join('\n', rows)}\n");
        var run = (
            await ToolRun.Of(
                "fit",
                file,
                "--model",
                "pareto",
                "--as-if",
                "prices",
                "--floor",
                "100",
                "--count",
                "4",
                "--levels",
                "1000",
                "--format",
                "csv",
                "--report",
                folder["law.html"]
            )
        ).Succeeded();
        Assert.Equal(2, run.Value("cost,parameter,shape,estimate"), 1e-4);
        Assert.Equal(25, run.Value("cost,statistic,,return_period_1000"), 0.01);
        Assert.All(["Q-Q plot", "Kuiper", "Chi-square", "The fitted law"], words =>
            Assert.Contains(words, File.ReadAllText(folder["law.html"]), StringComparison.Ordinal)
        );
        (await ToolRun.Of("fit", file, "--model", "gamma", "--value", "cost", "--floor", "100")).Refused(
            "within the floor"
        );

        // Claims may share a year, and come in any order: the latest year still gives today's level.
        var dated = folder.Write(
            "dated.csv",
            $"year,cost,prices\n{string.Join('\n', rows.Zip([2020, 2020, 2023, 2025, 2025], (row, year) => $"{year},{row}").Reverse())}\n"
        );
        Assert.Equal(
            2,
            (
                await ToolRun.Of(
                    "fit",
                    dated,
                    "--model",
                    "pareto",
                    "--as-if",
                    "prices",
                    "--floor",
                    "100",
                    "--format",
                    "csv"
                )
            )
                .Succeeded()
                .Value("cost,parameter,shape,estimate"),
            1e-4
        );
        (await ToolRun.Of("fit", dated, "--model", "pareto", "--value", "cost", "--to", "2023")).Refused(
            "already has a value"
        );
    }

    [Fact]
    public async Task Bodily_injuries_are_restated_head_by_head()
    {
        // From 63, the years lived are 0.9, 0.6, 0.3 and 0.1: 1.9 in all, and 1.5 before 65. From 65 they are 1.
        var survivors = folder.Write("lx.csv", "age,survivors\n63,100\n64,80\n65,40\n66,20\n");
        var rates = folder.Write("qx.csv", "age,mortality\n63,0.2\n64,0.5\n65,0.5\n66,1\n");
        const string Victims =
            "age,care_hours,lost_earnings,wage_index,medical_costs,lump_sums,development_factor\n63,30,20000,80,1000,500,1.1\n65,,20000,100,3000,,1\n64,2,0,100,0,0,1\n63,1,,100,,,1\n64,4,,100,,,1\n";
        string[] Call(string victims, string table) =>
            [
                "fit",
                folder.Write("injuries.csv", victims),
                "--model",
                "lognormal",
                "--life-table",
                table,
                "--hourly-cost",
                "20",
                "--wage-index",
                "100",
                "--format",
                "csv",
            ];
        foreach (var table in new[] { survivors, rates })
        {
            var run = (await ToolRun.Of([.. Call(Victims, table), "--report", folder["injuries.html"]])).Succeeded();
            Assert.Equal(1.1 * 25_000 * 1.5, run.Value("restated_cost,history,1,lost_earnings"), 1e-6);
            Assert.Equal(
                1.1 * ((30 * 365 * 20 * 1.9) + (25_000 * 1.5) + 1900 + 500),
                run.Value("restated_cost,history,1,used"),
                1e-6
            );
            Assert.Equal(3000, run.Value("restated_cost,history,2,used"), 1e-6);
        }

        (await ToolRun.Of(Call(Victims.Replace("64,2", "40,2", StringComparison.Ordinal), survivors))).Refused(
            "nobody is aged 40"
        );
        (await ToolRun.Of(Call(Victims, folder.Write("gap.csv", "age,survivors\n63,100\n65,40\n")))).Refused(
            "does not continue the table"
        );
    }

    [Fact]
    public async Task Simulated_bands_widen_by_the_error_of_the_coefficients_and_of_the_planned_flows()
    {
        // The design is orthogonal about 1,000 and 100, where the fit is exact but for residuals of ±10; so σ² = 400,
        // and the plan has a leverage of 1/4 + 30²/400.
        (int Before, int Added, int Residual)[] cells =
        [
            (900, 90, 10),
            (900, 110, -10),
            (1100, 90, -10),
            (1100, 110, 10),
        ];
        var file = folder.Write(
            "cells.csv",
            "year,exposure,new\n"
                + string.Concat(
                    cells.Select(
                        (cell, k) =>
                            $"{2010 + (2 * k)},{cell.Before},100\n{2011 + (2 * k)},{(cell.Before / 2) + (2 * cell.Added) + 300 + cell.Residual},{cell.Added}\n"
                    )
                )
                + "2018,1000,100\n2019,,130\n"
        );
        async Task<ToolRun> Bands(params string[] more) =>
            (
                await ToolRun.Of([
                    "fit",
                    file,
                    "--model",
                    "exposure",
                    "--regressors",
                    "new",
                    "--exclude",
                    "2012,2014,2016,2018",
                    "--paths",
                    "40000",
                    "--format",
                    "csv",
                    .. more,
                ])
            ).Succeeded();
        Assert.Equal(
            1,
            (await Bands("--coefficient-error")).Value(",forecast,2019,standard_error") / Math.Sqrt(400 * 3.5),
            0.015
        );
        Assert.Equal(
            1,
            (await Bands("--flow-error", "new=10%")).Value(",forecast,2019,standard_error")
                / Math.Sqrt(400 + (26 * 26)),
            0.015
        );
        Assert.Equal(1060 + 20, (await Bands("--resample")).Value(",forecast,2019,upper"), 1e-6);
    }

    public void Dispose() => folder.Dispose();
}
