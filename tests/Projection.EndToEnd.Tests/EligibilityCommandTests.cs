using System.Text.Json.Nodes;

namespace Projection.EndToEnd.Tests;

public sealed class EligibilityCommandTests : IDisposable
{
    private const string Cases = "ifrs17/eligibility.json";
    private const string Headings =
        "group,inception,coverage_end,first_closing,premium,loss_ratio,received_pattern,earned_pattern,claim_pattern,ra_rate,rates,threshold\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("table-26")]
    [InlineData("table-27")]
    [InlineData("table-28")]
    [InlineData("table-29")]
    public async Task Published_groups_give_their_deviations_and_verdict(string id)
    {
        var reference = Repository.Case(Cases, id);
        var run = (await Run(reference["inputs"]!)).Succeeded();
        Deviations(reference["expected"]!["maxDeviation"], run, "inception", (double)reference["tolerance"]!);
        Deviations(reference["computedMaxDeviation"], run, "inception", 1e-10);
        Assert.Equal((bool)reference["expected"]!["eligible"]! ? 1 : 0, run.Value("g,inception,,eligible"));
        Assert.Equal(0, run.Value("g,both,,eligible"));
        Assert.StartsWith("group,shock_timing,scenario,measure,value\n", run.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Each_convention_gives_the_deviations_of_an_independent_implementation()
    {
        var reference = Repository.Case(Cases, "options");
        foreach (
            var (over, expected) in reference["inputs"]!["overrides"]!
                .AsArray()
                .Zip(reference["expected"]!["maxDeviation"]!.AsArray())
        )
        {
            Deviations(
                expected,
                (await Run(With(over!.ToJsonString()))).Succeeded(),
                over["shockTiming"] is null ? "inception" : "first_closing",
                1e-8
            );
        }
    }

    [Fact]
    public async Task A_stated_grid_gives_the_published_verdicts()
    {
        var reference = Repository.Case(Cases, "table-30");
        var inflated = Repository.Case(Cases, "table-27")["inputs"]!;
        var group = With("""{"shockTiming": "inception"}""");
        group["grid"] = new JsonArray([
            .. reference["inputs"]!["runs"]!
                .AsArray()
                .Select(set => new JsonObject
                {
                    ["raRate"] = set!["raRate"]!.DeepClone(),
                    ["earnedPattern"] = ((string)set["patterns"]! == "inflated" ? inflated : group)[
                        "earnedPattern"
                    ]!.DeepClone(),
                    ["claimPattern"] = ((string)set["patterns"]! == "inflated" ? inflated : group)[
                        "claimPattern"
                    ]!.DeepClone(),
                }),
        ]);
        var run = (await Run(group, "--show", "grid")).Succeeded();
        Assert.Equal(
            reference["expected"]!["eligible"]!.AsArray().Select(eligible => (bool)eligible!),
            Enumerable.Range(1, 10).Select(k => run.Value($"g,nominal,set {k},eligible") == 1)
        );
        Assert.Equal(
            reference["computedFailingScenarios"].Numbers(),
            Enumerable.Range(1, 10).Select(k => run.Value($"g,nominal,set {k},failing_at_inception"))
        );
    }

    [Fact]
    public async Task A_triangle_and_past_inflation_give_the_published_risk_adjustment_rates_and_pattern()
    {
        var rows = Repository.Reference("reserving/calibration.json")["triangles"]!["nominal"]!.AsArray();
        folder.Write(
            "paid.csv",
            "origin,development,cumulative\n"
                + string.Concat(
                    rows.SelectMany((row, i) => row!.AsArray().Select((amount, j) => $"{2009 + i},{j + 1},{amount}\n"))
                )
        );
        var group = With(
            """
            {"raRate": {"method": "multiple", "multiple": 0.5},
             "claimPattern": {"triangle": "paid.csv", "exclude": ["2010:8", "2011:7", "2012:6", "2013:5", "2014:4", "2014:1", "2015:3", "2016:2", "2017:1"]}}
            """
        );
        group["inflation"] = Repository.Reference("ifrs17/portfolio.json")["inflation"]!.DeepClone();
        var grid = (await Run(group, "--show", "grid")).Succeeded();
        var calibration = (await Run(group, "--show", "calibration")).Succeeded();
        foreach (var set in Repository.Case(Cases, "table-30")["inputs"]!["runs"]!.AsArray())
        {
            var prices = (string)set!["patterns"]! == "nominal" ? "nominal" : "restated";
            var method = ((string)set["method"]!).Replace(
                "half a standard error",
                "0.5 standard deviations",
                StringComparison.Ordinal
            );
            Assert.Equal((double)set["raRate"]!, grid.Value($"g,{prices},{method},ra_rate"), 1e-4);
        }

        Assert.Equal(0.3994, calibration.Value("g,2,claim_pattern"), 6e-5);
        Assert.Equal(247825870.56, calibration.Value("g,,reserve_without_exclusions"), 1.0);
    }

    [Theory]
    [InlineData("""{"premium": 0}""", "premium is 0")]
    [InlineData("""{"threshold": null}""", "threshold is missing")]
    [InlineData("""{"threshold": 3}""", "threshold is 3")]
    [InlineData("""{"claimPattern": [0.5, 0.498]}""", "claim_pattern adds to 0.998")]
    [InlineData("""{"receivedPattern": [1.1, -0.1]}""", "received_pattern holds the negative share -0.1")]
    [InlineData("""{"earnedPattern": [0.5, 0.5]}""", "earned_pattern ends in period 2")]
    [InlineData("""{"earnedPattern": [0.25, 0.25, 0.25, 0.25]}""", "earned_pattern ends in period 4")]
    [InlineData("""{"rates": [0.02, -1]}""", "rates holds -1")]
    [InlineData("""{"rates": []}""", "rates is empty")]
    [InlineData("""{"rates": [-0.995]}""", "rate_shock takes a rate to -1.005")]
    [InlineData("""{"lossRatio": 0.04}""", "loss_ratio_shock takes the loss ratio to -0.01")]
    [InlineData("""{"lossRatio": "high"}""", "loss_ratio: 'high' is not a number")]
    [InlineData("""{"firstClosing": "2021-04-19"}""", "first_closing is 2021-04-19")]
    [InlineData("""{"closingsPerYear": 0}""", "closings_per_year is 0")]
    [InlineData("""{"contractMonths": 6}""", "annual cohorts")]
    [InlineData("""{"csmUnits": "stated"}""", "coverage_units is missing")]
    [InlineData("""{"criterion": 3}""", "criterion is 3")]
    [InlineData("""{"treshold": 0.02}""", "The nearest is 'threshold'")]
    [InlineData("""{"scenarios": [{"name": "3"}]}""", "names '3' twice")]
    [InlineData("""{"prices": "restated", "inflation": {"2021": 0.1}}""", "no rate for 2022")]
    [InlineData("""{"claimPattern": {"triangle": "absent.csv"}}""", "absent.csv")]
    [InlineData("""{"raRate": {"method": "normal_var", "level": 0.75}}""", "reserves is missing")]
    [InlineData(
        """{"raRate": {"method": "normal_var", "level": 0.25, "reserves": {"mean": 100, "standard_deviation": 10}}}""",
        "risk adjustment of -6.7449"
    )]
    public async Task A_refusal_names_the_group_and_the_field(string over, string text) =>
        (await Run(With(over))).Refused("group 'g'", text);

    [Fact]
    public async Task Payments_are_converted_at_the_rate_of_their_year_before_the_pattern_is_estimated()
    {
        // At 1 and then 2, the first origin pays 100 and 100.
        folder.Write("paid.csv", "origin,development,incremental\n2019,1,100\n2019,2,50\n2020,1,70\n");
        folder.Write("rates.csv", "period,rate\n2019,1\n2020,2\n");
        var run = await Run(
            With("""{"claimPattern": {"triangle": "paid.csv", "incremental": true, "exchange_rates": "rates.csv"}}"""),
            "--show",
            "calibration",
            "--report",
            folder["memo.html"]
        );
        Assert.Equal(0.5, run.Succeeded().Value("g,1,claim_pattern"), 1e-12);
        Assert.Contains(
            "Exchange rates of the payments",
            await File.ReadAllTextAsync(folder["memo.html"], TestContext.Current.CancellationToken),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("French")]
    [InlineData("German")]
    [InlineData("Swiss")]
    [InlineData("workbook")]
    public async Task A_table_of_groups_may_be_saved_as_a_desktop_does(string form)
    {
        var clean = Repository.File("examples/ifrs17/groups/book.csv");
        var saved = folder[form == "workbook" ? "book.xlsx" : "book.csv"];
        await File.WriteAllBytesAsync(saved, DesktopForms.Of(clean, form), TestContext.Current.CancellationToken);
        string[] command = ["eligibility", saved, "--format", "csv"];
        if (form == "German")
        {
            (await ToolRun.Of(command)).Refused("'60.000' could be 60 or 60000", "--decimal comma");
            command = [.. command, "--decimal", "comma"];
        }

        Assert.Equal(
            (await ToolRun.Of("eligibility", clean, "--format", "csv")).Succeeded().Out,
            (await ToolRun.Of(command)).Succeeded().Out
        );
    }

    [Fact]
    public async Task One_bad_group_does_not_stop_a_table()
    {
        const string Rest =
            "2021-04-19,2023-04-19,2021-12-31,200000,0.61,1,0.3509;0.4988;0.1503,0.3735 0.3994 0.054 0.039 0.0424 0.0384 0.0375 0.0104 0.0047 0.0008,0.1498,"
            + "\"[0.1537, 0.1469, 0.1447, 0.1395, 0.1343, 0.1338, 0.1333, 0.1329, 0.1324, 0.132, 0.1315, 0.131]\",0.03\n";
        var path = folder.Write(
            "book.csv",
            $"{Headings}bad,{Rest.Replace("200000", "lots", StringComparison.Ordinal)}g,{Rest}g2,{Rest.Replace("0.1503", "0.2", StringComparison.Ordinal)}"
        );
        var run = (
            await ToolRun.Of("eligibility", path, "--format", "csv", "--report", folder["memo.html"])
        ).Succeeded();
        Deviations(Repository.Case(Cases, "table-26")["computedMaxDeviation"], run, "inception", 1e-10);
        Assert.Contains("line 2, column premium: group 'bad', premium:", run.Error, StringComparison.Ordinal);
        Assert.Contains(
            "line 4, column earned_pattern: group 'g2': earned_pattern adds to",
            run.Error,
            StringComparison.Ordinal
        );
        Assert.Contains("\nbad,,,note,", run.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Groups_share_the_keys_beside_them_and_series_may_fill_numbered_columns()
    {
        folder.Write(
            "rows.csv",
            "group;earned_pattern_1;earned_pattern_2;earned_pattern_3;earned_pattern_4\ng;35,09 %;49,88 %;15,03 %;\n"
        );
        var shared = With(
            """{"groups": "rows.csv", "earnedPattern": null, "rates": {"portfolio_yield": 0.2, "credit_risk": [0.0463, 0.0531, 0.0553, 0.0605, 0.0657, 0.0662, 0.0667, 0.0671, 0.0676, 0.068, 0.0685, 0.069]}}"""
        );
        var run = (await Run(shared, "--threshold", "4%")).Succeeded();
        Deviations(Repository.Case(Cases, "table-26")["computedMaxDeviation"], run, "inception", 1e-10);
        Assert.Equal(1, run.Value("g,both,,eligible"));
    }

    [Theory]
    [InlineData("eligible", "machinery_2026", 1, 0)]
    [InlineData("ineligible", "construction_2026", 0, 0)]
    [InlineData("onerous", "warranty_2026", 1, 1)]
    public async Task The_examples_are_what_their_names_say(string file, string group, int eligible, int onerous)
    {
        var run = (
            await ToolRun.Of(
                "eligibility",
                Repository.File($"examples/ifrs17/groups/{file}.yaml"),
                "--format",
                "csv",
                "--report",
                folder["memo.html"]
            )
        ).Succeeded();
        Assert.Equal(
            (eligible, onerous, ""),
            (run.Value($"{group},both,,eligible"), run.Value($"{group},both,,onerous"), run.Error)
        );
        var memo = await File.ReadAllTextAsync(folder["memo.html"], TestContext.Current.CancellationToken);
        Assert.All(
            [
                eligible == 1 ? ">Eligible<" : ">Not eligible<",
                "paragraph 53(a)",
                "Within the threshold",
                "paa_accretion",
            ],
            text => Assert.Contains(text, memo, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_stated_group_is_measured_with_its_closings_from_a_table()
    {
        folder.Write(
            "closings.csv",
            "group,date,claims_paid,future_claims,risk_adjustment\ng,2022-12-31,400,450,88\nother,2021-12-31,1,,\n"
        );
        var path = folder.Write(
            "g.yaml",
            """
            {inception: 2020-12-31, coverage_end: 2023-12-31, first_closing: 2021-12-31, premium: 900, loss_ratio: 0.666666666666667, rates: 5%,
             received_pattern: 1, earned_pattern: pro_rata, claim_pattern: 1, risk_adjustment: [120, 80, 40], closings: closings.csv, reinsurance: {share: 50%}}
            """
        );
        var expected = Repository.Case("ifrs17/illustrative-examples.json", "example-2b")["unrounded"]!["years"]![1]!;
        var run = (
            await ToolRun.Of("ifrs17", path, "--format", "csv", "--report", folder["accounts.html"])
        ).Succeeded();
        Assert.Equal((double)expected["profit"]! / 2, run.Value("g,2022-12-31,profit"), 1e-6);
        Assert.Equal((double)expected["lossComponent"]! / 2, run.Value("g,2022-12-31,loss_recovery_component"), 1e-6);
        Assert.Contains("there is no group 'other'", run.Error, StringComparison.Ordinal);
        var components = (await ToolRun.Of("ifrs17", path, "--format", "csv", "--show", "components")).Succeeded();
        Assert.Equal(
            (double)expected["csmFutureService"]!,
            components.Value("g,issued,2022-12-31,estimates_adjusting_csm,csm"),
            1e-6
        );
    }

    [Theory]
    [InlineData("""{"closings": [{"date": "2022-06-30"}]}""", "not one of the group's closings")]
    [InlineData("""{"closings": [{"date": "2021-12-31"}, {"date": "2021-12-31"}]}""", "repeats the closing")]
    [InlineData("""{"closings": [{"date": "2024-12-31", "loss_ratio": 0.7}]}""", "none remains")]
    [InlineData("""{"model": "paa", "expense_acquisition_costs": true}""", "17.59(a)")]
    [InlineData("""{"model": "paa", "discount_claims": false}""", "17.59(b)")]
    [InlineData("""{"model": "paa", "opening_date": "2021-12-31", "opening_csm": 10}""", "has no margin")]
    [InlineData("""{"reinsurance": {"share": 30}}""", "share is 30")]
    public async Task A_group_that_cannot_be_measured_is_refused(string over, string text) =>
        (await ToolRun.Of("ifrs17", folder.Write("g.json", With(over).ToJsonString()))).Refused("group 'g'", text);

    private static JsonNode With(string over)
    {
        var group = Repository.Case(Cases, "table-26")["inputs"]!.DeepClone();
        JsonNode.Parse(over)!.AsObject().ToList().ForEach(pair => group[pair.Key] = pair.Value?.DeepClone());
        return group;
    }

    private static void Deviations(JsonNode? expected, ToolRun run, string timing, double tolerance) =>
        Assert.Equal(
            expected.Numbers(),
            Enumerable.Range(1, 9).Select(k => run.Value($"g,{timing},{k},max_deviation")),
            (a, b) => Math.Abs(a - b) <= tolerance
        );

    private Task<ToolRun> Run(JsonNode group, params string[] options) =>
        ToolRun.Of(["eligibility", folder.Write("g.json", group.ToJsonString()), "--format", "csv", .. options]);
}
