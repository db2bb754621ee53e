namespace Projection.Actuarial.Ifrs17;

/// <summary>
/// The dates of a group. Date 0 is inception, before any cash; period p runs from date p − 1 to date p.
/// </summary>
internal readonly record struct ReportingCalendar(DateOnly Inception, DateOnly FirstClosing, int ClosingsPerYear = 1)
{
    public const double DaysInYear = 365;

    public DateOnly Date(int p) => p == 0 ? Inception : Closing(p);

    /// <summary>
    /// The end of period p, which may lie before inception. A closing at a month's end stays at month ends.
    /// </summary>
    public DateOnly Closing(int p)
    {
        var months = (p - 1) * (12 / ClosingsPerYear);
        return FirstClosing.AddDays(1).Day == 1
            ? FirstClosing.AddDays(1).AddMonths(months).AddDays(-1)
            : FirstClosing.AddMonths(months);
    }

    /// <summary>The period whose closing is the first on or after the day, counting backwards too.</summary>
    public int PeriodOf(DateOnly day)
    {
        var p = (((day.Year - FirstClosing.Year) * 12) + day.Month - FirstClosing.Month) / (12 / ClosingsPerYear);
        while (Closing(p) < day)
        {
            p++;
        }

        return p;
    }

    /// <summary>Years from inception to date p: days / 365 for the first period, then equal steps.</summary>
    public double Time(int p) => p == 0 ? 0 : YearsTo(FirstClosing) + ((p - 1.0) / ClosingsPerYear);

    public double YearsTo(DateOnly day) => (day.DayNumber - Inception.DayNumber) / DaysInYear;
}
