using System.Text.Json.Nodes;

namespace Projection.EndToEnd.Tests;

public sealed class ExplainAndRollTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private string Model => scratch["model"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task An_explanation_names_the_edit_or_the_line_that_set_each_year()
    {
        (await ToolRun.Of("init", "minimal", Model)).Succeeded();
        (
            await ToolRun.Of(
                "set",
                Model,
                "loss_ratio",
                "80%",
                "--node",
                "motor",
                "--years",
                "2027",
                "-m",
                "hail study",
                "--author",
                "reserving"
            )
        ).Succeeded();

        var text = (await ToolRun.Of("explain", Model, "coverage_ratio", "--node", "insurer", "--year", "2027"))
            .Succeeded()
            .Out;
        Assert.All(
            [
                "eligible_own_funds over scr",
                "edited by reserving",
                "\"hail study\"",
                "loss_ratio = 80% (2027)",
                "model.yaml, line",
            ],
            words => Assert.Contains(words, text, StringComparison.Ordinal)
        );

        async Task<(double, int, string?)> LossRatio(string year, params string[] more)
        {
            var rows = JsonNode
                .Parse(
                    (
                        await ToolRun.Of([
                            "explain",
                            Model,
                            "attritional_claims",
                            "--year",
                            year,
                            "--format",
                            "json",
                            .. more,
                        ])
                    )
                        .Succeeded()
                        .Out
                )!
                .AsArray();
            var row = rows.Single(row => (string?)row!["measure"] == "loss_ratio")!;
            return ((double)row["value"]!, (int)row["version"]!, (string?)row["comment"]);
        }

        Assert.Equal((0.8, 2, "hail study"), await LossRatio("2027"));
        Assert.Equal((0.72, 1, null), await LossRatio("2028"));
        Assert.Equal((0.72, 1, null), await LossRatio("2027", "--at", "1"));
        (await ToolRun.Of("explain", Model, "scr", "--node", "motor")).Refused("Name the entity");
    }

    [Fact]
    public async Task A_roll_with_actuals_is_two_versions_and_leaves_files_and_journal_in_step()
    {
        (await ToolRun.Of("init", "minimal", Model)).Succeeded();
        var original = File.ReadAllText(scratch["model/model.yaml"]);
        var actuals = scratch.Write("actuals.csv", "node,assumption,value\nmotor,opening_upr,21800\n");
        (await ToolRun.Of("roll", Model, "--actuals", actuals)).Refused("does not balance", "--balance equity");
        Assert.Equal(original, File.ReadAllText(scratch["model/model.yaml"]));

        // The plan closes on 40% of 52,000 of premium: 1,000 less than the actual reserve.
        var roll = (
            await ToolRun.Of("roll", Model, "--actuals", actuals, "--balance", "equity", "--format", "csv")
        ).Succeeded();
        Assert.Equal(-1000, roll.Value("insurer,new,2026,equity") - roll.Value("insurer,previous,2026,equity"), 1e-6);
        Assert.Equal(original, File.ReadAllText(scratch["model/.projection/replaced/1/model.yaml"]));

        async Task<int> Run()
        {
            (await ToolRun.Of("run", Model)).Succeeded();
            return (int)JsonNode.Parse(File.ReadAllText(scratch["model/out/run.json"]))!["model_version"]!;
        }

        Assert.Equal(3, await Run());
        Assert.Contains("what last year", File.ReadAllText(scratch["model/out/report.html"]), StringComparison.Ordinal);
        File.WriteAllText(
            scratch["model/model.yaml"],
            File.ReadAllText(scratch["model/model.yaml"])
                .Replace("opening_earned_premium: 51200", "opening_earned_premium: 50200", StringComparison.Ordinal)
        );
        Assert.Equal(4, await Run());
    }

    [Fact]
    public async Task The_example_continues_its_plan_and_takes_a_new_diagonal_and_curve()
    {
        (await ToolRun.Of("init", "bancassurer", Model)).Succeeded();
        var roll = (await ToolRun.Of("roll", Model, "--dry-run", "--format", "csv")).Succeeded();
        foreach (var year in Enumerable.Range(2026, 5))
        {
            foreach (
                var (measure, tolerance) in new[]
                {
                    ("written_premium", 1e-12),
                    ("gross_provisions", 1e-12),
                    ("best_estimate", 1e-3),
                    ("equity", 1e-2),
                    ("scr", 2e-2),
                }
            )
            {
                Assert.Equal(
                    1,
                    roll.Value($"bancassurer,new,{year},{measure}")
                        / roll.Value($"bancassurer,previous,{year},{measure}"),
                    tolerance
                );
            }
        }

        scratch.Write("close/paid.csv", "origin,1,2,3\n2024,100,150,160\n2025,100,150,\n2026,200,,\n");
        scratch.Write("close/names.csv", "node,assumption,value\nmotor/damage,triangle,damage\n");
        var actuals = scratch.Write(
            "close/actuals.yaml",
            "tables:\n  assumptions: names.csv\n  triangles: {damage: paid.csv}\n  curve:\n    - {maturity: 1, rate: 0.031}\n    - {maturity: 20, rate: 0.031}\n"
        );
        (await ToolRun.Of("roll", Model, "--actuals", actuals, "--balance", "equity")).Succeeded();
        async Task<double> Opening(string measure, string node) =>
            (double)
                JsonNode.Parse(
                    (
                        await ToolRun.Of(
                            "explain",
                            Model,
                            measure,
                            "--node",
                            node,
                            "--year",
                            "2026",
                            "--depth",
                            "0",
                            "--format",
                            "json"
                        )
                    )
                        .Succeeded()
                        .Out
                )![0]!["value"]!;
        Assert.Equal(10 + 120, await Opening("outstanding_claims", "motor/damage"), 1e-9);

        // The new rates are read as last year's were: swaps, less 0.1 point.
        Assert.Equal(0.03, await Opening("one_year_rate", "bancassurer"), 1e-9);
        (await ToolRun.Of("simulate", Model, "--paths", "1000")).Refused("motor/liability names no triangle");
    }
}
