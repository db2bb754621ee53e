using System.Globalization;
using System.Text.Json.Nodes;

namespace Projection.EndToEnd.Tests;

public sealed class DecisionCommandTests : IDisposable
{
    private const string Model = """
        valuation_date: 2025-12-31
        horizon: 2
        unit: million
        entities:
          co:
            opening_equity: 600
            risk_free_rate: 0
            tax_rate: 0
            scr_non_life_catastrophe: 0
            segments:
              motor: {line_of_business: other_motor, opening_written_premium: 1000, written_premium: 1000, loss_ratio: 90%, pattern: [0.5, 0.5]}
            treaties:
              quota: {type: quota_share, share: 0, reinsurer_rating: AA}
        tables:
          holdings: [{name: bank, class: cash, rating: AA, market_value: 600}]
          risks: [{name: claims, assumption: loss_ratio, law: lognormal, volatility: 15%}]
          limits: [{name: "<b>no loss", measure: net_result, minimum: 0, tolerance: 5%}]
          management_rules: [{name: reprice, scenario: storm, measure: net_result, below: 0, assumption: price_action, add: 10%}]
        scenarios:
          storm: {changes: [{assumption: loss_ratio, add: 30%, years: 2026}]}
          ceded: {changes: [{assumption: share, set: 50%}]}
          growth: {changes: [{assumption: written_premium, multiply: 1.1}]}
        """;

    private readonly ScratchFolder folder = new();

    public DecisionCommandTests() => folder.Write("plan/model.yaml", Model);

    private string Plan => folder["plan"];

    [Fact]
    public async Task A_simulation_writes_its_files_goes_on_from_stored_paths_and_reopens_any_of_them()
    {
        (await ToolRun.Of("simulate", Plan, "--paths", "250", "--seed", "3")).Succeeded();
        var run = (
            await ToolRun.Of(
                "simulate",
                Plan,
                "--paths",
                "300",
                "--seed",
                "3",
                "--above",
                "net_combined_ratio=100%",
                "--write-paths",
                "--format",
                "csv"
            )
        ).Succeeded();
        Assert.Equal(250, (int)JsonNode.Parse(Output("simulation.json"))!["paths_reused"]!);
        Assert.Equal(run.Out, Output("probabilities.csv"));
        Assert.StartsWith(
            "scenario,node,year,statistic,measure,value\ncentral,co,2025,mean,coverage_ratio,",
            Output("distribution.csv"),
            StringComparison.Ordinal
        );
        Assert.DoesNotContain("<b>no loss", Output("simulation.html"), StringComparison.Ordinal);

        var results = Output("paths.csv")
            .Split('\n')
            .Where(line => line.Contains(",2027,net_result,", StringComparison.Ordinal))
            .Select(line => double.Parse(line.Split(',')[^1], CultureInfo.InvariantCulture))
            .ToList();
        Assert.Equal(
            results.Order().ElementAt(1),
            new ToolRun(0, Output("distribution.csv"), "").Value("central,co,2027,quantile_0_5,net_result")
        );
        Assert.Equal(
            results.Count(result => result < 0) / 300.0,
            run.Value("central,limit,<b>no loss,co,2027,probability")
        );
        Assert.Equal(
            results.Count(result => result < 0) / 300.0,
            run.Value("central,limit,net_combined_ratio above 100%,co,2027,probability")
        );

        (await ToolRun.Of("simulate", Plan, "--seed", "3", "--save-path", "42")).Succeeded();
        (await ToolRun.Of("run", Plan, "--scenario", "path_42")).Succeeded();
        Assert.Equal(results[41], new ToolRun(0, Output("results.csv"), "").Value("path_42,co,2027,net_result"));
    }

