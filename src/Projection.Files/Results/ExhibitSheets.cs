using System.Drawing;
using Projection.Engine.Exhibits;
using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Files.Results;

/// <summary>
/// Lays exhibits down a sheet, with years across. Every row names its scenario and entity, so that a filter keeps its
/// meaning.
/// </summary>
internal sealed class ExhibitSheets(Spreadsheet book, RunResults run, int decimals, LargeResults large)
{
    public const int HeaderRow = 4;
    private static readonly Color Ink = Color.FromArgb(0x1c, 0x2b, 0x3a),
        Wash = Color.FromArgb(0xe8, 0xec, 0xf0),
        Entered = Color.FromArgb(0, 0, 0xff);

    private readonly Dictionary<string, StyleId> styles = [];

    /// <summary>For each sheet so far, the columns before the years.</summary>
    public List<int> LabelColumns { get; } = [];

    public async Task AddAsync(
        string name,
        List<EntityCase> cases,
        Func<EntityCase, IEnumerable<Exhibit>> exhibitsOf,
        bool withCodes = false
    )
    {
        string[] keys = withCodes
            ? [T("Scenario"), T("Entity"), T("Template"), T("Row"), T("Column"), T("Line")]
            : [T("Scenario"), T("Entity"), T("Line")];
        await StartAsync(name, keys, cases, withCodes);
        var sheets = 1;
        foreach (var c in cases)
        {
            foreach (var exhibit in exhibitsOf(c))
            {
                if (book.NextRowNumber + exhibit.Lines.Count > large.SheetRows)
                {
                    await StartAsync($"{name} {++sheets}", keys, cases, withCodes);
                }

                if (exhibit.Title.Length > 0)
                {
                    await AddRowAsync(c, exhibit, Line.Heading(exhibit.Title), withCodes, isTitle: true);
                }

                foreach (var line in exhibit.Lines)
                {
                    await AddRowAsync(c, exhibit, line, withCodes, isTitle: false);
                }
            }
        }

        large.Sheets(name, sheets);
    }

    private async Task StartAsync(string name, string[] keys, List<EntityCase> cases, bool withCodes)
    {
        var settings = run.Settings;
        var options = new WorksheetOptions
        {
            FrozenRows = HeaderRow,
            FrozenColumns = keys.Length,
            DefaultColumnWidth = 14,
            ShowGridlines = false,
            AutoFilter = new($"A{HeaderRow}:{SpreadsheetUtility.GetColumnName(keys.Length)}{HeaderRow}"),
        };
        options.Column(1).Width = Width(cases.Select(c => c.Scenario.Name));
        options.Column(2).Width = Width(cases.Select(c => c.Result.Path));
        for (var column = 3; column < keys.Length; column++)
        {
            options.Column(column).Width = 11;
        }

        options.Column(keys.Length).Width = withCodes ? 70 : 56;
        LabelColumns.Add(keys.Length);
        await book.StartWorksheetAsync(name, options);

        var foreign = cases
            .Where(c => c.AmountLabel(settings) != settings.AmountLabel)
            .Select(c => T($"; those of {c.Result.Path} in {c.AmountLabel(settings)}"))
            .Distinct();
        var title = book.AddStyle(new() { Font = { Bold = true, Size = 14 } });
        Style Header(HorizontalAlignment side) =>
            new()
            {
                Font = { Bold = true, Color = Color.White },
                Fill = { Color = Ink },
                Alignment = { Horizontal = side },
            };
        var left = book.AddStyle(Header(HorizontalAlignment.Left));
        var right = book.AddStyle(Header(HorizontalAlignment.Right));
        await AddAsync([new(T($"{(settings.Name.Length > 0 ? settings.Name : settings.Id)}: {name}"), title)]);
        await AddAsync([
            new(
                T(
                    $"Model version {run.ModelVersion}. Valued at {settings.ValuationDate:d MMMM yyyy}. Amounts in {settings.AmountLabel}{string.Concat(foreign)}. Entered figures are blue."
                ),
                null
            ),
        ]);
        await AddAsync([]);
        await AddAsync([
            .. keys.Select(key => new StyledCell(key, left)),
            .. Enumerable.Range(settings.OpeningYear, settings.Horizon + 1).Select(year => new StyledCell(year, right)),
        ]);
    }

    private ValueTask AddRowAsync(EntityCase c, Exhibit exhibit, Line line, bool withCodes, bool isTitle)
    {
        var plain = StyleOf(LineKind.Item, isTitle);
        var label = StyleOf(line.Kind, isTitle, indent: line.Indent);
        List<StyledCell> cells = [new(c.Scenario.Name, plain), new(c.Result.Path, plain)];
        if (withCodes)
        {
            cells.AddRange(
                new(exhibit.Code, plain),
                new(line.Column is null ? null : line.Row, plain),
                new(line.Column?.Code, plain)
            );
        }

        cells.Add(
            new(
                line.Column is { } column && exhibit.HasColumns ? T($"{line.Label}: {column.Label}") : line.Label,
                label
            )
        );
        for (var year = 0; year <= c.Horizon; year++)
        {
            double? value =
                year >= exhibit.FirstYear && year < line.Values.Length && double.IsFinite(line.Values[year])
                    ? line.Values[year] + 0.0
                    : null;
            cells.Add(new(value, StyleOf(line.Kind, isTitle, FormatOf(line.Unit), line.IsEntered(year))));
        }

        return AddAsync([.. cells]);
    }

    private ValueTask AddAsync(StyledCell[] row) => book.AddRowAsync(row);

    private string FormatOf(Unit unit)
    {
        if (unit == Unit.Rate)
        {
            return "0.0%";
        }

        return unit == Unit.Count || decimals == 0 ? "#,##0" : "#,##0." + new string('0', decimals);
    }

    private StyleId StyleOf(LineKind kind, bool isTitle, string? format = null, bool entered = false, int indent = 0)
    {
        var key = $"{(int)kind}{isTitle}{entered}{indent}{format}";
        return styles.TryGetValue(key, out var known)
            ? known
            : styles[key] = book.AddStyle(
                new()
                {
                    Font =
                    {
                        Bold = kind is LineKind.Heading or LineKind.Subtotal or LineKind.Total,
                        Italic = kind == LineKind.Aside,
                        Color = entered ? Entered : null,
                    },
                    Fill = { Color = isTitle ? Wash : null },
                    Border =
                    {
                        Top =
                        {
                            BorderStyle = kind is LineKind.Subtotal or LineKind.Total
                                ? BorderStyle.Thin
                                : BorderStyle.None,
                        },
                    },
                    Alignment =
                    {
                        Indent = indent,
                        Horizontal = format is null ? HorizontalAlignment.Left : HorizontalAlignment.Right,
                    },
                    Format = format is null ? null : NumberFormat.Custom(format),
                }
            );
    }

    private static double Width(IEnumerable<string> texts) =>
        Math.Clamp(texts.Select(text => text.Length).DefaultIfEmpty().Max() + 2, 12, 36);
}
