using System.Runtime.CompilerServices;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Graph;

/// <summary>The segments and treaties of all entities. They are wired before any entity, so an owner may cede to its own subsidiary.</summary>
internal sealed class Business
{
    /// <summary>Scenarios and versions that share an entity's assumptions share the nodes that read nothing else.</summary>
    private static readonly ConditionalWeakTable<ResolvedNode[], SegmentNode?[]> Direct = [];

    private readonly ResolvedScenario scenario;
    private readonly Settings settings;
    private readonly Ceding?[][] segments;
    private readonly TreatyNode[][] treaties;

    public Business(ResolvedScenario scenario, Settings settings)
    {
        (this.scenario, this.settings) = (scenario, settings);
        segments = Array.ConvertAll(scenario.Entities, entity => new Ceding?[entity.Segments.Length]);
        treaties = Array.ConvertAll(scenario.Entities, entity => new TreatyNode[entity.Treaties.Length]);
        foreach (
            var (e, i) in scenario.Reinsurance?.Order
                ?? scenario.Entities.SelectMany((entity, e) => entity.Treaties.Select((_, i) => new Place(e, i)))
        )
        {
            var covered = scenario.Entities[e].Tree.Covered[i];
            treaties[e][i] = new(scenario.Entities[e].Treaties[i], Array.ConvertAll(covered, s => Segment(new(e, s))));
            foreach (var (place, s) in covered.Index())
            {
                segments[e][s] = segments[e][s]! with
                {
                    Treaties = [.. segments[e][s]!.Treaties, (treaties[e][i], place)],
                };
            }
        }
    }

    /// <summary>With all their treaties.</summary>
    public Ceding[] SegmentsOf(int entity) => [.. segments[entity].Select((_, s) => Segment(new(entity, s)))];

    public TreatyNode[] TreatiesOf(int entity) => treaties[entity];

    public Ceding Segment(Place place) => segments[place.Entity][place.Index] ??= new(Gross(place), []);

    private SegmentNode Shared(ResolvedEntity entity, int index)
    {
        // Segments that share a treaty are projected equally far.
        var yearsAhead = scenario.Reinsurance is null
            ? entity.YearsAhead
            : Math.Max(entity.YearsAhead, scenario.Entities.Max(other => other.YearsOfCover));
        var horizon = settings.Horizon + yearsAhead - SegmentLedger.YearsBeyondHorizon;
        if (entity.IsBrief)
        {
            return new(entity.Segments[index], horizon);
        }

        var nodes = Direct.GetValue(entity.Segments, all => new SegmentNode?[all.Length]);
        return nodes[index] is { } known && known.Horizon == horizon
            ? known
            : nodes[index] = new(entity.Segments[index], horizon);
    }

    private SegmentNode Gross(Place place)
    {
        var entity = scenario.Entities[place.Entity];
        var segment = entity.Segments[place.Index];
        if (scenario.Reinsurance?.Accepted.GetValueOrDefault(place) is not { Treaty: var (from, treaty) } accepted)
        {
            return segment.Loans is null
                ? Shared(entity, place.Index)
                : new LoanSegmentNode(segment, entity, settings.Horizon);
        }

        var cedant = scenario.Entities[from];
        var ceding = Array.ConvertAll(accepted.Places, i => Segment(new(from, cedant.Tree.Covered[treaty][i])).Segment);
        return new AcceptedNode(
            segment,
            settings.Horizon,
            accepted,
            treaties[from][treaty],
            ceding,
            AcceptedNode.Rates(entity, cedant, settings.Currency)
        );
    }
}
