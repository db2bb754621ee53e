using System.Buffers;
using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Projection.Engine.Fingerprints;

/// <summary>A 128-bit hash of everything that a result depends on.</summary>
internal readonly record struct Fingerprint(ulong High, ulong Low)
{
    public override string ToString() => $"{High:x16}{Low:x16}";
}

/// <summary>
/// Builds a fingerprint. Every text and array is preceded by its length, so different inputs never give the same bytes.
/// </summary>
internal sealed class Hasher
{
    private readonly ArrayBufferWriter<byte> bytes = new(256);

    public Hasher Add(int value)
    {
        BinaryPrimitives.WriteInt32LittleEndian(bytes.GetSpan(sizeof(int)), value);
        bytes.Advance(sizeof(int));
        return this;
    }

    public Hasher Add(double value) => Raw<double>([value]);

    public Hasher Add(Fingerprint value) => Raw<ulong>([value.High, value.Low]);

    public Hasher Add(string? text) => Add(text?.Length ?? -1).Raw(text.AsSpan());

    public Hasher Add<T>(ReadOnlySpan<T> values)
        where T : unmanaged => Add(values.Length).Raw(values);

    public Fingerprint Finish()
    {
        var hash = XxHash128.HashToUInt128(bytes.WrittenSpan);
        return new((ulong)(hash >> 64), (ulong)hash);
    }

    private Hasher Raw<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        bytes.Write(MemoryMarshal.AsBytes(values));
        return this;
    }
}
