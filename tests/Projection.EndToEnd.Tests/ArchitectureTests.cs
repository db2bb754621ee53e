using System.Reflection;
using System.Text.RegularExpressions;
using Projection.Modeling;
using Projection.Modeling.Catalogues;

namespace Projection.EndToEnd.Tests;

/// <summary>Holds the arrows of docs/architecture.md: between projects, and between the folders of each.</summary>
public sealed partial class ArchitectureTests
{
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Actuarial"] = [],
        ["Modeling"] = ["Actuarial"],
        ["Engine"] = ["Actuarial", "Modeling"],
        ["Grains"] = ["Actuarial", "Modeling", "Engine"],
        ["Files"] = ["Actuarial", "Modeling", "Engine"],
        ["Web"] = ["Actuarial", "Modeling", "Engine", "Grains", "Files"],
        ["Cli"] = ["Actuarial", "Modeling", "Engine", "Grains", "Files", "Web"],
    };

    public static TheoryData<string> Projects => [.. MayUse.Keys];

    [Fact]
    public void Every_project_is_listed() =>
        Assert.Equal(
            MayUse.Keys.Select(name => $"Projection.{name}").Order(),
            Directory.GetDirectories(Repository.File("src")).Select(Path.GetFileName).Order()
        );

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_uses_only_those_below_it(string project) =>
        Assert.Empty(
            References(project)
                .Where(name => name.StartsWith("Projection.", StringComparison.Ordinal))
                .Except(MayUse[project].Select(name => $"Projection.{name}"))
        );

    [Theory]
    [MemberData(nameof(Projects))]
    public void Only_the_grains_know_Orleans(string project) =>
        Assert.Equal(project == "Grains", Sources(project).Any(source => OrleansType().IsMatch(source.Text)));

    [Theory]
    [InlineData("Actuarial")]
    [InlineData("Modeling")]
    [InlineData("Engine")]
    public void The_calculation_has_no_file_console_clock_or_shared_random_state(string project) =>
        Assert.Empty(
            Sources(project).Where(source => Impurity().IsMatch(source.Text)).Select(source => source.Path).ToList()
        );

    [Fact]
    public void The_mathematics_needs_only_MathNet() =>
        Assert.Equal(
            ["MathNet.Numerics"],
            References("Actuarial").Where(name => !name.StartsWith("System.", StringComparison.Ordinal))
        );

    [Theory]
    [MemberData(nameof(Projects))]
    public void Only_the_grains_compute_a_node_of_the_graph(string project) =>
        Assert.True(
            project is "Engine" or "Grains"
                || !Sources(project).Any(source => source.Text.Contains("Engine.Graph", StringComparison.Ordinal))
        );

    [Theory]
    [MemberData(nameof(Projects))]
    public void The_folders_of_a_project_form_no_cycle(string project)
    {
        var sources = Sources(project)
            .Where(source => source.Path.Contains('/'))
            .ToLookup(source => source.Path[..source.Path.IndexOf('/')]);
        var folders = string.Join('|', sources.Select(folder => folder.Key));

        // A folder is used through its namespace, in full or relative to the project's.
        var mention = new Regex($@"(?:Projection\.{project}\.({folders})\b|(?<![\w.])({folders})\.(\w+))");
        var types = sources.ToDictionary(
            folder => folder.Key,
            folder => folder.Select(source => Path.GetFileNameWithoutExtension(source.Path)).ToHashSet()
        );
        var uses = sources.ToDictionary(
            folder => folder.Key,
            folder =>
                folder
                    .SelectMany(source => mention.Matches(source.Text))
                    .Where(match =>
                        match.Groups[1].Success || types[match.Groups[2].Value].Contains(match.Groups[3].Value)
                    )
                    .Select(match => match.Groups[1].Value + match.Groups[2].Value)
                    .Where(used => used != folder.Key)
                    .ToHashSet()
        );

        while (
            uses.Keys.FirstOrDefault(folder =>
                !uses[folder].Any(uses.ContainsKey) || !uses.Values.Any(used => used.Contains(folder))
            )
                is { } end
        )
        {
            uses.Remove(end);
        }

        Assert.True(
            uses.Count == 0,
            string.Join(
                "; ",
                uses.Select(folder => $"{folder.Key} uses {string.Join(", ", folder.Value.Where(uses.ContainsKey))}")
            )
        );
    }

    [Theory]
    [InlineData("Actuarial", "Positions/")]
    [InlineData("Actuarial", "Solvency/")]
    [InlineData("Actuarial", "Valuation/")]
    [InlineData("Actuarial", "Groups/")]
    [InlineData("Modeling", "Resolution/")]
    [InlineData("Modeling", "Checks/")]
    [InlineData("Engine", "Graph/")]
    public void No_kind_of_segment_is_named_outside_its_own_folders(string project, string folder)
    {
        var ownAssumptions = Assumptions
            .All.Where(assumption => assumption.OwnKind is not null)
            .Select(assumption => $@"\bInput\.{assumption.Input}\b");
        var names = SegmentKinds.All.Select(kind => $"\"{kind.Name}\"");
        var mention = new Regex(
            string.Join(
                '|',
                [
                    @"\b(Business|Kinds)\.(Direct|Accepted|Loans)\b",
                    @"\b[iI]s(Loan|Accepted|Direct)",
                    @"\.Accepts\.Length",
                    .. names,
                    .. ownAssumptions,
                ]
            )
        );

        var sources = Sources(project)
            .Where(source => source.Path.StartsWith(folder, StringComparison.Ordinal))
            .ToList();
        Assert.NotEmpty(sources);
        var found = sources.SelectMany(
            source => mention.Matches(source.Text),
            (source, match) => $"{source.Path}: {match.Value}"
        );
        Assert.Equal("", string.Join('\n', found));
    }

    [Fact]
    public void The_command_line_runs_a_study_only_through_its_declaration() =>
        Assert.Empty(
            Sources("Cli")
                .Where(source =>
                    source.Text.Contains("Engine.Decisions", StringComparison.Ordinal)
                    || source.Text.Contains("Engine.Cohorts", StringComparison.Ordinal)
                )
                .Select(source => source.Path)
                .ToList()
        );

    private static IEnumerable<string> References(string project) =>
        Assembly.Load($"Projection.{project}").GetReferencedAssemblies().Select(name => name.Name!);

    private static IEnumerable<(string Path, string Text)> Sources(string project)
    {
        var root = Repository.File($"src/Projection.{project}");
        return Directory
            .EnumerateFiles(root, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(root, file).Replace('\\', '/'))
            .Where(path => Path.GetExtension(path) is ".cs" or ".razor" && path.Split('/')[0] is not ("bin" or "obj"))
            .Select(path => (path, Comment().Replace(File.ReadAllText(Path.Combine(root, path)), "")));
    }

    [GeneratedRegex(@"^\s*//.*$", RegexOptions.Multiline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"using Orleans|\bIGrain(Factory|With)|\bIClusterClient\b")]
    private static partial Regex OrleansType();

    [GeneratedRegex(
        @"(?<![\w.])(File|Directory|Console|Stopwatch|TimeProvider)\.[A-Z]\w+\(|\bDateTime(Offset)?\.(Utc)?Now\b|\bRandom\.Shared\b|\bGuid\.NewGuid\b"
    )]
    private static partial Regex Impurity();
}