    [Fact]
    public async Task A_run_reports_breaches_and_rules_and_explain_names_the_rule()
    {
        var run = (await ToolRun.Of("run", Plan)).Succeeded();
        Assert.Contains("the rule reprice fires in storm (2026)", run.Error, StringComparison.Ordinal);
        Assert.Contains("no loss is breached in storm (2026)", run.Error, StringComparison.Ordinal);
        Assert.Contains("Risk appetite", Output("report.html"), StringComparison.Ordinal);
        Assert.Equal(1100, new ToolRun(0, Output("results.csv"), "").Value("storm,co,2027,written_premium"), 9);
        var explained = (
            await ToolRun.Of(
                "explain",
                Plan,
                "written_premium",
                "--node",
                "motor",
                "--year",
                "2027",
                "--scenario",
                "storm"
            )
        ).Succeeded();
        Assert.Contains("by the management rule reprice", explained.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_decision_tools_print_their_figures_and_write_their_pages()
    {
        async Task<ToolRun> Run(string command, params string[] args)
        {
            var run = (
                await ToolRun.Of([command, Plan, .. args, "--format", "csv", "--report", folder[$"{command}.html"]])
            ).Succeeded();
            Assert.True(File.Exists(folder[$"{command}.html"]));
            return run;
        }

        Assert.Equal(
            0.1,
            (
                await Run("reverse-stress", "--limit", "<b>no loss", "--add", "loss_ratio@motor=5%", "--save", "found")
            ).Value("alone,loss_ratio@motor +5%,add"),
            5
        );
        Assert.Contains(
            "no loss is breached in found",
            (await ToolRun.Of("run", Plan, "--scenario", "found")).Succeeded().Error,
            StringComparison.Ordinal
        );
        Assert.Equal(-90, (await Run("sensitivities", "--measure", "net_result")).Value("loss_ratio,change_up"), 9);
        Assert.Equal(
            100,
            (await Run("compare-reinsurance", "--paths", "20", "--without", "all")).Value("ceded,cost"),
            9
        );
        Assert.Equal(20, (await Run("launch", "growth")).Value(",value_of_net_results"), 9);
    }

    [Theory]
    [InlineData("bancassurer", "bancassurer", "managed_exceptional_claims")]
    [InlineData("group", "group", "british_motor_losses_managed")]
    [InlineData("orsa", "insurer", "climate_above_2c")]
    public async Task An_example_simulates_as_it_stands_and_a_path_runs_again_to_the_bit(
        string example,
        string node,
        string scenario
    )
    {
        string[] common =
        [
            Repository.File($"examples/{example}"),
            "--store",
            folder["journal.db"],
            "--out",
            folder["plan/out"],
        ];
        (
            await ToolRun.Of(["simulate", .. common, "--scenario", scenario, "--paths", "40", "--write-paths"])
        ).Succeeded();
        (await ToolRun.Of(["simulate", .. common, "--scenario", scenario, "--save-path", "7"])).Succeeded();
        var run = (await ToolRun.Of(["run", .. common, "--scenario", "path_7", "--format", "csv"])).Succeeded();
        Assert.Equal(
            new ToolRun(0, Output("paths.csv"), "").Value($"7,{node},2030,coverage_ratio"),
            run.Value($"path_7,{node},2030,coverage_ratio")
        );
        Assert.True(
            new ToolRun(0, Output("distribution.csv"), "").Value(
                $"{scenario},{node},2030,standard_deviation,coverage_ratio"
            ) > 0.01
        );

        // An entity's amounts are in its own currency, and 40 paths cannot vouch for a tolerance of 1%.
        Assert.Equal(example == "group", Output("simulation.html").Contains("GBP thousand", StringComparison.Ordinal));
        Assert.Equal(
            example == "bancassurer",
            Output("probabilities.csv").Contains("within_tolerance,\n", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("simulate --paths 100 --quantile 99.5%", "100 paths are too few for a quantile of 99.5%")]
    [InlineData("simulate --paths 39", "Draw at least 40")]
    [InlineData("simulate --without claim", "There is no risk 'claim'")]
    [InlineData("simulate --measure scr@motor", "co/motor has no scr")]
    [InlineData("simulate --tree 10x0", "is not a tree")]
    [InlineData("reverse-stress --add loss_ratio", "has no name and value")]
    [InlineData("sensitivities --year 2040", "outside the plan")]
    public async Task A_bad_option_is_refused_with_its_cause(string line, string cause) =>
        (await ToolRun.Of([line.Split(' ')[0], Plan, .. line.Split(' ')[1..]])).Refused(cause);

    public void Dispose() => folder.Dispose();

    private string Output(string name) => File.ReadAllText(folder[$"plan/out/{name}"]);
}
