using System.Drawing;
using System.Text;
using Projection.Files.Loans;
using Projection.Files.Tables;
using Projection.Files.Text;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Validations;
using SpreadCheetah.Worksheets;

namespace Projection.Files.Models;

/// <summary>Writes a model as one workbook that reads back equal, with help and drop-down lists.</summary>
internal sealed class WorkbookWriter
{
    /// <summary>A larger policy file is written beside the workbook, which would be slow to open and to read.</summary>
    public const int MostPolicies = 50_000;

    private const int SpareRows = 2000,
        LongestText = 32_767,
        LineHeight = 15,
        MostLines = 12;
    private static readonly Color Ink = Color.FromArgb(0x1c, 0x2b, 0x3a),
        Grey = Color.FromArgb(0x5b, 0x66, 0x72);

    private readonly Spreadsheet book;
    private readonly Dictionary<string, int> lastRows;
    private readonly Dictionary<CellLook, StyleId> styles;
    private readonly List<ValueList<string>> lists = [];

    private WorkbookWriter(Spreadsheet book, List<SheetContent> sheets)
    {
        this.book = book;
        lastRows = sheets.ToDictionary(
            sheet => sheet.Name,
            sheet =>
                Math.Min(
                    Limits.WorksheetRows,
                    SheetContent.HeaderRow + sheet.Rows.Count + (sheet.Name == ModelWorkbook.Catalogue ? 0 : SpareRows)
                )
        );
        styles = Enum.GetValues<CellLook>().ToDictionary(look => look, look => book.AddStyle(StyleOf(look)));
    }

    /// <summary>The workbook, then any policy file that stands beside it.</summary>
    /// <exception cref="InputException">A sheet or a text is longer than Excel allows.</exception>
    public static async Task<IReadOnlyList<(string Path, byte[] Bytes)>> FilesAsync(
        Model model,
        string path,
        int mostPolicies = MostPolicies
    )
    {
        var policies = model.Rows(LoanTableKinds.Policies);
        string? Beside(int place) =>
            policies[place].Book!.Count > mostPolicies
                ? $"{Path.GetFileNameWithoutExtension(path)}-{MainFileWriter.FileOfPolicies(place)}"
                : null;

        List<SheetContent> sheets = [.. new WorkbookLayout(model).Sheets(Beside), WorkbookHelp.Catalogue()];
        sheets.Insert(0, WorkbookHelp.Guide(sheets));
        if (sheets.Find(IsTooLarge) is { } large)
        {
            throw new InputException(
                new Location(path),
                $"the sheet {large.Name} would have more rows, or a longer text, than Excel allows",
                "Write the model as a folder"
            );
        }

        using var file = new MemoryStream();
        await using (
            var book = await Spreadsheet.CreateNewAsync(
                file,
                new() { DocumentProperties = null, WriteCellReferenceAttributes = true }
            )
        )
        {
            var writer = new WorkbookWriter(book, sheets);
            foreach (var sheet in sheets)
            {
                await writer.AddAsync(sheet);
            }

            await writer.AddListsAsync();
            await book.FinishAsync();
        }

        return
        [
            (path, file.ToArray()),
            .. policies
                .Index()
                .Where(row => Beside(row.Index) is not null)
                .Select(row =>
                    (
                        Path.Combine(Path.GetDirectoryName(path) ?? "", Beside(row.Index)!),
                        Encoding.UTF8.GetBytes(ModelWriter.Csv(csv => PolicyFile.Write(row.Item.Book!, csv)))
                    )
                ),
        ];
    }

    private static bool IsTooLarge(SheetContent sheet) =>
        SheetContent.HeaderRow + sheet.Rows.Count > Limits.WorksheetRows
        || sheet.Rows.Any(row => Array.Exists(row, cell => cell.Value.Text?.Length > LongestText));

    private static bool IsText(CellLook look) => look is CellLook.Text or CellLook.Remark or CellLook.Prose;

    private static Style StyleOf(CellLook look) =>
        new()
        {
            Font = { Color = look == CellLook.Remark ? Grey : null },
            Alignment =
            {
                WrapText = look is CellLook.Remark or CellLook.Prose,
                Vertical = VerticalAlignment.Top,
                Horizontal = IsText(look) ? HorizontalAlignment.Left : HorizontalAlignment.Right,
                Indent = IsText(look) ? 1 : 0,
            },
            Format = look switch
            {
                CellLook.Text => NumberFormat.Standard(StandardNumberFormat.Text),
                CellLook.Percent => NumberFormat.Custom("0.0###%"),
                CellLook.Date => NumberFormat.Custom("yyyy-mm-dd"),
                _ => null,
            },
        };

    private static double Width(SheetContent sheet, int index)
    {
        var column = sheet.Columns[index];
        var longest = sheet
            .Rows.Take(SpareRows)
            .Select(row => index < row.Length ? row[index].Value.Text?.Length ?? 0 : 0)
            .Concat(column.Choices.Select(choice => choice.Length))
            .Append(column.Heading.ToString().Length + 1)
            .Max();
        var least = Math.Max(column.LeastWidth, column.ListedOn is not null || index == 0 ? 24 : 0);
        var widestRemark = sheet.Columns.Count <= 3 ? 110 : 60;
        return Math.Clamp(longest + 3, least, column.Look == CellLook.Remark ? widestRemark : 44);
    }

