using System.Collections.Immutable;
using CsCheck;
using Projection.Actuarial.Forecasting;
using Projection.Files.Models;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Kinds.Accepted;
using Projection.Modeling.Kinds.Loans;
using Projection.Modeling.Models;

namespace Projection.Files.Tests;

public sealed class ModelWriterTests
{
    private static readonly Gen<string> Name = Gen.OneOf(
        Gen.String[Gen.Char["abé=+-@'\",;:#&*[]{}%!|> 1"], 1, 6].Select(name => name.Trim() + "x"),
        Any("null", "~", "<<", "2027", "yes", "NA", "Total", "a: b", "# a", "1.5", "* a", "Source: a")
    );

    private static readonly Gen<double> Number = Gen.OneOf(
        Gen.Double[-1e12, 1e12],
        Gen.Int[-9999, 9999].Select(value => value / 1000.0),
        Gen.Double[0, 1e-9]
    );
    private static readonly Gen<int> Year = Gen.Int[2026, 2035];
    private static readonly Gen<DateOnly> Date = Gen.Int[0, 9000]
        .Select(days => new DateOnly(2020, 1, 1).AddDays(days));

    [Theory]
    [InlineData("minimal")]
    [InlineData("bancassurer")]
    public void An_example_reads_back_equal_and_valid(string example)
    {
        using var folder = new ScratchFolder();
        var model = ModelFolder.Read(Repository.File("examples/" + example), new FaultList());
        ModelWriter.Write(model, folder.Root);
        Assert.Equal(model, ModelFolder.Load(folder.Root, new FaultList()).Model);
    }

    /// <summary>The first model has a name that starts with ###, and is no spreadsheet error.</summary>
    [Fact]
    public void Any_model_reads_back_equal() =>
        Models()
            .Seeded(first: "43zexKigjGT1")
            .Sample(
                model =>
                {
                    using var folder = new ScratchFolder();
                    foreach (var (name, text) in ModelWriter.Files(model))
                    {
                        folder.Write(name, text);
                    }

                    return model.Equals(ModelFolder.Read(folder.Root, new FaultList()));
                },
                iter: 200,
                threads: 1,
                print: model => string.Join("\n", ModelWriter.Files(model))
            );

    private static Gen<T> Any<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    internal static Gen<Model> Models() =>
        from names in Name.Array[5].Where(names => names.Distinct(Names.Comparer).Count() == names.Length)
        let nodes = (ValueList<Node>)
            [
                new(names[0], NodeKind.Entity) { LevelNames = [names[1], names[2]], Description = names[3] + "\n " },
                new($"{names[0]}/{names[1]}", NodeKind.Level),
                new($"{names[0]}/{names[1]}/{names[2]}", NodeKind.Segment),
                new($"{names[0]}/{names[3]}", NodeKind.Segment) { SegmentKind = LoanKind.Instance },
                new($"{names[0]}/accepting", NodeKind.Segment)
                {
                    SegmentKind = AcceptedKind.Instance,
                    Accepts = names[4],
                    Covers = [names[1]],
                },
                new(Node.TreatyPath(names[0], names[4]), NodeKind.Treaty) { Covers = [names[1]] },
            ]
        from statements in Gen.Select(Any([Node.Root, .. nodes.Select(node => node.Path)]), Stated()).Array[0, 12]
        from changes in Changes().Array[0, 4]
        from rows in Any([.. TableKinds.All.Except([LoanTableKinds.Policies])]).SelectMany(Rows).Array[0, 8]
        select new Model(
            new(names[4], new(2025, 12, 31))
            {
                Name = names[1],
                Horizon = 7,
                Unit = AmountUnit.Million,
            }
        )
        {
            Nodes = nodes,
            Statements = statements
                .DistinctBy(s => (s.Item1, s.Item2.Name))
                .ToImmutableDictionary(s => new StatementKey(s.Item1, s.Item2.Name), s => s.Item2.Statement),
            Scenarios =
            [
                new(names[0]),
                new(names[1])
                {
                    Parent = names[0],
                    Description = names[2],
                    Changes = [.. changes],
                },
            ],
            Tables = rows.GroupBy(row => row.Kind.Name)
                .ToImmutableDictionary(table => table.Key, table => new ValueList<TableRow>([.. table])),
        };

    private static Gen<(string Name, Statement Statement)> Stated() =>
        Any([.. Assumptions.All])
            .SelectMany(assumption =>
                (
                    assumption.Shape switch
                    {
                        Shape.Choice or Shape.Text => Name.Select(Statement.FromText),
                        Shape.Number => Gen.Select(Number, Name.Null(0.7), (value, key) =>
                            Statement.FromNumber(value) with
                            {
                                Key = key,
                            }
                        ),
                        Shape.ByDevelopment => Number.Array[1, 5].Select(values => Statement.From(1, values)),
                        Shape.ByAccidentYear => Number.Array[1, 5].Select(values => Statement.From(2019, values)),
                        _ => Yearly(),
                    }
                ).Select(statement => (assumption.Name, statement))
            );

    private static Gen<Statement> Yearly()
    {
        var series = Gen.Select(Year, Number).Array[1, 4].Select(values => new NumberMap(values));
        return from statement in Gen.OneOf(
                Number.Select(Statement.FromNumber),
                series.Select(values => new Statement { Values = values }),
                series.Select(values => new Statement { Exceptions = values }),
                Gen.Select(Name, Gen.Enum<ForecastMethod>(), Number.Nullable(), (name, method, target) =>
                    new Statement { History = new(name, method, target) }
                )
            )
            from exceptions in series.Null(0.6)
            from options in Gen.Select(Name.Null(0.7), Gen.Enum<Crystallisation>().Nullable(0.6), Year.Nullable(0.7))
            select statement with
            {
                Exceptions = exceptions ?? statement.Exceptions,
                Key = options.Item1,
                Crystallisation = options.Item2,
                CrystalliseAfter = options.Item3,
            };
    }

    private static Gen<Change> Changes() =>
        from stated in Stated()
        from rest in Gen.Select(
            Gen.Enum<Operation>(),
            Name.Array[0, 2],
            Year.Nullable(0.4),
            Year.Nullable(0.4),
            Gen.Bool,
            Date.Nullable(0.5)
        )
        select new Change(stated.Name, rest.Item1, stated.Statement)
        {
            Nodes = [.. rest.Item2],
            From = rest.Item3,
            To = rest.Item4,
            Interpolate = rest.Item5,
            KnownFrom = rest.Item6,
        };

    private static Gen<TableRow> Rows(TableKind kind) =>
        kind
            .Columns.Aggregate(Gen.Const(TableRow.Create(kind)), (rows, column) =>
                Gen.Select(rows, Cells(column), Gen.Bool, (row, cell, filled) =>
                    filled || column.IsRequired ? row.With(column.Name, cell) : row
                )
            )
            .Where(row => row.Cells.Any(cell => cell.Number is not null));

    private static Gen<Datum> Cells(TableColumn column) =>
        column.Type switch
        {
            ColumnType.Text => (column.Choices.Count > 0 ? Any([.. column.Choices]) : Name).Select(text => (Datum)text),
            ColumnType.Date => Date.Select(date => (Datum)$"{date:O}"),
            ColumnType.Number => Number.Select(number => (Datum)number),
            _ => Year.Select(year => (Datum)year),
        };
}
