using System.Numerics;

namespace Projection.Actuarial.Plan;

/// <summary>
/// A state of knowledge: all that is known at a year end or, if <paramref name="Lagging"/>, the events of that year
/// with the previous year end's view of the future. The difference between the two is a change of assumptions.
/// </summary>
internal readonly record struct Moment(int YearEnd, bool Lagging = false);

/// <summary>Something that is revised at each year end at which a scenario's changes become known.</summary>
/// <param name="Dates">The year ends of the revisions, rising from 0.</param>
/// <param name="Known">The value from each of them.</param>
/// <param name="Lagging">The value at each of them with the previous view of the future.</param>
internal sealed record Timeline<T>(int[] Dates, T[] Known, T[] Lagging)
{
    /// <summary>The last revision, whose past years are what happened.</summary>
    public T Final => Known[^1];

    public T this[Moment moment]
    {
        get
        {
            var revision = Revision(moment.YearEnd);
            var lags = moment.Lagging && Dates[revision] == moment.YearEnd;
            return lags ? Lagging[revision] : Known[revision];
        }
    }

    public T At(int yearEnd) => Known[Revision(yearEnd)];

    /// <summary>
    /// The value that governs a year of a projection made at the given moment: earlier years keep their own.
    /// </summary>
    public T During(int year, Moment moment) => year < moment.YearEnd ? At(year) : this[moment];

    /// <summary>Whether the view of the future changes at this year end.</summary>
    public bool Lags(int yearEnd) => !ReferenceEquals(this[new(yearEnd, Lagging: true)], At(yearEnd));

    private int Revision(int yearEnd)
    {
        // No more revisions than years have passed.
        var i = Math.Min(yearEnd, Dates.Length - 1);
        while (Dates[i] > yearEnd)
        {
            i--;
        }

        return i;
    }
}

internal static class Timeline
{
    public static Timeline<T> Constant<T>(T value) => new([0], [value], [value]);

    /// <summary>0 and the given year ends, each once and in rising order.</summary>
    public static int[] Dates(IEnumerable<int> yearEnds)
    {
        // A year end is a bit: no plan has more than 63.
        var set = 1UL;
        foreach (var date in yearEnds)
        {
            set |= 1UL << date;
        }

        var dates = new int[BitOperations.PopCount(set)];
        for (var i = 0; i < dates.Length; i++, set &= set - 1)
        {
            dates[i] = BitOperations.TrailingZeroCount(set);
        }

        return dates;
    }

    /// <summary>The dates of two timelines together.</summary>
    public static int[] Union(int[] dates, int[] others)
    {
        if (others.Length == 1 || dates.AsSpan().SequenceEqual(others))
        {
            return dates;
        }

        return dates.Length == 1 ? others : Dates([.. dates, .. others]);
    }

    /// <param name="dates">Rising from 0.</param>
    /// <param name="lags">
    /// Whether the previous view of the future makes any difference at a date; by default it may.
    /// </param>
    public static Timeline<T> Build<T>(int[] dates, Func<Moment, T> value, Func<int, bool>? lags = null)
    {
        var built = new Timeline<T>(dates, new T[dates.Length], new T[dates.Length]);
        for (var i = 0; i < dates.Length; i++)
        {
            built.Known[i] = value(new(dates[i]));
            built.Lagging[i] =
                i > 0 && (lags?.Invoke(dates[i]) ?? true) ? value(new(dates[i], Lagging: true)) : built.Known[i];
        }

        return built;
    }
}