    private async Task AddAsync(SheetContent sheet)
    {
        var options = new WorksheetOptions
        {
            FrozenRows = SheetContent.HeaderRow,
            FrozenColumns = sheet.FrozenColumns,
            TabColor = sheet.Rows.Count > 0 ? Ink : null,
        };
        foreach (var (index, column) in sheet.Columns.Index())
        {
            options.Column(index + 1).Width = Width(sheet, index);
            options.Column(index + 1).DefaultStyle = StyleOf(column.Look);
        }

        await book.StartWorksheetAsync(sheet.Name, options);
        await AddRowAsync([new(sheet.Help, book.AddStyle(new() { Font = { Italic = true } }))]);
        await AddRowAsync([]);
        await AddRowAsync([.. sheet.Columns.Select(Heading)]);
        foreach (var (index, column) in sheet.Columns.Index())
        {
            var letters = SourceSheet.Letters(index);
            if (column.Help.Length > 0)
            {
                book.AddNote($"{letters}{SheetContent.HeaderRow}", WorkbookHelp.Plain(column.Help));
            }

            Offer(
                $"{letters}{SheetContent.HeaderRow + 1}:{letters}{lastRows[sheet.Name]}",
                column.Choices,
                column.ListedOn
            );
        }

        foreach (var row in sheet.Rows)
        {
            foreach (var (index, cell) in row.Index().Where(cell => cell.Item.Choices is [_, ..]))
            {
                Offer($"{SourceSheet.Letters(index)}{book.NextRowNumber}", cell.Choices!, null);
            }

            // Not every spreadsheet program fits a row to its wrapped text on opening.
            var looks = row.Select((cell, index) => cell.Look ?? sheet.Columns[index].Look).ToArray();
            var lines = row.Select(
                    (cell, index) =>
                        looks[index] is CellLook.Remark or CellLook.Prose
                            ? Math.Ceiling((cell.Value.Text?.Length ?? 0) / options.Column(index + 1).Width!.Value)
                            : 1
                )
                .Max();
            SpreadCheetah.Cell[] cells = [.. row.Zip(looks, CellOf)];
            await book.AddRowAsync(
                cells,
                lines > 1 ? new RowOptions { Height = LineHeight * Math.Min(lines, MostLines) } : null
            );
        }
    }

    private SpreadCheetah.Cell Heading(SheetColumn column)
    {
        var side = StyleOf(column.Look).Alignment;
        var style = book.AddStyle(
            new()
            {
                Font = { Bold = true, Color = Color.White },
                Fill = { Color = Ink },
                Alignment = { Horizontal = side.Horizontal, Indent = side.Indent },
            }
        );
        return column.Heading.Text is { } text ? new(text, style) : new(column.Heading.Number, style);
    }

    private SpreadCheetah.Cell CellOf(WorkbookCell cell, CellLook look) =>
        cell.Value.Text switch
        {
            var text when cell.Formula is { } formula => new(new SpreadCheetah.Formula(formula), text, styles[look]),
            { } text when look == CellLook.Date && DateText.ReadIso(text) is { Year: > 1900 } date => new(
                date.ToDateTime(default),
                styles[look]
            ),

            // Excel shows a long text in the format Text as ####.
            { } text => new(text, styles[look == CellLook.Text && text.Length > 255 ? CellLook.Prose : look]),
            null => new(cell.Value.Number, styles[look]),
        };

    /// <summary>
    /// A list suggests and never refuses, since readers take other spellings, and name what they cannot take.
    /// </summary>
    private void Offer(string range, IReadOnlyList<string> choices, string? listedOn)
    {
        if (choices.Count == 0 && listedOn is null)
        {
            return;
        }

        DataValidation list;
        if (choices.Count > 0)
        {
            ValueList<string> values = [.. choices];
            if (!lists.Contains(values))
            {
                lists.Add(values);
            }

            var letters = SourceSheet.Letters(lists.IndexOf(values));
            list = DataValidation.ListValuesFromCells(ModelWorkbook.Lists, $"${letters}$1:${letters}${values.Count}");
        }
        else
        {
            list = DataValidation.ListValuesFromCells(
                listedOn!,
                $"$A${SheetContent.HeaderRow + 1}:$A${lastRows[listedOn!]}"
            );
        }

        list.ShowErrorAlert = false;

        // Past Excel's limit on lists, a cell goes without.
        _ = book.TryAddDataValidation(range, list);
    }

    private async Task AddListsAsync()
    {
        await book.StartWorksheetAsync(ModelWorkbook.Lists, new() { Visibility = WorksheetVisibility.Hidden });
        for (var row = 0; row < lists.Max(list => list.Count); row++)
        {
            await AddRowAsync([.. lists.Select(list => new SpreadCheetah.Cell(list.ElementAtOrDefault(row)))]);
        }
    }

    private ValueTask AddRowAsync(SpreadCheetah.Cell[] row) => book.AddRowAsync(row);
}
