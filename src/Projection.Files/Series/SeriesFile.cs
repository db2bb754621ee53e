using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Series;

/// <summary>One series over the whole timeline of its file. A period without a row or a value is NaN.</summary>
internal sealed record TimeSeries(string Name, double[] Values, Func<int, Location> Locate);

/// <summary>
/// A table of series: a column each, beside a column of periods if there is one; or a row each, under a heading of
/// periods. Only the series that are asked for need hold numbers.
/// </summary>
internal sealed class SeriesFile
{
    private readonly List<(string Name, Cell[] Cells)> series;
    private readonly Periods periods;
    private readonly Location where;

    private SeriesFile(Location where, Periods periods, IEnumerable<(string Name, Cell[] Cells)> series)
    {
        this.where = where;
        this.periods = periods;
        this.series = [.. series];
    }

    public SeriesPeriods Timeline => periods.Timeline;

    /// <param name="periodColumn">The heading of the periods, if it is not a usual one.</param>
    /// <param name="isSample">Whether its rows are claims, of which a period may have any number.</param>
    /// <exception cref="InputException">The file holds no series, or its periods are faulty.</exception>
    public static SeriesFile Read(
        string path,
        ReadOptions options,
        FaultList faults,
        string? periodColumn = null,
        bool isSample = false
    ) =>
        FromTable(
            Table.Read(
                path,
                options,
                faults,
                periodColumn is null ? ["year", "quarter", "month", "date", "period"] : [periodColumn]
            ),
            periodColumn,
            isSample
        );

    public static SeriesFile FromTable(Table table, string? periodColumn = null, bool isSample = false)
    {
        var across = table.Columns.Where(column => SeriesPeriods.IsPeriod(column.Header)).ToList();
        var isWide =
            periodColumn is null
            && across.Count > 1
            && (across.Count > 2 || !table.Columns[0].Header.IsNumber)
            && 2 * across.Count > table.Columns.Count;
        if (!isWide && table.Columns.All(column => column.Header.IsNumber || SeriesPeriods.IsPeriod(column.Header)))
        {
            throw new InputException(
                table.Where,
                "the first row holds values, not headings",
                "Add a row of headings, such as year,inflation"
            );
        }

        if (table.RowCount is 0 or > Periods.Most)
        {
            throw new InputException(
                table.Where,
                $"the table has {table.RowCount:N0} rows of data",
                $"Give from 1 to {Periods.Most:N0}"
            );
        }

        return isWide ? Wide(table, table.Columns.ToList().IndexOf(across[0])) : Tall(table, periodColumn, isSample);
    }

    /// <summary>A table with a row for each period.</summary>
    private static SeriesFile Tall(Table table, string? periodColumn, bool isSample)
    {
        var faults = table.Sheet.Faults;

        Cell[] Cells(Column column) => [.. Enumerable.Range(0, table.RowCount).Select(row => column[row])];
        var year = table.Find("year");
        var month = table.Find("month", "mois", "Monat", "mese");
        var quarter = table.Find("quarter", "trimestre", "Quartal");
        var time = periodColumn is not null
            ? table.Require(periodColumn)
            : table.Find("date", "Datum") ?? table.Find("period", "période");
        var part =
            time is null && year is not null && (month ?? quarter) is { } within && !SeriesPeriods.IsPeriod(within[0])
                ? within
                : null;
        time ??= (part is null ? month ?? quarter ?? year : year)
            ?? (LooksLikePeriods(Cells(table.Columns[0])) && table.Columns.Count > 1 ? table.Columns[0] : null);
        faults.ThrowIfErrors();

        var periods = time is null
            ? Periods.InOrder(table.RowCount)
            : Periods.Read(Cells(time), part is null ? null : (Cells(part), part == month ? 12 : 4), faults, isSample);
        return new SeriesFile(
            table.Where,
            periods,
            table.Columns.Except([time, year, month, quarter]).Select(column => (column!.Name, Cells(column)))
        );
    }

