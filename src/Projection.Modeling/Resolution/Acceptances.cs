using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>What one segment accepts of another entity's treaty.</summary>
/// <param name="Places">Among the segments that the treaty covers.</param>
/// <param name="OpeningShares">
/// For each of those, the share of its opening ceded provisions that the segment owes too.
/// </param>
/// <param name="Share">Its entity's share of the treaty.</param>
internal sealed record TreatyShare(Place Treaty, int[] Places, double[] OpeningShares, double Share);

/// <summary>
/// Matches the segments that accept a treaty with the treaties that name an entity of the model as their reinsurer.
/// </summary>
internal sealed class Acceptances(ResolvedEntity[] entities, NodeTree tree, FaultList faults)
{
    /// <summary>Relative: the rounding of an amount converted by hand.</summary>
    private const double OpeningTolerance = 1e-3;

    private readonly Dictionary<(Place Treaty, int Place, int Reinsurer), Node> taken = [];
    private readonly HashSet<(Place Segment, int Reinsurer)> openings = [];

    /// <summary>By accepting segment. Sound only if no fault was added.</summary>
    public Dictionary<Place, TreatyShare> Match()
    {
        var found = new Dictionary<Place, TreatyShare>();
        var errors = faults.Errors.Count;
        foreach (var (e, entity) in entities.Index())
        {
            foreach (var (s, segment) in entity.Segments.Index().Where(segment => segment.Item.Node.TakesTreaty))
            {
                if (Bind(e, segment) is { } accepted)
                {
                    found[new(e, s)] = accepted;
                }
            }
        }

        for (var e = 0; e < entities.Length && faults.Errors.Count == errors; e++)
        {
            RefuseUnmatched(e);
        }

        return found;
    }

    private int EntityNamed(string name) =>
        name.Length == 0 ? -1 : Array.FindIndex(entities, entity => Names.Same(entity.Own.Node.Path, name));

    private double ShareOf(int entity, ResolvedNode owed) =>
        owed.Reinsurers.Where(one => EntityNamed(one.Name) == entity).Sum(one => one.Share);

    private TreatyShare? Bind(int own, ResolvedNode segment)
    {
        var node = segment.Node;
        var where = segment.Node.Source.Where;
        if (tree.Find(node.Accepts, where, faults) is not { } named)
        {
            return null;
        }

        if (named.Kind != NodeKind.Treaty || named.Entity == node.Entity)
        {
            faults.Error(
                where,
                $"{node.Path} accepts {named.Path}, which is not a treaty of another entity",
                $"Name one, such as {Node.TreatyPath("ENTITY", "NAME")}"
            );
            return null;
        }

        var from = Array.FindIndex(entities, entity => entity.Own.Node.Path == named.Entity);
        var cedant = entities[from];
        var treaty = new Place(from, Array.FindIndex(entities[from].Tree.Treaties, other => other.Path == named.Path));
        var share = ShareOf(own, cedant.Treaties[treaty.Index]);
        var covered = cedant.Tree.Covered[treaty.Index];
        var parts = node.Covers.Select(written => tree.Find(written, where, faults, within: named.Entity)).ToList();
        int[] places =
        [
            .. Enumerable
                .Range(0, covered.Length)
                .Where(place =>
                    parts.Count == 0
                    || parts.Exists(part =>
                        part is not null && cedant.Tree.Segments[covered[place]].IsWithin(part.Path)
                    )
                ),
        ];
        if (share == 0)
        {
            faults.Error(
                where,
                $"{node.Path} accepts {named.Path}, which does not name {node.Entity} as a reinsurer",
                $"State 'reinsurer: {node.Entity}' on the treaty, or give it a row in the table of reinsurers"
            );
        }
        else if (places.Length == 0 && !parts.Contains(null))
        {
            faults.Error(
                where,
                $"{node.Path} covers no segment that {named.Path} covers",
                "Correct its 'covers', or remove the key"
            );
        }

        foreach (var place in places.Where(place => !taken.TryAdd((treaty, place, own), node)))
        {
            faults.Error(
                where,
                $"{node.Path} and {taken[(treaty, place, own)].Path} both accept what {cedant.Tree.Segments[covered[place]].Path} cedes to {named.Name}",
                "Part them with 'covers'"
            );
        }

        // The first segment to accept from a cedant's segment takes its closed years.
        var openingShares = Array.ConvertAll(places, place =>
            openings.Add((new(from, covered[place]), own)) ? ShareOf(own, cedant.Segments[covered[place]]) : 0
        );
        var owed = places
            .Select(
                (place, i) =>
                    openingShares[i] * cedant.Segments[covered[place]].Basis.At(0)[Input.OpeningCededProvisions]
            )
            .Sum();
        var onAdverseCover = places.Contains(0)
            ? cedant.Treaties[treaty.Index].Basis.At(0).Or(Input.AdverseCoverOpeningProvision, 0)
            : 0;
        owed = (owed + (share * onAdverseCover)) * cedant.Rates[0] / entities[own].Rates[0];
        if (
            segment.Basis.At(0).Or(Input.OpeningOutstandingClaims, 0) is var booked
            && share > 0
            && Math.Abs(booked - owed) > OpeningTolerance * owed
        )
        {
            faults.Error(
                where,
                $"{node.Path} opens with outstanding claims of {booked:#,0.######}, but owes {owed:#,0.######} of the opening ceded provisions of {named.Entity}",
                $"Correct its opening_outstanding_claims, or the opening_ceded_provisions and reinsurer of the segments of {named.Entity}"
            );
        }

        return new(treaty, places, openingShares, share);
    }

    /// <summary>What is ceded within the model and accepted nowhere would vanish from it.</summary>
    private void RefuseUnmatched(int from)
    {
        var cedant = entities[from];
        foreach (var (i, treaty) in cedant.Treaties.Index())
        {
            foreach (var to in treaty.Reinsurers.Select(one => EntityNamed(one.Name)).Where(to => to >= 0))
            {
                if (
                    cedant.Tree.Covered[i].Where((_, place) => !taken.ContainsKey((new(from, i), place, to))).ToList()
                    is [var s, ..]
                )
                {
                    faults.Error(
                        treaty.Node.Source.Where,
                        $"{treaty.Node.Path} cedes to {entities[to].Own.Node.Path}, where no segment accepts what comes from {cedant.Tree.Segments[s].Path}",
                        to == from
                            ? "Name another reinsurer"
                            : $"Give {entities[to].Own.Node.Path} a segment with 'kind: {SegmentKinds.NamesOf(kind => kind.IsReinsurance)}' and 'accepts: {treaty.Node.Path}'"
                    );
                }
            }
        }

        foreach (var (s, segment) in cedant.Segments.Index())
        {
            if (
                Array.Find(segment.Reinsurers, one =>
                    EntityNamed(one.Name) is >= 0 and var to && !openings.Contains((new(from, s), to))
                )
                    is { Name: var name }
                && segment.HasOwnRecoveries
            )
            {
                faults.Error(
                    segment.Node.Source.Where,
                    $"{segment.Node.Path} has ceded provisions with {name}, which accepts no treaty on it",
                    segment.Node.SegmentKind.HasLedger
                        ? $"Add a treaty that {name} accepts, with a share of 0 if it has ended"
                        : $"Name an outside reinsurer: {segment.Node.SegmentKind.Business} cannot be ceded within the model"
                );
            }
        }
    }
}
