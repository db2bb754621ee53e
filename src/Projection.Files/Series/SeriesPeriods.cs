using System.Globalization;
using System.Text.RegularExpressions;
using Projection.Files.Tables;
using Projection.Modeling.Notation;

namespace Projection.Files.Series;

/// <summary>Evenly spaced periods, indexed from 0.</summary>
/// <param name="First">
/// The first period, counted from the start of year 0; or its number, where periods are merely numbered.
/// </param>
/// <param name="PerYear">1, 2, 4 or 12.</param>
internal sealed partial record SeriesPeriods(int First, int PerYear = 1, bool IsCalendar = true)
{
    /// <summary>
    /// The month, counted from the start of year 0, that a date or a month names, or in which a quarter or half-year
    /// starts.
    /// </summary>
    public static int? MonthOf(string text)
    {
        if (text.Length > 40)
        {
            return null;
        }

        if (
            (YearFirst().Match(text) is { Success: true } first ? first : YearLast().Match(text))
            is not { Success: true } match
        )
        {
            return
                DateText.Read(text, DateOrder.DayFirst) is { } date && date == DateText.Read(text, DateOrder.MonthFirst)
                ? MonthOf(date)
                : null;
        }

        var year = match.Groups["year"].Value;
        var part = match.Groups["part"].Value;
        int Number() => int.Parse(part, CultureInfo.InvariantCulture);
        var month = match.Groups["unit"].Value.ToUpperInvariant() switch
        {
            "Q" or "T" => $"{3 * Number() - 2}",
            "H" or "S" => $"{6 * Number() - 5}",
            _ => part,
        };
        return
            !month.StartsWith('-') && DateText.Read($"{year}/{month}/1", DateOrder.DayFirst) is { Year: <= 2400 } start
            ? MonthOf(start)
            : null;
    }

    public static int MonthOf(DateOnly date) => 12 * date.Year + date.Month - 1;

    /// <summary>Whether a cell names a year, a part of a year or a date.</summary>
    public static bool IsPeriod(Cell cell) => cell.AsYear is not null || MonthOf(cell.Text) is not null || IsDate(cell);

    public static bool IsDate(Cell cell) =>
        (DateText.Read(cell.Span, DateOrder.DayFirst) ?? DateText.Read(cell.Span, DateOrder.MonthFirst)) is not null;

    public string Label(int index)
    {
        var (year, part) = Math.DivRem(First + index, PerYear);
        return PerYear switch
        {
            1 => $"{year}",
            2 => $"{year}H{part + 1}",
            4 => $"{year}Q{part + 1}",
            _ => $"{year}-{part + 1:00}",
        };
    }

    /// <summary>
    /// The first and last index of a period as a user types it: a year covers all its parts. Null if it is no period.
    /// </summary>
    public (int First, int Last)? Find(string text)
    {
        if (
            int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
            && Math.Abs((long)number) < 10_000_000
        )
        {
            return (number * PerYear - First, (number + 1) * PerYear - 1 - First);
        }

        return IsCalendar && MonthOf(text) / (12 / PerYear) - First is { } index ? (index, index) : null;
    }

    public SeriesPeriods From(int index) => this with { First = First + index };

    [GeneratedRegex(
        @"^(?<year>[0-9]{4})(?:[-/ _]?(?<unit>[QTHSM])(?<part>[0-9]{1,2})|[-/ ](?<part>[0-9]{1,2}|\p{L}{3,})\.?|(?<part>[01][0-9]))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex YearFirst();

    [GeneratedRegex(
        @"^(?:(?<unit>[QTHS])(?<part>[0-9])|(?<part>[0-9]{1,2}|\p{L}{3,}))(?:\.?[-/ ]|\.)(?<year>[0-9]{4})$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex YearLast();
}
