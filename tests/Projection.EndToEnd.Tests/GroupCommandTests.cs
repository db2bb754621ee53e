using Projection.Files.Models;
using Projection.Modeling.Models;

namespace Projection.EndToEnd.Tests;

public sealed class GroupCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_generated_group_has_the_size_asked_for_and_runs_without_a_warning()
    {
        (
            await ToolRun.Of(
                "generate",
                "group",
                folder["a"],
                "--entities",
                "4",
                "--segments",
                "12",
                "--scenarios",
                "4",
                "--years",
                "3",
                "--holdings",
                "20"
            )
        ).Succeeded();
        var model = ModelFolder.Read(folder["a"], new());
        Assert.Equal(
            (4, 48, 3, 3),
            (
                model.Nodes.Count(node => node.Kind == NodeKind.Entity),
                model.Nodes.Count(node => node.Kind == NodeKind.Segment),
                model.Scenarios.Count,
                model.Settings.Horizon
            )
        );

        Assert.DoesNotContain(
            "warning",
            (await ToolRun.Of("run", folder["a"])).Succeeded().Error,
            StringComparison.Ordinal
        );
        Assert.Contains(File.ReadLines(folder["a/out/results.csv"]), line =>
            line.StartsWith("central,group,2028,coverage_ratio,", StringComparison.Ordinal)
        );
        (await ToolRun.Of("generate", "group", folder["a"])).Refused("nothing is overwritten");
    }

    [Fact]
    public async Task A_large_run_has_the_same_entities_whether_or_not_it_keeps_their_segments()
    {
        (
            await ToolRun.Of(
                "generate",
                "group",
                folder["a"],
                "--entities",
                "2",
                "--segments",
                "130",
                "--scenarios",
                "20",
                "--years",
                "1",
                "--holdings",
                "5"
            )
        ).Succeeded();
        (await ToolRun.Of("run", folder["a"], "--out", folder["outline"])).Succeeded();
        (await ToolRun.Of("run", folder["a"], "--out", folder["whole"], "--detail", "segment")).Succeeded();
        string[] Tops(string name) =>
            [
                .. File.ReadLines(folder[$"{name}/results.csv"])
                    .Where(line => line.Split(',')[1] is "group" or "entity_01" or "entity_02"),
            ];
        Assert.Equal(Tops("whole"), Tops("outline"));
        Assert.Contains(File.ReadLines(folder["whole/results.csv"]), line =>
            line.StartsWith("claims_01,entity_01/", StringComparison.Ordinal)
            && line.Contains("segment_03", StringComparison.Ordinal)
        );
    }
}
