using Projection.Actuarial.Reserving;
using Projection.Files.Tables;
using Projection.Modeling.Notation;

namespace Projection.Files.Triangles;

/// <summary>
/// Lays the amounts of a long or wide table out as a triangle, and names each duplicate, hole or stray cell.
/// </summary>
internal sealed class TriangleCells
{
    private const int MostHoles = 20;

    private readonly TriangleSource source;
    private readonly TriangleCalendar calendar;
    private readonly string[] originNames;
    private readonly string[] ageNames;
    private readonly SortedDictionary<int, SortedList<int, (double Amount, Observation Seen)>> rows = [];

    private TriangleCells(TriangleSource source, OriginAxis origins, AgeAxis ages)
    {
        this.source = source;
        calendar = new(origins.Start, origins.Months, ages.Step, ages.Amounts.Min(amount => amount.Months));
        originNames =
        [
            .. Enumerable
                .Range(0, origins.Periods.Values.Max() + 1)
                .Select(period =>
                    origins.IsDated ? calendar.OriginName(period) : $"{calendar.OriginStart(period) / origins.Months}"
                ),
        ];
        ageNames =
        [
            .. Enumerable
                .Range(0, AgeOf(ages.Amounts.Max(amount => amount.Months)) + 1)
                .Select(age => ages.NameOf?.Invoke(calendar.AgeMonths(age)) ?? calendar.AgeName(age)),
        ];
        foreach (var (seen, period, months) in ages.Amounts)
        {
            if (rows.TryAdd(period, []))
            {
                originNames[period] = NameOf(seen.Origin);
            }

            if (!rows[period].TryAdd(AgeOf(months), (source.Amount(seen.Amount) ?? double.NaN, seen)))
            {
                source.Error(
                    seen.Amount,
                    $"{Name(period, AgeOf(months))} is already on line {rows[period][AgeOf(months)].Seen.Amount.Where.Line}",
                    $"Remove one of them, tell several triangles apart with {source.Spell("by", "COLUMN")}, or sum payments with {source.Spell("records")}"
                );
            }
        }
    }

    private int LastAge => rows.Values.Max(row => row.Keys[^1]);

    public static (Triangle, Func<Cell, string?>)? Read(TriangleSource source)
    {
        // Spreadsheets show the future as dashes. A dash inside the triangle is then named as a hole.
        var filled = source.Observations.FindAll(seen =>
            !seen.Amount.IsMissing && seen.Amount.Span is not ("-" or "\u2013" or "\u2014")
        );
        if (filled.Count == 0)
        {
            source.Error(null, "the triangle holds no amount", "Enter its amounts");
            return null;
        }

        if (OriginAxis.Read(source, filled) is not { } origins || AgeAxis.Read(source, filled, origins) is not { } ages)
        {
            filled.ForEach(seen => source.Amount(seen.Amount));
            return null;
        }

        var cells = new TriangleCells(source, origins, ages);
        cells.DropZerosOfTheFuture();
        var valuation = cells.Valuation();
        cells.CheckShape(valuation, origins);
        return !source.HasErrors && cells.Build(valuation) is var triangle && !source.HasErrors
            ? (triangle, cell =>
                origins.Periods.TryGetValue(cell.Text, out var period) ? cells.originNames[period] : null
            )
            : null;
    }

    /// <summary>As typed, but a year without the separators of a number's format.</summary>
    private static string NameOf(Cell origin) =>
        (DateText.ReadGroupedYear(origin.Span) ?? (origin.IsNumber ? origin.AsYear : null)) is { } year
            ? $"{year}"
            : origin.Text;

    private int AgeOf(int months) => (months - calendar.FirstAgeMonths) / calendar.DevelopmentMonths;

    private string Name(int period, int age) => $"origin {originNames[period]} at age {ageNames[age]}";

    /// <summary>The last age that an origin reaches by a month; negative if it has not begun.</summary>
    private int AgeBy(int period, int month) =>
        (int)Math.Floor((double)(month - calendar.Month(period, 0)) / calendar.DevelopmentMonths);

