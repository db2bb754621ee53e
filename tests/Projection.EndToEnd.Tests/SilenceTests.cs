namespace Projection.EndToEnd.Tests;

/// <summary>The commands say what moves nothing, and what a simulation leaves out.</summary>
public sealed class SilenceTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task An_edit_that_moves_nothing_says_so_and_so_do_the_next_run_and_its_report()
    {
        (await ToolRun.Of("init", "minimal", folder.Root)).Succeeded();

        var lapse = (await ToolRun.Of("set", folder.Root, "lapse", "10%")).Succeeded();
        var inflation = (await ToolRun.Of("set", folder.Root, "inflation", "10%")).Succeeded();
        var run = (await ToolRun.Of("run", folder.Root)).Succeeded();

        Assert.Contains("Version 2 moves no result", lapse.Error, StringComparison.Ordinal);
        Assert.Contains("priced_inflation follows it", inflation.Error, StringComparison.Ordinal);
        Assert.Matches("warning: .*lapse of insurer/motor moves no result: written_premium is entered", run.Error);
        var report = File.ReadAllText(folder["out/report.html"]);
        Assert.Contains("lapse of insurer/motor moves no result", report, StringComparison.Ordinal);
        Assert.Contains("What a prudent alternative does to coverage", report, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("bancassurer", "bancassurer")]
    [InlineData("orsa", "insurer")]
    [InlineData("group", "group")]
    public async Task An_example_s_risks_are_about_as_large_as_its_SCR(string example, string top)
    {
        (await ToolRun.Of("init", example, folder.Root)).Succeeded();
        (await ToolRun.Of("set", folder.Root, "horizon", "2")).Succeeded();

        var run = (await ToolRun.Of("simulate", folder.Root, "--paths", "1000", "--format", "csv")).Succeeded();

        var keys = $"central,one_year_loss,,{top},{(example == "orsa" ? 2026 : 2025)}";
        Assert.InRange(run.Value($"{keys},one_year_loss") / run.Value($"{keys},scr"), 0.75, 1.35);
        Assert.Contains($"central,undrawn_module,default,{top},", run.Out, StringComparison.Ordinal);
        Assert.DoesNotContain("milder", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_mild_simulation_names_what_it_leaves_out()
    {
        (await ToolRun.Of("init", "orsa", folder.Root)).Succeeded();

        var run = (await ToolRun.Of("simulate", folder.Root, "--paths", "200", "--only", "equities")).Succeeded();

        Assert.Matches("warning: The paths are far milder than the SCR of insurer.*catastrophe", run.Error);
    }
}
