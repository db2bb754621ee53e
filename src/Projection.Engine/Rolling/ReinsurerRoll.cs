using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Valuation;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Rolling;

/// <summary>
/// States who owes each segment's closing ceded provisions, and gives an entity that owes some their other side.
/// </summary>
internal sealed class ReinsurerRoll(RollDraft draft, IReadOnlyList<ClosedEntity> entities, InternalReinsurance? inside)
{
    /// <summary>By segment on the accident-year basis, each reinsurer with the amount that it owes.</summary>
    private readonly Dictionary<Place, List<(Participant Who, double Amount)>> debts = [];

    public void Apply()
    {
        var rows = new List<TableRow>();
        var restated = new HashSet<string>();
        foreach (var (e, entity) in entities.Index())
        {
            for (var s = 0; s < entity.Resolved.Segments.Length; s++)
            {
                debts[new(e, s)] = Owed(entity, s);
            }

            Gather(e);
            foreach (var (s, segment) in entity.Resolved.Segments.Index())
            {
                if (Panel(debts[new(e, s)]) is { Length: > 0 } panel)
                {
                    restated.Add(segment.Node.Path);
                    rows.AddRange(State(segment, panel));
                }
            }
        }

        var kind = CounterpartyTableKinds.Reinsurers;
        draft.Replace(
            kind,
            draft
                .Before.Model.Rows(kind)
                .Where(row =>
                    !restated.Contains(draft.Before.Tree.Find(row.Text("treaty")!, Location.Unknown, new())!.Path)
                )
                .Concat(rows)
        );
        Accept();
    }

    private static (string Name, Rating Rating, Security? Security) Identity(Participant one) =>
        (Names.Fold(one.Name), one.Rating, one.Security);

    private static double Closing(ClosedEntity entity, int segment, Figure figure) =>
        entity.Setup.Segments[segment].Position.Accounts[figure, 1];

    /// <summary>
    /// Empty where the reinsurer of the opening provisions owes all the later ones too: on loans, and on the
    /// accounting-year basis.
    /// </summary>
    private static List<(Participant Who, double Amount)> Owed(ClosedEntity entity, int s)
    {
        var segment = entity.Resolved.Segments[s];
        var treaties = entity
            .Resolved.Treaties.Zip(entity.Setup.Treaties)
            .Where(treaty => treaty.Second.Segments.Contains(s))
            .ToList();
        if (
            !segment.Node.SegmentKind.HasLedger
            || treaties.Exists(treaty =>
                treaty.First.Basis.Final.Choice<CessionBasis>(Input.Basis) == CessionBasis.AccountingYear
            )
        )
        {
            return [];
        }

        var onOlder = OpeningCession
            .OfClosedYears(segment.Basis.Final, entity.Setup.Segments[s].Position.Claims)
            .Provisions(1);
        return
        [
            .. segment.Reinsurers.Select(one => (one, one.Share * onOlder)),
            .. treaties.SelectMany(
                treaty => treaty.First.Reinsurers,
                (treaty, one) => (one, one.Share * ClosedEntity.OtherProvisions(treaty.Second, s))
            ),
        ];
    }

    /// <summary>Those that owe something, with their shares of it, the largest first.</summary>
    /// <remarks>
    /// A negative amount comes off those of outside reinsurers, since an entity must open on its own figure.
    /// </remarks>
    private Participant[] Panel(List<(Participant Who, double Amount)> owed)
    {
        var owing = owed.GroupBy(debt => Identity(debt.Who))
            .Select(same => (same.First().Who, Amount: same.Sum(debt => debt.Amount)))
            .Where(debt => debt.Amount > 0)
            .ToList();
        var inside = owing.Where(debt => IsEntity(debt.Who)).Sum(debt => debt.Amount);
        var outside = owing.Sum(debt => debt.Amount) - inside;
        var outsideLeft = owed.Sum(debt => debt.Amount) - inside;
        var scale = inside > 0 && outside > 0 && outsideLeft > 0 ? outsideLeft / outside : 1;
        var total = inside + (scale * outside);
        return
        [
            .. owing
                .OrderByDescending(debt => debt.Amount)
                .Select(debt => debt.Who with { Share = (IsEntity(debt.Who) ? 1 : scale) * debt.Amount / total }),
        ];
    }

    private bool IsEntity(Participant one) => entities.Any(entity => Names.Same(entity.Node.Path, one.Name));

    private static string Grade(Participant one) =>
        Assumptions.ForInput(Input.ReinsurerRating).Choices[(int)one.Rating];

    private static TableRow Row(Node segment, Participant one) =>
        TableRow.Create(
            CounterpartyTableKinds.Reinsurers,
            ("treaty", segment.Path),
            ("reinsurer", one.Name),
            ("rating", Grade(one)),
            ("share", one.Share),
            ("solvency_ratio", new(one.Security?.SolvencyRatio, null)),
            ("collateral", new(one.Security?.Collateral, null)),
            ("collateral_outside_estate", new(null, one.Security?.IsOutsideEstate == true ? "yes" : null))
        );

