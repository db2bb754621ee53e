using System.Text.RegularExpressions;
using ClosedXML.Excel;
using Projection.Actuarial.Forecasting;
using Projection.Files.Models;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Files.Tests;

public sealed class ModelFolderTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly FaultList faults = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("loss_ratio", "[65%, 0.66]", 2026, 0.65, 0.66)]
    [InlineData("loss_ratio", "{FY27: 0.66, 2026: 65 %}", 2026, 0.65, 0.66)]
    [InlineData("pattern", "[0.7, 0.3]", 1, 0.7, 0.3)]
    [InlineData("opening_reserves", "[900, 400]", 2024, 400, 900)]
    public void A_list_starts_where_its_kind_of_assumption_does(
        string assumption,
        string form,
        int first,
        double a,
        double b
    ) => Assert.Equal(Statement.From(first, a, b), Read($"{assumption}: {form}").Statements[new("e/s", assumption)]);

    [Fact]
    public void A_table_states_what_the_main_file_can()
    {
        var inline = Read(
            "loss_ratio: {value: [65%, 66%], crystallisation: trend, crystallise_after: 2026, except: {2027: 0.9}}, pattern: [0.7, 0.3], "
                + "lapse: {history: h, method: mean, target: 0.1}, admin_expense: {value: 1200, key: policies}, line_of_business: other_motor"
        );
        folder.Write(
            "a.csv",
            """
            Hypothèses 2026;;
            Nœud;Hypothèse;Valeur;key;crystallisation;crystallise_after;history;method;target;N+2;N+1;1;2;note
            s;S/P;;;except;;;;;90 %
            S;S/P;;;trend;2026;;;;66 %;0,65;;;as budgeted
            e/s;cadence;;;;;;;;;;0,7;0,3
            s;lapse;;;;;h;mean;0,1
            s;Admin expense;1.200;policies
            s;line_of_business;other_motor
            """
        );
        Assert.Equal(inline, Read("", "tables: {assumptions: {file: a.csv, year_n: 2025}}"));
        Assert.Equal(new HistorySource("h", ForecastMethod.Mean, 0.1), inline.Statements[new("e/s", "lapse")].History);
        Assert.Empty(faults.Warnings);
    }

    [Fact]
    public void Rows_are_the_same_from_the_main_file_and_from_a_sheet()
    {
        using (var book = new XLWorkbook())
        {
            book.AddWorksheet("Debts")
                .Cell("B3")
                .InsertData(
                    new object[][]
                    {
                        ["Call date", "Nom", "Montant", "tier", "coupon"],
                        [new DateTime(2030, 6, 30), 2035, 5000, 2, "5 %"],
                    }
                );
            book.AddWorksheet("Past")
                .Cell("A1")
                .InsertData(new object[][] { ["year", "a", "b"], [2024, 0.1], [2025, 0.2, 3] });
            book.SaveAs(folder["t.xlsx"]);
        }

        Assert.Equal(
            Read(
                "",
                """
                tables:
                  debts: [{name: 2035, amount: 5000, tier: 2, coupon: 0.05, call_date: 2030-06-30}]
                  histories: [{history: a, year: 2024, value: 0.1}, {history: a, year: 2025, value: 0.2}, {history: b, year: 2025, value: 3}]
                """
            ),
            Read("", "tables: {debts: {file: t.xlsx, sheet: debts}, histories: {file: t.xlsx, sheet: past}}")
        );
    }

    [Fact]
    public void A_triangle_is_read_in_the_layout_that_is_stated()
    {
        folder.Write("t.csv", "origin,1,2\n2024,10,5\n2025,12,\n");
        Assert.Equal(
            [("2024-01-01", 12, 10), ("2024-01-01", 24, 15), ("2025-01-01", 12, 12)],
            Read("", "tables: {triangles: {paid: {file: t.csv, incremental: yes}}}")
                .Rows(TableKinds.Triangles)
                .Select(row => (row.Text("origin"), row.Number("age_months"), row.Number("cumulative")))
        );
    }

    [Fact]
    public void A_folder_of_zone_tables_becomes_rows()
    {
        folder.Write("zones/weights-flood.csv", "zone,FR\n1,1.5\n2,0.5\n");
        folder.Write("zones/correlation-flood-FR.csv", "zone,1,2\n1,1,0.25\n2,0.25,1\n");
        var model = Read("", "tables: {zone_weights: zones, zone_correlations: zones}");
        Assert.Equal(
            ["flood FR 1 1.5", "flood FR 2 0.5"],
            model.Rows(TableKinds.ZoneWeights).Select(row => string.Join(' ', row.Cells))
        );
        Assert.Equal(
            ["flood FR 1 1 1", "flood FR 2 1 0.25", "flood FR 2 2 1"],
            model.Rows(TableKinds.ZoneCorrelations).Select(row => string.Join(' ', row.Cells))
        );
    }

    [Fact]
    public void An_EIOPA_workbook_gives_the_curve_and_the_settings_that_the_model_leaves_out()
    {
        File.Copy(Repository.PublicData("eiopa/EIOPA_RFR_20221231_Term_Structures.xlsx"), folder["rfr.xlsx"]);
        var model = Read(
            "",
            "tables: {curve: {file: rfr.xlsx, country: FR, va: yes}, curve_settings: {va_2027: 0.25%}}"
        );
        var first = model.Rows(TableKinds.Curve)[0];
        var settings = Assert.Single(model.Rows(TableKinds.CurveSettings));
        Assert.Equal((150, "EUR"), (model.Rows(TableKinds.Curve).Count, first.Text("currency")));
        Assert.Equal(0.03176, first.Number("rate")!.Value, 1e-12);
        Assert.Equal(0.03366, first.Number("rate_with_va")!.Value, 1e-12);
        Assert.Equal(
            (0.0345, 0.0019, 0.0025),
            (settings.Number("ufr"), settings.Number("va"), settings.Number("va_2027"))
        );
        Assert.Contains(
            "2022-12-31, not of the valuation date",
            Assert.Single(faults.Warnings).Cause,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_damaged_example_is_read_or_refused_and_nothing_else()
    {
        var files = Directory
            .GetFiles(Repository.File("examples/bancassurer"))
            .Order(StringComparer.Ordinal)
            .Select(file => (Name: Path.GetFileName(file), Text: File.ReadAllText(file)))
            .ToList();
        files.ForEach(file => folder.Write(file.Name, file.Text));
        string[] slips =
        [
            "",
            "0",
            "-1",
            "1e300",
            "x",
            "2027",
            "[]",
            "{}",
            "[1, 2]",
            "{a: 1}",
            "a/b",
            "motor",
            "1000000",
        ];
        var random = new Random(2);
        for (var trial = 0; trial < 60; trial++)
        {
            var (name, text) =
                trial % 2 == 0 ? files.Find(file => file.Name == "model.yaml") : files[random.Next(files.Count)];
            var words = Regex.Matches(text, @"[\w./%-]+");
            var word = words[random.Next(words.Count)];
            var slip = slips[random.Next(slips.Length)];
            folder.Write(name, text[..word.Index] + slip + text[(word.Index + word.Length)..]);
            var thrown = Record.Exception(() => ModelFolder.Load(folder.Root, new FaultList()));
            Assert.True(thrown is null or InputException, $"'{slip}' for '{word}' at {word.Index} of {name}: {thrown}");
            folder.Write(name, text);
        }
    }

    private Model Read(string segment, string rest = "") =>
        ModelFolder.Read(
            folder.Write(
                "model.yaml",
                $"valuation_date: 2025-12-31\nentities: {{e: {{segments: {{s: {{{segment}}}}}}}}}\n{rest}\n"
            ),
            faults
        );
}
