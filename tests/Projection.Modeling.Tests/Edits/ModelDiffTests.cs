using CsCheck;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Tests.Edits;

public sealed class ModelDiffTests
{
    private static readonly Model Empty = new(new("m", new(2025, 12, 31)));

    [Fact]
    public void The_edits_between_two_models_lead_from_one_to_the_other_after_being_stored() =>
        Gen.Select(AnyModel.Any, AnyModel.Any)
            .Seeded()
            .Sample(
                (from, to) =>
                {
                    var payloads = new Dictionary<string, byte[]>();
                    var edits = ModelDiff.Between(null, from).Concat(ModelDiff.Between(from, to)).ToList();
                    var read = edits.ConvertAll(edit =>
                        JournalReader.ReadEdit(JournalWriter.Write(edit, payloads), hash => payloads[hash])
                    );
                    Assert.Equal(edits, read);
                    Assert.Equal(to, Edit.Apply(null, read));
                    Assert.All(edits, edit => Assert.Matches(@"\A[^\n]+\z", edit.Description));
                    Assert.Empty(ModelDiff.Between(to, JournalReader.ReadModel(JournalWriter.Write(to))));
                },
                iter: 300,
                threads: 1
            );

    [Fact]
    public void An_edit_shows_the_years_that_changed_with_both_values()
    {
        var before = Empty.With("e/motor", "loss_ratio", Statement.From(2026, 0.65, 0.65, 0.65, 0.653));
        var after = Empty.With(
            "e/motor",
            "loss_ratio",
            Statement.From(2026, 0.65, 0.7, 0.7, 0.071) with
            {
                Source = new Location("a.csv", 4),
            }
        );
        var edit = Assert.Single(ModelDiff.Between(before, after));
        Assert.Equal(("AssumptionSet", "a.csv, line 4"), (edit.Type, $"{edit.Where}"));
        Assert.Equal("loss_ratio of e/motor in 2027-2028: 65% → 70%; in 2029: 65.3% → 7.1%", edit.Description);
    }

    [Fact]
    public void A_row_added_at_the_top_of_a_table_is_one_edit()
    {
        var edit = Assert.Single(ModelDiff.Between(Holdings(1, 500), Holdings(0, 501)));
        Assert.Equal(("HoldingAdded", "holding line 0 added: market_value 0"), (edit.Type, edit.Description));
    }

    [Fact]
    public void A_large_table_is_one_edit_whose_rows_a_snapshot_shares()
    {
        var payloads = new Dictionary<string, byte[]>();
        var edit = Assert.IsType<TableReplaced>(Assert.Single(ModelDiff.Between(Holdings(0, 10), Holdings(0, 500))));
        Assert.InRange(
            JournalWriter.Write(edit, payloads).Length + JournalWriter.Write(Holdings(0, 500), payloads).Length,
            0,
            600
        );
        Assert.Single(payloads);
    }

    [Fact]
    public void A_line_that_moved_is_no_edit_but_is_found_where_it_is_now()
    {
        static Model At(int line) =>
            Empty
                .With("e", "lapse", Statement.FromNumber(0.1) with { Source = new Location("a.csv", line) })
                .With("e", "loss_ratio", Statement.FromNumber(0.6) with { Source = new Location("a.csv", line + 1) });
        Assert.Empty(ModelDiff.Between(At(2), At(7)));

        var journal = At(2).With("e", "loss_ratio", Statement.FromNumber(0.7));
        var relocated = journal.Relocated(At(7));
        Assert.Equal(journal, relocated);
        Assert.Equal(7, relocated.Statements[new("e", "lapse")].Source.Where.Line);
        Assert.Equal(Location.Unknown, relocated.Statements[new("e", "loss_ratio")].Source.Where);
    }

    private static Model Holdings(int first, int count) =>
        Empty.With(
            TableKinds.Holdings,
            [
                .. Enumerable
                    .Range(first, count)
                    .Select(i => TableRow.Create(TableKinds.Holdings, ("name", $"line {i}"), ("market_value", i))),
            ]
        );
}
