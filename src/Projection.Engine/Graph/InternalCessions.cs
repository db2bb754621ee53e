using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Valuation;
using Projection.Engine.Fingerprints;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Graph;

/// <summary>
/// What an entity cedes to the model's others and accepts from them. It reads the segments and treaties of its
/// cedants, and the closings of its reinsurers.
/// </summary>
/// <param name="own">The entity's place in the model.</param>
/// <param name="reinsurers">The entities to which it cedes. None where their solvency is taken for granted.</param>
internal sealed class InternalCessions(
    InternalReinsurance all,
    ResolvedEntity[] entities,
    int own,
    Business business,
    EntityNode[] reinsurers
)
{
    private readonly LossRoutes? routes = all.Routes[own];

    public IEnumerable<GraphNode> Inputs => FromCedants.Concat(reinsurers);

    private IEnumerable<GraphNode> FromCedants =>
        routes is null
            ? []
            : routes
                .Segments.Skip(routes.Borne)
                .Select(GraphNode (place) => business.Segment(place).Segment)
                .Concat(routes.Treaties.Select(route => Node(route.Treaty)));

    public void AddTo(Hasher hasher)
    {
        foreach (
            var (segment, accepted) in all.Accepted.Where(pair =>
                pair.Key.Entity == own || pair.Value.Treaty.Entity == own
            )
        )
        {
            var other = segment.Entity == own ? accepted.Treaty.Entity : segment.Entity;
            hasher
                .Add(entities[other].Own.Node.Path)
                .Add(segment.Entity == own ? entities[other].Currency : null)
                .Add(all.Eliminates(own, other) ? 1 : 0);
        }

        foreach (var other in routes?.Segments.Select(place => place.Entity).Distinct() ?? [])
        {
            hasher.Add(entities[other].Tables).Add<double>(RatesOf(other));
        }
    }

    public EntitySetup ApplyTo(EntitySetup setup, InputResults inputs) =>
        setup with
        {
            Reinsurers = Array.ConvertAll(setup.Reinsurers, reinsurer =>
                reinsurer with
                {
                    IsInternal = all.Accepted.Any(pair =>
                        pair.Value.Treaty.Entity == own
                        && all.Eliminates(own, pair.Key.Entity)
                        && Names.Same(entities[pair.Key.Entity].Own.Node.Path, reinsurer.Name)
                    ),
                    Results = Array.Find(reinsurers, node => Names.Same(node.Node.Path, reinsurer.Name)) is { } entity
                        ? inputs[entity].Figures
                        : null,
                }
            ),
            Segments =
            [
                .. setup.Segments.Select(
                    (segment, s) =>
                        all.Accepted.GetValueOrDefault(new(own, s)) is not { Treaty.Entity: var from }
                            ? segment
                            : segment with
                            {
                                IsInternal = all.Eliminates(own, from),
                                ForeignCurrency =
                                    entities[from].Currency == entities[own].Currency ? null : entities[from].Currency,
                            }
                ),
            ],
            Cedants = routes is null
                ? null
                : new(
                    routes,
                    own,
                    [
                        .. Enumerable
                            .Range(0, setup.Horizon + 1)
                            .Select(t =>
                                routes.Segments.Skip(routes.Borne).Select(place => Exposure(place, t, inputs)).ToArray()
                            ),
                    ],
                    Array.ConvertAll(routes.Treaties, route =>
                        (
                            new EntityTreaty(
                                Node(route.Treaty).Resolved.Basis,
                                inputs[Node(route.Treaty)].Ledger,
                                route.Segments,
                                []
                            ),
                            RatesOf(route.Treaty.Entity)
                        )
                    )
                ),
        };

    private TreatyNode Node(Place treaty) => business.TreatiesOf(treaty.Entity)[treaty.Index];

    private double[] RatesOf(int other) =>
        [.. entities[other].Rates.Zip(entities[own].Rates, (theirs, ours) => theirs / ours)];

    private (double Growth, double Move) Exposure(Place place, int yearEnd, InputResults inputs)
    {
        var node = business.Segment(place).Segment;
        var theirs = entities[place.Entity].Rates;
        var ours = entities[own].Rates;
        var ledgers = inputs[node].Ledger;
        return (
            ledgers.At(yearEnd).CatastropheExposure(yearEnd + 1, node.Resolved.Basis.At(yearEnd)),
            theirs[yearEnd] / theirs[0] / (ours[yearEnd] / ours[0])
        );
    }
}
