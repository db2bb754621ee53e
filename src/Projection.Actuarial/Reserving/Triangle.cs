namespace Projection.Actuarial.Reserving;

/// <summary>
/// Cumulative claims by origin period and age, both indexed from 0. A zero is an observation.
/// There may be more origins than ages, and the newest origins may be absent.
/// </summary>
public sealed class Triangle
{
    /// <summary>Beyond this, the squares and products in the variance formulas could overflow.</summary>
    internal const double LargestAmount = 1e30;

    private readonly double[][] rows;
    private readonly int[] periods;
    private readonly int[] firstAges;

    /// <param name="calendar">The dates of the cells.</param>
    /// <param name="cumulative">
    /// A row for each period. An empty row is a missing origin, and NaN marks early ages that were never recorded.
    /// </param>
    /// <param name="originNames">A name for each row, in place of the calendar's.</param>
    /// <param name="ageNames">A name for each column, in place of the calendar's.</param>
    internal Triangle(
        TriangleCalendar calendar,
        IReadOnlyList<double[]> cumulative,
        IReadOnlyList<string>? originNames = null,
        IReadOnlyList<string>? ageNames = null
    )
    {
        if (
            !TriangleCalendar.DividesYear(calendar.OriginMonths)
            || !TriangleCalendar.DividesYear(calendar.DevelopmentMonths)
        )
        {
            throw new ArgumentException(
                $"Periods of {calendar.OriginMonths} and {calendar.DevelopmentMonths} months must both divide a year."
            );
        }

        Calendar = calendar;
        periods = [.. Enumerable.Range(0, cumulative.Count).Where(period => cumulative[period].Length > 0)];
        if (periods.Length == 0)
        {
            throw new ArgumentException("A triangle needs at least one amount.");
        }

        rows = Array.ConvertAll(periods, period => cumulative[period]);
        firstAges = Array.ConvertAll(rows, row => Math.Max(0, Array.FindIndex(row, amount => !double.IsNaN(amount))));
        Origins = Array.AsReadOnly(
            Array.ConvertAll(periods, period => originNames?[period] ?? calendar.OriginName(period))
        );
        Ages =
        [
            .. Enumerable.Range(0, rows.Max(row => row.Length)).Select(age => ageNames?[age] ?? calendar.AgeName(age)),
        ];
        for (var i = 0; i < rows.Length; i++)
        {
            ValuationMonth = Math.Max(ValuationMonth, Month(i, LatestAge(i)));
            if (
                Array.FindIndex(rows[i], firstAges[i], amount => !(Math.Abs(amount) <= LargestAmount))
                is >= 0
                    and var age
            )
            {
                throw new UnsuitableTriangleException(
                    $"Origin {Origins[i]} holds {rows[i][age]} at age {Ages[age]}, which is not an amount"
                );
            }
        }
    }

    /// <summary>The names of the origin periods, oldest first. A missing origin is not listed.</summary>
    public IReadOnlyList<string> Origins { get; }

    /// <summary>The names of the ages.</summary>
    public IReadOnlyList<string> Ages { get; }

    internal TriangleCalendar Calendar { get; }

    /// <summary>The month at whose end the latest diagonal is valued.</summary>
    internal int ValuationMonth { get; }

    /// <summary>Step j leads from age j to age j + 1.</summary>
    internal int Steps => Ages.Count - 1;

    internal bool IsAllZero =>
        Array.TrueForAll(rows, row => Array.TrueForAll(row, amount => amount == 0 || double.IsNaN(amount)));

    /// <summary>The cumulative amount of an observed cell.</summary>
    public double this[int origin, int age] =>
        IsObserved(origin, age)
            ? rows[origin][age]
            : throw new ArgumentOutOfRangeException(nameof(age), $"Origin {origin} is not observed at age {age}.");

    /// <summary>
    /// A triangle from the cumulative amounts of consecutive origin periods, the first starting on 1 January. An empty
    /// row is a missing origin.
    /// </summary>
    public static Triangle FromCumulative(
        int firstYear,
        IEnumerable<IEnumerable<double>> rows,
        int originMonths = 12,
        int developmentMonths = 12
    )
    {
        ArgumentNullException.ThrowIfNull(rows);
        ArgumentOutOfRangeException.ThrowIfNegative(firstYear);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(firstYear, 9999);
        return new(
            new TriangleCalendar(12 * firstYear, originMonths, developmentMonths, developmentMonths),
            [.. rows.Select(row => row.ToArray())]
        );
    }

