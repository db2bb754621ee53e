using System.Globalization;

namespace Projection.Actuarial.Reserving;

/// <summary>Places a triangle's cells in time. A month is counted as 12 × year + month − 1.</summary>
/// <param name="Start">The month in which the oldest origin period starts.</param>
/// <param name="OriginMonths">The length of an origin period.</param>
/// <param name="DevelopmentMonths">The time between two columns.</param>
/// <param name="FirstAgeMonths">
/// The time from the start of an origin period to its first column: 6 for yearly data valued at mid-year.
/// </param>
internal sealed record TriangleCalendar(int Start, int OriginMonths, int DevelopmentMonths, int FirstAgeMonths)
{
    public static bool DividesYear(int months) => months > 0 && 12 % months == 0;

    public int StepsPerYear => 12 / DevelopmentMonths;

    public int OriginStart(int period) => Start + (period * OriginMonths);

    public int AgeMonths(int age) => FirstAgeMonths + (age * DevelopmentMonths);

    /// <summary>The month at whose end a cell is valued.</summary>
    public int Month(int period, int age) => OriginStart(period) + AgeMonths(age) - 1;

    public string OriginName(int period) =>
        OriginStart(period) switch
        {
            var month when OriginMonths == 12 && month % 12 == 0 => (month / 12).ToString(CultureInfo.InvariantCulture),
            var month when OriginMonths == 3 && month % 3 == 0 => $"{month / 12}Q{(month % 12 / 3) + 1}",
            var month => MonthName(month),
        };

    /// <summary>Whole years are numbered from 1; any other age is named by its months.</summary>
    public string AgeName(int age) =>
        (DevelopmentMonths == 12 && FirstAgeMonths == 12 ? age + 1 : AgeMonths(age)).ToString(
            CultureInfo.InvariantCulture
        );

    public static string MonthName(int month) => $"{month / 12}-{(month % 12) + 1:00}";
}
