using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Projection.Actuarial.Business.Loans;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;

namespace Projection.Modeling.Models;

/// <summary>
/// A policy file in the form that a journal keeps for ever: a version, the number of rows, their ids, then each column
/// that is not all default, by name. A column with few distinct values lists them, and takes one or two bytes a row.
/// </summary>
/// <param name="Hash">The SHA-256 of the bytes.</param>
internal sealed record PolicyBook(byte[] Bytes, string Hash)
{
    private const int Version = 1;

    private static readonly ConditionalWeakTable<byte[], LoanPolicy[]> Unpacked = [];

    public int Count => BitConverter.ToInt32(Bytes, sizeof(int));

    /// <summary>Unpacked once.</summary>
    public LoanPolicy[] Policies => Unpacked.GetValue(Bytes, Unpack);

    /// <param name="id">Of each row; null if they have none.</param>
    public static PolicyBook FromPolicies(LoanPolicy[] policies, Func<int, string>? id = null)
    {
        using var stream = new MemoryStream();
        using (var output = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true))
        {
            output.Write(Version);
            output.Write(policies.Length);
            output.Write(id is not null);
            for (var row = 0; id is not null && row < policies.Length; row++)
            {
                output.Write(id(row));
            }

            var values = new double[policies.Length];
            foreach (var column in PolicyColumns.All)
            {
                for (var row = 0; row < values.Length; row++)
                {
                    values[row] = column.Of(policies[row]) + 0.0;
                }

                if (column.Default is not { } usual || values.AsSpan().ContainsAnyExcept(usual))
                {
                    output.Write(column.Name);
                    WriteColumn(values, output);
                }
            }
        }

        var book = FromBytes(stream.ToArray());
        Unpacked.Add(book.Bytes, policies);
        return book;
    }

    public static PolicyBook FromBytes(byte[] bytes) => new(bytes, Convert.ToHexStringLower(SHA256.HashData(bytes)));

    /// <summary>The row of the table of policy files that stands for this one.</summary>
    public TableRow AsRow(string name, Source source = default) =>
        TableRow.Create(LoanTableKinds.Policies, ("name", name), ("rows", Count), ("sha256", Hash)) with
        {
            Book = this,
            Source = source,
        };

    /// <summary>Empty if the rows have none.</summary>
    public IEnumerable<string> Ids()
    {
        using var input = Open(Bytes, out var count, out var hasIds);
        for (var row = 0; hasIds && row < count; row++)
        {
            yield return input.ReadString();
        }
    }

    public bool Equals(PolicyBook? other) => Hash == other?.Hash;

    public override int GetHashCode() => Hash.GetHashCode(StringComparison.Ordinal);

    private static BinaryReader Open(byte[] bytes, out int count, out bool hasIds)
    {
        var input = new BinaryReader(new MemoryStream(bytes), Encoding.UTF8);
        (count, hasIds) = input.ReadInt32() is var version and not Version
            ? throw Newer($"a policy file of version {version}")
            : (input.ReadInt32(), input.ReadBoolean());
        return input;
    }

    private static InputException Newer(string what) =>
        new(
            Location.Unknown,
            $"The journal holds {what}, which a newer release wrote",
            "Update Projection; the store is unchanged"
        );

    private static int Width(int distinct) =>
        distinct switch
        {
            0 => sizeof(double),
            1 => 0,
            <= 256 => 1,
            _ => 2,
        };

    private static void WriteColumn(double[] values, BinaryWriter output)
    {
        var places = new Dictionary<double, ushort>();
        var codes = new ushort[values.Length];
        for (var row = 0; row < values.Length && places.Count <= ushort.MaxValue; row++)
        {
            codes[row] = places.TryGetValue(values[row], out var place)
                ? place
                : places[values[row]] = (ushort)places.Count;
        }

        double[] distinct =
            places.Count > ushort.MaxValue ? [] : [.. places.OrderBy(pair => pair.Value).Select(pair => pair.Key)];
        output.Write(distinct.Length);
        output.Write(MemoryMarshal.AsBytes(distinct.AsSpan()));
        output.Write(
            Width(distinct.Length) switch
            {
                0 => [],
                1 => Array.ConvertAll(codes, code => (byte)code),
                2 => MemoryMarshal.AsBytes(codes.AsSpan()),
                _ => MemoryMarshal.AsBytes(values.AsSpan()),
            }
        );
    }

    private static LoanPolicy[] Unpack(byte[] bytes)
    {
        using var input = Open(bytes, out var count, out var hasIds);
        for (var skipped = 0; hasIds && skipped < count; skipped++)
        {
            var length = input.Read7BitEncodedInt();
            input.BaseStream.Position += length;
        }

        var stored = new List<(int Column, int Distinct, int Codes, int Width)>();
        while (input.BaseStream.Position < bytes.Length)
        {
            var name = input.ReadString();
            var distinct = input.ReadInt32();
            var start = (int)input.BaseStream.Position;
            var column = PolicyColumns.All.ToList().FindIndex(known => known.Name == name);
            stored.Add(
                (
                    column >= 0 ? column : throw Newer($"a policy file with the column '{name}'"),
                    start,
                    start + (distinct * sizeof(double)),
                    Width(distinct)
                )
            );
            input.BaseStream.Position = stored[^1].Codes + (count * stored[^1].Width);
        }

        var policies = new LoanPolicy[count];
        var values = PolicyColumns.All.Select(column => column.Default ?? 0).ToArray();
        for (var row = 0; row < count; row++)
        {
            foreach (var (column, distinct, codes, width) in stored)
            {
                var at = codes + (row * width);
                values[column] = BitConverter.ToDouble(
                    bytes,
                    width == sizeof(double)
                        ? at
                        : distinct
                            + (
                                sizeof(double)
                                * width switch
                                {
                                    0 => 0,
                                    1 => bytes[at],
                                    _ => BitConverter.ToUInt16(bytes, at),
                                }
                            )
                );
            }

            policies[row] = PolicyColumns.Policy(values);
        }

        return policies;
    }
}
