namespace Projection.EndToEnd.Tests;

public sealed class ToolTests
{
    [Fact]
    public async Task Help_calls_the_tool_projection() =>
        Assert.Contains("  projection [", (await ToolRun.Of("--help")).Succeeded().Out, StringComparison.Ordinal);

    [Fact]
    public async Task The_version_is_printed() =>
        Assert.Matches(@"^\d+\.\d+\.\d+", (await ToolRun.Of("--version")).Succeeded().Out);

    [Fact]
    public async Task An_unknown_option_is_a_usage_error_with_the_nearest_name() =>
        (await ToolRun.Of("--versoin")).Refused("The nearest is '--version'");
}
