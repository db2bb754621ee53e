using ClosedXML.Excel;
using Projection.Files.Models;

namespace Projection.EndToEnd.Tests;

public sealed class WorkbookModelTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task An_exported_workbook_holds_the_edits_and_gives_the_same_results()
    {
        var files = folder["files"];
        var workbook = folder["files/plan.xlsx"];
        (await ToolRun.Of("init", "minimal", files)).Succeeded();
        (await ToolRun.Of("set", files, "loss_ratio", "81%", "--node", "motor", "--years", "2028")).Succeeded();
        (await ToolRun.Of("export", files, workbook)).Succeeded();
        (await ToolRun.Of("run", workbook, "--out", folder["b"])).Succeeded();
        (await ToolRun.Of("run", files, "--out", folder["a"])).Succeeded();
        Assert.Equal(File.ReadAllText(folder["a/results.csv"]), File.ReadAllText(folder["b/results.csv"]));
        Assert.True(File.Exists(folder["files/.projection/plan.xlsx.db"]));
        (await ToolRun.Of("export", files, workbook)).Refused("exists already", "--overwrite");
        (await ToolRun.Of("export", files, files, "--excel")).Refused("the folder has model.yaml");
    }

    [Fact]
    public async Task A_roll_rewrites_the_workbook_and_keeps_the_old_one()
    {
        (await ToolRun.Of("init", "minimal", folder.Root, "--excel")).Succeeded();
        var before = File.ReadAllBytes(folder["model.xlsx"]);
        (await ToolRun.Of("roll", folder.Root)).Succeeded();
        Assert.Equal(2026, ModelFolder.Load(folder["model.xlsx"], new()).Model.Settings.OpeningYear);
        Assert.Equal(before, File.ReadAllBytes(folder[".projection/replaced/1/model.xlsx"]));
        Assert.Equal([folder["model.xlsx"]], Directory.GetFiles(folder.Root));
        (await ToolRun.Of("init", "minimal", folder.Root, "--excel")).Refused("nothing is overwritten");
    }

    [Fact]
    public async Task A_company_of_three_segments_is_built_from_a_blank_workbook()
    {
        var path = folder["plan.xlsx"];
        (await ToolRun.Of("init", "blank", path)).Succeeded();
        (await ToolRun.Of("check", path)).Refused("no entity", "sheet Nodes");
        string[] segments = ["motor", "home", "legal"];
        using (var book = new XLWorkbook(path))
        {
            book.Worksheet("Settings").Cell("B7").Value = new DateTime(2025, 12, 31);
            book.Worksheet("Nodes")
                .Cell("A4")
                .InsertData(
                    new object[][]
                    {
                        ["mutual"],
                        ["mutual/motor", "motor_liability"],
                        ["mutual/home", "fire_property"],
                        ["mutual/legal", "legal_expenses"],
                    }
                );
            book.Worksheet("Assumptions")
                .Cell("A4")
                .InsertData(
                    (object[][])
                        [
                            ["mutual", "opening_equity", "", 9_000_000],
                            ["mutual", "risk_free_rate", "", "2 %"],
                            ["mutual", "loss_ratio", "", 0.7],
                            ["mutual", "scr_non_life_catastrophe", "", 100_000],
                            .. segments.Select(segment => new object[] { segment, "opening_written_premium", "", 0 }),
                            .. segments.Select(
                                (segment, i) => new object[] { segment, "written_premium", "", 1_000_000 * (i + 1) }
                            ),
                        ]
                );
            book.Worksheet("Patterns").Cell("A4").InsertData(new object[][] { ["mutual", "pattern", "", 0.6, 0.4] });
            book.Worksheet("Holdings")
                .Cell("B4")
                .InsertData(new object[][] { ["Bank", "cash", "", "A", "", 9_000_000] });
            book.Save();
        }

        (await ToolRun.Of("run", path)).Succeeded();
        Assert.Contains("central,mutual,2026,written_premium,6000000", File.ReadAllLines(folder["out/results.csv"]));
    }
}
