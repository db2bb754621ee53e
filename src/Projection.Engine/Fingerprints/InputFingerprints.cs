using System.Runtime.CompilerServices;
using Projection.Actuarial.Plan;
using Projection.Modeling.Binding;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Fingerprints;

/// <summary>The fingerprints of resolved inputs, each worked out once however many scenarios share it.</summary>
internal static class InputFingerprints
{
    private static readonly ConditionalWeakTable<Basis, StrongBox<Fingerprint>> OfBases = [];
    private static readonly ConditionalWeakTable<EntityTables, StrongBox<Fingerprint>> OfTables = [];

    /// <summary>Lagging views follow from the known ones, and are left out.</summary>
    public static Hasher Add(this Hasher hasher, ResolvedNode node)
    {
        hasher.Add(node.Node.Path).Add(node.Reinsurer).Add<int>(node.Basis.Dates);
        foreach (var basis in node.Basis.Known)
        {
            hasher.Add(OfBases.GetValue(basis, Hash).Value);
        }

        return hasher;
    }

    public static Hasher Add(this Hasher hasher, EntityTables tables) => hasher.Add(OfTables.GetValue(tables, Hash).Value);

    public static Hasher Add(this Hasher hasher, Basis basis) => hasher.Add(OfBases.GetValue(basis, Hash).Value);

    public static Hasher Add(this Hasher hasher, IEnumerable<TableRow> rows)
    {
        foreach (var row in rows)
        {
            hasher.Add(row.Kind.Name);
            foreach (var cell in row.Cells)
            {
                hasher.Add(cell.Text).Add(cell.Number ?? double.NaN);
            }
        }

        return hasher;
    }

    private static StrongBox<Fingerprint> Hash(Basis basis)
    {
        var hasher = new Hasher();
        foreach (var series in basis.Series)
        {
            hasher.Add<double>(series);
        }

        return new(hasher.Finish());
    }

    private static StrongBox<Fingerprint> Hash(EntityTables tables) => new(new Hasher().Add(tables.Rows).Finish());
}
