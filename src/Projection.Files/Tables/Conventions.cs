using Projection.Modeling.Notation;

namespace Projection.Files.Tables;

/// <summary>
/// Settles <c>1,234</c> and <c>03/04/2027</c> from the cells that can be read only one way: those of the same column,
/// else those of the whole sheet. Cells that disagree settle nothing.
/// </summary>
internal sealed class Conventions(SourceSheet sheet)
{
    private const int WholeSheet = -1;
    private readonly Dictionary<int, Evidence> marks = [];
    private readonly Dictionary<int, Evidence> orders = [];
    private readonly Dictionary<int, Evidence> shapes = [];

    [Flags]
    private enum Evidence
    {
        None = 0,
        First = 1,
        Second = 2,
        Both = First | Second,
    }

    public DecimalMark? Decimal(int column) =>
        sheet.Options.Decimal
        ?? Find(marks, column, OfNumber) switch
        {
            Evidence.First => DecimalMark.Point,

            // Between commas, a label such as "1,2" in another column is too little to turn 1.234 into a thousand.
            Evidence.Second when sheet.Separator != ',' || Gather(marks, column, OfNumber) == Evidence.Second =>
                DecimalMark.Comma,
            _ => null,
        };

    /// <summary>
    /// Commas separate the cells and nothing speaks for a decimal comma: the plain form, whose decimal mark is the
    /// point.
    /// </summary>
    public bool IsPlainCsv(int column) =>
        sheet.Separator == ','
        && Find(marks, column, OfNumber) == Evidence.None
        && Gather(shapes, column, OfShape) != Evidence.Both;

    public DateOrder? Dates(int column) =>
        sheet.Options.Dates
        ?? Find(orders, column, OfDate) switch
        {
            Evidence.First => DateOrder.DayFirst,
            Evidence.Second => DateOrder.MonthFirst,
            _ => null,
        };

    private static Evidence OfNumber(ReadOnlySpan<char> text) =>
        text.TrimEnd(".,").ContainsAny('.', ',')
            ? Only(
                NumberText.Read(text, DecimalMark.Point) is not null,
                NumberText.Read(text, DecimalMark.Comma) is not null
            )
            : Evidence.None;

    /// <summary>
    /// A column with both <c>950</c> and <c>12.500</c> has neither fixed decimals nor the fewest, so its points may set
    /// off thousands.
    /// </summary>
    private static Evidence OfShape(ReadOnlySpan<char> text) =>
        Only(text is [.., >= '0' and <= '9'] && text.Length <= 4 && !text.Contains('.'), text is [.., '.', _, _, '0']);

    private static Evidence OfDate(ReadOnlySpan<char> text) =>
        text.Length >= 8 && char.IsAsciiDigit(text[0])
            ? Only(
                DateText.Read(text, DateOrder.DayFirst) is not null,
                DateText.Read(text, DateOrder.MonthFirst) is not null
            )
            : Evidence.None;

    private static Evidence Only(bool first, bool second)
    {
        if (first == second)
        {
            return Evidence.None;
        }

        return first ? Evidence.First : Evidence.Second;
    }

    private Evidence Find(Dictionary<int, Evidence> known, int column, Func<ReadOnlySpan<char>, Evidence> judge) =>
        Gather(known, column, judge) is not Evidence.None and var own ? own : Gather(known, WholeSheet, judge);

    private Evidence Gather(Dictionary<int, Evidence> known, int column, Func<ReadOnlySpan<char>, Evidence> judge)
    {
        if (known.TryGetValue(column, out var found))
        {
            return found;
        }

        for (var other = 0; column == WholeSheet && other < sheet.ColumnCount; other++)
        {
            found |= Gather(known, other, judge);
        }

        for (
            var row = sheet.HeaderRow + 1;
            column != WholeSheet && row < sheet.RowCount && found != Evidence.Both;
            row++
        )
        {
            found |=
                sheet.Cells.Kind(row, column) == CellKind.Text ? judge(sheet.Cells.Span(row, column)) : Evidence.None;
        }

        return known[column] = found;
    }
}
