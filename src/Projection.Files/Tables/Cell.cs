using System.Globalization;
using Projection.Files.Text;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Tables;

/// <summary>
/// One cell. Each typed reading returns null and records a fault if the cell is empty or holds something else, so test
/// <see cref="IsEmpty"/> first where a value is optional.
/// </summary>
internal readonly record struct Cell(SourceSheet Sheet, int Row, int Column)
{
    private const int MostFaults = 10_000;
    private const string NumberMend = "Enter a number, such as 1234.5 or 65%";

    public ReadOnlySpan<char> Span => Sheet.Cells.Span(Row, Column);

    /// <summary>The trimmed text. A workbook's numbers have a decimal point and its dates are ISO.</summary>
    public string Text => Span.ToString();

    public bool IsEmpty => Span.IsEmpty;

    /// <summary>
    /// Empty, or the <c>NA</c>, <c>NaN</c> or <c>NULL</c> that R, Python and databases write for an absent value.
    /// </summary>
    public bool IsMissing => Span is "" or "NA" or "NaN" or "nan" or "NULL" or "null";

    public Location Where => Sheet.Locate(Row, Column);

    /// <summary>Whether the cell is a number under either decimal mark. Records nothing.</summary>
    public bool IsNumber =>
        (NumberText.Read(Span, DecimalMark.Point) ?? NumberText.Read(Span, DecimalMark.Comma)) is not null;

    /// <summary>The year that the cell names, if it does. Records nothing.</summary>
    public int? AsYear =>
        Kind == CellKind.Date ? DateText.ReadIso(Span)?.Year : DateText.ReadYear(Span, Sheet.Options.YearN);

    private CellKind Kind => Sheet.Cells.Kind(Row, Column);

    private bool IsError => Kind is CellKind.Error or CellKind.UnsavedFormula || SpreadsheetErrors.Is(Span);

    /// <summary>Text that must be there.</summary>
    public string? Name()
    {
        if (IsEmpty || IsError)
        {
            Refuse<int>("a name", "Enter one");
            return null;
        }

        return Text;
    }

    public double? Number()
    {
        var text = Span;
        if (NumberText.TryReadSimple(text, out var simple))
        {
            return simple;
        }

        if (Kind == CellKind.Number)
        {
            return double.Parse(text, CultureInfo.InvariantCulture);
        }

        // Only a mark with three digits after it can be read two ways.
        var last = text.LastIndexOfAny('.', ',');
        if (
            last >= 0
            && text[(last + 1)..]
                is [_]
                    or [_, _]
                    or [_, not (>= '0' and <= '9'), ..]
                    or [_, _, not (>= '0' and <= '9'), ..]
        )
        {
            return NumberText.Read(text, text[last] == '.' ? DecimalMark.Point : DecimalMark.Comma)
                ?? Refuse<double>("a number", NumberMend);
        }

        return (NumberText.Read(text, DecimalMark.Point), NumberText.Read(text, DecimalMark.Comma)) switch
        {
            (null, null) when text is "-" or "\u2013" or "\u2014" => Refuse<double>(
                "a number",
                "Enter 0 if it is nil, or empty the cell if it is unknown"
            ),
            (null, null) => Refuse<double>("a number", NumberMend),
            ({ } point, { } comma) when point != comma => Settle(point, comma),
            var (point, comma) => point ?? comma,
        };
    }

    public int? Whole() =>
        Number() switch
        {
            null => null,
            { } value when double.IsInteger(value) && Math.Abs(value) <= int.MaxValue => (int)value,
            _ => Refuse<int>("a whole number", "Enter one without decimals, below two billion"),
        };

    public int? Year() =>
        AsYear
        ?? DateText.ReadGroupedYear(Span)
        ?? Refuse<int>(
            "a year",
            DateText.ReadYear(Span, 2000) is null
                ? "Enter one, such as 2027"
                : $"Say which year N is with {Sheet.Options.Spell("year-n", "YEAR")}"
        );

    public DateOnly? Date()
    {
        var text = Span;
        return DateText.ReadIso(text)
            ?? DateText.Read(text, DateOrder.DayFirst) switch
            {
                { Day: > 12 } certain => certain,
                { } dayFirst => DateText.Read(text, DateOrder.MonthFirst) is { } monthFirst && monthFirst != dayFirst
                    ? Settle(dayFirst, monthFirst)
                    : dayFirst,
                null => DateText.Read(text, DateOrder.MonthFirst)
                    ?? DateText.FromSerial(
                        NumberText.Read(text, DecimalMark.Point) ?? NumberText.Read(text, DecimalMark.Comma) ?? 0
                    )
                    ?? Refuse<DateOnly>("a date", "Enter one with its year in four digits, such as 2027-12-31"),
            };
    }

    public bool? Flag() => FlagText.Read(Text) ?? Refuse<bool>("yes or no", "Enter yes or no");

    public T? Choice<T>()
        where T : struct, Enum =>
        Names.Parse<T>(Text)
        ?? Refuse<T>(
            "a known choice",
            IsEmpty ? $"Enter one of {string.Join(", ", Names.All<T>())}" : Names.Suggest(Text, Names.All<T>())
        );

    /// <summary>
    /// Records an error at this cell. A file that is wrong throughout stops being read, rather than filling memory with
    /// faults.
    /// </summary>
    public void Error(string cause, string mend)
    {
        Sheet.Faults.Error(Where, cause, mend);
        if (Sheet.Faults.Errors.Count >= MostFaults)
        {
            Sheet.Faults.ThrowIfErrors();
        }
    }

    public override string ToString() => Text;

    private double? Settle(double point, double comma)
    {
        if (Sheet.Conventions.Decimal(Column) is { } mark)
        {
            return mark == DecimalMark.Point ? point : comma;
        }

        if (Span.Contains('.') && Sheet.Conventions.IsPlainCsv(Column))
        {
            return point;
        }

        var spell = Sheet.Options.Spell;
        Error(
            $"{UserText.Quote(Span)} could be {NumberText.Write(point)} or {NumberText.Write(comma)}, and the other cells do not settle it",
            $"State the decimal mark with {spell("decimal", "point")} or {spell("decimal", "comma")}"
        );
        return null;
    }

    private DateOnly? Settle(DateOnly dayFirst, DateOnly monthFirst)
    {
        if (Sheet.Conventions.Dates(Column) is { } order)
        {
            return order == DateOrder.DayFirst ? dayFirst : monthFirst;
        }

        var spell = Sheet.Options.Spell;
        Error(
            $"{UserText.Quote(Span)} could be {DateText.Write(dayFirst)} or {DateText.Write(monthFirst)}, and the other cells do not settle it",
            $"State the order with {spell("dates", "day_first")} or {spell("dates", "month_first")}"
        );
        return null;
    }

    private T? Refuse<T>(string expected, string mend)
        where T : struct
    {
        if (Kind == CellKind.UnsavedFormula)
        {
            Error(
                "the cell holds a formula whose result was never saved",
                "Open the workbook in a spreadsheet program, recalculate and save it"
            );
        }
        else if (IsError)
        {
            Error(
                $"the cell holds the spreadsheet error {UserText.Quote(Span)}, not {expected}",
                "Mend its formula, recalculate and save again"
            );
        }
        else
        {
            Error(
                IsEmpty ? $"the cell is empty, but needs {expected}" : $"{UserText.Quote(Span)} is not {expected}",
                mend
            );
        }

        return null;
    }
}
