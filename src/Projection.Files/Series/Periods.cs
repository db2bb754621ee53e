using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Series;

/// <summary>Places the rows of a file in time, whatever their order. Their spacing gives the frequency.</summary>
/// <param name="Indices">The index in the timeline of each row.</param>
internal sealed record Periods(SeriesPeriods Timeline, int[] Indices)
{
    public const int Most = 100_000;

    private static readonly int[] MonthsPerPeriod = [12, 6, 3, 1];

    public static Periods InOrder(int rows) =>
        new(new SeriesPeriods(1, IsCalendar: false), [.. Enumerable.Range(0, rows)]);

    /// <param name="parts">A second column, with the number of each row's month or quarter in its year.</param>
    /// <param name="isSample">
    /// Whether the rows may share periods or skip some. If they do, they are numbered in the order of time.
    /// </param>
    /// <exception cref="InputException">A period is unreadable or repeated.</exception>
    public static Periods Read(
        Cell[] cells,
        (Cell[] Cells, int PerYear)? parts,
        FaultList faults,
        bool isSample = false
    )
    {
        var isCalendar =
            parts is not null
            || (2 * cells.Count(SeriesPeriods.IsPeriod) > cells.Length && !cells.Any(cell => cell.Span is "1"))
            || !cells.Any(cell => cell.IsNumber)
            || cells.All(IsDayNumber);
        var areYears = 2 * cells.Count(cell => cell.Span.Length < 10 && cell.AsYear is not null) > cells.Length;
        int?[] read =
        [
            .. cells.Select(
                (cell, row) =>
                    (isCalendar, parts) switch
                    {
                        (false, _) => cell.Whole(),
                        (_, var (numbers, perYear)) => 12 * cell.Year()
                            + (Part(numbers[row], perYear) - 1) * (12 / perYear),
                        _ => areYears ? 12 * cell.Year() : Month(cell),
                    }
            ),
        ];
        faults.ThrowIfErrors();

        int[] moments = [.. read.Select(moment => moment!.Value)];
        var earliest = moments.Min();
        if (moments.Max() - (long)earliest >= Most)
        {
            throw new InputException(
                cells[Array.IndexOf(moments, moments.Max())].Where,
                $"the periods span more than {Most:N0} steps",
                "Number them 1, 2, 3 and so on"
            );
        }

        var step = isCalendar
            ? MonthsPerPeriod.First(months => moments.All(moment => (moment - earliest) % months == 0))
            : 1;
        var periods = new Periods(
            new SeriesPeriods(earliest / step, isCalendar ? 12 / step : 1, isCalendar),
            [.. moments.Select(moment => (moment - earliest) / step)]
        );
        if (isSample && !periods.Indices.Order().SequenceEqual(Enumerable.Range(0, cells.Length)))
        {
            var numbered = InOrder(cells.Length);
            foreach (var (place, row) in Enumerable.Range(0, cells.Length).OrderBy(row => moments[row]).Index())
            {
                numbered.Indices[row] = place;
            }

            return numbered;
        }

        var seen = new Dictionary<int, Cell>();
        foreach (var (index, cell) in periods.Indices.Zip(cells).Where(row => !seen.TryAdd(row.First, row.Second)))
        {
            cell.Error(
                $"period {periods.Timeline.Label(index)} already has a value, on line {seen[index].Where.Line}",
                "Keep one row a period, of a month or more, and one column a series"
            );
        }

        faults.ThrowIfErrors();
        return periods;
    }

    /// <summary>A date that a spreadsheet saved as its day number, from 1954 to 2064.</summary>
    private static bool IsDayNumber(Cell cell) =>
        cell.Span is [>= '2' and <= '5', _, _, _, _] && !cell.Span.ContainsAnyExceptInRange('0', '9');

    private static int? Month(Cell cell)
    {
        if (SeriesPeriods.MonthOf(cell.Text) is { } month)
        {
            return month;
        }

        if (SeriesPeriods.IsDate(cell) || IsDayNumber(cell))
        {
            return cell.Date() is { } date ? SeriesPeriods.MonthOf(date) : null;
        }

        cell.Error(
            cell.IsEmpty ? "the period is empty" : $"{UserText.Quote(cell.Span)} is not a period like the others",
            "Enter one such as 2027, 2027Q1, 2027-01 or 2027-01-31"
        );
        return null;
    }

    private static int? Part(Cell cell, int perYear)
    {
        var unit = perYear == 4 && cell.IsNumber ? "Q" : "";
        if (SeriesPeriods.MonthOf($"2000-{unit}{cell.Text}") is { } month)
        {
            return month % 12 / (12 / perYear) + 1;
        }

        cell.Error(
            $"{UserText.Quote(cell.Span)} is not a {(perYear == 4 ? "quarter" : "month")}",
            $"Enter a number from 1 to {perYear}"
        );
        return null;
    }
}
