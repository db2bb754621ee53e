using ClosedXML.Excel;
using Projection.Files.Models;
using Projection.Files.Tables;
using Projection.Files.Text;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Files.Tests;

public sealed class LimitTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_table_past_the_row_limit_is_refused() =>
        AssertTableRefused(string.Concat(Enumerable.Repeat("1\n", Limits.Rows + 1)), "limit of 10,000,000 rows");

    [Fact]
    public void A_table_past_the_cell_limit_is_refused() =>
        AssertTableRefused(
            new string(',', 15_999) + string.Concat(Enumerable.Repeat("\n1,", 6250)),
            "limit of 100,000,000 cells"
        );

    [Fact]
    public void A_main_file_past_the_size_limit_is_refused_unread()
    {
        using (var file = File.Create(folder["model.yaml"]))
        {
            file.SetLength(Limits.DocumentBytes + 1L);
        }

        AssertRefused(() => ModelFolder.Load(folder.Root, new()), "limit of 32 MB");
    }

    [Fact]
    public void The_longest_horizon_is_valid_and_a_year_more_is_refused()
    {
        Load("horizon: 50\n");
        AssertRefused(() => Load("horizon: 51\n"), "Give from 1 to 50 years");
    }

    [Fact]
    public void One_scenario_past_the_limit_is_refused() =>
        AssertRefused(
            () => Load(string.Concat(Enumerable.Range(1, 10_000).Select(i => $"  s{i}:\n"))),
            "10,001 scenarios, more than the limit of 10,000"
        );

    [Fact]
    public void The_longest_line_of_scenarios_is_valid_and_one_more_is_refused()
    {
        Load(Line(100));
        AssertRefused(() => Load(Line(101)), "Scenario s101 ends a line of more than the limit of 100");

        static string Line(int count) =>
            "  s1:\n" + string.Concat(Enumerable.Range(2, count - 1).Select(i => $"  s{i}: {{parent: s{i - 1}}}\n"));
    }

    [Fact]
    public void A_sheet_with_a_stray_cell_in_its_far_corner_is_refused_unread()
    {
        using (var book = new XLWorkbook())
        {
            var sheet = book.AddWorksheet("Data");
            sheet.Cell(1, 1).Value = "year";
            sheet.Cell(Limits.WorksheetRows, Limits.Columns).Value = 1;
            book.SaveAs(folder["t.xlsx"]);
        }

        AssertRefused(
            () => Table.Read(folder["t.xlsx"], ReadOptions.Default, new()),
            "the used range of sheet Data is too large"
        );
    }

    [Fact]
    public void The_longest_name_is_valid_and_a_letter_more_is_refused()
    {
        Load($"  {new string('s', 200)}:\n");
        AssertRefused(() => Load($"  {new string('s', 201)}:\n"), "longer than 200 characters");
    }

    [Fact]
    public void A_tree_past_the_limit_of_depth_is_refused()
    {
        var model = ModelFolder.Read(Repository.File("examples/minimal"), new());
        var levels = Enumerable
            .Range(1, 33)
            .Select(depth =>
                model.Nodes[0] with
                {
                    Path = model.Nodes[0].Path + string.Concat(Enumerable.Repeat("/a", depth)),
                    Kind = NodeKind.Level,
                }
            );
        var faults = new FaultList();
        StructureCheck.Holds(model with { Nodes = [.. model.Nodes, .. levels] }, faults);

        Assert.EndsWith(
            "is more than 32 levels deep",
            Assert.Single(faults.Errors, fault => fault.Mend == "Use fewer levels").Cause,
            StringComparison.Ordinal
        );
    }

    private static void AssertRefused(Action read, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(read).Message, StringComparison.Ordinal);

    private void AssertTableRefused(string text, string cause) =>
        AssertRefused(() => Table.Read(folder.Write("t.csv", text), ReadOptions.Default, new()), cause);

    /// <summary>The minimal example ends with its one scenario.</summary>
    private void Load(string more) =>
        ModelFolder.Load(
            folder.Write("model.yaml", File.ReadAllText(Repository.File("examples/minimal/model.yaml")) + more),
            new()
        );
}
