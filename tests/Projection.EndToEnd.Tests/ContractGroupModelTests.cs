using System.Globalization;

namespace Projection.EndToEnd.Tests;

public sealed class ContractGroupModelTests : IDisposable
{
    private const string Warranty = "central,insurer/ifrs17/warranty_2025";

    private readonly ScratchFolder scratch = new();

    private string Model => scratch["model"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task An_opening_balance_imported_twice_or_exported_counts_once()
    {
        (await ToolRun.Of("init", "ifrs17", Model)).Succeeded();
        var path = scratch["model/model.yaml"];
        File.WriteAllText(
            path,
            File.ReadAllText(path)
                .Replace(
                    "locked_in_rates: [2.8%]",
                    "locked_in_rates: [2.8%]\n        opening_loss_component: 400",
                    StringComparison.Ordinal
                )
        );
        var first = await Results(Model);
        Assert.Equal(400, first[$"{Warranty},2025,ifrs17_loss_component"]);
        Assert.Equal(first, await Results(Model));
        (await ToolRun.Of("export", Model, scratch["copy"])).Succeeded();
        Assert.Equal(first, await Results(scratch["copy"]));
        Assert.Contains(
            "Every segment is in a group",
            File.ReadAllText(scratch["model/out/report.html"]),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task The_figures_of_a_closing_are_an_event_that_explanations_reach()
    {
        (await ToolRun.Of("init", "ifrs17", Model)).Succeeded();
        var before = await Results(Model);
        (
            await ToolRun.Of(
                "set",
                Model,
                "contract_actuals",
                "{node: warranty_2025, year: 2026, outstanding_claims: 0}"
            )
        ).Succeeded();
        Assert.Equal(0, (await Results(Model))[$"{Warranty},2026,ifrs17_incurred_claims"]);
        Assert.True(before[$"{Warranty},2026,ifrs17_incurred_claims"] > 200);
        Assert.Contains(
            "contract closing",
            (await ToolRun.Of("history", Model)).Succeeded().Out,
            StringComparison.Ordinal
        );

        var text = (await ToolRun.Of("explain", Model, "ifrs17_result", "--node", "insurer", "--year", "2027"))
            .Succeeded()
            .Out;
        Assert.All(["the sum of motor_cohorts", "ra_rate", "contract_actuals"], words =>
            Assert.Contains(words, text, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("oci_option", "yes", "insurer")]
    [InlineData("opening_loss_component", "400", "warranty_2025")]
    [InlineData("remaining_loss_ratio", "70%", "warranty_2025")]
    [InlineData("loss_ratio", "95%", "home")]
    public async Task A_rolled_model_goes_on_as_planned(string assumption, string value, string node)
    {
        (await ToolRun.Of("init", "ifrs17", Model)).Succeeded();
        (await ToolRun.Of("set", Model, assumption, value, "--node", node)).Succeeded();
        var planned = await Results(Model);
        (await ToolRun.Of("roll", Model)).Succeeded();
        var compared = (await Results(Model))
            .Where(figure =>
                figure.Key.StartsWith("central", StringComparison.Ordinal) && planned.ContainsKey(figure.Key)
            )
            .ToList();
        Assert.True(compared.Count > 500);
        Assert.All(compared, figure =>
            Assert.True(
                Math.Abs(planned[figure.Key] - figure.Value) < 1e-6,
                $"{figure.Key}: {planned[figure.Key]}, then {figure.Value}"
            )
        );
    }

    private static async Task<Dictionary<string, double>> Results(string model)
    {
        (await ToolRun.Of("run", model)).Succeeded();
        return File.ReadLines(Path.Combine(model, "out", "results.csv"))
            .Where(line => line.Contains(",ifrs17_", StringComparison.Ordinal) && line[^1] != ',')
            .ToDictionary(
                line => line[..line.LastIndexOf(',')],
                line => double.Parse(line[(line.LastIndexOf(',') + 1)..], CultureInfo.InvariantCulture)
            );
    }
}
