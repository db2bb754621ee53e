namespace Projection.Actuarial.Ifrs17.Calibration;

/// <summary>A premium received on the day its cover starts, and earned evenly by day until its cover ends.</summary>
/// <param name="Booked">
/// An unearned premium booked at a date: the rest is earned before that date, and it is earned after.
/// </param>
internal sealed record Instalment(
    double Amount,
    DateOnly Start,
    DateOnly End,
    (double Unearned, DateOnly At)? Booked = null
)
{
    public double EarnedBy(DateOnly day) =>
        Booked is var (unearned, at)
            ? ((Amount - unearned) * Elapsed(Start, at, day)) + (unearned * Elapsed(at, End, day))
            : Amount * Elapsed(Start, End, day);

    private static double Elapsed(DateOnly from, DateOnly to, DateOnly day)
    {
        if (day >= to)
        {
            return 1;
        }

        return day <= from ? 0 : (double)(day.DayNumber - from.DayNumber) / (to.DayNumber - from.DayNumber);
    }
}

/// <summary>
/// The premium received and earned in each reporting period, from the one in which the first contract starts.
/// </summary>
/// <param name="Years">The calendar year in which each period closes.</param>
internal sealed record PremiumPatterns(int[] Years, double[] Received, double[] Earned)
{
    /// <summary>
    /// The records may be those of an earlier cohort: the calendar's closings are carried back to them.
    /// </summary>
    public static PremiumPatterns FromInstalments(IReadOnlyList<Instalment> instalments, ReportingCalendar calendar)
    {
        int PeriodOf(DateOnly day) => calendar.PeriodOf(day) is var p && day >= calendar.Inception ? Math.Max(1, p) : p;
        var first = PeriodOf(instalments.Min(each => each.Start));
        var last = PeriodOf(instalments.Max(each => each.End));
        var received = new double[last - first + 1];
        var earned = new double[last - first + 1];
        foreach (var instalment in instalments)
        {
            var before = 0.0;
            received[PeriodOf(instalment.Start) - first] += instalment.Amount;
            for (var p = PeriodOf(instalment.Start); p <= PeriodOf(instalment.End); p++)
            {
                var soFar = instalment.EarnedBy(calendar.Closing(p));
                earned[p - first] += soFar - before;
                before = soFar;
            }
        }

        return new([.. Enumerable.Range(first, earned.Length).Select(p => calendar.Closing(p).Year)], received, earned);
    }

    /// <summary>The earned pattern of cover that runs evenly from inception to its end.</summary>
    public static double[] ProRata(ReportingCalendar calendar, DateOnly coverageEnd) =>
        FromInstalments([new(1, calendar.Inception, coverageEnd)], calendar).Earned;

    /// <summary>
    /// A pattern at the prices of one date: each share grows with the inflation of its own year and of later ones, and
    /// all are rescaled to 1.
    /// </summary>
    /// <param name="inflation">By year, for every year but the last with a share.</param>
    public static double[] Restate(double[] pattern, IReadOnlyList<int> years, Func<int, double> inflation)
    {
        var last = years[pattern.AsSpan().LastIndexOfAnyExcept(0.0)];
        double Index(int from) =>
            Enumerable
                .Range(from, Math.Max(0, last - from))
                .Aggregate(1.0, (index, year) => index * (1 + inflation(year)));
        return pattern.Select((share, k) => share == 0 ? 0 : share * Index(years[k])).ToArray().Rescaled();
    }
}
