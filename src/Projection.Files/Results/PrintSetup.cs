using System.IO.Compression;
using System.Xml.Linq;

namespace Projection.Files.Results;

/// <summary>
/// Makes a written workbook print on A4 landscape, with its headings on every page. SpreadCheetah has no setting for
/// it.
/// </summary>
internal static class PrintSetup
{
    /// <summary>A sheet larger than this is for filtering, not for paper, and is not worth unpacking.</summary>
    private const int LargestSheet = 16 << 20;

    private const int YearsOnPage = 13;

    /// <param name="headerRows">The rows at the top of each sheet that are repeated.</param>
    /// <param name="labelColumns">For each sheet, the columns at its left that are repeated.</param>
    public static void Apply(ZipArchive workbook, int headerRows, IReadOnlyList<int> labelColumns, int years)
    {
        var pagesAcross = (years + YearsOnPage - 1) / YearsOnPage;
        using var index = workbook.GetEntry("xl/workbook.xml")!.Open();
        var root = XElement.Load(index);
        var space = root.Name.Namespace;
        var titles = new List<XElement>();
        foreach (var (at, sheet) in root.Descendants(space + "sheet").Index())
        {
            var name = $"'{sheet.Attribute("name")!.Value.Replace("'", "''", StringComparison.Ordinal)}'";
            titles.Add(
                new(
                    space + "definedName",
                    new XAttribute("name", "_xlnm.Print_Titles"),
                    new XAttribute("localSheetId", at),
                    $"{name}!$A:${Tables.SourceSheet.Letters(labelColumns[at] - 1)},{name}!$1:${headerRows}"
                )
            );
            if (workbook.GetEntry($"xl/worksheets/sheet{at + 1}.xml") is { Length: <= LargestSheet } entry)
            {
                FitAcross(entry, pagesAcross);
            }
        }

        root.Element(space + "sheets")!.AddAfterSelf(new XElement(space + "definedNames", titles));
        index.SetLength(0);
        root.Save(index, SaveOptions.DisableFormatting);
    }

    private static void FitAcross(ZipArchiveEntry sheet, int pages)
    {
        var xml = new byte[sheet.Length];
        using var stream = sheet.Open();
        stream.ReadExactly(xml);
        var views = xml.AsSpan().IndexOf("<sheetViews>"u8);
        var end = xml.AsSpan().LastIndexOf("</worksheet>"u8);
        stream.SetLength(0);
        stream.Write(xml.AsSpan(..views));
        stream.Write("""<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>"""u8);
        stream.Write(xml.AsSpan(views..end));
        stream.Write("""<pageMargins left="0.5" right="0.5" top="0.5" bottom="0.7" header="0.3" footer="0.3"/>"""u8);
        stream.Write(
            System.Text.Encoding.UTF8.GetBytes(
                $"""<pageSetup paperSize="9" fitToWidth="{pages}" fitToHeight="0" orientation="landscape"/>"""
            )
        );
        stream.Write("<headerFooter><oddFooter>&amp;R&amp;P / &amp;N</oddFooter></headerFooter></worksheet>"u8);
    }
}