    /// <summary>
    /// The month of the latest diagonal: the one at which most rows end, so that a single wrong row is the one named.
    /// </summary>
    private int Valuation()
    {
        var last = LastAge;
        return rows.Select(row => calendar.Month(row.Key, row.Value.Keys[^1]))
            .Distinct()
            .MaxBy(month => (rows.Count(row => row.Value.Keys[^1] == Math.Min(last, AgeBy(row.Key, month))), month));
    }

    /// <summary>A square whose lower half is all zeros is a triangle whose future was filled in.</summary>
    private void DropZerosOfTheFuture()
    {
        var last = LastAge;
        if (rows.Count < 2 || last == 0 || rows.Values.Any(row => row.Keys[^1] < last))
        {
            return;
        }

        var lastMovement = rows.SelectMany(row =>
                row.Value.Where(cell => cell.Value.Amount != 0).Select(cell => calendar.Month(row.Key, cell.Key))
            )
            .DefaultIfEmpty()
            .Max();
        var newest = rows.Keys.Last();
        if (lastMovement >= calendar.OriginStart(newest + 1) && lastMovement > calendar.Month(newest, 0))
        {
            source.Warn(
                "every origin is known to the last age, so nothing is left to develop",
                $"Cut the table back to a triangle with {source.Spell("valuation", "DATE")}"
            );
            return;
        }

        var month = Math.Max(
            calendar.Month(newest, 0),
            source.Columns.IsIncremental ? calendar.OriginStart(newest + 1) - 1 : lastMovement
        );
        var future = rows.SelectMany(row =>
                row.Value.Keys.Where(age => calendar.Month(row.Key, age) > month)
                    .Select(age => (Period: row.Key, Age: age))
            )
            .ToList();
        if (future.Count > 0 && rows.All(row => calendar.Month(row.Key, row.Value.Keys[0]) <= month))
        {
            future.ForEach(cell => rows[cell.Period].Remove(cell.Age));
            source.Warn(
                $"the {future.Count} zeros after the latest diagonal are taken as the future, not as amounts",
                "Leave those cells empty"
            );
        }
    }

    private void CheckShape(int valuation, OriginAxis origins)
    {
        if (HasPartYearDiagonal())
        {
            source.Error(
                null,
                "the latest diagonal covers part of a year and the others whole years, so their ratios cannot be compared",
                $"Give every diagonal at the same time of year, give claim records, or stop at the last year end with {source.Spell("valuation", "YEAR")}"
            );
            return;
        }

        var last = LastAge;
        var holes = 0;
        var late = new List<string>();
        var empties = new Lazy<ILookup<(string, string), Cell>>(() =>
            source.Observations.ToLookup(seen => (seen.Origin.Text, seen.Age.Text), seen => seen.Amount)
        );
        foreach (var (period, row) in rows)
        {
            var end = Math.Min(last, AgeBy(period, valuation));
            foreach (var (age, (_, seen)) in row.Where(cell => cell.Key > end))
            {
                source.Error(
                    seen.Amount,
                    $"{Name(period, age)} lies after the latest diagonal of the other origins",
                    "Remove it, or bring the others up to its date"
                );
            }

            for (var age = row.Keys[0]; age <= end && !source.Layout.FillHoles; age++)
            {
                if (!row.ContainsKey(age) && ++holes <= MostHoles)
                {
                    var empty = empties.Value[(originNames[period], ageNames[age])].Cast<Cell?>().FirstOrDefault();
                    source.Error(
                        empty,
                        $"{Name(period, age)} has no amount: the triangle has a hole",
                        $"Enter it, with 0 if it is nil, or take holes as no movement with {source.Spell("fill-holes")}"
                    );
                }
            }

            if (
                !source.Columns.IsIncremental
                && row.Values.DistinctBy(cell => source.Columns.Currency?[cell.Seen.Row].Text).Skip(1).Any()
            )
            {
                source.Error(
                    null,
                    $"the cumulative amounts of origin {originNames[period]} are in several currencies",
                    $"Tell the currencies apart with {source.Spell("by", "COLUMN")}"
                );
            }

            late.AddRange(row.Keys[0] > 0 && !source.Layout.FillHoles ? [Name(period, row.Keys[0])] : []);
        }

        if (holes > MostHoles)
        {
            source.Error(
                null,
                $"the triangle has {holes} holes in all",
                $"If its periods are misread, state them with {source.Spell("origin-period", "PERIOD")} and {source.Spell("development-period", "PERIOD")}"
            );
        }

        if (ChainLadderWarnings.Some(late) is { } starts)
        {
            source.Warn(
                $"the empty early cells are taken as {(source.Columns.IsIncremental ? "no payment" : "unknown")} before {starts}",
                source.Columns.IsIncremental
                    ? "If payments were made but not recorded, give cumulative amounts"
                    : "Enter 0 where there were no claims yet"
            );
        }

        WarnOfAbsentOrigins(valuation, origins, last);
    }

