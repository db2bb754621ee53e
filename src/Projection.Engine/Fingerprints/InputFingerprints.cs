using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Projection.Actuarial.Plan;
using Projection.Modeling.Binding;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Fingerprints;

/// <summary>The fingerprints of resolved inputs, each worked out once however many scenarios share it.</summary>
internal static class InputFingerprints
{
    private static readonly ConditionalWeakTable<Basis, StrongBox<UInt128>> OfBases = [];
    private static readonly ConditionalWeakTable<EntityTables, StrongBox<Fingerprint>> OfTables = [];

    /// <summary>Lagging views follow from the known ones, and are left out.</summary>
    public static Hasher Add(this Hasher hasher, ResolvedNode node)
    {
        hasher.Add(node.Node.Path).Add(node.Reinsurer).Add<int>(node.Basis.Dates);
        foreach (var basis in node.Basis.Known)
        {
            hasher.Add(Hash(basis));
        }

        return node.Planned is { } planned ? hasher.Add(Hash(planned)) : hasher;
    }

    public static Hasher Add(this Hasher hasher, EntityTables tables) =>
        hasher.Add(OfTables.GetValue(tables, Hash).Value);

    public static Hasher Add(this Hasher hasher, Basis basis) => hasher.Add(Hash(basis));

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

    /// <summary>
    /// The sum of a hash of each series: a variant costs only its changes, and equal bases agree however they were
    /// made.
    /// </summary>
    private static Fingerprint Hash(Basis basis)
    {
        var sum = OfBases
            .GetValue(basis.Unchanged, whole =>
                new(
                    whole
                        .Series.Index()
                        .Aggregate(UInt128.Zero, (total, series) => total + Hash((Input)series.Index, series.Item))
                )
            )
            .Value;
        foreach (var (input, series) in basis.Changes)
        {
            sum += Hash(input, series) - Hash(input, basis.Unchanged.SeriesOf(input));
        }

        var all = new Fingerprint((ulong)(sum >> 64), (ulong)sum);
        return basis.Losses.Length == 0
            ? all
            : basis
                .Losses.Aggregate(new Hasher().Add(all), (hasher, loss) =>
                    hasher.Add(loss.Year).Add((int)loss.Kind).Add(loss.Amount).Add(loss.Event)
                )
                .Finish();
    }

    private static UInt128 Hash(Input input, double[] series) =>
        series is [double.NaN] ? 0 : XxHash128.HashToUInt128(MemoryMarshal.AsBytes(series.AsSpan()), (long)input);

    private static StrongBox<Fingerprint> Hash(EntityTables tables) => new(new Hasher().Add(tables.Rows).Finish());
}
