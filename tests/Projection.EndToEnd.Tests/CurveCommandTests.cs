using System.Text.Json.Nodes;

namespace Projection.EndToEnd.Tests;

public sealed class CurveCommandTests : IDisposable
{
    private const double Rounding = 5.1e-6;
    private static readonly string[] EuroSwaps =
    [
        "--instrument",
        "swap",
        "--ufr",
        "0.033",
        "--convergence-point",
        "60",
        "--cra",
        "0.001",
        "--format",
        "csv",
    ];
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("EUR-2025-12-31-calibration", "0")]
    [InlineData("EUR-2025-12-31-with-va", "0.14%")]
    public async Task Swaps_give_the_curve_and_alpha_that_EIOPA_published(string id, string adjustment)
    {
        var inputs = Repository.Case("curves/smith-wilson.json", "EUR-2025-12-31-calibration")["inputs"]!;
        var expected = Repository.Case("curves/smith-wilson.json", id)["expected"]!;
        var run = (
            await ToolRun.Of([
                "curve",
                Write(inputs["swap_maturities"], inputs["swap_rates_before_adjustment"]),
                "--va",
                adjustment,
                .. EuroSwaps,
            ])
        ).Succeeded();
        Assert.StartsWith("maturity,measure,value\n1,spot,", run.Out);
        Assert.Equal((double)expected["alpha"]!, run.Value(",alpha"));
        AssertSpots(expected, run);
    }

    [Fact]
    public async Task The_2027_rules_weigh_the_euros_long_swaps_as_EIOPA_does()
    {
        var example = Repository.Case("curves/extrapolation-2027.json", "basic-from-swaps");
        var run = (
            await ToolRun.Of([
                "curve",
                Write(example["inputs"]!["maturities"], example["inputs"]!["rates"]),
                "--rules",
                "2027",
                .. EuroSwaps,
            ])
        ).Succeeded();
        Assert.Equal(0.11, run.Value(",alpha"));
        Assert.Equal((double)example["expected"]!["llfr_continuous"]!, run.Value(",llfr"), 1e-9);
        Assert.Empty(run.Error);
        AssertSpots(example["expected"]!, run);
    }

    [Fact]
    public async Task The_shocks_of_the_2025_workbook_are_computed_and_not_read()
    {
        File.Copy(Repository.PublicData("eiopa/EIOPA_RFR_20251231_Term_Structures.xlsx"), folder["rates.dat"]);
        var run = (
            await ToolRun.Of("curve", folder["rates.dat"], "--country", "FR", "--with-va", "--format", "csv")
        ).Succeeded();
        Assert.Equal((0.02216, 0.0873), (run.Value("1,spot"), run.Value(",alpha")));
        Assert.Equal(0.02076 * 1.7 + 0.0014, run.Value("1,spot_up"), 1e-12);
        Assert.Equal(0.02076 * 0.25 + 0.0014, run.Value("1,spot_down"), 1e-12);
    }

    [Fact]
    public async Task The_example_writes_a_report_and_warns_of_its_short_market_under_the_2027_rules()
    {
        var run = await ToolRun.Of([
            "curve",
            Repository.File("examples/calculations/swap-rates.csv"),
            "--rules",
            "2027",
            "--report",
            folder["curve.html"],
            .. EuroSwaps,
        ]);
        Assert.Contains("from 15 to 20 years alone", run.Succeeded().Error);
        Assert.Contains(
            "First smoothing point",
            await File.ReadAllTextAsync(folder["curve.html"], TestContext.Current.CancellationToken)
        );
    }

    [Fact]
    public async Task Tenors_and_percentages_are_read()
    {
        var run = await ToolRun.Of(
            "curve",
            folder.Write("z.csv", "Tenor;Taux\n6M;1,5%\n2Y;2,25%\n"),
            "--instrument",
            "zero",
            "--ufr",
            "3.3%",
            "--format",
            "csv"
        );
        Assert.Equal(0.0225, run.Succeeded().Value("2,spot"), 1e-12);
    }

    [Fact]
    public async Task Faults_are_named_by_line_or_by_option()
    {
        var path = folder.Write("bad.csv", "maturity,rate\n1,0.02\n2,2.1\n1,0.03\n");
        (await ToolRun.Of(["curve", path, .. EuroSwaps])).Refused("line 3", "fractions", "line 4", "appears twice");
        (await ToolRun.Of("curve", path, "--instrument", "swap")).Refused("--ufr");
        (await ToolRun.Of("curve", path)).Refused("--instrument");
        (
            await ToolRun.Of([
                "curve",
                folder.Write("wild.csv", "maturity,rate\n1,0.01\n20,0.01\n21,0.19\n"),
                .. EuroSwaps,
            ])
        ).Refused("give no curve");
    }

    private static void AssertSpots(JsonNode expected, ToolRun run) =>
        Assert.All(expected["maturities"].Numbers().Zip(expected["spot"].Numbers()), point =>
            Assert.Equal(point.Second, run.Value($"{point.First},spot"), Rounding)
        );

    private string Write(JsonNode? maturities, JsonNode? rates) =>
        folder.Write(
            "rates.csv",
            "maturity,rate\n"
                + string.Concat(maturities.Numbers().Zip(rates.Numbers(), (maturity, rate) => $"{maturity},{rate}\n"))
        );
}
