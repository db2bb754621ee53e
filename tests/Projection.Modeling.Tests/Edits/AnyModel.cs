using System.Collections.Immutable;
using CsCheck;
using Projection.Actuarial.Forecasting;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;

namespace Projection.Modeling.Tests.Edits;

/// <summary>
/// Models that use every field and table, from few enough names that two of them overlap. They need not be valid.
/// </summary>
internal static class AnyModel
{
    private static readonly Gen<double> Number = Gen.OneOf(
        Gen.OneOf(0.0, 0.65, 0.1 + 0.2, double.Epsilon, -1e18),
        Gen.Double[-1e9, 1e9]
    );
    private static readonly Gen<string> Text = Gen.OneOf("a", "b \"c\"", "é\n<d>", "");
    private static readonly Gen<ValueList<string>> Texts = Text.Array[0, 2]
        .Select(texts => new ValueList<string>(texts));
    private static readonly Gen<NumberMap> ByYear = Gen.Select(Gen.Int[2026, 2029], Number)
        .Array[0, 3]
        .Select(entries => new NumberMap(entries));

    private static readonly Gen<Statement> Statement = Gen.Select(
        Gen.OneOf(
            Number.Select(Models.Statement.FromNumber),
            Text.Select(Models.Statement.FromText),
            Number.Array[1, 4].Select(values => Models.Statement.From(2026, values)),
            Gen.Select(Text, Gen.Enum<ForecastMethod>(), Number.Nullable(), (name, method, target) =>
                new Statement { History = new(name, method, target) }
            )
        ),
        ByYear,
        Gen.Enum<Crystallisation>().Nullable(0.7),
        Gen.Int[2026, 2027].Nullable(0.7),
        Text.Null(0.7),
        (statement, exceptions, method, after, key) =>
            statement with
            {
                Exceptions = exceptions,
                Crystallisation = method,
                CrystalliseAfter = after,
                Key = key,
            }
    );

    private static readonly Gen<Change> Change = Gen.Select(
        Gen.OneOf("loss_ratio", "lapse"),
        Gen.Enum<Operation>(),
        Statement,
        Texts,
        Gen.Int[2026, 2027].Nullable(),
        Gen.Int[2027, 2028].Nullable(),
        Gen.Bool,
        Gen.DateOnly.Nullable(),
        (name, operation, operand, nodes, from, to, interpolate, known) =>
            new Change(name, operation, operand)
            {
                Nodes = nodes,
                From = from,
                To = to,
                Interpolate = interpolate,
                KnownFrom = known,
            }
    );

    private static readonly Gen<string> Path = Gen.OneOf(
        "e",
        "e/a",
        "e/a/b",
        "e/c",
        "e/reinsurance/t",
        "e/reinsurance/u",
        "f"
    );

    public static Gen<Model> Any { get; } =
        Gen.Select(
            Gen.Select(
                Text,
                Gen.DateOnly,
                Text,
                Text,
                Gen.Int[1, 3],
                Text,
                Gen.Enum<AmountUnit>(),
                (id, date, name, description, horizon, currency, unit) =>
                    new Settings(id, date)
                    {
                        Name = name,
                        Description = description,
                        Horizon = horizon,
                        Currency = currency,
                        Unit = unit,
                    }
            ),
            Gen.Select(
                Path,
                Gen.Enum<NodeKind>().Where(kind => kind is not (NodeKind.Group or NodeKind.Member)),
                Text,
                Texts,
                Texts,
                (path, kind, description, levels, covers) =>
                    new Node(path, kind)
                    {
                        Description = description,
                        LevelNames = levels,
                        Covers = covers,
                    }
            ).Array[0, 7],
            Gen.Select(Path, Gen.OneOf("loss_ratio", "pattern", "opening_reserves"), Statement).Array[0, 8],
            Gen.Select(Gen.OneOf("x", "y", "z"), Text, Text, Change.Array[0, 3], (name, parent, description, changes) =>
                new Scenario(name)
                {
                    Parent = parent,
                    Description = description,
                    Changes = new(changes),
                }
            ).Array[0, 4],
            Gen.OneOf<TableKind>([.. TableKinds.All])
                .SelectMany(kind => Gen.Frequency((20, Rows(kind, 0, 6)), (1, Rows(kind, 150, 200))))
                .Array[0, 12],
            (settings, nodes, statements, scenarios, tables) =>
                tables
                    .Where(rows => rows.Count > 0)
                    .Aggregate(
                        new Model(settings)
                        {
                            Nodes = [.. nodes.DistinctBy(node => node.Path)],
                            Statements = statements
                                .DistinctBy(s => (s.Item1, s.Item2))
                                .ToImmutableDictionary(s => new StatementKey(s.Item1, s.Item2), s => s.Item3),
                            Scenarios = [.. scenarios.DistinctBy(scenario => scenario.Name)],
                        },
                        (model, rows) => model.With(rows[0].Kind, rows)
                    )
        );

    private static Gen<ValueList<TableRow>> Rows(TableKind kind, int least, int most) =>
        Gen.Select(Gen.Int[0, most], Gen.Int[0, 2], Number)
            .Array[least, most]
            .Select(rows =>
                (ValueList<TableRow>)
                    [
                        .. rows.Select(row => new TableRow(
                                kind,
                                [
                                    .. kind.Columns.Select(
                                        (column, i) =>
                                            (column.IsKey, column.Type is ColumnType.Text or ColumnType.Date) switch
                                            {
                                                (true, true) => $"key {row.Item1}",
                                                (true, false) => row.Item1,
                                                _ when i % 3 == row.Item2 => default(Datum),
                                                (false, true) => $"text {row.Item2}",
                                                (false, false) => row.Item3,
                                            }
                                    ),
                                ]
                            ))
                            .DistinctBy(row => row.Key),
                    ]
            );
}
