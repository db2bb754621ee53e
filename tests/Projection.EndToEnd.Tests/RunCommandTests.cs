using System.Text.Json.Nodes;

namespace Projection.EndToEnd.Tests;

public sealed class RunCommandTests : IDisposable
{
    private static readonly string Minimal = File.ReadAllText(Repository.File("examples/minimal/model.yaml"));
    private readonly ScratchFolder folder = new();

    public RunCommandTests() => folder.Write("plan/model.yaml", Minimal);

    private string Plan => folder["plan"];

    [Fact]
    public async Task A_run_prints_coverage_and_writes_its_files_and_a_second_one_computes_nothing()
    {
        var run = (await ToolRun.Of("run", Plan, "--format", "csv")).Succeeded();
        var results = File.ReadAllText(folder["plan/out/results.csv"]);
        Assert.StartsWith(
            "scenario,node,year,measure,value\ncentral,insurer,2025,coverage_ratio,",
            run.Out,
            StringComparison.Ordinal
        );
        Assert.Subset(results.Split('\n').ToHashSet(), run.Out.Split('\n').ToHashSet());
        Assert.True(
            run.Value("bad_year,insurer,2027,coverage_ratio") < run.Value("central,insurer,2027,coverage_ratio")
        );
        Assert.Equal(
            ["report.html", "results.csv", "results.xlsx", "run.json", "templates.csv"],
            Directory.GetFiles(folder["plan/out"]).Select(Path.GetFileName).Order()
        );
        Assert.Equal((1, 4, 0, 0), Summary());

        (await ToolRun.Of("run", Plan)).Succeeded();
        Assert.Equal((1, 0, 0, 4), Summary());
        Assert.Equal(results, File.ReadAllText(folder["plan/out/results.csv"]));
    }

    [Fact]
    public async Task The_language_changes_the_report_and_the_workbook_but_nothing_that_a_script_reads()
    {
        var english = (await ToolRun.Of("run", Plan, "--format", "csv")).Succeeded();
        var french = (
            await ToolRun.Of("run", Plan, "--format", "csv", "--language", "fr", "--out", folder["fr"])
        ).Succeeded();

        Assert.Equal(english.Out, french.Out);
        Assert.All(["results.csv", "templates.csv"], name =>
            Assert.Equal(File.ReadAllText(folder[$"plan/out/{name}"]), File.ReadAllText(folder[$"fr/{name}"]))
        );
        Assert.Contains("<h2>Synthèse</h2>", File.ReadAllText(folder["fr/report.html"]), StringComparison.Ordinal);
        Assert.Equal(
            ["Synthèse", "Comptes", "Bilans", "SCR", "Fonds propres", "États réglementaires"],
            Files
                .Tables.SourceSheet.ReadAll(folder["fr/results.xlsx"], Files.Tables.ReadOptions.Default, new())
                .Select(sheet => sheet.Name)
        );
        (await ToolRun.Of("run", Plan, "--language", "de")).Refused("--language", "'de'");
    }

    [Fact]
    public async Task Parquet_results_are_written_on_request_and_never_left_from_an_earlier_run()
    {
        int Rows(string name) =>
            Files.Tables.Table.Read(folder[$"plan/out/{name}"], Files.Tables.ReadOptions.Default, new()).RowCount;

        (await ToolRun.Of("run", Plan, "--parquet")).Succeeded();
        var all = Rows("results.csv");
        Assert.Equal(all, Rows("results.parquet"));

        (await ToolRun.Of("run", Plan, "--detail", "entity")).Succeeded();
        Assert.InRange(Rows("results.parquet"), 1, all - 1);
    }

    [Fact]
    public async Task Changed_files_make_a_version_and_an_earlier_one_runs_again_even_if_they_are_broken()
    {
        var first = (await ToolRun.Of("run", Plan)).Succeeded().Out;
        folder.Write("plan/model.yaml", Minimal.Replace("72%", "75%", StringComparison.Ordinal));
        (await ToolRun.Of("run", Plan)).Succeeded();
        Assert.Equal((2, 4, 0, 0), Summary());

        folder.Write("plan/model.yaml", "entities: [");
        Assert.Equal(first, (await ToolRun.Of("run", Plan, "--at", "1")).Succeeded().Out);
        Assert.Equal((1, 0, 0, 4), Summary());
        (await ToolRun.Of("run", Plan, "--at", "3")).Refused("no version 3", "from 1 to 2");
    }

