using System.Text.Json.Nodes;
using CsCheck;
using Projection.Engine.Tabular;
using Projection.Files.Output;
using Projection.Files.Tables;
using Projection.Modeling.Faults;

namespace Projection.Files.Tests;

public sealed class OutputTests
{
    [Fact]
    public void Csv_is_long_at_full_precision_with_formulas_as_text_and_undefined_values_empty() =>
        Assert.Equal(
            """
            node,year,measure,value
            "'=a,b",2026,reserve,1234567.891
            "'=a,b",2026,ratio,0.30000000000000004
            c,2027,reserve,-0.2
            c,2027,ratio,
            c,,note,no data
            ,,alpha,0.12345678

            """,
            Written(Sample(), OutputFormat.Csv)
        );

    [Fact]
    public void Json_has_one_object_a_row_with_null_for_what_is_empty()
    {
        var rows = JsonNode.Parse(Written(Sample(), OutputFormat.Json))!.AsArray();
        Assert.Equal("""{"node":"c","year":2027,"measure":"ratio","value":null}""", rows[3]!.ToJsonString());
        Assert.Equal("""{"node":"c","year":null,"measure":"note","value":"no data"}""", rows[4]!.ToJsonString());
    }

    [Fact]
    public void A_terminal_shows_measures_across_with_single_figures_and_notes_below() =>
        Assert.Equal(
            """
            node  year    reserve  ratio
            ----------------------------
            =a,b  2026  1,234,568  30.0%
            c     2027          0

            alpha  0.123457

            c, note: no data

            """,
            Written(Sample(), OutputFormat.Table)
        );

    [Fact]
    public void A_terminal_can_show_a_key_across()
    {
        var table = new ResultTable("scenario", "year") { Title = "Coverage", Across = "year" };
        table.Add(["central", "2027"], "coverage_ratio", 1.9, Display.Percent);
        table.Add(["central", "2026"], "coverage_ratio", 1.85, Display.Percent);
        Assert.Equal(
            "Coverage\n\nscenario    2026    2027\n------------------------\ncentral   185.0%  190.0%\n",
            Written(table, OutputFormat.Table)
        );
    }

    [Fact]
    public void What_is_written_as_csv_reads_back_equal()
    {
        var names = Gen.String[Gen.Char["ab=+-@'\",;\t\né"], 1, 8].Where(name => name == name.Trim());
        var values = Gen.OneOf(Gen.Double.Where(double.IsFinite), Gen.Int[0, 999_999].Select(value => value / 1000.0));
        Gen.Select(names, values)
            .Array[1, 6]
            .Seeded()
            .Sample(
                rows =>
                {
                    using var folder = new ScratchFolder();
                    var results = new ResultTable("node");
                    Array.ForEach(rows, row => results.Add([row.Item1], "m", row.Item2));
                    var table = Table.Read(
                        folder.Write("t.csv", Written(results, OutputFormat.Csv)),
                        ReadOptions.Default,
                        new FaultList()
                    );
                    Assert.Equal(
                        rows,
                        Enumerable
                            .Range(0, table.RowCount)
                            .Select(row => (table.Columns[0][row].Text, table.Columns[2][row].Number()!.Value))
                    );
                },
                iter: 500,
                threads: 1
            );
    }

    [Fact]
    public void A_set_of_files_is_replaced_only_on_commit()
    {
        using var folder = new ScratchFolder();
        folder.Write("a", "old");
        using (var abandoned = new OutputFiles())
        {
            abandoned.Add(folder["a"], "lost");
        }

        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
        using var files = new OutputFiles();
        files.Add(folder["a"], "new");
        files.Add(folder["sub/b"], "b");
        files.Commit();
        Assert.Equal(
            ["new", "b"],
            Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories).Order().Select(File.ReadAllText)
        );
    }

    [Fact]
    public void If_one_file_cannot_be_replaced_the_earlier_set_is_restored()
    {
        using var folder = new ScratchFolder();
        folder.Write("a", "old");
        using (var files = new OutputFiles())
        {
            Array.ForEach(["a", "b", "c"], name => files.Add(folder[name], "new"));
            Directory.CreateDirectory(folder["c"]);
            Assert.Throws<IOException>(files.Commit);
        }

        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    private static ResultTable Sample()
    {
        var table = new ResultTable("node", "year");
        table.Add(["=a,b", "2026"], "reserve", 1234567.891);
        table.Add(["=a,b", "2026"], "ratio", 0.1 + 0.2, Display.Percent);
        table.Add(["c", "2027"], "reserve", -0.2);
        table.Add(["c", "2027"], "ratio", double.NaN, Display.Percent);
        table.AddText(["c", ""], "note", "no data");
        table.Add(["", ""], "alpha", 0.12345678, Display.General);
        return table;
    }

    private static string Written(ResultTable table, OutputFormat format)
    {
        using var writer = new StringWriter();
        table.Write(writer, format);
        return writer.ToString();
    }
}