    /// <summary>As <see cref="FromCumulative"/>, from the amounts of each period alone.</summary>
    public static Triangle FromIncremental(
        int firstYear,
        IEnumerable<IEnumerable<double>> rows,
        int originMonths = 12,
        int developmentMonths = 12
    ) => FromCumulative(firstYear, rows.Select(Cumulate), originMonths, developmentMonths);

    /// <summary>Whether the triangle holds this cell.</summary>
    public bool IsObserved(int origin, int age) =>
        (uint)origin < rows.Length && age >= firstAges[origin] && age < rows[origin].Length;

    /// <summary>The last age at which an origin is observed.</summary>
    public int LatestAge(int origin) => rows[origin].Length - 1;

    /// <summary>An origin's cumulative amount at its last observed age.</summary>
    public double Latest(int origin) => rows[origin][^1];

    internal static double[] Cumulate(IEnumerable<double> increments)
    {
        var sum = 0.0;
        return [.. increments.Select(increment => sum += increment)];
    }

    /// <summary>Adds up triangles of one shape, cell by cell.</summary>
    internal static Triangle Sum(IReadOnlyList<Triangle> triangles) =>
        triangles[0]
            .With([
                .. triangles[0]
                    .rows.Select(
                        (row, i) => row.Select((_, age) => triangles.Sum(triangle => triangle.rows[i][age])).ToArray()
                    ),
            ]);

    internal int FirstAge(int origin) => firstAges[origin];

    internal int OriginStart(int origin) => Calendar.OriginStart(periods[origin]);

    internal int Month(int origin, int age) => Calendar.Month(periods[origin], age);

    /// <summary>
    /// The amount since the previous observed age; the first observed age carries all that came before.
    /// </summary>
    internal double Increment(int origin, int age) =>
        this[origin, age] - (age > firstAges[origin] ? rows[origin][age - 1] : 0);

    /// <summary>Whether both ends of a step are observed.</summary>
    internal bool HasPair(int origin, int step) => step >= firstAges[origin] && step + 1 < rows[origin].Length;

    internal double Ratio(int origin, int step) => this[origin, step + 1] / this[origin, step];

    internal string StepName(int step) => $"{Ages[step]}-{Ages[step + 1]}";

    internal IEnumerable<(int Origin, int Age)> Cells() =>
        rows.SelectMany((row, i) => Enumerable.Range(firstAges[i], row.Length - firstAges[i]).Select(age => (i, age)));

    internal bool HasShapeOf(Triangle other) =>
        Calendar == other.Calendar && periods.SequenceEqual(other.periods) && Cells().SequenceEqual(other.Cells());

    /// <summary>The triangle as it was known at the end of a month, or null if nothing was.</summary>
    internal Triangle? AsAt(int month)
    {
        var known = rows.Select((row, i) => row.TakeWhile((_, age) => Month(i, age) <= month).ToArray()).ToArray();
        var kept = Array.ConvertAll(known, row => Array.TrueForAll(row, double.IsNaN) ? [] : row);
        return Array.TrueForAll(kept, row => row.Length == 0) ? null : With(kept);
    }

    /// <summary>
    /// Multiplies each increment by a factor that depends on the month at whose end its cell is valued.
    /// </summary>
    internal Triangle ScaleIncrements(Func<int, double> factorOfMonth) =>
        With([
            .. rows.Select(
                (row, i) =>
                    (double[])
                        [
                            .. row[..firstAges[i]],
                            .. Cumulate(
                                Enumerable
                                    .Range(firstAges[i], row.Length - firstAges[i])
                                    .Select(age => Increment(i, age) * factorOfMonth(Month(i, age)))
                            ),
                        ]
            ),
        ]);

    private Triangle With(double[][] amounts)
    {
        var all = Enumerable.Repeat(Array.Empty<double>(), periods[^1] + 1).ToArray();
        var names = new string[all.Length];
        for (var i = 0; i < periods.Length; i++)
        {
            all[periods[i]] = amounts[i];
            names[periods[i]] = Origins[i];
        }

        return new Triangle(Calendar, all, names, Ages);
    }
}