    /// <summary>
    /// A recovery key can hand ceded provisions to a segment with no claims to run them off. They go to the one with
    /// most.
    /// </summary>
    private void Gather(int e)
    {
        var entity = entities[e];
        var segments = entity
            .Resolved.Segments.Index()
            .Where(segment => segment.Item.Node.SegmentKind.HasLedger)
            .Select(segment =>
                (
                    segment.Index,
                    segment.Item.Node,
                    Ceded: entity.CededProvisions(segment.Index),
                    Claims: Closing(entity, segment.Index, Figure.OutstandingClaims)
                )
            )
            .ToList();
        var host = segments.OrderByDescending(segment => segment.Claims).FirstOrDefault();
        foreach (
            var stray in segments.FindAll(segment =>
                segment.Index != host.Index && (segment.Ceded < 0 || (segment.Ceded > 0 && segment.Claims <= 0))
            )
        )
        {
            draft.Open(stray.Node, Input.OpeningCededProvisions, 0);
            draft.Open(host.Node, Input.OpeningCededProvisions, host.Ceded += stray.Ceded);
            debts[new(e, host.Index)].AddRange(debts[new(e, stray.Index)]);
            debts[new(e, stray.Index)].Clear();
            draft.Note(
                $"The ceded provisions of these segments match no claims of theirs, and are now those of {host.Node.Path}",
                stray.Node.Path
            );
        }
    }

    /// <summary>Returns the rows of a panel. One reinsurer is stated on the segment instead.</summary>
    private IEnumerable<TableRow> State(ResolvedNode segment, Participant[] panel)
    {
        var node = segment.Node;
        var first = panel[0];
        var isInternal = Array.Exists(panel, IsEntity);
        if (panel.Length > 1 && (isInternal || Array.TrueForAll(panel, one => one.Name.Length > 0)))
        {
            if (Array.Exists(panel, one => one.Name.Length == 0))
            {
                draft.Note(
                    "Reinsurers without a name owe part of the ceded provisions of these segments, and now count apart from their treaties",
                    node.Path
                );
            }

            return panel
                .Select(one => one.Name.Length > 0 ? one : one with { Name = $"Unnamed, {Grade(one)}" })
                .Select(one => Row(node, one));
        }

        if (panel.Length > 1)
        {
            draft.Note(
                "Several reinsurers owe the ceded provisions of these segments, and since some have no name the largest now stands for all",
                node.Path
            );
        }

        if (segment.Panel.Length > 0 || Identity(first) != Identity(segment.Reinsurers[0]))
        {
            draft.State(node, Input.Reinsurer, first.Name.Length > 0 ? Statement.FromText(first.Name) : null);
            draft.State(node, Input.ReinsurerRating, Statement.FromText(Grade(first)));
        }

        if (first.Security != Security.Stated(segment.Basis.Final))
        {
            draft.State(
                node,
                Input.ReinsurerSolvencyRatio,
                first.Security?.SolvencyRatio is { } ratio ? Statement.FromNumber(ratio) : null
            );
            draft.State(node, Input.ReinsurerCollateral, Statement.FromNumber(first.Security?.Collateral ?? 0));
            draft.State(
                node,
                Input.CollateralOutsideEstate,
                Statement.FromText(
                    Names.SnakeCase(first.Security?.IsOutsideEstate == true ? OutsideEstate.Yes : OutsideEstate.No)
                )
            );
        }

        return [];
    }

    /// <summary>
    /// The first segment of an entity to accept from a cedant's segment takes all that the entity owes it.
    /// </summary>
    private void Accept()
    {
        var taken = new HashSet<(Place Segment, int Reinsurer)>();
        foreach (
            var (place, accepted) in inside
                ?.Accepted.OrderBy(pair => pair.Key.Entity)
                .ThenBy(pair => pair.Key.Index)
                .ToList()
                ?? []
        )
        {
            var own = entities[place.Entity];
            var from = accepted.Treaty.Entity;
            var owed = accepted
                .Places.Select(i => new Place(from, entities[from].Resolved.Tree.Covered[accepted.Treaty.Index][i]))
                .Where(segment => taken.Add((segment, place.Entity)))
                .SelectMany(segment => debts[segment])
                .Where(debt => Names.Same(debt.Who.Name, own.Node.Path))
                .Sum(debt => debt.Amount);
            var cover = entities[from].Setup.Treaties[accepted.Treaty.Index];
            owed += accepted.Places.Contains(0) ? accepted.Share * TreatyRoll.AdverseProvision(cover) : 0;
            draft.Open(
                own.Resolved.Segments[place.Index].Node,
                Input.OpeningOutstandingClaims,
                owed * entities[from].Resolved.Rates[1] / own.Resolved.Rates[1]
            );
        }
    }
}
