using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using static Projection.Engine.Importing.ImportDraft;

namespace Projection.Engine.Importing;

/// <summary>States who the reinsurers are: those of S.31.01, or else one that is rated A.</summary>
internal static class ImportedReinsurers
{
    public static void State(ImportDraft draft, FiledLine[] lines)
    {
        string[] owed =
        [
            .. draft.Model.Nodes.Where(node => node.Kind == NodeKind.Treaty).Select(node => node.Path),
            .. lines
                .Where(line => line.ClaimsRecoverables != 0 || line.PremiumRecoverables != 0)
                .Select(line => line.Path),
        ];
        if (owed.Length == 0)
        {
            return;
        }

        if (Panel(lines[0].Filing) is [_, ..] panel)
        {
            draft.Model = draft.Model.With(
                CounterpartyTableKinds.Reinsurers,
                [.. owed.SelectMany(path => panel.Select(row => row.With("treaty", path)))]
            );
            return;
        }

        const string Note = "The filing names no reinsurer, so one that is rated A stands for all";
        draft.State(Entity, Input.Reinsurer, "Reinsurers", $"A guess. {Note}");
        draft.State(Entity, Input.ReinsurerRating, "A", $"A guess. {Note}");
        draft.Guesses.Add(
            new(Entity, Name(Input.ReinsurerRating), Note, "BBB", model =>
                model.With(Entity, Name(Input.ReinsurerRating), Statement.FromText("BBB"))
            )
        );
    }

    /// <summary>Every line is taken to be shared as the recoverables are.</summary>
    private static List<TableRow> Panel(Filing filing)
    {
        var rows = filing.List("S.31.01");
        var described = rows.Where(row => row.Text("C0160") is not null).ToLookup(row => row.Text("C0160"));
        var owing = rows.Where(row => row.Number("C0100") > 0)
            .GroupBy(
                row =>
                    described[row.Text("C0040")].FirstOrDefault()?.Text("C0180") ?? row.Text("C0040") ?? "Reinsurers",
                Names.Comparer
            )
            .Select(same =>
                (
                    Name: same.Key,
                    Code: same.First().Text("C0040"),
                    Amount: same.Sum(row => row.Number("C0100") ?? 0),
                    Collateral: same.Sum(row => row.Number("C0150") ?? 0)
                )
            )
            .ToList();
        var total = owing.Sum(one => one.Amount);
        return owing.ConvertAll(one =>
            TableRow.Create(
                CounterpartyTableKinds.Reinsurers,
                ("reinsurer", one.Name),
                ("rating", new(null, ListedAsset.RatingOfStep(described[one.Code].FirstOrDefault()?.Text("C0230")))),
                ("share", one.Amount / total),
                ("collateral", new(one.Collateral > 0 ? Rate(one.Collateral, one.Amount) : null, null))
            )
        );
    }
}
