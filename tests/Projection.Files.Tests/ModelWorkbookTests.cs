using ClosedXML.Excel;
using CsCheck;
using Projection.Files.Models;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Files.Tests;

public sealed class ModelWorkbookTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly FaultList faults = new();

    public static TheoryData<string> Examples =>
        [
            .. Directory
                .GetDirectories(Repository.File("examples"))
                .Where(example => File.Exists(Path.Combine(example, "model.yaml")))
                .Select(example => Path.GetFileName(example)),
        ];

    private string Workbook => folder["plan.xlsx"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task An_example_reads_back_equal_and_valid(string example)
    {
        var model = Example(example);
        Assert.Equal(Trimmed(model), ModelFolder.Load(await WriteAsync(model), faults).Model);
        Assert.Empty(faults.Warnings);
    }

    [Fact]
    public async Task Generated_insurers_and_groups_read_back_as_they_do_from_a_folder()
    {
        foreach (
            var model in Enumerable
                .Range(1, 4)
                .SelectMany(seed =>
                    new[] { GeneratedModel.Of(seed, withLoans: seed % 4 == 0), GeneratedGroup.Of(seed) }
                )
        )
        {
            ModelWriter.Write(model, folder["files"]);
            var read = ModelFolder.Load(await WriteAsync(model), faults).Model;
            Assert.Equal(model with { Nodes = ModelFolder.Read(folder["files"], faults).Nodes }, read);
        }
    }

    [Fact]
    public Task Any_model_reads_back_equal_but_for_the_spaces_around_a_description() =>
        ModelWriterTests
            .Models()
            .Seeded()
            .SampleAsync(
                async model => Trimmed(model).Equals(ModelFolder.Read(await WriteAsync(model), new FaultList())),
                iter: 60,
                threads: 1,
                print: model => string.Join("\n", ModelWriter.Files(model))
            );

    [Fact]
    public async Task A_large_policy_file_stands_beside_the_workbook()
    {
        var model = Example("loans");
        Assert.Equal(model.Tables, ModelFolder.Read(await WriteAsync(model, mostPolicies: 10), faults).Tables);
        Assert.Equal(
            model.Rows(LoanTableKinds.Policies)[0].Book!.Count + 1,
            File.ReadAllLines(folder["plan-policies.csv"]).Length
        );
    }

    [Fact]
    public async Task Columns_offer_their_choices_and_explain_themselves_and_names_stay_text()
    {
        var model = Example("minimal");
        using var book = new XLWorkbook(
            await WriteAsync(model with { Settings = model.Settings with { Name = "=1+1" } })
        );
        var classes = Heading(book, "Holdings", "class");
        Assert.Equal("Required. The asset class.", classes.GetComment().Text);
        Assert.Equal(
            TableKinds.Holdings.Columns.Single(column => column.Name == "class").Choices,
            Offered(classes.CellBelow(100))
        );
        Assert.Contains("motor_liability", Offered(Heading(book, "Nodes", "line_of_business").CellBelow(5)));
        Assert.Equal(
            Assumptions.All.Select(assumption => assumption.Name),
            Offered(Heading(book, "Assumptions", "assumption").CellBelow(50))
        );
        Assert.Equal(["insurer", "insurer/motor"], Offered(Heading(book, "Assumptions", "node").CellBelow()));
        Assert.False(book.Worksheet("Settings").CellsUsed().Single(cell => cell.GetString() == "=1+1").HasFormula);

        IEnumerable<string> Offered(IXLCell cell) =>
            book.Range(cell.GetDataValidation().Value.TrimStart('='))!.CellsUsed().Select(choice => choice.GetString());
    }

    [Theory]
    [InlineData(
        "Nodes",
        "node",
        2,
        "insurr/motor",
        "sheet Nodes, line 5, column A: 'insurr' is not an entity or a level"
    )]
    [InlineData("Nodes", "node", 4, "Insurer", "sheet Nodes, line 7, column A: 'Insurer' has two rows")]
    [InlineData("Nodes", "covers", 1, "motor", "insurer is an entity, which has no 'covers'")]
    [InlineData("Settings", "setting", 5, "horizn", "The nearest is 'horizon'")]
    [InlineData("Settings", "value", 4, "", "valuation_date has no value")]
    [InlineData("Settings", "value", 5, "51", "sheet Settings, line 8, column B: horizon is 51")]
    [InlineData("Changes", "value", 1, "#N/A", "sheet Changes, line 4, column D: the cell holds the spreadsheet error")]
    [InlineData("Changes", "value", 1, "1.234", "for the setting 'decimal'")]
    [InlineData("Changes", "value", 1, "", "this change has no value")]
    [InlineData("Changes", "scenario", 1, "bad_yaer", "the sheet Scenarios has no scenario 'bad_yaer'")]
    [InlineData("Files", "table", 1, "holdings", "names neither a file nor a sheet")]
    public async Task A_fault_names_its_sheet_and_cell(
        string sheet,
        string column,
        int row,
        string typed,
        string message
    )
    {
        await EditAsync(book => Heading(book, sheet, column).CellBelow(row).Value = typed);
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => ModelFolder.Load(Workbook, faults)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_sheet_with_a_misspelt_name_is_refused()
    {
        await EditAsync(book => book.Worksheet("Debts").Name = "Debt");
        Assert.Contains(
            "The nearest is 'Debts'",
            Assert.Throws<InputException>(() => ModelFolder.Load(Workbook, faults)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_row_after_a_gap_counts_and_other_sheets_are_read_only_if_listed()
    {
        await EditAsync(book =>
        {
            Heading(book, "Scenarios", "scenario").CellBelow(5).Value = "as planned";
            book.AddWorksheet("_workings").Cell("A1").Value = 1;
            book.AddWorksheet("Old plan").Cell("A1").Value = 1;
            book.AddWorksheet("Paid")
                .Cell("B2")
                .InsertData(new object[][] { ["origin", 1, 2], [2024, 100, 150], [2025, 110] });
            Heading(book, "Files", "table")
                .CellBelow()
                .InsertData(new object[][] { ["triangles", "paid", "", "Paid"] });
        });
        var model = ModelFolder.Read(Workbook, faults);
        Assert.Equal(["bad_year", "as planned"], model.Scenarios.Select(scenario => scenario.Name));
        Assert.Equal([100, 150, 110], model.Rows(TableKinds.Triangles).Select(row => row.Number("cumulative")));
        Assert.EndsWith("sheet Old plan", Assert.Single(faults.Warnings).Where.File, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Any_text_in_any_cell_is_read_or_refused_and_nothing_else()
    {
        string[] texts =
        [
            "",
            "/",
            "a/b",
            "insurer/reinsurance/",
            "insurer/ifrs17/x/y",
            "except",
            "\"",
            "2027",
            "-1",
            "1e400",
            "value",
            "node",
            "central",
            "segments",
            "pattern",
            "triangles",
            "#REF!",
        ];
        string[] sheets = ["Settings", "Nodes", "Scenarios", "Changes", "Files"];
        var random = new Random(12);
        using var book = new XLWorkbook(new MemoryStream(File.ReadAllBytes(await WriteAsync(Example("minimal")))));
        book.Worksheets.Where(sheet => !sheets.Contains(sheet.Name)).ToList().ForEach(sheet => sheet.Delete());
        for (var trial = 0; trial < 25; trial++)
        {
            var cell = book.Worksheet(sheets[trial % sheets.Length]).Cell(random.Next(3, 6), random.Next(1, 7));
            var before = cell.Value;
            cell.Value = texts[random.Next(texts.Length)];
            book.SaveAs(folder[$"{trial}.xlsx"]);
            var thrown = Record.Exception(() => ModelFolder.Load(folder[$"{trial}.xlsx"], new FaultList()));
            Assert.True(thrown is null or InputException, $"Trial {trial}: {thrown}");
            cell.Value = before;
        }
    }

    private static Model Example(string name) => ModelFolder.Read(Repository.File("examples/" + name), new FaultList());

    private static Model Trimmed(Model model) =>
        model with
        {
            Settings = model.Settings with { Description = model.Settings.Description.Trim() },
            Nodes = [.. model.Nodes.Select(node => node with { Description = node.Description.Trim() })],
            Scenarios =
            [
                .. model.Scenarios.Select(scenario => scenario with { Description = scenario.Description.Trim() }),
            ],
        };

    private static IXLCell Heading(XLWorkbook book, string sheet, string name) =>
        book.Worksheet(sheet).Row(3).CellsUsed().Single(cell => cell.GetString() == name);

    private async Task<string> WriteAsync(Model model, int mostPolicies = WorkbookWriter.MostPolicies)
    {
        foreach (var (path, bytes) in await WorkbookWriter.FilesAsync(model, Workbook, mostPolicies))
        {
            File.WriteAllBytes(path, bytes);
        }

        return Workbook;
    }

    private async Task EditAsync(Action<XLWorkbook> edit)
    {
        using var book = new XLWorkbook(await WriteAsync(Example("minimal")));
        edit(book);
        book.Save();
    }
}
