using CsCheck;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Tests.Edits;

public sealed class ModelMergeTests
{
    private static readonly Node[] Nodes =
    [
        new("e", NodeKind.Entity),
        new("e/motor", NodeKind.Segment),
        new("e/home", NodeKind.Segment),
    ];
    private static readonly Model Start = new(new("m", new(2025, 12, 31))) { Nodes = [.. Nodes] };
    private static readonly Statement Row = Statement.From(2026, 0.6, 0.61, 0.62);

    [Fact]
    public void A_side_that_changed_nothing_gives_way_and_two_that_agree_do_not_conflict() =>
        Gen.Select(AnyModel.Any, AnyModel.Any)
            .Seeded()
            .Sample(
                (imported, changed) =>
                {
                    Assert.Equal(changed, Merged(imported, changed, imported));
                    Assert.Equal(changed, Merged(imported, imported, changed));
                    Assert.Equal(changed, Merged(imported, changed, changed));
                },
                iter: 200,
                threads: 1
            );

    [Fact]
    public void Changes_to_different_parts_are_all_kept() =>
        Gen.Select(AnyModel.Any, AnyModel.Any)
            .Seeded()
            .Sample(
                (a, b) =>
                    Assert.Equal(
                        b with
                        {
                            Nodes = a.Nodes,
                        },
                        Merged(
                            a,
                            a with
                            {
                                Settings = b.Settings,
                                Tables = b.Tables,
                            },
                            a with
                            {
                                Statements = b.Statements,
                                Scenarios = b.Scenarios,
                            }
                        )
                    ),
                iter: 100,
                threads: 1
            );

    [Fact]
    public void A_change_to_another_year_of_the_same_row_merges()
    {
        var files = Statement.From(2026, 0.6, 0.61, 0.9);
        Assert.Equal(Motor(Except(files, 2027, 0.7)), Merged(Motor(Row), Motor(files), Motor(Except(Row, 2027, 0.7))));
        Assert.Equal(
            Motor(Statement.From(2026, 0.5, 0.61, 0.9)),
            Merged(Motor(Row), Motor(files), Motor(Statement.From(2026, 0.5, 0.61, 0.62)))
        );
    }

    [Fact]
    public void The_same_year_changed_on_both_sides_shows_both_until_one_is_chosen()
    {
        var files = Motor(Statement.From(2026, 0.5, 0.8, 0.62));
        var journal = Motor(Except(Except(Row, 2027, 0.7), 2028, 0.3));
        Assert.Equal(
            "loss_ratio of e/motor in 2027 was 61% at the last import, and is now 80% in the files but 70% in the journal",
            Conflict(Motor(Row), files, journal)
        );
        Assert.Equal(
            Motor(Except(Statement.From(2026, 0.5, 0.8, 0.62), 2028, 0.3)),
            Merged(Motor(Row), files, journal, Side.Files)
        );
        Assert.Equal(
            Motor(Except(Except(Statement.From(2026, 0.5, 0.8, 0.62), 2027, 0.7), 2028, 0.3)),
            Merged(Motor(Row), files, journal, Side.Journal)
        );
    }

    [Fact]
    public void A_new_value_for_all_years_conflicts_with_an_edit_of_one() =>
        Assert.Contains(
            "in 2027 was 60%",
            Conflict(
                Motor(Statement.FromNumber(0.6)),
                Motor(Statement.FromNumber(0.65)),
                Motor(Except(Statement.FromNumber(0.6), 2027, 0.7))
            )
        );

    [Fact]
    public void Files_that_take_up_an_edit_absorb_it()
    {
        var files = Motor(Statement.From(2026, 0.6, 0.7, 0.62));
        Assert.Equal(files, Merged(Motor(Row), files, Motor(Except(Row, 2027, 0.7))));
    }

    [Fact]
    public void Removing_a_segment_that_the_journal_edited_loses_nothing_unasked()
    {
        var imported = Motor(Row);
        var files = Start with { Nodes = [Nodes[0], Nodes[2]] };
        var journal = imported.With("e/motor", "lapse", Statement.FromNumber(0.1));
        Assert.Equal(
            "e/motor is removed in the files, but changed in the journal (lapse of e/motor: not stated → 10%)",
            Conflict(imported, files, journal)
        );
        Assert.Equal(files, Merged(imported, files, journal, Side.Files));
        Assert.Equal(journal, Merged(imported, files, journal, Side.Journal));
        Assert.Equal(journal, Merged(imported, journal, files, Side.Files));
    }

    [Fact]
    public void Rows_merge_cell_by_cell()
    {
        static TableRow Holding(string name, double market, double book) =>
            TableRow.Create(TableKinds.Holdings, ("name", name), ("market_value", market), ("book_value", book));
        static Model With(params TableRow[] rows) => Start.With(TableKinds.Holdings, [.. rows]);
        var imported = With(Holding("a", 1, 1), Holding("b", 2, 2));
        Assert.Equal(
            With(Holding("a", 5, 6), Holding("c", 3, 3), Holding("d", 4, 4)),
            Merged(
                imported,
                With(Holding("a", 5, 1), Holding("c", 3, 3)),
                With(Holding("a", 1, 6), Holding("b", 2, 2), Holding("d", 4, 4))
            )
        );
        Assert.Equal(
            "market_value of holding a was 1 at the last import, and is now 5 in the files but 6 in the journal",
            Conflict(With(Holding("a", 1, 1)), With(Holding("a", 5, 1)), With(Holding("a", 6, 1)))
        );
    }

    [Fact]
    public void A_change_appended_to_a_scenario_by_command_stays_last()
    {
        static Model With(params (string Name, double Value)[] changes) =>
            Start with
            {
                Scenarios =
                [
                    new("stress")
                    {
                        Changes =
                        [
                            .. changes.Select(change => new Change(
                                change.Name,
                                Operation.Set,
                                Statement.FromNumber(change.Value)
                            )),
                        ],
                    },
                ],
            };
        Assert.Equal(
            With(("lapse", 0.2), ("inflation", 0.03), ("loss_ratio", 0.9)),
            Merged(
                With(("lapse", 0.1)),
                With(("lapse", 0.2), ("inflation", 0.03)),
                With(("lapse", 0.1), ("loss_ratio", 0.9))
            )
        );
        Assert.Contains(
            "(lapse set to 20%) in the files but (lapse set to 30%)",
            Conflict(With(("lapse", 0.1)), With(("lapse", 0.2)), With(("lapse", 0.3)))
        );
    }

    private static Model Motor(Statement statement) => Start.With("e/motor", "loss_ratio", statement);

    private static Statement Except(Statement statement, int year, double value) =>
        statement with
        {
            Exceptions = statement.Exceptions.With(year, value),
        };

    private static Model? Merged(Model imported, Model files, Model journal, Side? keep = null) =>
        ModelMerge.Merge(imported, files, journal, new(), keep);

    private static string Conflict(Model imported, Model files, Model journal)
    {
        var faults = new FaultList();
        Assert.Null(ModelMerge.Merge(imported, files, journal, faults));
        return Assert.Single(faults.Errors).Cause;
    }
}
