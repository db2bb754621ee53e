using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Valuation;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Binding;

/// <summary>
/// Who shares each treaty or each segment's opening ceded provisions, and who owes each entity's receivables.
/// </summary>
internal sealed class Panels
{
    private const double Tolerance = 1e-6;

    private readonly Dictionary<string, Participant[]> byNode = [];
    private readonly ILookup<string, TableRow> byEntity;

    public Panels(
        IEnumerable<TableRow> reinsurers,
        IEnumerable<TableRow> debtors,
        NodeTree tree,
        Func<TableRow, string?> entityOf,
        FaultList faults
    )
    {
        var rows = reinsurers
            .Select(row => (Node: TreatyOf(row, tree, faults), Row: row))
            .Concat(debtors.Select(row => (Node: entityOf(row) is { } entity ? tree[entity] : null, Row: row)))
            .Where(x => x.Node is not null)
            .ToList();
        byEntity = rows.ToLookup(x => x.Node!.Entity, x => x.Row);
        foreach (var panel in rows.GroupBy(x => x.Node!, x => x.Row))
        {
            var isTreaty = panel.Key.Kind != NodeKind.Entity;
            var errors = faults.Errors.Count;
            Participant[] all = [.. panel.Select(row => Participant(row, isTreaty ? "reinsurer" : "name", faults))];
            var total = all.Sum(participant => participant.Share);
            var where = panel.Last().Source.Where;
            if (faults.Errors.Count == errors && (total > 1 + Tolerance || (isTreaty && total < 1 - Tolerance)))
            {
                faults.Error(
                    where,
                    $"The shares of the {(isTreaty ? "reinsurers" : "debtors")} of {panel.Key.Path} add to {total * 100:0.####}%",
                    isTreaty
                        ? "Make them add to 100%; for a treaty that is not fully placed, state its placed_share"
                        : "Bring them to 100% or less"
                );
            }
            else if (
                all.CountBy(participant => participant.Name, Names.Comparer)
                    .FirstOrDefault(name => name.Value > 1)
                    .Key is
                { } twice
            )
            {
                faults.Error(where, $"{twice} is listed twice for {panel.Key.Path}", "Merge the two rows");
            }

            byNode[panel.Key.Path] = isTreaty
                ? Array.ConvertAll(all, participant => participant with { Share = participant.Share / total })
                : all;
        }
    }

    /// <summary>
    /// The reinsurers of a treaty or a segment, or the debtors of an entity. Empty if the tables name none.
    /// </summary>
    public Participant[] ParticipantsOf(Node node) => byNode.GetValueOrDefault(node.Path, []);

    public IEnumerable<TableRow> Rows(Node entity) => byEntity[entity.Path];

    private static Node? TreatyOf(TableRow row, NodeTree tree, FaultList faults)
    {
        var node = tree.Find(row.Text("treaty")!, row.Where("treaty"), faults);
        if (node is null or { Kind: NodeKind.Treaty } or { Kind: NodeKind.Segment, SegmentKind.HasLedger: true })
        {
            return node;
        }

        faults.Error(
            row.Where("treaty"),
            $"{node.Path} is not a treaty",
            $"Name one, such as {Node.TreatyPath(node.Entity, "NAME")}, or a segment other than {SegmentKinds.NamesOf(kind => !kind.HasLedger)} for its opening ceded provisions"
        );
        return null;
    }

    private static Participant Participant(TableRow row, string name, FaultList faults)
    {
        var rating = Ratings.Parse(row.Text("rating") ?? "unrated");
        var share = row.Number("share")!.Value;
        if (rating is null)
        {
            faults.Error(row.Where("rating"), $"'{row.Text("rating")}' is not a rating", $"Use {Ratings.Accepted}");
        }

        if (share is not (> 0 and <= 1))
        {
            faults.Error(
                row.Where("share"),
                $"The share of {row.Text(name)} is {share}",
                "Give more than 0 and at most 100%"
            );
        }

        return new(row.Text(name)!, rating ?? Rating.Unrated, share)
        {
            Security = row.Kind == CounterpartyTableKinds.Reinsurers ? SecurityOf(row, faults) : null,
        };
    }

    private static Security? SecurityOf(TableRow row, FaultList faults)
    {
        double? Ratio(string column, Input like)
        {
            var most = Assumptions.ForInput(like).Max;
            if (row.Number(column) is { } value && !(value >= 0 && value <= most))
            {
                faults.Error(
                    row.Where(column),
                    $"The {column} of {row.Text("reinsurer")} is {value}",
                    $"Give a ratio from 0 to {most}, such as 1.5 or 150%"
                );
            }

            return row.Number(column);
        }

        return Security.Create(
            Ratio("solvency_ratio", Input.ReinsurerSolvencyRatio),
            Ratio("collateral", Input.ReinsurerCollateral) ?? 0,
            row.IsYes("collateral_outside_estate")
        );
    }
}