    private void WarnOfAbsentOrigins(int valuation, OriginAxis origins, int last)
    {
        var absent = Enumerable
            .Range(0, rows.Keys.Last())
            .Where(period => !rows.ContainsKey(period) && period > rows.Keys.First())
            .Select(period => originNames[period])
            .ToList();
        if (origins.IsDated && AgeBy(rows.Keys.Last() + 1, valuation) >= 0 && rows.Values.Last().Keys[^1] < last)
        {
            absent.Add(calendar.OriginName(rows.Keys.Last() + 1));
        }

        if (ChainLadderWarnings.Some(absent) is { } missing)
        {
            source.Warn(
                $"an origin without any amount is missing, and gets no reserve: {missing}",
                "Enter zeros if it had no losses"
            );
        }
    }

    private bool HasPartYearDiagonal() =>
        calendar is { OriginMonths: 12, DevelopmentMonths: < 12 }
        && rows.Count > 2
        && rows.Values.All(row =>
            row.Keys.Index().All(age => (calendar.AgeMonths(age.Item) % 12 == 0) == (age.Index < row.Count - 1))
        );

    private Triangle Build(int valuation)
    {
        var last = LastAge;
        var amounts = Array.ConvertAll(originNames, _ => Array.Empty<double>());
        foreach (var (period, row) in rows)
        {
            var before = 0.0;
            var sum = 0.0;
            amounts[period] = new double[Math.Min(last, AgeBy(period, valuation)) + 1];
            for (var age = 0; age < amounts[period].Length; age++)
            {
                if (row.TryGetValue(age, out var cell))
                {
                    // Amounts that are neither summed nor converted stay as written, to the bit.
                    var increment = source.Columns.IsIncremental ? cell.Amount : cell.Amount - before;
                    var rate =
                        increment == 0
                            ? 1
                            : source.Rate(cell.Seen.Row, calendar.Month(period, age), calendar.DevelopmentMonths);
                    sum =
                        source.Columns.IsIncremental || source.Layout.ExchangeRates is not null
                            ? sum + (increment * rate)
                            : cell.Amount;
                    before = cell.Amount;
                }

                amounts[period][age] =
                    age < row.Keys[0] && !source.Columns.IsIncremental && !source.Layout.FillHoles ? double.NaN : sum;
            }
        }

        var steps = rows
            .Values.SelectMany(row => row.Values.Zip(row.Values.Skip(1)))
            .Where(step => step.First.Amount > 0)
            .ToList();
        if (
            source.Columns.IsIncremental
            && steps.Count >= 6
            && steps.Count(step => step.Second.Amount >= step.First.Amount) > 0.9 * steps.Count
        )
        {
            source.Warn(
                "the amounts look cumulative but were read as incremental: they hardly ever fall",
                $"Leave out {source.Spell("incremental")} if they are cumulative"
            );
        }

        return new Triangle(calendar, amounts, originNames, ageNames);
    }
}
