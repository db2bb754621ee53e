using System.IO.Compression;
using Projection.Engine.Importing;
using Projection.Files.Tables;
using Projection.Files.Text;
using Projection.Modeling.Faults;

namespace Projection.Files.Filings;

/// <summary>
/// Reads filed templates from workbooks, tables of cells, lists and XBRL instances. The content decides which a file
/// is.
/// </summary>
/// <param name="maps">The user's own maps of XBRL facts.</param>
internal sealed class FilingReader(IReadOnlyList<string> maps, FaultList faults)
{
    private XbrlMap Map => field ??= new(maps, faults);

    /// <summary>The files of one year end.</summary>
    /// <exception cref="InputException">A file cannot be read, or holds no template.</exception>
    public Filing Read(IReadOnlyList<string> paths, FilingChoice choice)
    {
        var filing = new Filing();
        foreach (var path in paths)
        {
            ReadInto(filing, path, choice);
        }

        faults.ThrowIfErrors();
        filing.Year ??= TemplateCodes.YearIn(filing.AsRead("S.01.02", "R0090", "C0010").Text ?? "");
        filing.Year ??= paths
            .Select(path => TemplateCodes.YearIn(Path.GetFileName(path)))
            .FirstOrDefault(year => year is not null);
        filing.Currency ??= filing.AsRead("S.01.02", "R0110", "C0010").Text is { Length: 3 } currency
            ? currency.ToUpperInvariant()
            : null;
        return filing;
    }

    /// <summary>The files of earlier year ends, each year's together.</summary>
    public List<Filing> ReadEarlier(IReadOnlyList<string> paths, FilingChoice choice) =>
        [
            .. paths
                .GroupBy(path => TemplateCodes.YearIn(Path.GetFileName(path)))
                .Select(files => Read([.. files], choice)),
        ];

    private static bool IsXml(ReadOnlySpan<byte> bytes)
    {
        // A byte-order mark and white space may come first.
        ReadOnlySpan<byte> ignored = [0xEF, 0xBB, 0xBF, 0xFF, 0xFE, 0, .. " \r\n\t"u8];
        return bytes.TrimStart(ignored) is [(byte)'<', ..];
    }

    private void ReadInto(Filing filing, string path, FilingChoice choice)
    {
        var bytes = InputFile.ReadBytes(path, Limits.TableBytes);
        using var stream = new MemoryStream(bytes);
        if (IsXml(bytes))
        {
            new XbrlInstance(path, Map, filing, faults).Read(stream);
            return;
        }

        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] && ReadZippedInstance(filing, path, stream))
        {
            return;
        }

        var sheets = SourceSheet.ReadAll(path, ReadOptions.Default, faults);
        var holdsTemplate = false;
        foreach (var sheet in sheets)
        {
            holdsTemplate |= ReadSheet(filing, sheet, path, choice);
        }

        if (!holdsTemplate)
        {
            faults.Error(
                new Location(path),
                "the file holds no template",
                "Name each sheet by its code, such as S.02.01, and keep its row codes; or give the columns template, row, column and value"
            );
        }
    }

    private bool ReadZippedInstance(Filing filing, string path, Stream stream)
    {
        try
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            var isWorkbook = archive.GetEntry("[Content_Types].xml") is not null;
            var instance = archive.Entries.FirstOrDefault(entry =>
                Path.GetExtension(entry.Name).ToLowerInvariant() is ".xbrl" or ".xml"
            );
            if (isWorkbook || instance is null)
            {
                return false;
            }

            using var content = instance.Open();
            new XbrlInstance(path, Map, filing, faults).Read(content);
            return true;
        }
        catch (InvalidDataException)
        {
            // The reader of workbooks says what is wrong with a damaged archive.
            return false;
        }
    }

    private static bool ReadSheet(Filing filing, SourceSheet sheet, string path, FilingChoice choice)
    {
        if (CellTable.Find(sheet) is { } table)
        {
            table.Read(filing, choice);
            return true;
        }

        var named = TemplateCodes.Template(sheet.Name) ?? TemplateCodes.Template(Path.GetFileName(path));
        return ListSheet.Read(sheet, named, filing) || new TemplateSheet(sheet, named, filing).Read();
    }
}
