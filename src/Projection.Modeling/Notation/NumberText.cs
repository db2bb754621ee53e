using System.Globalization;
using Projection.Modeling.Faults;

namespace Projection.Modeling.Notation;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>
/// Reads numbers as people and spreadsheets write them: <c>1 234,56</c>, <c>1,234.56</c>, <c>65 %</c>, <c>(1 200)</c>,
/// <c>€12</c>.
/// </summary>
internal static class NumberText
{
    private const int Longest = 100;
    private const NumberStyles Plain = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
    private static readonly string[] Currencies = ["€", "$", "£", "¥", "EUR", "USD", "GBP", "CHF"];

    /// <summary>
    /// One typed value. A point is a decimal point; a comma is one too, unless it could separate thousands
    /// (<c>1,234</c>), which is refused.
    /// </summary>
    public static double? Parse(string text, Location where, FaultList faults)
    {
        var point = Read(text, DecimalMark.Point);
        var comma = Read(text, DecimalMark.Comma);
        if (point is null && comma is null)
        {
            faults.Error(where, $"{UserText.Quote(text)} is not a number", "Write it as 1234.5, 0.65 or 65%");
        }
        else if (point is { } grouped && comma is { } fraction && grouped != fraction && text.Contains(','))
        {
            faults.Error(
                where,
                $"{UserText.Quote(text)} could be {Write(grouped)} or {Write(fraction)}",
                "Write the one that you mean"
            );
            return null;
        }

        return point ?? comma;
    }

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Write(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    /// <summary>
    /// The value of a text under one decimal mark, or null if it is no finite number under that mark.
    /// </summary>
    public static double? Read(ReadOnlySpan<char> text, DecimalMark mark)
    {
        if (text.Length > Longest || !StripSignsAndUnits(ref text, out var negative, out var exponent))
        {
            return null;
        }

        if (text.IndexOfAny('e', 'E') is >= 0 and var e)
        {
            if (
                !short.TryParse(
                    text[(e + 1)..],
                    NumberStyles.AllowLeadingSign,
                    CultureInfo.InvariantCulture,
                    out var power
                )
            )
            {
                return null;
            }

            exponent += power;
            text = text[..e];
            if (text.Contains(mark == DecimalMark.Point ? ',' : '.'))
            {
                return null;
            }
        }

        Span<char> plain = stackalloc char[Longest + 10];
        var at = text.IndexOf(mark == DecimalMark.Point ? '.' : ',');
        var length = CopyWholePart(at < 0 ? text : text[..at], mark == DecimalMark.Point ? ',' : '.', plain);
        var fraction = at < 0 ? [] : text[(at + 1)..];
        if (length < 0 || length + fraction.Length == 0 || fraction.ContainsAnyExceptInRange('0', '9'))
        {
            return null;
        }

        // A percentage shifts the exponent rather than dividing, so that 65.3% and 0.653 are the same bits.
        if (length + fraction.Length <= 15 && fraction.Length - exponent is >= 0 and <= 18 and var decimals)
        {
            fraction.CopyTo(plain[length..]);
            return Quotient(plain[..(length + fraction.Length)], decimals, negative);
        }

        plain[length..].TryWrite(CultureInfo.InvariantCulture, $".{fraction}e{exponent}", out var written);
        var value = double.Parse(plain[..(length + written)], Plain, CultureInfo.InvariantCulture);
        if (double.IsFinite(value))
        {
            return negative ? 0 - value : value;
        }

        return null;
    }

    /// <summary>
    /// The quick way for nearly all cells: up to 15 digits, with at most one mark that cannot be a thousands separator.
    /// </summary>
    public static bool TryReadSimple(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        var negative = text.StartsWith('-');
        text = negative ? text[1..] : text;
        if (text.Length is 0 or > 15)
        {
            return false;
        }

        var digits = 0L;
        var scale = 1L;
        var mark = -1;
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i]))
            {
                digits = (digits * 10) + (text[i] - '0');
                scale *= mark < 0 ? 1 : 10;
            }
            else if (text[i] is '.' or ',' && mark < 0 && i > 0)
            {
                mark = i;
            }
            else
            {
                return false;
            }
        }

        // Both integers are exact as doubles, so their quotient is correctly rounded.
        value = (negative ? -digits : digits) / (double)scale;
        return scale != 1000 || mark > 3 || text[0] == '0';
    }

    private static double Quotient(ReadOnlySpan<char> digits, int decimals, bool negative)
    {
        var numerator = 0L;
        var scale = 1L;
        foreach (var digit in digits)
        {
            numerator = (numerator * 10) + (digit - '0');
        }

        for (var i = 0; i < decimals; i++)
        {
            scale *= 10;
        }

        return (negative ? -numerator : numerator) / (double)scale;
    }

    /// <summary>Takes off a sign or brackets, a currency and a percent or per-mille sign, in any order.</summary>
    private static bool StripSignsAndUnits(ref ReadOnlySpan<char> text, out bool negative, out int exponent)
    {
        negative = false;
        exponent = 0;
        var signs = 0;
        var units = 0;
        for (var before = -1; before != text.Length && signs <= 1 && units <= 1; )
        {
            text = text.Trim();
            before = text.Length;
            switch (text)
            {
                case ['(', .. var inner, ')']:
                    text = inner;
                    negative = true;
                    signs++;
                    break;
                case ['-' or '\u2212' or '\u2013' or '+', .. var rest]:
                    negative = text[0] != '+';
                    signs++;
                    text = rest;
                    break;
                case [.. var rest, '-']:
                    text = rest;
                    negative = true;
                    signs++;
                    break;
                case [.. var rest, '%' or '‰']:
                    exponent = text[^1] == '%' ? -2 : -3;
                    units++;
                    text = rest;
                    break;
                case not [] when !char.IsAsciiDigit(text[0]) || !char.IsAsciiDigit(text[^1]):
                    units += TakeCurrency(ref text) ? 1 : 0;
                    break;
            }
        }

        return signs <= 1 && units <= 1;
    }

    private static bool TakeCurrency(ref ReadOnlySpan<char> text)
    {
        foreach (var currency in Currencies)
        {
            if (text.StartsWith(currency) || text.EndsWith(currency))
            {
                text = text.StartsWith(currency) ? text[currency.Length..] : text[..^currency.Length];
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Copies the digits and returns their count, or -1 unless any separators are of one kind and set off groups of
    /// three.
    /// </summary>
    private static int CopyWholePart(ReadOnlySpan<char> whole, char thousands, Span<char> digits)
    {
        var length = 0;
        var group = 0;
        var separator = '\0';
        foreach (var c in whole)
        {
            if (char.IsAsciiDigit(c))
            {
                digits[length++] = c;
                group++;
                continue;
            }

            char kind;
            if (c is ' ' or '\u00a0' or '\u202f' or '\u2009')
            {
                kind = ' ';
            }
            else
            {
                kind = c is '\'' or '\u2019' ? '\'' : c;
            }

            var fits = separator == '\0' ? group is >= 1 and <= 3 && digits[0] != '0' : group == 3 && kind == separator;
            if (!fits || (kind is not (' ' or '\'') && kind != thousands))
            {
                return -1;
            }

            separator = kind;
            group = 0;
        }

        return separator == '\0' || group == 3 ? length : -1;
    }
}
