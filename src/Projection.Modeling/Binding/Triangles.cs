using System.Globalization;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Reserving;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Binding;

/// <summary>Turns the model's triangles into patterns and opening reserves.</summary>
internal sealed class Triangles(Settings settings, IReadOnlyList<TableRow> rows, FaultList faults)
{
    private readonly ILookup<string, TableRow> byName = rows.ToLookup(row => row.Text("triangle")!, Names.Comparer);

    /// <summary>A triangle as rows of the model's table.</summary>
    public static IEnumerable<TableRow> Rows(string name, Triangle triangle, Location where) =>
        triangle
            .Cells()
            .Select(cell =>
                TableRow.Create(
                    TableKinds.Triangles,
                    ("triangle", name),
                    (
                        "origin",
                        new DateOnly(
                            triangle.OriginStart(cell.Origin) / 12,
                            (triangle.OriginStart(cell.Origin) % 12) + 1,
                            1
                        ).ToString("O", CultureInfo.InvariantCulture)
                    ),
                    ("origin_months", triangle.Calendar.OriginMonths),
                    ("age_months", triangle.Calendar.AgeMonths(cell.Age)),
                    ("cumulative", triangle[cell.Origin, cell.Age])
                ) with
                {
                    Source = where,
                }
            );

    /// <summary>
    /// The chain ladder's pattern, and its reserves from the last closed year backwards. Null after a fault.
    /// </summary>
    public (double[] Pattern, double[] Reserves)? Estimate(string name, Basis choices, Location where)
    {
        if (!byName.Contains(name))
        {
            faults.Error(
                where,
                $"There is no triangle '{name}'",
                Names.Suggest(name, byName.Select(group => group.Key))
            );
            return null;
        }

        if (choices.Has(Input.TrianglePooling) && PoolOf(name).Length < 2)
        {
            faults.Error(
                where,
                $"The triangle {name} is to be pooled, but no other belongs with it",
                "Name the triangles of a pool alike up to a /, as motor/france and motor/spain"
            );
            return null;
        }

        PaidRunOff? runOff;
        string? reason;
        try
        {
            var pooled = Pooled(name, choices);
            (runOff, reason) = pooled is null
                ? PaidRunOff.Estimate(Named(name), OptionsOf(choices))
                : (PaidRunOff.FromReserves(pooled.Fit, pooled.Reserves), null);
        }
        catch (Exception refusal) when (refusal is ArgumentException or UnsuitableTriangleException)
        {
            runOff = null;
            reason = refusal.Message;
        }

        if (runOff is null || (runOff.ValuationYear, runOff.ValuationMonth) != (settings.OpeningYear, 12))
        {
            reason ??=
                $"Its last diagonal is valued at the end of {runOff!.ValuationYear}-{runOff.ValuationMonth:00}, not at the valuation date";
            faults.Error(
                where,
                $"The triangle {name} gives no run-off: {reason.TrimEnd('.')}",
                $"Supply a paid triangle as at {settings.ValuationDate:O}, or state the pattern and opening_reserves"
            );
            return null;
        }

        foreach (var warning in runOff.Warnings)
        {
            faults.Warn(where, $"Triangle {name}: {warning.TrimEnd('.')}", "Look at it with 'projection reserve'");
        }

        var ages = settings.Calendar.AccidentYear(runOff.Outstanding.Keys.Min()).Age + 1;
        return (
            [.. runOff.Pattern],
            [
                .. Enumerable
                    .Range(0, ages)
                    .Select(age =>
                        runOff.Outstanding.GetValueOrDefault(settings.Calendar.YearOf(new ClosedAccidentYear(age)))
                    ),
            ]
        );
    }

    /// <summary>The chain ladder of a triangle that has an estimate.</summary>
    public ChainLadderResult Fit(string name, Basis choices) =>
        Pooled(name, choices)?.Fit ?? ChainLadder.Fit(Named(name), OptionsOf(choices));

    /// <summary>The triangles whose names differ from this one's only after their last /, itself included.</summary>
    public string[] PoolOf(string name)
    {
        static string Stem(string name) => name[..(name.LastIndexOf('/') + 1)];
        return
        [
            .. byName
                .Select(cells => cells.Key)
                .Where(other => Stem(other).Length > 0 && Stem(name).Length > 0 && Names.Same(Stem(other), Stem(name)))
                .Order(StringComparer.Ordinal),
        ];
    }

    public Triangle Named(string name) => Build([.. byName[name]]);

    public static ChainLadderOptions OptionsOf(Basis choices) =>
        new()
        {
            Average = choices.Has(Input.TriangleAverage)
                ? choices.Choice<FactorAverage>(Input.TriangleAverage)
                : FactorAverage.Volume,
            Window = choices.Has(Input.TriangleWindow) ? (int)choices[Input.TriangleWindow] : null,
            TailFactor = choices.Or(Input.TriangleTailFactor, 1),
            TailCurve = choices.Has(Input.TriangleTailCurve)
                ? choices.Choice<TailCurve>(Input.TriangleTailCurve)
                : null,
        };

    public static Triangle Build(List<TableRow> cells)
    {
        static int Start(TableRow cell) => cell.Date("origin") is { } date ? (12 * date.Year) + date.Month - 1 : 0;
        var originMonths = (int)(cells[0].Number("origin_months") ?? 12);
        int[] ages = [.. cells.Select(cell => (int)cell.Number("age_months")!.Value).Distinct().Order()];
        var first = cells.Min(Start);
        var step = ages.Length > 1 ? ages[1] - ages[0] : originMonths;
        if (
            originMonths < 1
            || ages[0] < 1
            || ages[^1] > 1800
            || cells.Max(Start) - first > 1800
            || cells.Exists(cell =>
                (cell.Number("origin_months") ?? 12) != originMonths || (Start(cell) - first) % originMonths != 0
            )
            || ages.Any(age => (age - ages[0]) % step != 0)
        )
        {
            throw new ArgumentException("Its origins or ages are not evenly spaced within 150 years");
        }

        var amounts = Enumerable.Repeat<double[]>([], ((cells.Max(Start) - first) / originMonths) + 1).ToArray();
        foreach (var origin in cells.GroupBy(Start))
        {
            var byAge = origin.ToDictionary(
                cell => ((int)cell.Number("age_months")!.Value - ages[0]) / step,
                cell => cell.Number("cumulative")!.Value
            );
            amounts[(origin.Key - first) / originMonths] =
                byAge.Keys.Max() - byAge.Keys.Min() + 1 == byAge.Count
                    ?
                    [
                        .. Enumerable
                            .Range(0, byAge.Keys.Max() + 1)
                            .Select(age => byAge.GetValueOrDefault(age, double.NaN)),
                    ]
                    : throw new ArgumentException($"Origin {origin.First().Text("origin")} has a hole");
        }

        return new(new TriangleCalendar(first, originMonths, step, ages[0]), amounts);
    }

    /// <summary>Null unless the choices pool it.</summary>
    private PoolMember? Pooled(string name, Basis choices) =>
        choices.Has(Input.TrianglePooling) && PoolOf(name) is var pool
            ? PooledReserves
                .Estimate(
                    Array.ConvertAll(pool, Named),
                    OptionsOf(choices),
                    choices.Choice<Pooling>(Input.TrianglePooling)
                )
                .Members[Array.FindIndex(pool, other => Names.Same(other, name))]
            : null;
}
