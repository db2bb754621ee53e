using System.IO.Compression;
using ClosedXML.Excel;
using Projection.Engine.Results;
using Projection.Files.Results;
using Projection.Modeling.Models;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Files.Tests.Results;

public class ResultsWorkbookTests
{
    private const string Formula = "=1+1";

    private static readonly Model Model = Small()
        .Scenario(Formula, "central", Change("loss_ratio", Operation.Add, 0.1))
        .Scenario("other", "central", Change("loss_ratio", Operation.Add, 0.2));
    private static readonly RunResults Run = PlainRun.Of(
        Model with
        {
            Settings = Model.Settings with { Name = "<A & \u0001B>" },
        }
    ) with
    {
        ModelVersion = 7,
    };

    [Fact]
    public async Task Every_sheet_names_the_version_freezes_its_years_and_prints_one_page_wide()
    {
        using var book = await Open();

        Assert.Equal(
            ["Summary", "Accounts", "Balance sheets", "SCR", "Own funds", "Templates"],
            book.Worksheets.Select(sheet => sheet.Name)
        );
        Assert.All(book.Worksheets, sheet =>
        {
            Assert.StartsWith("<A & B>", sheet.Cell("A1").GetText());
            Assert.StartsWith("Model version 7.", sheet.Cell("A2").GetText());
            Assert.Equal((4, 2028), (sheet.SheetView.SplitRow, sheet.Row(4).LastCellUsed().GetValue<int>()));
            Assert.Equal(
                (XLPageOrientation.Landscape, 1, 4),
                (sheet.PageSetup.PageOrientation, sheet.PageSetup.PagesWide, sheet.PageSetup.LastRowToRepeatAtTop)
            );
        });
    }

    [Fact]
    public async Task The_summary_has_every_scenario_and_the_other_sheets_those_asked_for()
    {
        using var book = await Open(Formula);
        IEnumerable<string> Scenarios(string sheet) =>
            book.Worksheet(sheet).Column(1).CellsUsed().Skip(3).Select(cell => cell.GetText()).Distinct();

        Assert.Equal(["central", Formula, "other"], Scenarios("Summary"));
        Assert.Equal(["central", Formula], Scenarios("Templates"));
        Assert.DoesNotContain(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
    }

    [Fact]
    public async Task Figures_are_numbers_with_a_format_and_undefined_ones_are_empty()
    {
        using var book = await Open();
        IXLRow Line(string label) =>
            book.Worksheet("Accounts").RowsUsed().First(row => row.Cell(3).GetString() == label);

        Assert.Equal(
            (-300, "#,##0.0"),
            (Line("Claims paid").Cell("E").GetDouble(), Line("Claims paid").Cell("E").Style.NumberFormat.Format)
        );
        Assert.Equal(
            (0.6, "0.0%"),
            (
                Line("Gross loss ratio").Cell("E").GetDouble(),
                Line("Gross loss ratio").Cell("E").Style.NumberFormat.Format
            )
        );
        Assert.True(Line("Renewal rate").Cell("E").IsEmpty());
    }

    [Fact]
    public async Task The_workbook_holds_no_time_so_the_same_results_give_the_same_bytes()
    {
        var bytes = await ResultsWorkbook.RenderAsync(Run, []);
        using var zip = new ZipArchive(new MemoryStream(bytes));

        Assert.Equal(bytes, await ResultsWorkbook.RenderAsync(Run, []));
        Assert.All(zip.Entries, entry => Assert.Equal(new DateTime(2000, 1, 1), entry.LastWriteTime.DateTime));
        Assert.DoesNotContain(zip.Entries, entry => entry.FullName.StartsWith("docProps", StringComparison.Ordinal));
    }

    [Fact]
    public void The_templates_file_has_one_line_for_each_cell_and_year()
    {
        using var text = new StringWriter();
        TemplatesCsv.Write(Run, text);
        var lines = text.ToString().Split('\n');

        Assert.Equal("scenario,node,year,template,row,column,label,value", lines[0]);
        Assert.Contains("central,co,2025,S.02.01,R0410,C0010,Cash and cash equivalents,1000", lines);
        Assert.Contains("'=1+1,co,2028,S.05.01,R0110,C0050,\"Gross, direct business\",1000", lines);
        Assert.Distinct(lines.Select(line => string.Join(',', line.Split(',').Take(6))));

        static bool IsDetail(string line) =>
            line.Split(',') is [_, _, _, ['S', '.', '1', '9', ..] or ['S', '.', '2', '6', ..], ..];
        Assert.Contains("central,co,2026,S.19.01,R0250,C0010,N,300", lines);
        Assert.All(lines[..^1].SkipWhile(line => !IsDetail(line)), line => Assert.True(IsDetail(line)));
    }

    [Fact]
    public async Task Rows_past_the_end_of_a_sheet_go_on_in_the_next_and_a_remark_says_so()
    {
        var large = new LargeResults(sheetRows: 150);
        using var whole = await Open();
        using var parted = new XLWorkbook(new MemoryStream(await ResultsWorkbook.RenderAsync(Run, [], large)));
        Assert.Equal(Rows(whole), Rows(parted));
        Assert.All(parted.Worksheets, sheet => Assert.InRange(sheet.LastRowUsed()!.RowNumber(), 5, 150));
        Assert.Contains(large.Remarks, remark => remark.Contains("goes on in 'Templates 2'", StringComparison.Ordinal));

        static List<string> Rows(XLWorkbook book) =>
            [
                .. book
                    .Worksheets.SelectMany(sheet => sheet.RowsUsed().Where(row => row.RowNumber() > 4))
                    .Select(row => string.Join('|', row.CellsUsed().Select(cell => cell.Value))),
            ];
    }

    [Fact]
    public void A_CSV_file_is_remarked_on_from_its_first_row_that_Excel_would_drop()
    {
        using var text = new StringWriter();
        var rows = ResultsCsv.Write(Run, null, text);
        var large = new LargeResults();
        Assert.Equal(text.ToString().Count('\n'), rows);
        large.Csv("a.csv", 1_048_576);
        large.Csv("b.csv", 1_048_577);
        Assert.StartsWith(
            "b.csv is complete, with 1,048,577 rows",
            Assert.Single(large.Remarks),
            StringComparison.Ordinal
        );
    }

    private static async Task<XLWorkbook> Open(params string[] asked) =>
        new(new MemoryStream(await ResultsWorkbook.RenderAsync(Run, asked)));
}