    /// <summary>A table whose rows are numbered as they stand, whatever dates they bear.</summary>
    public static SeriesFile InFileOrder(Table table) =>
        table.RowCount is 0 or > Periods.Most
            ? throw new InputException(
                table.Where,
                $"the table has {table.RowCount:N0} rows of data",
                $"Give from 1 to {Periods.Most:N0}"
            )
            : new(
                table.Where,
                Periods.InOrder(table.RowCount),
                table.Columns.Select(column =>
                    (column.Name, Enumerable.Range(0, table.RowCount).Select(row => column[row]).ToArray())
                )
            );

    /// <summary>The series of this name. Cells that are not numbers are recorded as faults.</summary>
    /// <exception cref="InputException">No series, or more than one, has the name.</exception>
    public TimeSeries Get(string name)
    {
        var found = series.Where(one => Headings.Same(one.Name, name)).ToList();
        if (found is not [var (heading, cells)])
        {
            throw found.Count == 0
                ? new InputException(
                    where,
                    $"there is no series {UserText.Quote(name)}",
                    Names.Suggest(name, series.Select(one => one.Name))
                )
                : new InputException(
                    where,
                    $"{found.Count} series are named {UserText.Quote(name)}",
                    "Rename all but one"
                );
        }

        var values = new double[periods.Indices.Max() + 1];
        Array.Fill(values, double.NaN);
        foreach (var (index, cell) in periods.Indices.Zip(cells).Where(row => !row.Second.IsMissing))
        {
            values[index] = cell.Number() ?? double.NaN;
            if (Math.Abs(values[index]) is > 1e30 or (> 0 and < 1e-30))
            {
                cell.Error(
                    $"{UserText.Quote(cell.Span)} is too large or too small to compute with",
                    "Enter 0, or a size from 1e-30 to 1e30"
                );
            }
        }

        return new TimeSeries(heading, values, index =>
            Array.IndexOf(periods.Indices, index) is >= 0 and var row ? cells[row].Where : new Location(where.File)
        );
    }

    /// <summary>The one series of numbers besides these, or else the one named <c>value</c>.</summary>
    /// <param name="mend">How the user names a series, for when there are several.</param>
    public TimeSeries Only(IReadOnlyList<string> besides, string mend)
    {
        var others = series
            .Where(one => one.Name.Length > 0 && !besides.Any(name => Headings.Same(one.Name, name)))
            .ToList();
        var numeric = others.Count == 1 ? others : [.. others.Where(one => one.Cells.Any(cell => cell.IsNumber))];
        return (numeric.Count == 1 ? numeric : [.. numeric.Where(one => Headings.Means(one.Name, "value"))]) switch
        {
            [var only] => Get(only.Name),
            _ when numeric.Count == 0 => throw new InputException(
                where,
                "there is no series of numbers to fit",
                "Add a column of values beside the periods"
            ),
            _ => throw new InputException(
                where,
                $"there are several series: {string.Join(", ", numeric.Take(12).Select(one => UserText.Quote(one.Name)))}",
                mend
            ),
        };
    }

    private static SeriesFile Wide(Table table, int labels)
    {
        var columns = table.Columns.Skip(labels).ToList();
        string Name(int row) =>
            string.Join('/', table.Columns.Take(labels).Select(column => column[row].Text)) is { Length: > 0 } name
                ? name
                : $"row {row + 1}";
        return new SeriesFile(
            table.Where,
            Periods.Read([.. columns.Select(column => column.Header)], null, table.Sheet.Faults),
            Enumerable
                .Range(0, table.RowCount)
                .Select(row => (Name(row), columns.Select(column => column[row]).ToArray()))
        );
    }

    /// <summary>
    /// Mostly dates, or whole numbers that mostly move by one: amounts that happen to lie near 2000 are not years.
    /// </summary>
    private static bool LooksLikePeriods(Cell[] cells)
    {
        static double? Number(Cell cell) => cell.AsYear ?? NumberText.Read(cell.Span, DecimalMark.Point);
        var steps = cells.Skip(1).Zip(cells, (cell, before) => Number(cell) - Number(before)).ToList();
        return 2 * cells.Count(cell => SeriesPeriods.IsPeriod(cell) && !cell.IsNumber) > cells.Length
            || 3 * Math.Max(steps.Count(step => step == 1), steps.Count(step => step == -1)) > 2 * steps.Count;
    }
}
