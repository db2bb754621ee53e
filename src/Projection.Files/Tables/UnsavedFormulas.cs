using System.IO.Compression;
using System.Xml;

namespace Projection.Files.Tables;

/// <summary>
/// Finds the formulas of an .xlsx sheet that were never calculated. Scripts that write workbooks leave their results
/// empty, or at zero with a request to recalculate on opening; neither is the value that the user sees.
/// </summary>
internal static class UnsavedFormulas
{
    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>The addresses of such cells, as <c>B7</c>.</summary>
    public static HashSet<string> Find(ZipArchive workbook, string sheet)
    {
        var id = Attribute(workbook, "xl/workbook.xml", xml =>
            xml.LocalName == "sheet" && xml["name"] == sheet ? xml["id", Relationships] : null
        );
        var target = Attribute(workbook, "xl/_rels/workbook.xml.rels", xml =>
            id is not null && xml["Id"] == id ? xml["Target"] : null
        );
        var zerosAreStale = Attribute(workbook, "xl/workbook.xml", xml => xml["fullCalcOnLoad"]) is "1" or "true";
        if (
            target is null
            || workbook.GetEntry(target.StartsWith('/') ? target[1..] : "xl/" + target) is not { } part
            || !MayHoldFormulas(part)
        )
        {
            return [];
        }

        return Scan(part, zerosAreStale);
    }

    /// <param name="zerosAreStale">
    /// Whether the workbook asks to be calculated on loading, so that results which are all 0 are placeholders.
    /// </param>
    private static HashSet<string> Scan(ZipArchiveEntry part, bool zerosAreStale)
    {
        var unsaved = new HashSet<string>();
        var zeros = new HashSet<string>();
        using var xml = Open(part);
        var address = "";
        var isText = false;
        var isFormula = false;
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                address = xml["r"] ?? "";
                isText = xml["t"] is "str" or "inlineStr";
                isFormula = false;
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "f" } && address.Length > 0 && !isText)
            {
                isFormula = true;
                unsaved.Add(address);
            }
            else if (
                xml is { NodeType: XmlNodeType.Element, LocalName: "v", IsEmptyElement: false }
                && isFormula
                && xml.Read()
                && xml.Value.Length > 0
            )
            {
                unsaved.Remove(address);
                zerosAreStale &= xml.Value == "0";
                if (zerosAreStale)
                {
                    zeros.Add(address);
                }
            }
            else if (xml is { NodeType: XmlNodeType.EndElement, LocalName: "sheetData" })
            {
                break;
            }
        }

        return zerosAreStale ? [.. unsaved, .. zeros] : unsaved;
    }

    /// <summary>A search of the bytes, which spares large sheets of plain values a second parse.</summary>
    private static bool MayHoldFormulas(ZipArchiveEntry part)
    {
        using var stream = part.Open();
        var block = new byte[1 << 16];
        while (stream.ReadAtLeast(block.AsSpan(3), block.Length - 3, throwOnEndOfStream: false) is > 0 and var count)
        {
            var read = block.AsSpan(0, count + 3);
            if (read.IndexOf("</f>"u8) >= 0 || read.IndexOf(":f>"u8) >= 0)
            {
                return true;
            }

            read[^3..].CopyTo(block);
        }

        return false;
    }

    private static string? Attribute(ZipArchive workbook, string name, Func<XmlReader, string?> pick)
    {
        using var xml = workbook.GetEntry(name) is { } part ? Open(part) : null;
        while (xml?.Read() == true)
        {
            if (xml.NodeType == XmlNodeType.Element && pick(xml) is { } value)
            {
                return value;
            }
        }

        return null;
    }

    private static XmlReader Open(ZipArchiveEntry part) =>
        XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });
}
