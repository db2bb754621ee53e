using Projection.Cli.Commands;
using Projection.Files.Loans;
using Projection.Files.Models;
using Projection.Files.Output;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Resolution;

namespace Projection.EndToEnd.Tests;

/// <summary>
/// Crosses every command that takes a model with every example, and with a generated model that has everything in it.
/// </summary>
public sealed class EveryCommandTests : IDisposable
{
    private const string Everything = "everything";

    /// <summary>They need a server or only print, and have tests of their own.</summary>
    private static readonly string[] NotCrossed = ["serve"];

    private readonly ScratchFolder folder = new();
    private readonly HashSet<string> tried = [];

    public static TheoryData<string> Models => [.. InitTests.Examples.Select(row => row.Data), Everything];

    private string Files => folder["model"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Models))]
    public async Task Every_command_runs(string name)
    {
        if (name == Everything)
        {
            ModelWriter.Write(GeneratedEverything.Of(23), Files);
        }
        else
        {
            (await ToolRun.Of("init", name, Files)).Succeeded();
        }

        var model = ModelFolder.Load(Files, new());
        var entity = model.Scenarios[0].Entities.First(each => each.Segments.Length > 0).Own.Node.Path;
        var scenario = model.Scenarios[^1].Name;
        (await RunAsync("check")).Succeeded();
        var run = (await RunAsync("run")).Succeeded();
        Assert.True(name == Everything || !run.Error.Contains("warning:", StringComparison.Ordinal), run.Error);
        await JournalAsync(entity, scenario);
        await StudiesAsync(model, entity, scenario);
        await RollAsync(model);

        var takingModels = CommandList
            .Create()
            .Where(command => command.Arguments.Any(argument => argument.Name == "MODEL"));
        Assert.Equal(NotCrossed, takingModels.Select(command => command.Name).Except(tried));
    }

    private Task<ToolRun> RunAsync(string command, params string[] arguments)
    {
        tried.Add(command);
        return ToolRun.Of([command, Files, .. arguments]);
    }

    private async Task JournalAsync(string entity, string scenario)
    {
        (await RunAsync("set", "tax_rate", "31%", "--node", entity)).Succeeded();
        (await RunAsync("name", "taxed")).Succeeded();
        Assert.Contains("tax_rate", (await RunAsync("history")).Succeeded().Out, StringComparison.Ordinal);
        Assert.Contains("tax_rate", (await RunAsync("diff", "1", "2")).Succeeded().Out, StringComparison.Ordinal);
        (await RunAsync("diff", "1", "2", "--scenario", scenario)).Succeeded();
        (await RunAsync("explain", "coverage_ratio", "--node", entity, "--scenario", scenario)).Succeeded();
        (await RunAsync("revert", "1")).Succeeded();
        (await RunAsync("export", folder["exported"])).Succeeded();
        (await ToolRun.Of("check", folder["exported"])).Succeeded();
    }

    /// <summary>A study of a kind of business that the model lacks must say so.</summary>
    private async Task StudiesAsync(CompiledModel model, string entity, string scenario)
    {
        string[] report = ["--report", folder["study.html"]];
        (await RunAsync("review", report)).Succeeded();
        (await RunAsync("simulate", "--paths", "40")).Succeeded();
        (await RunAsync("day-one", report)).Succeeded();
        (await RunAsync("sensitivities", ["--add", "tax_rate=1%", .. report])).Succeeded();
        (
            await RunAsync("reverse-stress", ["--add", "tax_rate=1%", "--below", $"tax_losses@{entity}=1", .. report])
        ).Succeeded();
        (await RunAsync("compare-reinsurance", ["--scenario", scenario, "--paths", "40", .. report])).Succeeded();
        (await RunAsync("launch", [scenario, .. report])).Succeeded();

        var reinsurer = Array.Find(model.Scenarios[0].Entities, each =>
            each.Segments is [_, ..]
            && Array.TrueForAll(each.Segments, segment =>
                segment.Node is { SegmentKind.IsReinsurance: true, TakesTreaty: false }
            )
        );
        var cohorts = await RunAsync("cohorts", ["--node", reinsurer?.Own.Node.Path ?? entity, .. report]);
        _ = reinsurer is null ? cohorts.Refused("no cover years") : cohorts.Succeeded();
        var loans = await RunAsync("loans");
        _ = model.Model.WritesLife ? loans.Succeeded() : loans.Refused("loan");
    }

    /// <summary>Loans roll on a new policy file, which here is the old one less a policy.</summary>
    private async Task RollAsync(CompiledModel model)
    {
        string[] actuals = [];
        if (model.Model.Rows(LoanTableKinds.Policies) is [var file])
        {
            (await RunAsync("roll")).Refused("policy file");
            using var text = new StringWriter();
            PolicyFile.Write(file.Book!, new CsvOutput(text));
            folder.Write("policies.csv", string.Join('\n', text.ToString().Split('\n').Where((_, line) => line != 3)));
            actuals = ["--actuals", folder.Write("actuals.yaml", "tables: {policies: policies.csv}")];
        }

        (await RunAsync("roll", actuals)).Succeeded();
        (await RunAsync("run", "--scenario", "central")).Succeeded();
    }
}
