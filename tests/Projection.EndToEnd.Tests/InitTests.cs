namespace Projection.EndToEnd.Tests;

public sealed class InitTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Examples =>
        [
            .. Directory
                .GetDirectories(Repository.File("examples"))
                .Where(example => File.Exists(Path.Combine(example, "model.yaml")))
                .Select(example => Path.GetFileName(example)),
        ];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task Each_example_is_written_as_it_is_and_is_valid(string example)
    {
        (await ToolRun.Of("init", example, folder["new/model"])).Succeeded();
        Assert.Empty((await ToolRun.Of("check", folder["new/model"])).Succeeded().Error);
        Assert.Empty(
            Directory.GetDirectories(folder["new/model"]).Select(Path.GetFileName).Intersect(["out", ".projection"])
        );
        Assert.Equal(
            (await ToolRun.Of("schema")).Succeeded().Out,
            File.ReadAllText(folder["new/model/model.schema.json"])
        );
        Assert.All(
            Directory
                .GetFiles(folder["new/model"])
                .Select(file => Path.GetFileName(file))
                .Except(["model.schema.json"]),
            name =>
                Assert.Equal(
                    [
                        .. File.ReadAllBytes(Repository.File($"examples/{example}/{name}")),
                        .. name == "model.yaml" ? "\n# yaml-language-server: $schema=model.schema.json\n"u8 : [],
                    ],
                    File.ReadAllBytes(folder["new/model/" + name])
                )
        );
    }

    [Fact]
    public async Task One_file_in_the_way_stops_everything_from_being_written()
    {
        folder.Write("holdings.csv", "mine");
        (await ToolRun.Of("init", "bancassurer", folder.Root)).Refused("holdings.csv: this file exists already");
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(folder.Root))));
    }

    [Fact]
    public async Task An_unknown_template_is_refused_with_the_nearest() =>
        (await ToolRun.Of("init", "minimum", folder.Root)).Refused("The nearest is 'minimal'");
}
