namespace Projection.EndToEnd.Tests;

public sealed class CheckTests : IDisposable
{
    private const string Sound = """
        valuation_date: 2025-12-31
        horizon: 3
        entities:
          insurer:
            opening_equity: 600
            risk_free_rate: 2%
            scr_non_life_catastrophe: 10
            segments:
              motor:
                line_of_business: motor_liability
                opening_written_premium: 500
                written_premium: 500
                pattern: [0.6, 0.4]
        tables:
          assumptions: assumptions.csv
          holdings: holdings.csv
        scenarios:
          bad: {parent: central}
          worse: {parent: bad, changes: [{assumption: loss_ratio, add: 5%, years: 2027}]}

        """;

    private readonly ScratchFolder folder = new();

    public CheckTests()
    {
        folder.Write("model.yaml", Sound);
        folder.Write(
            "assumptions.csv",
            "node,assumption,2025,2026\nmotor,loss_ratio,,0.7\nmotor,opening_reserves,400,\n"
        );
        folder.Write(
            "holdings.csv",
            "name,class,market_value,book_value\nBank,cash,900,900\nShares,equity_type1,150,100\n"
        );
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_sound_model_is_counted_without_a_warning_and_nothing_is_written()
    {
        var run = (await ToolRun.Of("check", folder.Root, "--format", "csv")).Succeeded();
        Assert.Equal(
            ("measure,value\nentities,1\nsegments,1\ntreaties,0\nscenarios,3\nwarnings,0\n", ""),
            (run.Out, run.Error)
        );
        Assert.Equal(3, Directory.GetFileSystemEntries(folder.Root).Length);
    }

    [Theory]
    [InlineData(
        "model.yaml",
        "holdings.csv",
        "holding.csv",
        "model.yaml, line 16: the table 'holding.csv' does not exist. The nearest is 'holdings.csv'"
    )]
    [InlineData("model.yaml", "assumptions.csv", "lost.csv", "line 15: the table 'lost.csv' does not exist")]
    [InlineData("model.yaml", "holdings.csv", "../holdings.csv", "is not a file inside the model's folder")]
    [InlineData(
        "model.yaml",
        "  holdings:",
        "  holdngs:",
        "line 16: a model has no table 'holdngs'. The nearest is 'holdings'"
    )]
    [InlineData(
        "model.yaml",
        "tables:",
        "tabels:",
        "line 14: 'tabels' is not a known key here. The nearest is 'tables'"
    )]
    [InlineData(
        "model.yaml",
        "segments:",
        "segmnts:",
        "line 8: there is no assumption 'segmnts'. The nearest is 'segments'"
    )]
    [InlineData(
        "model.yaml",
        "opening_equity",
        "opening_equty",
        "line 5: there is no assumption 'opening_equty'. The nearest is 'opening_equity'"
    )]
    [InlineData(
        "model.yaml",
        "motor_liability",
        "motor_liabilty",
        "line 10: line_of_business of insurer/motor cannot be 'motor_liabilty'"
    )]
    [InlineData("model.yaml", "[0.6, 0.4]", "[0.6, 0.37]", "line 13: pattern of insurer/motor adds to 0.97, not 1")]
    [InlineData("model.yaml", "[0.6, 0.4]", "[0.6, rest]", "line 13: 'rest' is not a number")]
    [InlineData(
        "model.yaml",
        "  written_premium: 500",
        "  written_premium: [1,200, 1,300]",
        "line 12: some commas of this list"
    )]
    [InlineData(
        "model.yaml",
        "equity: 600",
        "equity: 601",
        "line 4: The opening balance sheet of insurer does not balance"
    )]
    [InlineData("model.yaml", "equity: 600", "equity:", "line 5: opening_equity has no value")]
    [InlineData(
        "model.yaml",
        "horizon: 3",
        "horizon: 3\nHorizon: 4",
        "line 3: the key 'Horizon' is already given on line 2"
    )]
    [InlineData("model.yaml", "horizon: 3", "horizon: 300", "line 2: horizon is 300")]
    [InlineData("model.yaml", "2025-12-31", "soon", "line 1: 'soon' is not a date")]
    [InlineData("model.yaml", "parent: bad", "parent: worse", "line 19: Scenario worse is its own ancestor")]
    [InlineData("model.yaml", "years: 2027", "years: [2027, 2028]", "line 19: 'years' is neither")]
    [InlineData("model.yaml", "add: 5%", "add: 5%, set: 1", "line 19: a change needs exactly one of")]
    [InlineData("model.yaml", "years: 2027", "nodes: []", "line 19: 'nodes' names no node")]
    [InlineData(
        "model.yaml",
        "  pattern:",
        "  loss_ratio: 1\n        pattern:",
        "assumptions.csv, line 2: loss_ratio of insurer/motor is stated twice"
    )]
    [InlineData("model.yaml", "[0.6, 0.4]", "[0.6, 0.4", "this is not valid YAML")]
    [InlineData(
        "assumptions.csv",
        "motor,loss",
        "moter,loss",
        "line 2, column node: There is no node 'moter'. The nearest is 'motor'"
    )]
    [InlineData(
        "assumptions.csv",
        "opening_reserves",
        "opening_reserve",
        "line 3, column assumption: there is no assumption 'opening_reserve'"
    )]
    [InlineData("assumptions.csv", "400", "#REF!", "line 3, column 2025: the cell holds the spreadsheet error '#REF!'")]
    [InlineData("assumptions.csv", "0.7", "70", "If you mean 70%")]
    [InlineData("assumptions.csv", "0.7", "\"1,250\"", "'decimal: comma'")]
    [InlineData("assumptions.csv", "2025,2026", "2026,2026", "line 1, column D: '2026' is a second column for 2026")]
    [InlineData("holdings.csv", "book_value", "book_valu", "line 1, column D: holdings has no column 'book_valu'")]
    [InlineData("holdings.csv", "market_value", "worth", "line 1: there is no column 'market_value'")]
    [InlineData("holdings.csv", "150", "n/a", "line 3, column market_value: 'n/a' is not a number")]
    [InlineData("holdings.csv", "Shares", "Bank", "line 3: The holding 'Bank' is given twice")]
    public async Task One_slip_gives_one_fault_with_its_place(string file, string sound, string slip, string message)
    {
        Change(file, sound, slip);
        Assert.Single(Errors((await ToolRun.Of("check", folder.Root)).Refused(message)));
    }

    [Fact]
    public async Task Faults_of_reading_and_of_validation_are_listed_together_in_the_order_of_the_files()
    {
        Change("model.yaml", "[0.6, 0.4]", "[0.6, 0.3]");
        Change("model.yaml", "holdings.csv", "absent.csv");
        Change("model.yaml", "parent: bad", "parent: worse");
        Change("model.yaml", "horizon: 3", "horizon: 3\nhorizon: 3");
        Change("assumptions.csv", "loss_ratio", "los_ratio");
        Assert.Equal(
            [
                "model.yaml, line 3",
                "model.yaml, line 14",
                "model.yaml, line 17",
                "model.yaml, line 20",
                "assumptions.csv, line 2, column assumption",
            ],
            Errors((await ToolRun.Of("check", folder.Root)).Refused())
                .Select(line => line[$"error: {folder.Root}/".Length..].Split(": ")[0])
        );
    }

    [Fact]
    public async Task The_first_fifty_faults_are_listed_and_the_rest_counted()
    {
        File.AppendAllLines(folder["holdings.csv"], Enumerable.Range(0, 60).Select(i => $"h{i},cash,x,1"));
        Assert.Equal(50, Errors((await ToolRun.Of("check", folder.Root)).Refused("... and 10 more.")).Length);
    }

    [Fact]
    public async Task What_is_not_a_model_is_refused()
    {
        (await ToolRun.Of("check", folder["nowhere"])).Refused("the folder does not exist");
        (await ToolRun.Of("check", folder["holdings.csv"])).Refused("a model is a folder");
        (await ToolRun.Of("check")).Refused("projection check --help");
        (await ToolRun.Of("chek", folder.Root)).Refused("The nearest is 'check'");
        (await ToolRun.Of("check", folder.Root, "--format", "cvs")).Refused("The nearest is 'csv'");
    }

    private static string[] Errors(ToolRun run) =>
        [.. run.Error.Split('\n').Where(line => line.StartsWith("error: ", StringComparison.Ordinal))];

    private void Change(string file, string from, string to) =>
        folder.Write(file, File.ReadAllText(folder[file]).Replace(from, to, StringComparison.Ordinal));
}
