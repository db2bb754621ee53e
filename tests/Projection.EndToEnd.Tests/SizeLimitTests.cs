namespace Projection.EndToEnd.Tests;

/// <summary>Work past a limit of docs/limits.md is refused before any of it is done.</summary>
public sealed class SizeLimitTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("10000001", "from 1 to 10000000")]
    [InlineData("10000000", "more than 2 GB")]
    public async Task Too_many_paths_are_refused(string paths, string cause)
    {
        folder.Write("model.yaml", File.ReadAllText(Repository.File("examples/minimal/model.yaml")));
        (await ToolRun.Of("simulate", folder.Root, "--paths", paths)).Refused("--paths", cause);
    }

    [Theory]
    [InlineData("10000001", "to 10000000")]
    [InlineData("10000000", "of 26 origins need more than 2 GB")]
    public async Task Too_many_simulations_of_a_triangle_are_refused(string simulations, string cause)
    {
        var cells = Enumerable
            .Range(0, 26)
            .SelectMany(
                origin => Enumerable.Range(1, 26 - origin),
                (origin, age) => $"{2000 + origin},{age},{(100 * age) + origin}\n"
            );
        var triangle = folder.Write("t.csv", $"origin,development,cumulative\n{string.Concat(cells)}");
        (await ToolRun.Of("reserve", triangle, "--method", "odp-bootstrap", "--simulations", simulations)).Refused(
            "--simulations",
            cause
        );
    }

    [Fact]
    public async Task Too_many_simulations_of_loans_are_refused() =>
        (await ToolRun.Of("loans", folder.Root, "--simulations", "100001")).Refused("--simulations", "to 100000");
}
