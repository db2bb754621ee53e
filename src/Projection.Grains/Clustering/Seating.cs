using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Text;
using Projection.Modeling.Resolution;

namespace Projection.Grains.Clustering;

/// <summary>
/// Which silo works on which entity. Entities are dealt out in turn, each with all its nodes. Where silos outnumber
/// entities, an entity's scenarios are dealt among several. The scenarios of a group are dealt among all.
/// </summary>
internal static class Seating
{
    private static readonly ConditionalWeakTable<CompiledModel, Places> Known = [];

    /// <param name="top">The path of an entity or of the group.</param>
    /// <param name="scenario">Null for a node that must have one home in all scenarios.</param>
    public static string HomeOf(this Cluster cluster, CompiledModel model, string top, string? scenario)
    {
        var homes = cluster.Homes;
        if (homes.Length == 1)
        {
            return homes[0];
        }

        var places = Known.GetValue(model, compiled => new(compiled));
        var turn = scenario is null ? 0 : places.Scenarios[scenario];
        var shares = ((homes.Length - 1) / places.Entities.Count) + 1;
        var slot = places.Entities.TryGetValue(top, out var entity) ? (entity * shares) + (turn % shares) : turn;
        return homes[(places.First + slot) % homes.Length];
    }

    private sealed class Places(CompiledModel model)
    {
        /// <summary>So that small models do not all start on the same silo.</summary>
        public long First { get; } = XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(model.Model.Settings.Id));

        public Dictionary<string, int> Entities { get; } =
            model.Tree.Entities.Index().ToDictionary(entity => entity.Item.Path, entity => entity.Index);

        public Dictionary<string, int> Scenarios { get; } =
            model.Scenarios.Index().ToDictionary(scenario => scenario.Item.Name, scenario => scenario.Index);
    }
}
