using System.Globalization;
using System.Text.RegularExpressions;
using Projection.Modeling.Faults;

namespace Projection.Modeling.Notation;

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>
/// Reads dates and calendar years. A time of day and its zone are ignored: the date is the one written.
/// </summary>
internal static partial class DateText
{
    private static readonly string[][] Months =
    [
        ["january", "janvier", "januar", "gennaio"],
        ["february", "fevrier", "februar", "febbraio"],
        ["march", "mars", "marz", "mrz", "marzo"],
        ["april", "avril", "aprile"],
        ["may", "mai", "maggio"],
        ["june", "juin", "juni", "giugno"],
        ["july", "juillet", "juli", "luglio"],
        ["august", "aout", "agosto"],
        ["september", "septembre", "settembre"],
        ["october", "octobre", "oktober", "ottobre"],
        ["november", "novembre"],
        ["december", "decembre", "dezember", "dicembre"],
    ];

    /// <summary>The date under one order of day and month, or null if the text is none under that order.</summary>
    public static DateOnly? Read(ReadOnlySpan<char> text, DateOrder order)
    {
        if (
            text is [_, _, '/' or '.' or '-', _, _, '/' or '.' or '-', _, _, _, _]
            && Digits(text[..2]) is { } a
            && Digits(text[3..5]) is { } b
        )
        {
            return order == DateOrder.DayFirst
                ? FromParts(Digits(text[6..]), b, a)
                : FromParts(Digits(text[6..]), a, b);
        }

        if (ReadIso(text) is { } iso)
        {
            return iso;
        }

        if (text.Length == 8 && Digits(text) is { } compact)
        {
            return FromParts(compact / 10_000, compact / 100 % 100, compact % 100);
        }

        if (text.Length > 60 || ThreeParts().Match(text.ToString()) is not { Success: true } match)
        {
            return null;
        }

        var first = match.Groups[1].Value;
        var second = match.Groups[2].Value;
        var third = match.Groups[3].Value;
        return (first.Length, third.Length, Month(first), Month(second)) switch
        {
            (_, 4, { } month, _) => FromParts(Digits(third), month, Digits(second)),
            (_, 4, _, { } month) => FromParts(Digits(third), month, Digits(first)),
            (4, _, _, var month) => FromParts(Digits(first), month ?? Digits(second), Digits(third)),
            (_, 4, _, _) when order == DateOrder.DayFirst => FromParts(Digits(third), Digits(second), Digits(first)),
            (_, 4, _, _) => FromParts(Digits(third), Digits(first), Digits(second)),
            _ => null,
        };
    }

    public static DateOnly? ReadIso(ReadOnlySpan<char> text) =>
        text is [_, _, _, _, '-', _, _, '-', _, _]
            ? FromParts(Digits(text[..4]), Digits(text[5..7]), Digits(text[8..]))
            : null;

    /// <summary>Excel's day number, from 10,000 (1927) so that a year or an age is never taken for one.</summary>
    public static DateOnly? FromSerial(double serial) =>
        serial is >= 10_000 and < 110_000 ? new DateOnly(1899, 12, 30).AddDays((int)serial) : null;

    /// <summary><c>2027</c>, <c>FY27</c>, <c>AY 2027</c>, <c>2027F</c>, or <c>N+1</c> where year N is known.</summary>
    public static int? ReadYear(ReadOnlySpan<char> text, int? yearN = null)
    {
        if (text.Length == 4 && Digits(text) is { } plain)
        {
            return plain is >= 1800 and <= 2400 ? plain : null;
        }

        var match = text.Length <= 20 ? YearLabel().Match(text.ToString()) : Match.Empty;
        return match switch
        {
            { Success: false } => null,
            _ when match.Groups["full"].Success => ReadYear(match.Groups["full"].ValueSpan),
            _ when Digits(match.Groups["short"].ValueSpan) is { } year => year + (year < 70 ? 2000 : 1900),
            _ => yearN
                + ((match.Groups["sign"].Value == "+" ? 1 : -1) * (Digits(match.Groups["offset"].ValueSpan) ?? 0)),
        };
    }

    /// <summary>
    /// A year in a column formatted as numbers: <c>2,027</c>, <c>2 027</c>, <c>2.027</c>. Only where a year is
    /// expected, since it could be an amount.
    /// </summary>
    public static int? ReadGroupedYear(ReadOnlySpan<char> text) =>
        text.Length == 5 && ",. '\u2019\u00a0\u202f".Contains(text[1])
            ? ReadYear(string.Concat(text[..1], text[2..]) is var digits && Digits(digits) is not null ? digits : "")
            : null;

    /// <summary><c>2027</c>, <c>2027-2029</c>, or a span open at one end: <c>2027-</c>, <c>-2029</c>.</summary>
    public static (int? From, int? To)? ReadYears(string text, int? yearN = null)
    {
        if (ReadYear(text.Trim(), yearN) is { } only)
        {
            return (only, only);
        }

        if (
            text.Split(['-', '\u2013'], StringSplitOptions.TrimEntries) is not [var first, var last]
            || first + last == ""
        )
        {
            return null;
        }

        var from = ReadYear(first, yearN);
        var to = ReadYear(last, yearN);
        return (from is null && first != "") || (to is null && last != "") ? null : (from, to);
    }

    public static string Write(DateOnly date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private static int? Digits(ReadOnlySpan<char> text)
    {
        var value = 0;
        foreach (var c in text)
        {
            if (!char.IsAsciiDigit(c))
            {
                return null;
            }

            value = (value * 10) + (c - '0');
        }

        return text.Length is > 0 and <= 9 ? value : null;
    }

    private static DateOnly? FromParts(int? year, int? month, int? day) =>
        year is >= 1800 and <= 9999
        && month is >= 1 and <= 12
        && day >= 1
        && day <= DateTime.DaysInMonth(year.Value, month.Value)
            ? new DateOnly(year.Value, month.Value, day.Value)
            : null;

    private static int? Month(string name)
    {
        if (name.Length < 3 || !char.IsLetter(name[0]))
        {
            return null;
        }

        var folded = Names.Fold(name);
        var months = Enumerable
            .Range(1, 12)
            .Where(month => Months[month - 1].Any(full => full.StartsWith(folded, StringComparison.Ordinal)))
            .ToList();
        return months is [var only] ? only : null;
    }

    [GeneratedRegex(
        @"^([0-9]{1,4}|\p{L}+)(?:st|nd|rd|th|er)?[-/.,\s]+([0-9]{1,2}|\p{L}+)(?:st|nd|rd|th)?[-/.,\s]+([0-9]{1,4})(?:(?:T|,?\s+)[0-9]{1,2}:[0-9:.,]+\s*(?:[AP]M)?\s*(?:Z|UTC|[-+][0-9:]+)?)?$"
    )]
    private static partial Regex ThreeParts();

    [GeneratedRegex(
        @"^(?:(?:FY|AY|CY|UY|YE)?\s*(?<full>[0-9]{4})(?:[.,]0+|\s*[ABEFP])?|(?:FY|AY|CY|UY|YE)\s*'?(?<short>[0-9]{2})|N(?:\s*(?<sign>[-+\u2212])\s*(?<offset>[0-9]{1,3}))?)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex YearLabel();
}
