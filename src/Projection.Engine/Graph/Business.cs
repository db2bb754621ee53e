using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Graph;

/// <summary>
/// The segments and treaties of all entities. They are wired before any entity, so an owner may cede to its own
/// subsidiary.
/// </summary>
internal sealed class Business
{
    private readonly ResolvedScenario scenario;
    private readonly Settings settings;
    private readonly Ceding?[][] segments;
    private readonly TreatyNode[][] treaties;

    /// <param name="planned">
    /// That of the central plan, if the scenario's view of the valuation date departs from it.
    /// </param>
    public Business(ResolvedScenario scenario, Settings settings, Business? planned)
    {
        Planned = planned;
        this.scenario = scenario;
        this.settings = settings;
        segments = Array.ConvertAll(scenario.Entities, entity => new Ceding?[entity.Segments.Length]);
        treaties = Array.ConvertAll(scenario.Entities, entity => new TreatyNode[entity.Treaties.Length]);
        foreach (
            var (e, i) in scenario.Reinsurance?.Order
                ?? scenario.Entities.SelectMany((entity, e) => entity.Treaties.Select((_, i) => new Place(e, i)))
        )
        {
            var covered = scenario.Entities[e].Tree.Covered[i];
            var terms = scenario.Entities[e].Treaties[i];
            var ceding = Array.ConvertAll(covered, s => Segment(new(e, s)));
            if (planned is not null && AdverseRecoveries.IsStated(terms.Basis.Final))
            {
                ceding = [.. ceding.Zip(planned.TreatiesOf(e)[i].Covered, (own, central) => own.Beside(central))];
            }

            treaties[e][i] = new(terms, ceding);
            foreach (var (place, s) in covered.Index())
            {
                segments[e][s] = segments[e][s]! with
                {
                    Treaties = [.. segments[e][s]!.Treaties, (treaties[e][i], place)],
                };
            }
        }
    }

    public IReadOnlyList<ResolvedEntity> Entities => scenario.Entities;

    public InternalReinsurance? Reinsurance => scenario.Reinsurance;

    public Settings Settings => settings;

    /// <summary>Null unless the scenario's view of the valuation date departs from the central plan.</summary>
    public Business? Planned { get; }

    /// <summary>With all their treaties.</summary>
    public Ceding[] SegmentsOf(int entity) => [.. segments[entity].Select((_, s) => BesidePlan(new(entity, s)))];

    public TreatyNode[] TreatiesOf(int entity) => treaties[entity];

    public Ceding Segment(Place place) =>
        segments[place.Entity][place.Index] ??= new(
            KindEngines.NodesOf(scenario.Entities[place.Entity].Tree.Segments[place.Index]).NodeOf(place, this),
            []
        );

    /// <summary>
    /// The horizon to which an entity's ledgers are projected. Segments that may share a treaty go equally far.
    /// </summary>
    public int LedgerHorizon(ResolvedEntity entity)
    {
        var yearsAhead = scenario.Reinsurance is null
            ? entity.YearsAhead
            : Math.Max(entity.YearsAhead, scenario.Entities.Max(other => other.YearsOfCover));
        return settings.Horizon + yearsAhead - SegmentLedger.YearsBeyondHorizon;
    }

    private Ceding BesidePlan(Place place) =>
        Planned is null ? Segment(place) : Segment(place).Beside(Planned.Segment(place));
}
