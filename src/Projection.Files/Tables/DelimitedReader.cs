using nietras.SeparatedValues;
using Projection.Files.Text;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Tables;

/// <summary>Reads CSV and its kin into a sheet.</summary>
internal static class DelimitedReader
{
    private const int SampleLength = 1 << 16;
    private const string Candidates = "\t;|,";

    public static SourceSheet Read(string path, byte[] bytes, ReadOptions options, FaultList faults)
    {
        var sample = Sample(path, bytes, options);
        var declared =
            sample is [var first, ..]
            && first.Trim('"', ' ') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var c]
            && Candidates.Contains(c)
                ? c
                : (char?)null;
        var separator = options.Separator is { } stated
            ? ",;\t|"[(int)stated]
            : declared ?? SeparatorSearch.Find(sample);
        var rows = bytes.AsSpan().Count((byte)'\n') + 1;
        var cells = new CellStore(path, bytes.Length, rows, rows + bytes.AsSpan().Count((byte)(separator ?? '\t')));
        var line = 1;
        try
        {
            using var text = InputFile.Decode(path, bytes, options.Encoding);
            using var reader = new Sep(separator ?? '\t')
                .Reader(o => o with { HasHeader = false, DisableColCountCheck = true })
                .From(text);
            foreach (var row in reader)
            {
                var isBare = !row.Span.ContainsAny('"', '\'');
                for (var column = 0; column < row.ColCount && (line > 1 || declared is null); column++)
                {
                    var cell = Trim(row[column].Span);
                    cells.Add(isBare ? cell : FormulaGuard.Remove(Unquote(cell, separator, path, line)));
                }

                cells.EndRow(line);
                line = row.LineNumberToExcl;
            }
        }
        catch (NotSupportedException)
        {
            throw new InputException(
                new Location(path, line),
                "the row does not end within 16 million characters",
                "Close its quotation mark, or check that the file is a table"
            );
        }

        return new SourceSheet(path, null, cells, separator, options, faults);
    }

    /// <summary>Takes off spaces of every kind, and the invisible marks that pasting leaves.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text) =>
        text is [> ' ' and < '\u007f', ..] and [.., > ' ' and < '\u007f']
            ? text
            : text.Trim().Trim("\ufeff\u200b\u200e\u200f\u001a").Trim();

    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> text, char? separator, string path, int line)
    {
        if (!text.Contains('"'))
        {
            return text;
        }

        // ="007" is how exports keep a spreadsheet from dropping leading zeros.
        var quoted = text is ['=', '"', .., '"'] ? text[1..] : text;
        if (quoted is ['"', .. var inner, '"'])
        {
            if (!inner.Contains('"'))
            {
                return Trim(inner);
            }

            if (inner.Count('"') == 2 * inner.Count("\"\""))
            {
                return Trim(inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal));
            }
        }

        return text.Count('"') % 2 == 0 && !text.ContainsAny('\r', '\n', separator ?? '\t')
            ? text
            : throw new InputException(
                new Location(path, line),
                $"a quotation mark in {UserText.Quote(text)} is not closed within its cell",
                "Put the whole cell in quotation marks, and double those inside it"
            );
    }

    /// <summary>
    /// The first lines, the top one as it is and the others without what they hold in quotation marks.
    /// </summary>
    private static List<string> Sample(string path, byte[] bytes, ReadOptions options)
    {
        using var text = InputFile.Decode(path, bytes, options.Encoding);
        var block = new char[SampleLength];
        var head = new string(block, 0, text.ReadBlock(block));
        if (head.StartsWith("\"sep=", StringComparison.OrdinalIgnoreCase))
        {
            return [head.Split('\r', '\n')[0]];
        }

        var unquoted = string.Join('x', head.Split('"').Where((_, index) => index % 2 == 0));
        var lines = unquoted.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return [.. lines.SkipLast(head.Length == SampleLength && lines.Length > 1 ? 1 : 0)];
    }
}
