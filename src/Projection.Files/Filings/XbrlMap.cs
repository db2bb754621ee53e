using Projection.Engine.Importing;
using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Filings;

/// <summary>Says which cells of the templates an XBRL fact is, by its metric and its dimensions.</summary>
internal sealed class XbrlMap
{
    /// <summary>
    /// In a map's column, stands for one cell for each line of business. Its dimensions then gain that line's.
    /// </summary>
    private const string EachLine = "lines";

    /// <summary>The members of the dimension BL, in the order that the templates list lines in.</summary>
    private static readonly int[] LineMembers = [69, 52, 132, 73, 101, 66, 31, 34, 27, 59, 12, 70, 42, 14, 67, 106];

    private readonly Dictionary<string, List<CellCode>> cells = [];

    /// <summary>The product's own map, and then the user's.</summary>
    public XbrlMap(IEnumerable<string> paths, FaultList faults)
    {
        using var resource = typeof(XbrlMap).Assembly.GetManifestResourceStream("xbrl-map.csv")!;
        using var bytes = new MemoryStream();
        resource.CopyTo(bytes);
        Add(DelimitedReader.Read("xbrl-map.csv", bytes.ToArray(), ReadOptions.Default, faults));
        foreach (var path in paths)
        {
            Add(SourceSheet.ReadAll(path, ReadOptions.Default, faults)[0]);
        }
    }

    /// <summary>A fact's metric with its dimensions, in one order.</summary>
    public static string Key(string metric, IEnumerable<string> dimensions) =>
        string.Join(' ', dimensions.Order(StringComparer.Ordinal).Prepend(metric));

    /// <summary>A cell of a list has no row.</summary>
    public IReadOnlyList<CellCode> CellsOf(string key) => cells.GetValueOrDefault(key) ?? [];

    private void Add(SourceSheet sheet)
    {
        if (
            !sheet
                .Filled(0)
                .Select(cell => cell.Text.ToLowerInvariant())
                .Take(5)
                .SequenceEqual(["template", "row", "column", "metric", "dimensions"])
        )
        {
            throw new InputException(
                sheet.Locate(0),
                "a map of XBRL facts starts with the columns template, row, column, metric and dimensions",
                "Give it these headings"
            );
        }

        for (var row = 1; row < sheet.RowCount; row++)
        {
            if (TemplateCodes.Template(sheet[row, 0].Text) is { } template)
            {
                var code = new CellCode(TemplateCodes.Stem(template), sheet[row, 1].Text, sheet[row, 2].Text);
                Add(code, sheet[row, 3].Text, sheet[row, 4].Text.Split(' ', StringSplitOptions.RemoveEmptyEntries));
            }
            else if (sheet.Filled(row).Any())
            {
                sheet[row, 0]
                    .Error(
                        $"{UserText.Quote(sheet[row, 0].Text)} is not the code of a template",
                        "Write it as S.25.01"
                    );
            }
        }
    }

    private void Add(CellCode code, string metric, string[] dimensions)
    {
        if (code.Column != EachLine && code.Row != EachLine)
        {
            var key = Key(metric, dimensions);
            cells[key] = [.. CellsOf(key).Append(code).Distinct()];
            return;
        }

        foreach (var (place, member) in LineMembers.Index())
        {
            var first = code.Template == "S.05.01" ? 10 : 20;
            var number = $"{first + (10 * place):0000}";
            var ofLine = code.Row == EachLine ? code with { Row = $"R{number}" } : code with { Column = $"C{number}" };
            Add(ofLine, metric, [.. dimensions, $"BL=LB:x{member}"]);
        }
    }
}
