using ClosedXML.Excel;
using Projection.Files.Tables;
using Projection.Modeling.Faults;

namespace Projection.Files.Tests;

public sealed class WorkbookTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly FaultList faults = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("t.xlsx")]
    [InlineData("t.xlsm")]
    public void A_table_away_from_A1_with_merged_headings_and_formulas_is_read(string name)
    {
        var table = Read(Save(name, book =>
            {
                var sheet = book.AddWorksheet("Paid");
                sheet.Range("C2:F2").Merge().Value = "Paid claims";
                sheet.Range("C4:C5").Merge().Value = "Année de survenance";
                sheet.Range("D4:F4").Merge().Value = "Development";
                sheet.Cell("D5").InsertData(new object[][] { [1, 2, 3] });
                sheet.Cell("C6").InsertData(new object[][] { [2024, 1.234, "2 000,5", 3000], [2025, 4] });
                sheet.Cell("E7").FormulaA1 = "D7*2";
                sheet.Cell("C8").Value = "Total";
                sheet.Cell("D8").FormulaA1 = "SUM(D6:D7)";
            }));
        Assert.Equal(["Année de survenance", "1", "2", "3"], table.Columns.Select(column => column.Name));
        Assert.Equal((2, 2025), (table.RowCount, table.Require("origin")![1].Year()));
        Assert.Equal(
            [1.234, 2000.5, 8],
            new[] { table.Columns[1][0], table.Columns[2][0], table.Columns[2][1] }.Select(cell => cell.Number())
        );
        Assert.Empty(faults.Errors.Concat(faults.Warnings));
    }

    [Fact]
    public void A_label_merged_down_belongs_to_each_row_but_an_amount_does_not()
    {
        var table = Read(Save("t.xlsx", book =>
            {
                var sheet = book.AddWorksheet();
                sheet
                    .Cell("A1")
                    .InsertData(new object[][] { ["node", "amount", "kind"], ["motor", 5, "a"], ["", "", "b"] });
                sheet.Range("A2:A3").Merge();
                sheet.Range("B2:B3").Merge();
            }));
        Assert.Equal(("motor", true), (table.Columns[0][1].Text, table.Columns[1][1].IsEmpty));
        Assert.Equal("B", Assert.Single(faults.Warnings).Where.Column);
    }

    [Fact]
    public void An_error_cell_is_a_fault_that_names_its_sheet_and_cell()
    {
        var path = Save("t.xlsx", book =>
        {
            var sheet = book.AddWorksheet("Data");
            sheet.Cell("A1").InsertData(new object[][] { ["a", "b"], [1] });
            sheet.Cell("B2").Value = XLError.CellReference;
        });
        Assert.Null(Read(path).Columns[1][0].Number());
        Assert.Equal(new Location($"{path}, sheet Data", 2, "B"), Assert.Single(faults.Errors).Where);
        Assert.Contains("#REF!", faults.Errors[0].Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void Of_several_sheets_the_one_with_the_columns_is_read_and_otherwise_the_user_chooses()
    {
        var path = Save("t.xlsx", book =>
        {
            book.AddWorksheet("Notes").Cell("A1").InsertData(new object[][] { ["who", "when"], ["x", 1] });
            book.AddWorksheet("Curve").Cell("A1").InsertData(new object[][] { ["maturity", "rate"], [1, 0.02] });
        });
        Assert.Equal("Curve", Table.Read(path, ReadOptions.Default, faults, "maturity", "rate").Sheet.Name);
        Assert.Contains(
            "--sheet NAME",
            Assert.Throws<InputException>(() => Read(path)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal("Notes", Table.Read(path, new() { Sheet = "notes" }, faults).Sheet.Name);
        Assert.Contains(
            "nearest is 'Curve'",
            Assert.Throws<InputException>(() => Table.Read(path, new() { Sheet = "Curv" }, faults)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void An_Excel_97_workbook_is_read()
    {
        var table = Read(Fixture("excel97.xls"));
        var premium = table.Require("written_premium")!;
        Assert.Equal(
            (2026, 1.234, new DateOnly(2027, 4, 3)),
            (table.Require("origin")![0].Year(), premium[0].Number(), table.Require("date")![0].Date())
        );
        Assert.Null(premium[1].Number());
        Assert.Contains("#N/A", Assert.Single(faults.Errors).Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("formula-without-result.xlsx")]
    [InlineData("formula-left-at-zero.xlsx")]
    public void A_formula_that_was_never_calculated_is_neither_empty_nor_zero(string name)
    {
        var cell = Read(Fixture(name)).Columns[1][0];
        Assert.False(cell.IsEmpty);
        Assert.Null(cell.Number());
        Assert.Contains("never saved", Assert.Single(faults.Errors).Cause, StringComparison.Ordinal);
    }

    private static string Fixture(string name) => Repository.File("tests/Projection.Files.Tests/Workbooks/" + name);

    private Table Read(string path) => Table.Read(path, ReadOptions.Default, faults);

    private string Save(string name, Action<XLWorkbook> fill)
    {
        using var book = new XLWorkbook();
        fill(book);
        book.SaveAs(folder[name], new SaveOptions { EvaluateFormulasBeforeSaving = true });
        return folder[name];
    }
}
