using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace Projection.Grains.Clustering;

/// <summary>
/// A grain lives in the silo whose address starts its key, so no directory is asked. The grains that calculate hold no state:
/// when silos come or go their callers simply use other keys, and no activation has to move.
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
        public Task<SiloAddress> OnAddActivation(PlacementStrategy strategy, PlacementTarget target, IPlacementContext context)
        {
            var key = target.GrainIdentity.Key.ToString();
            var home = key.IndexOf(End, StringComparison.Ordinal) is > 0 and var end
                ? silos.GetApproximateSiloStatuses(onlyActive: true).Keys.FirstOrDefault(silo => key.AsSpan(0, end).SequenceEqual(silo.ToParsableString()))
                : null;
            return Task.FromResult(home ?? (context.LocalSiloStatus == SiloStatus.Active ? context.LocalSilo : context.GetCompatibleSilos(target)[0]));
        }
    }
}

[AttributeUsage(AttributeTargets.Class)]
internal sealed class HomePlacementAttribute() : PlacementAttribute(new HomePlacement());
