using System.Globalization;
using System.Text.RegularExpressions;
using Projection.Files.Tables;
using Projection.Modeling.Notation;

namespace Projection.Files.Triangles;

/// <summary>A year, half year, quarter, month or day, as users write them.</summary>
/// <param name="Month">Its first month, as 12 × year + month − 1.</param>
/// <param name="Months">Its length, where the label tells it: a month or a day may stand for a longer period.</param>
/// <param name="Day">Its day of the month, if it is a date.</param>
internal readonly partial record struct PeriodLabel(int Month, int? Months = null, int? Day = null)
{
    public const string Examples =
        "Enter a year, a quarter, a month or a date, such as 2025, 2025Q3, 2025-07 or 2025-07-31";

    public int LastMonth => Month + (Months ?? 1) - 1;

    /// <summary>Null if the cell is no period. Only a date whose day and month are in doubt records a fault.</summary>
    public static PeriodLabel? Read(Cell cell, int yearStart)
    {
        if (
            Read(
                DateText.ReadGroupedYear(cell.Span) is { } year ? $"{year}" : cell.Text,
                yearStart,
                cell.Sheet.Options.YearN
            ) is
            { } label
        )
        {
            return label;
        }

        var isDate =
            (
                DateText.Read(cell.Span, DateOrder.DayFirst)
                ?? DateText.Read(cell.Span, DateOrder.MonthFirst)
                ?? DateText.FromSerial(NumberText.Read(cell.Span, DecimalMark.Point) ?? 0)
            )
            is not null;
        return isDate && cell.Date() is { } date ? FromDate(date) : null;
    }

    /// <summary>As for a cell, with dates in ISO form only.</summary>
    public static PeriodLabel? Read(string text, int yearStart, int? yearN = null)
    {
        if (DateText.ReadIso(text) is { } date)
        {
            return FromDate(date);
        }

        if (DateText.ReadYear(text, yearN) is { } whole)
        {
            return new((12 * whole) + yearStart - 1, 12);
        }

        if (
            text.Length > 20
            || PartOfYear().Match(text) is not { Success: true } match
            || DateText.ReadYear(match.Groups["year"].ValueSpan) is not { } year
        )
        {
            return null;
        }

        if (match.Groups["name"].Success)
        {
            return DateText.Read($"1 {match.Groups["name"].Value} {year}", DateOrder.DayFirst) is { } first
                ? FromDate(first) with
                {
                    Day = null,
                }
                : null;
        }

        var part = int.Parse(match.Groups["part"].ValueSpan, CultureInfo.InvariantCulture);
        var months = match.Groups["kind"].Value.ToUpperInvariant() switch
        {
            "Q" or "T" => 3,
            "H" or "S" => 6,
            _ => 1,
        };
        if (part < 1 || part * months > 12)
        {
            return null;
        }

        return months == 1
            ? new((12 * year) + part - 1)
            : new((12 * year) + yearStart - 1 + ((part - 1) * months), months);
    }

    /// <summary>A year written with its successor, as in 2019/20.</summary>
    public static PeriodLabel? OfSplitYear(string text, int yearStart) =>
        text is [_, _, _, _, '/' or '-', .. var rest]
        && DateText.ReadYear(text.AsSpan(0, 4)) is { } year
        && (rest == $"{year + 1}" || rest == $"{(year + 1) % 100:00}")
            ? new((12 * year) + yearStart - 1, 12)
            : null;

    /// <summary>An age written as a number, alone or with a word: 3, 1.5, dev 3, 36 months, N+2.</summary>
    public static double? Age(ReadOnlySpan<char> text)
    {
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var whole))
        {
            return whole;
        }

        if (text is "N")
        {
            return 0;
        }

        if (text.Length <= 30 && NumberedAge().Match(text.ToString()) is { Success: true } match)
        {
            return double.Parse(match.Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        }

        return NumberText.Read(text, DecimalMark.Point) is >= 0 and < 10_000 and { } number ? number : null;
    }

    private static PeriodLabel FromDate(DateOnly date) => new((12 * date.Year) + date.Month - 1, null, date.Day);

    [GeneratedRegex(
        @"^(?:(?<year>[0-9]{4})[-/ ]?(?<kind>[QTHSM])(?<part>[0-9]{1,2})|(?<kind>[QTHS])(?<part>[0-9])[-/ ]?(?<year>[0-9]{4})|(?<year>[0-9]{4})[-/]?(?<part>[0-9]{2})|(?<part>[0-9]{1,2})[-/](?<year>[0-9]{4})|(?<name>\p{L}{3,})\.?[- ](?<year>[0-9]{4}))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PartOfYear();

    [GeneratedRegex(
        @"^(?:[\p{L}][\p{L}\s_.+]*)?([0-9]{1,4}(?:[.,][0-9]+)?)\s*(?:m|mo|mths?|months?|mois|y|yrs?|years?|ans?)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NumberedAge();
}
