using System.Collections.Concurrent;

namespace Projection.Actuarial.Business.Loans;

/// <summary>The three tables of the BCAC layout.</summary>
/// <param name="incapacity">Still in incapacity, by month, out of the row's first value.</param>
/// <param name="transitions">Moves to invalidity during each month, out of that same number.</param>
/// <param name="invalidity">Still invalid, by year, out of the row's first value.</param>
internal sealed class DisabilityStates(DurationTable incapacity, DurationTable transitions, DurationTable invalidity)
{
    private readonly DurationTable stillInvalid = invalidity with { Rows = Array.ConvertAll(invalidity.Rows, ByMonth) };
    private readonly ConcurrentDictionary<(int Age, int Month), double[]> invalid = [];

    /// <summary>After this month nobody is in incapacity.</summary>
    public int LastMonth { get; } =
        Math.Max(incapacity.Rows.Max(row => row.Length - 1), transitions.Rows.Max(row => row.Length));

    /// <summary>Outside these ages every table reads the same rows.</summary>
    public int FirstAge =>
        Math.Min(Math.Min(incapacity.FirstAge, transitions.FirstAge), invalidity.FirstAge - (LastMonth / 12));

    public int LastAge => Math.Max(Math.Max(incapacity.LastAge, transitions.LastAge), invalidity.LastAge);

    public double Incapacitated(int age, int month) =>
        incapacity[age] is var row && month < row.Length ? row[month] / row[0] : 0;

    /// <summary>
    /// By month since work stopped, those still invalid among all who had become so by the given month.
    /// </summary>
    public double[] Invalid(int age, int byMonth) =>
        invalid.GetOrAdd((Math.Clamp(age, FirstAge, LastAge), Math.Min(byMonth, LastMonth)), Convolve);

    /// <summary>The share of invalids among those off work.</summary>
    public double InvalidShare(int age, int month)
    {
        if (month > LastMonth)
        {
            return 1;
        }

        return Invalid(age, month)[month] is var count and > 0 ? count / (count + Incapacitated(age, month)) : 0;
    }

    /// <summary>Linear between whole years, and past the end of the row falling at its last yearly ratio.</summary>
    private static double[] ByMonth(double[] row)
    {
        var last = row.Length - 1;
        var ratio = row is [.., > 0, _] ? row[^1] / row[^2] : 0;
        double[] byYear =
        [
            .. Enumerable
                .Range(0, (PersistenceLaw.Months / 12) + 2)
                .Select(year => (year <= last ? row[year] : row[last] * Math.Pow(ratio, year - last)) / row[0]),
        ];
        return
        [
            .. Enumerable
                .Range(0, PersistenceLaw.Months)
                .Select(month => double.Lerp(byYear[month / 12], byYear[(month / 12) + 1], month % 12 / 12.0)),
        ];
    }

    private double[] Convolve((int Age, int Month) key)
    {
        var sum = new double[PersistenceLaw.Months + 1];
        var moves = transitions[key.Age];
        for (var j = 0; j < Math.Min(key.Month, moves.Length); j++)
        {
            var moved = moves[j] / incapacity[key.Age][0];
            var still = stillInvalid[key.Age + ((j + 1) / 12)];
            for (var month = j + 1; month < sum.Length; month++)
            {
                sum[month] += moved * still[month - j - 1];
            }
        }

        return sum;
    }
}
