using System.Globalization;
using Projection.Engine.Tabular;

namespace Projection.Files.Output;

/// <summary>Lays results out for reading: pivoted, aligned and rounded, with notes and single figures below.</summary>
internal static class TerminalOutput
{
    private const int PageWidth = 160;
    private const int Gap = 2;

    public static void Write(ResultTable table, TextWriter writer)
    {
        var largest = table
            .Rows.GroupBy(row => row.Measure)
            .ToDictionary(rows => rows.Key, rows => rows.Max(row => Math.Abs(row.Value ?? 0)));
        var across = table.Keys.ToList().IndexOf(table.Across ?? "");
        var parts = table.Rows.ToLookup(row =>
        {
            if (row.Keys.All(key => key.Length == 0))
            {
                return Part.Single;
            }

            return row.Text is null ? Part.Grid : Part.Note;
        });
        List<List<string>> blocks =
        [
            table.Title is null ? [] : [Printable(table.Title)],
            .. Grid([.. parts[Part.Grid]], table.Keys, across, Shown),
            Singles([.. parts[Part.Single]], Shown),
            [
                .. parts[Part.Note]
                    .Select(row =>
                        Printable(
                            $"{string.Join(' ', row.Keys.Where(key => key.Length > 0))}, {row.Measure}: {row.Text}"
                        )
                    ),
            ],
        ];
        writer.Write(
            string.Join(
                "\n",
                blocks.Where(lines => lines.Count > 0).Select(lines => string.Concat(lines.Select(line => line + "\n")))
            )
        );

        string Shown(TableEntry row) => row.Value is { } value ? Format(value, row.Display, largest[row.Measure]) : "";
    }

    /// <summary>
    /// A value for reading. Amounts of one measure share the decimals that suit the <paramref name="largest"/> of them.
    /// </summary>
    public static string Format(double value, Display display, double largest)
    {
        var text = display switch
        {
            Display.Percent => $"{value * 100:N1}%",
            Display.Rate => $"{value * 100:N3}%",
            Display.Factor => $"{value:N4}",
            Display.Count => $"{value:N0}",
            Display.Flag => value == 0 ? "no" : "yes",
            Display.General => Math.Abs(value) is >= 1e5 and < 1e15 ? $"{value:N0}" : $"{value:G6}",
            _ => value.ToString(
                largest switch
                {
                    >= 1000 or 0 => "N0",
                    >= 1 => "N2",
                    _ => "N4",
                },
                CultureInfo.InvariantCulture
            ),
        };
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }

    /// <summary>
    /// Aligns rows of cells: the first <paramref name="labels"/> columns to the left, the others to the right.
    /// </summary>
    public static List<string> Align(IReadOnlyList<string[]> rows, int labels)
    {
        var widths = Widths(rows);
        return
        [
            .. rows.Select(row =>
                string.Join(
                        new string(' ', Gap),
                        row.Select(
                            (cell, i) =>
                                i < labels ? Printable(cell).PadRight(widths[i]) : Printable(cell).PadLeft(widths[i])
                        )
                    )
                    .TrimEnd()
            ),
        ];
    }

    private static int[] Widths(IReadOnlyList<string[]> rows) =>
        rows.Count == 0 ? [] : [.. rows[0].Select((_, i) => rows.Max(row => row[i].Length))];

    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)) : text;

    private static List<string> Singles(List<TableEntry> rows, Func<TableEntry, string> shown) =>
        [
            .. Align([.. rows.Where(row => row.Text is null).Select(row => new[] { row.Measure, shown(row) })], 1),
            .. rows.Where(row => row.Text is not null).Select(row => Printable($"{row.Measure}: {row.Text}")),
        ];

    private static IEnumerable<List<string>> Grid(
        List<TableEntry> rows,
        IReadOnlyList<string> keys,
        int across,
        Func<TableEntry, string> shown
    )
    {
        var down = Enumerable
            .Range(0, keys.Count)
            .Where(key => key != across && rows.Any(row => row.Keys[key].Length > 0))
            .ToList();
        var measuresDown = across >= 0 && (down.Count == 0 || rows.Any(row => row.Measure != rows[0].Measure));
        string[] Labels(TableEntry row) =>
            [.. down.Select(key => row.Keys[key]), .. measuresDown ? [row.Measure] : Array.Empty<string>()];
        string Heading(TableEntry row) => across < 0 ? row.Measure : row.Keys[across];

        string[] labels = [.. down.Select(key => keys[key]), .. measuresDown ? ["measure"] : Array.Empty<string>()];
        var headings = rows.Select(Heading).Distinct().ToList();
        if (across >= 0 && headings.All(heading => int.TryParse(heading, out _)))
        {
            headings = [.. headings.OrderBy(heading => int.Parse(heading, CultureInfo.InvariantCulture))];
        }

        List<string[]> lines =
        [
            [.. labels, .. headings],
        ];
        foreach (var line in rows.GroupBy(row => string.Join('\0', Labels(row))))
        {
            var cells = line.ToLookup(Heading, shown);
            lines.Add([.. Labels(line.First()), .. headings.Select(heading => string.Join(' ', cells[heading]))]);
        }

        return Pages(lines, labels.Length);
    }

    /// <summary>Columns that do not fit go to a further block, which repeats the labels.</summary>
    private static IEnumerable<List<string>> Pages(List<string[]> lines, int labels)
    {
        var widths = Widths(lines);
        for (int from = labels, to = labels + 1; from < widths.Length; from = to, to++)
        {
            while (
                to < widths.Length
                && widths[..labels].Concat(widths[from..(to + 1)]).Sum(width => width + Gap) <= PageWidth
            )
            {
                to++;
            }

            var page = Align(
                [
                    .. lines
                        .Where(
                            (line, i) =>
                                i == 0
                                || to - from + labels == widths.Length
                                || line[from..to].Any(cell => cell.Length > 0)
                        )
                        .Select(line => (string[])[.. line[..labels], .. line[from..to]]),
                ],
                labels
            );
            page.Insert(1, new string('-', page.Max(line => line.Length)));
            yield return page;
        }
    }

    private enum Part
    {
        Grid,
        Single,
        Note,
    }
}
