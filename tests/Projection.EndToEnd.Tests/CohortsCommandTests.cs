namespace Projection.EndToEnd.Tests;

public sealed class CohortsCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_example_s_views_add_up_and_its_cohorts_reach_their_target()
    {
        (await ToolRun.Of("init", "reinsurer", folder["re"])).Succeeded();

        var views = (
            await ToolRun.Of(
                "cohorts",
                folder["re"],
                "--scenario",
                "property_2015",
                "--target",
                "150%",
                "--show",
                "views",
                "--format",
                "csv",
                "--report",
                folder["views.html"]
            )
        ).Succeeded();

        Assert.Equal(views.Value("going_concern,2015,best_estimate"), views.Value("sum,2015,best_estimate"), 1e-3);
        Assert.Equal(1.5, views.Value("cohort_2015,2014,coverage_ratio"), 1e-6);
        Assert.Contains("Sum of the stand-alone SCRs", File.ReadAllText(folder["views.html"]));
        (await ToolRun.Of("cohorts", folder["re"], "--target", "150")).Refused("The target is 150");
    }
}
