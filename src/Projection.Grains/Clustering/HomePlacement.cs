using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace Projection.Grains.Clustering;

/// <summary>
/// A grain lives in the silo whose address starts its key, so no directory is asked. The grains that calculate hold no
/// state: when silos come or go their callers simply use other keys, and no activation has to move.
/// </summary>
[GenerateSerializer]
[Immutable]
[Alias("home-placement")]
internal sealed class HomePlacement : PlacementStrategy
{
    private const char End = '|';

    public override bool IsUsingGrainDirectory => false;

    public static string Prefix(SiloAddress? silo) => $"{silo?.ToParsableString()}{End}";

    internal sealed class Director(ISiloStatusOracle silos) : IPlacementDirector
    {
        public Task<SiloAddress> OnAddActivation(
            PlacementStrategy strategy,
            PlacementTarget target,
            IPlacementContext context
        )
        {
            var key = target.GrainIdentity.Key.ToString();
            var active = silos.GetApproximateSiloStatuses(onlyActive: true).Keys.Order().ToList();

            // A key that names no active silo must still lead all its callers to the same one.
            return Task.FromResult(
                active.Find(silo => key.StartsWith(Prefix(silo), StringComparison.Ordinal))
                    ?? (
                        active.Count == 0
                            ? context.LocalSilo
                            : active[(int)(target.GrainIdentity.GetUniformHashCode() % active.Count)]
                    )
            );
        }
    }
}

[AttributeUsage(AttributeTargets.Class)]
internal sealed class HomePlacementAttribute() : PlacementAttribute(new HomePlacement());
