using System.Text;
using System.Text.Json.Nodes;
using Projection.Actuarial.Forecasting;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Tests.Edits;

/// <summary>
/// The stored sample is one journal, an edit a line. Lines are only ever added to it: users' stores hold the same.
/// </summary>
public sealed class StoredEditTests
{
    private static readonly string[] Lines = File.ReadAllLines(Repository.File("tests/Reference/journal/edits.jsonl"));

    private static List<Edit> Stored => [.. Lines.Select(line => JournalReader.ReadEdit(Encoding.UTF8.GetBytes(line)))];

    [Fact]
    public void Every_kind_of_edit_has_a_stored_sample()
    {
        var missing = JournalReader.Types.Except(Stored.Select(edit => edit.Type)).ToList();
        var ofNewTables = TableKinds
            .All.SelectMany(TableSamples)
            .Where(edit => missing.Contains(edit.Type))
            .Select(edit => Encoding.UTF8.GetString(JournalWriter.Write(edit)));
        Assert.True(
            missing.Count == 0,
            $"Add samples of {string.Join(", ", missing)}. Those of new tables:\n{string.Join('\n', ofNewTables)}"
        );
    }

    [Fact]
    public void Nothing_that_was_stored_is_lost_in_reading() =>
        Assert.All(Lines.Zip(Stored), sample =>
            Assert.True(
                JsonNode.DeepEquals(JsonNode.Parse(sample.First), JsonNode.Parse(JournalWriter.Write(sample.Second))),
                sample.First
            )
        );

    [Fact]
    public void The_stored_journal_replays_to_the_model_that_it_describes()
    {
        var expected = new Model(
            new("sample", new(2025, 12, 31))
            {
                Name = "Sample",
                Horizon = 7,
                Unit = AmountUnit.Thousand,
            }
        )
        {
            Nodes =
            [
                new("e", NodeKind.Entity) { LevelNames = ["product"] },
                new("e/motor", NodeKind.Segment) { Description = "Cars" },
                new("e/reinsurance/xl", NodeKind.Treaty),
                new("e/reinsurance/qs", NodeKind.Treaty) { Covers = ["motor"] },
            ],
            Scenarios =
            [
                new("mild"),
                new("bad")
                {
                    Parent = "mild",
                    Description = "A bad year",
                    Changes =
                    [
                        new("loss_ratio", Operation.Add, Statement.From(2027, 0.2, 0.1))
                        {
                            Nodes = ["motor"],
                            From = 2027,
                            To = 2028,
                            Interpolate = true,
                            KnownFrom = new(2026, 12, 31),
                        },
                    ],
                },
            ],
        }
            .With(
                "e/motor",
                "loss_ratio",
                Statement.From(2026, 0.65, 0.1 + 0.2) with
                {
                    Exceptions = NumberMap.From(2028, [0.7]),
                    Crystallisation = Crystallisation.Trend,
                    CrystalliseAfter = 2027,
                    Key = "policies",
                }
            )
            .With("e/motor", "line_of_business", Statement.FromText("motor_liability"))
            .With("", "lapse", new() { History = new("lapses", ForecastMethod.LinearTrend, 0.12) })
            .With(
                TableKinds.Holdings,
                [
                    TableRow.Create(
                        TableKinds.Holdings,
                        ("name", "Shares"),
                        ("class", "equity_type1"),
                        ("market_value", 7000.5)
                    ),
                ]
            );
        Assert.Equal(expected, Edit.Apply(null, Stored));
    }

    [Theory]
    [InlineData(typeof(Model), "Nodes Scenarios Settings Statements Tables")]
    [InlineData(typeof(Settings), "Currency Description Group Horizon Id Name Source Unit ValuationDate")]
    [InlineData(typeof(Node), "Accepts Covers Description Kind LevelNames Path SegmentKind Source StatedKind")]
    [InlineData(typeof(Statement), "Crystallisation CrystalliseAfter Exceptions History Key Source Text Value Values")]
    [InlineData(typeof(HistorySource), "Method Name Target")]
    [InlineData(typeof(Scenario), "Changes Description Name Parent Source")]
    [InlineData(typeof(Change), "Assumption From Interpolate KnownFrom Nodes Operand Operation Source To")]
    public void A_model_has_no_field_that_the_journal_does_not_write_read_and_merge(Type type, string fields) =>
        Assert.Equal(
            fields.Split(' '),
            type.GetProperties()
                .Where(property => property.CanWrite)
                .Select(property => property.Name)
                .Order(StringComparer.Ordinal)
        );

    [Theory]
    [InlineData("""{"type":"AssumptionSet","version":2}""", "an edit AssumptionSet of version 2")]
    [InlineData("""{"type":"MoonAdded","version":1}""", "an edit MoonAdded of version 1")]
    [InlineData(
        """{"type":"DebtAdded","version":1,"position":0,"new":{"cells":{"colour":"red"}}}""",
        "the column 'colour' of debts"
    )]
    [InlineData(
        """{"type":"ModelCreated","version":1,"model":{"version":1,"settings":{},"tables":{"moons":{}}}}""",
        "the table 'moons'"
    )]
    public void What_a_newer_release_wrote_is_refused(string json, string named) =>
        Assert.Contains(
            named,
            Assert.Throws<InputException>(() => JournalReader.ReadEdit(Encoding.UTF8.GetBytes(json))).Message
        );

    /// <summary>Edits of every kind that find a table empty and leave it so.</summary>
    private static Edit[] TableSamples(TableKind kind)
    {
        TableRow Row(int n) =>
            new(
                kind,
                [
                    .. kind.Columns.Select(column =>
                        column.Type switch
                        {
                            ColumnType.Text => column.Choices.Count > 0
                                ? column.Choices[0]
                                : $"{column.Name} {(column.IsKey ? n / 2 : n)}",
                            ColumnType.Date => $"202{(column.IsKey ? n / 2 : n)}-01-01",
                            _ => (Datum)(column.IsKey ? n / 2 : n),
                        }
                    ),
                ]
            );
        return
        [
            new TableReplaced(kind, 0, [Row(2)]),
            new RowEdit(1, null, Row(4)),
            new Reordered(kind.Name, [1, 0], "the second row now comes before the first"),
            new RowEdit(0, Row(4), Row(5)),
            new RowEdit(0, Row(5), null),
            new TableReplaced(kind, 1, []),
        ];
    }
}
