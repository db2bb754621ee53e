using System.Globalization;
using System.Text;
using ClosedXML.Excel;
using Projection.Files.Models;
using Projection.Files.Tables;
using Projection.Modeling.Faults;

namespace Projection.Files.Tests;

/// <summary>Between them the examples hold assumptions, patterns, reserves, a triangle, a curve, holdings, exposures, series, policies and rate tables.</summary>
public sealed class ModelFormTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public static MatrixTheoryData<string, string> Cases => new(["bancassurer", "loans"], ["French", "German", "Swiss", "workbook"]);

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_table_of_a_model_may_be_saved_as_a_desktop_does(string example, string form)
    {
        var source = Repository.File($"examples/{example}");
        var main = folder.Write($"{example}/model.yaml", File.ReadAllText(Path.Combine(source, "model.yaml")));
        foreach (var file in Directory.GetFiles(source, "*.csv"))
        {
            var sheet = Sheet.ReadAll(file, ReadOptions.Default, new())[0];
            string[][] rows = [.. Enumerable.Range(0, sheet.RowCount).Select(row => Enumerable.Range(0, sheet.ColumnCount).Select(column => sheet[row, column].Text).ToArray())];
            File.WriteAllBytes(folder[$"{example}/{Path.GetFileName(file)}"], form switch
            {
                "French" => CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes($"Données arrêtées;;\r\n\r\n{Text(rows, ';', ",", "\u00a0", "({0})")}\r\nSource: comptabilité\r\n"),
                "German" => [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(Text(rows, '\t', ",", ".", "{0}-"))],
                "Swiss" => Encoding.UTF8.GetBytes($"\ufeffsep=;\n{Text(rows, ';', ".", "'", "\u2212{0}")}"),
                _ => Workbook(rows),
            });
        }

        // Whole thousands, such as 90.000, can be all that a file holds.
        File.AppendAllText(main, form == "German" ? "\nreading: {decimal: comma}\n" : "");
        var faults = new FaultList();
        Assert.Equal(ModelFolder.Read(source, new FaultList()), ModelFolder.Read(folder[example], faults));
        Assert.Empty(faults.Errors);
    }

    private static decimal? NumberOf(string text) => decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>Fixed headings are in capitals. Years are not grouped, and fractions are percentages.</summary>
    private static string Text(string[][] rows, char separator, string point, string thousands, string negative)
    {
        var marks = new NumberFormatInfo { NumberDecimalSeparator = point, NumberGroupSeparator = thousands };
        string Size(decimal size) => size is > 0 and < 1 ? $"{(100 * size).ToString("0.############", marks)} %" : size.ToString(size < 2500 ? "0.00##########" : "#,0.############", marks);
        string Cell(string text) => NumberOf(text) is not { } number ? $"\"{text}\""
            : decimal.IsInteger(number) && number is >= 0 and < 2500 ? text
            : number < 0 ? negative.Replace("{0}", Size(-number), StringComparison.Ordinal) : Size(number);

        return string.Concat(rows.Select((row, at) => string.Join(separator, row.Select(text => at == 0 && rows[0][0] is "node" or "name" or "id" or "maturity" or "origin" ? text.ToUpperInvariant() : Cell(text))) + "\r\n"));
    }

    private static byte[] Workbook(string[][] rows)
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet();
        sheet.Cell(1, 2).Value = "Plan";
        foreach (var (down, row) in rows.Index())
        {
            foreach (var (across, text) in row.Index().Where(cell => cell.Item.Length > 0))
            {
                sheet.Cell(down + 4, across + 3).Value = NumberOf(text) is null ? text : double.Parse(text, CultureInfo.InvariantCulture);
            }
        }

        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }
}
