using System.Globalization;
using System.Text;
using ClosedXML.Excel;
using Projection.Files.Tables;

namespace Projection.Tests.Support;

/// <summary>A clean CSV file as a French, German or Swiss desktop saves it, or as a workbook.</summary>
internal static class DesktopForms
{
    public static byte[] Of(string file, string form)
    {
        var sheet = SourceSheet.ReadAll(file, ReadOptions.Default, new())[0];
        string[][] rows =
        [
            .. Enumerable
                .Range(0, sheet.RowCount)
                .Select(row =>
                    Enumerable.Range(0, sheet.ColumnCount).Select(column => sheet[row, column].Text).ToArray()
                ),
        ];
        return form switch
        {
            "French" => CodePagesEncodingProvider
                .Instance.GetEncoding(1252)!
                .GetBytes(
                    $"Données arrêtées;;\r\n\r\n{Text(rows, ';', ",", "\u00a0", "({0})")}\r\nSource: comptabilité\r\n"
                ),
            "German" =>
            [
                .. Encoding.Unicode.GetPreamble(),
                .. Encoding.Unicode.GetBytes(Text(rows, '\t', ",", ".", "{0}-")),
            ],
            "Swiss" => Encoding.UTF8.GetBytes($"\ufeffsep=;\n{Text(rows, ';', ".", "'", "\u2212{0}")}"),
            _ => Workbook(rows),
        };
    }

    private static decimal? NumberOf(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>Fixed headings are in capitals. Years are not grouped, and fractions are percentages.</summary>
    private static string Text(string[][] rows, char separator, string point, string thousands, string negative)
    {
        var marks = new NumberFormatInfo { NumberDecimalSeparator = point, NumberGroupSeparator = thousands };
        string Size(decimal size) =>
            size is > 0 and < 1
                ? $"{(100 * size).ToString("0.############", marks)} %"
                : size.ToString(size < 2500 ? "0.00##########" : "#,0.############", marks);
        string Cell(string text) =>
            NumberOf(text) is not { } number
                ? $"\"{(text.Split(' ').All(word => NumberOf(word) is not null) ? text.Replace(".", point, StringComparison.Ordinal) : text)}\""
            : decimal.IsInteger(number) && number is >= 0 and < 2500 ? text
            : number < 0 ? negative.Replace("{0}", Size(-number), StringComparison.Ordinal)
            : Size(number);

        return string.Concat(
            rows.Select(
                (row, at) =>
                    string.Join(
                        separator,
                        row.Select(text =>
                            at == 0 && rows[0][0] is "node" or "name" or "id" or "maturity" or "origin"
                                ? text.ToUpperInvariant()
                                : Cell(text)
                        )
                    ) + "\r\n"
            )
        );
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
                sheet.Cell(down + 4, across + 3).Value = NumberOf(text) is null
                    ? text
                    : double.Parse(text, CultureInfo.InvariantCulture);
            }
        }

        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }
}