    [Fact]
    public async Task The_scenarios_the_detail_the_folder_and_the_store_can_be_chosen()
    {
        var run = await ToolRun.Of(
            "run",
            Plan,
            "--scenario",
            "Bad Year",
            "--detail",
            "segment",
            "--out",
            folder["there"],
            "--store",
            folder["stores/all.db"],
            "--format",
            "json"
        );
        Assert.DoesNotContain("central", JsonNode.Parse(run.Succeeded().Out)!.ToJsonString(), StringComparison.Ordinal);
        Assert.Contains(
            "\nbad_year,insurer/motor,2026,written_premium,52000\n",
            File.ReadAllText(folder["there/results.csv"]),
            StringComparison.Ordinal
        );
        Assert.Equal([folder["plan/model.yaml"]], Directory.GetFileSystemEntries(Plan));
        Assert.Equal(
            ["all.db", "all.db.cache.db"],
            Directory.GetFiles(folder["stores"]).Select(Path.GetFileName).Order()
        );
    }

    [Fact]
    public async Task Bad_input_touches_neither_the_journal_nor_earlier_outputs()
    {
        (await ToolRun.Of("run", Plan, "--scenario", "bad_yaer")).Refused("bad_yaer", "bad_year");
        (await ToolRun.Of("run", Plan, "--out", folder["plan/model.yaml"])).Refused("is not a folder");
        (await ToolRun.Of("run", Plan, "--at", "1")).Refused("no store here");
        Assert.Single(Directory.GetFileSystemEntries(Plan));

        (await ToolRun.Of("run", Plan)).Succeeded();
        folder.Write("plan/model.yaml", Minimal.Replace("loss_ratio: 72%", "los_ratio: 72%", StringComparison.Ordinal));
        var before = Contents();
        (await ToolRun.Of("run", Plan)).Refused("model.yaml, line", "loss_ratio");
        Assert.Equal(before, Contents());
    }

    [Fact]
    public async Task A_position_that_cannot_be_valued_names_its_scenario_and_leaves_the_earlier_outputs()
    {
        (await ToolRun.Of("run", Plan)).Succeeded();
        var before = Contents("out");
        folder.Write(
            "plan/model.yaml",
            Minimal + "  absorbed:\n    changes:\n      - {assumption: lac_deferred_taxes, set: -1000000000}\n"
        );
        (await ToolRun.Of("run", Plan)).Refused("model.yaml, line", "in scenario absorbed, insurer");
        Assert.Equal(before, Contents("out"));
    }

    [Fact]
    public async Task If_one_output_cannot_be_written_none_is_replaced()
    {
        folder.Write("plan/out/results.csv", "earlier");
        Directory.CreateDirectory(folder["plan/out/report.html"]);
        (await ToolRun.Of("run", Plan)).Refused("report.html");
        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFiles(folder["plan/out"]))));
    }

    [Fact]
    public async Task A_renamed_folder_keeps_its_history()
    {
        (await ToolRun.Of("run", Plan)).Succeeded();
        folder.Write("plan/model.yaml", Minimal.Replace("72%", "75%", StringComparison.Ordinal));
        (await ToolRun.Of("run", Plan)).Succeeded();
        Directory.Move(Plan, folder["plan 2026"]);
        (await ToolRun.Of("run", folder["plan 2026"], "--out", folder["plan/out"])).Succeeded();
        Assert.Equal((2, 0, 0, 4), Summary());
    }

    [Fact]
    public async Task In_a_shared_store_another_model_with_the_same_id_needs_replace()
    {
        string[] shared = ["--store", folder["shared.db"], "--out", folder["plan/out"]];
        folder.Write("other/plan/model.yaml", Minimal.Replace("insurer:", "mutual:", StringComparison.Ordinal));
        (await ToolRun.Of(["run", Plan, .. shared])).Succeeded();
        (await ToolRun.Of(["run", folder["other/plan"], .. shared])).Refused(
            "another model with the id 'plan'",
            "--replace"
        );
        (await ToolRun.Of(["run", folder["other/plan"], "--replace", .. shared])).Succeeded();
        Assert.Equal(2, Summary().Version);
    }

    public void Dispose() => folder.Dispose();

    private (int Version, int Computed, int Rebuilt, int Reused) Summary()
    {
        var json = JsonNode.Parse(File.ReadAllText(folder["plan/out/run.json"]))!;
        Assert.True((double)json["seconds"]! > 0);
        Assert.Equal(Engine.Fingerprints.EngineVersion.Text, (string?)json["engine_version"]);
        return (
            (int)json["model_version"]!,
            (int)json["nodes_computed"]!,
            (int)json["nodes_rebuilt"]!,
            (int)json["nodes_reused"]!
        );
    }

    private Dictionary<string, byte[]> Contents(string under = "") =>
        Directory
            .GetFiles(Path.Combine(Plan, under), "*", SearchOption.AllDirectories)
            .ToDictionary(path => path, File.ReadAllBytes);
}
