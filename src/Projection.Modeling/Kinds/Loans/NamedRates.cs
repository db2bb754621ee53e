using System.Globalization;
using Projection.Actuarial.Business.Loans;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Kinds.Loans;

/// <summary>
/// Reads the tables that one statement names as rates, as a persistence law or as a deformation. Each gives null after
/// a fault.
/// </summary>
/// <param name="subject">The statement, in words.</param>
internal sealed class NamedRates(
    ILookup<string, TableRow> tables,
    string subject,
    string text,
    Location where,
    FaultList faults
)
{
    private readonly string[] names = text.Split(',', StringSplitOptions.TrimEntries);

    /// <summary>Those of every table named.</summary>
    public IEnumerable<TableRow> Rows => names.SelectMany(name => tables[name]);

    public RatesBySex? BySex(bool maySurvive)
    {
        if (!Lists(1, 2, "one table, or two for men and for women"))
        {
            return null;
        }

        return (Curve(names[0], 1, maySurvive), Curve(names[^1], 1, maySurvive)) is ({ } men, { } women)
            ? new(men, women)
            : null;
    }

    public Rates? Curve(double most) => Lists(1, 1, "one table") ? Curve(names[0], most, maySurvive: false) : null;

    public Deformation[]? Deformation()
    {
        if (!Lists(1, 1, "one table"))
        {
            return null;
        }

        if (!HasDurations(names[0]))
        {
            return Curve(20) is { } curve ? [new(0, curve)] : null;
        }

        return Matrix(names[0], 20)?.Select(row => new Deformation(row.Index, new(0, row.Values))).ToArray();
    }

    /// <param name="mayRise">Whether survivors may rise with duration, as they do in some regulatory tables.</param>
    public PersistenceLaw? Law(bool mayRise)
    {
        if (!Lists(1, 3, "one table, or three for incapacity, moves to invalidity and invalidity"))
        {
            return null;
        }

        if (names.Length == 3)
        {
            return
                (
                    Survivors(names[0], mayRise: true),
                    Dense(Matrix(names[1], double.MaxValue)),
                    Survivors(names[2], mayRise: true)
                )
                    is ({ } incapacity, { } moves, { } invalidity)
                ? PersistenceLaw.Merging(new(incapacity, moves, invalidity))
                : null;
        }

        if (HasDurations(names[0]))
        {
            return Survivors(names[0], mayRise) is { } survivors ? PersistenceLaw.FromSurvivors(survivors) : null;
        }

        return Curve(1) is { } exits
            ? PersistenceLaw.FromExitRates([.. exits.Values.Select((rate, i) => (exits.From + i, rate))])
            : null;
    }

    /// <summary>An age that has no row takes the one before.</summary>
    private static DurationTable? Dense(List<(int Index, double[] Values, TableRow[] Cells)>? rows) =>
        rows is null
            ? null
            : new(
                rows[0].Index,
                [
                    .. Enumerable
                        .Range(rows[0].Index, rows[^1].Index - rows[0].Index + 1)
                        .Select(age => rows.FindLast(row => row.Index <= age).Values),
                ]
            );

    private static int Index(TableRow row) => (int)row.Number("index")!.Value;

    private static double Value(TableRow row) => row.Number("value")!.Value;

    private bool Lists(int one, int other, string expected) =>
        names.Length == one
        || names.Length == other
        || Refuse(
            where,
            $"{subject} names {names.Length} tables",
            $"Name {expected}, with commas between; write a number with a decimal point"
        );

    private bool HasDurations(string name) => tables[name].Any(row => row.Number("duration") is not null);

    private Rates? Curve(string name, double most, bool maySurvive)
    {
        if (
            !tables.Contains(name)
            && double.TryParse(name.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out var flat)
        )
        {
            flat /= name.EndsWith('%') ? 100 : 1;
            return (flat >= 0 && flat <= most) || Refuse(where, $"{subject} is {name}", $"Give from 0 to {most}")
                ? flat
                : (Rates?)null;
        }

        var areSurvivors =
            maySurvive
            && tables[name].All(row => Value(row) >= 0)
            && tables[name].OrderBy(Index).Select(Value).FirstOrDefault() >= 100;
        if (Cells(name, areSurvivors ? double.MaxValue : most, dimensions: 1) is not { } rows)
        {
            return null;
        }

        if (
            areSurvivors
            && rows.Zip(rows.Skip(1))
                .FirstOrDefault(pair =>
                    Index(pair.Second) != Index(pair.First) + 1 || Value(pair.Second) > Value(pair.First)
                )
                .Second
                is { } odd
        )
        {
            Refuse(
                odd.Source.Where,
                $"The survivors of {name} rise or skip an age at {Index(odd)}",
                "Give every age, with numbers that never rise; or give rates from 0 to 1"
            );
            return null;
        }

        // A value holds until the next one that is given, so a table may be in bands.
        var first = Index(rows[0]);
        double[] values =
        [
            .. Enumerable
                .Range(first, Index(rows[^1]) - first + 1)
                .Select(index => Value(rows.FindLast(row => Index(row) <= index)!)),
        ];
        return areSurvivors ? Rates.FromSurvivors(first, values) : new(first, values);
    }

    private DurationTable? Survivors(string name, bool mayRise)
    {
        var rows = Matrix(name, double.MaxValue);
        foreach (var (index, values, cells) in rows ?? [])
        {
            // A law goes on at the last ratio of its row, which therefore never rises.
            bool Rises(int k) => values[k] > values[mayRise && k < values.Length - 1 ? 0 : k - 1];
            var odd =
                values.Length < 2 || values[0] == 0
                    ? 0
                    : Enumerable.Range(1, values.Length - 1).FirstOrDefault(Rises, -1);
            if (odd >= 0)
            {
                Refuse(
                    cells[odd].Source.Where,
                    $"{name} {(odd == 0 ? "has too few survivors" : $"rises at duration {odd}")} for entry age {index}",
                    "Start above 0, give two durations or more, and let the numbers never rise"
                );
                return null;
            }
        }

        return Dense(rows);
    }

    private List<(int Index, double[] Values, TableRow[] Cells)>? Matrix(string name, double most)
    {
        var rows = Cells(name, most, dimensions: 2)
            ?.GroupBy(Index)
            .Select(row => (Index: row.Key, Cells: row.OrderBy(cell => cell.Number("duration")).ToArray()))
            .ToList();
        if (
            rows?.SelectMany(row => row.Cells.Where((cell, k) => cell.Number("duration") != k)).FirstOrDefault() is
            { } after
        )
        {
            Refuse(
                after.Source.Where,
                $"Row {Index(after)} of {name} has a gap before duration {after.Number("duration")}",
                "Give every duration from 0; only the last cells of a row may be empty"
            );
            return null;
        }

        return rows?.ConvertAll(row => (row.Index, Array.ConvertAll(row.Cells, Value), row.Cells));
    }

    private List<TableRow>? Cells(string name, double most, int dimensions)
    {
        var rows = tables[name].OrderBy(Index).ToList();
        var holds =
            (
                rows.Count > 0
                || Refuse(
                    where,
                    $"{subject} names '{name}', which is not in {LoanTableKinds.Rates.Name}",
                    Names.Suggest(name, tables.Select(table => table.Key))
                )
            )
            && (
                rows.TrueForAll(row => row.Number("duration") is null == (dimensions == 1))
                || Refuse(
                    where,
                    $"{subject} needs a table with {(dimensions == 1 ? "one dimension" : "two dimensions")}, which {name} is not",
                    "Name another table"
                )
            )
            && (
                rows.Find(row => Index(row) is < 0 or > PersistenceLaw.Months) is not { } far
                || Refuse(
                    far.Source.Where,
                    $"{name} has a row {Index(far)}",
                    $"Give ages, years or months from 0 to {PersistenceLaw.Months}"
                )
            )
            && (
                rows.Find(row => !(Value(row) >= 0 && Value(row) <= most)) is not { } odd
                || Refuse(
                    odd.Source.Where,
                    $"{name} is {Value(odd)} at {Index(odd)}, but {subject} takes {(most < double.MaxValue ? $"values from 0 to {most}" : "no negative value")}",
                    "Correct it; rates are fractions, such as 0.002 or 0.2%"
                )
            );
        return holds ? rows : null;
    }

    private bool Refuse(Location at, string cause, string mend)
    {
        faults.Error(at == Location.Unknown ? where : at, cause, mend);
        return false;
    }
}
