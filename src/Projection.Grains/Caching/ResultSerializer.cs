using System.Buffers.Binary;
using System.IO.Hashing;
using Orleans.Storage;
using Projection.Engine.Fingerprints;
using Projection.Engine.Results;
using Projection.Grains.Serialization;

namespace Projection.Grains.Caching;

/// <summary>A result with its own fingerprint, so that a damaged index cannot serve it for another.</summary>
internal sealed class StoredResult
{
    public Fingerprint Fingerprint { get; init; }

    public NodeResult? Result { get; init; }
}

/// <summary>Puts a checksum before each value: SQLite does not notice a changed byte inside one.</summary>
internal sealed class ResultSerializer : IGrainStorageSerializer
{
    public BinaryData Serialize<T>(T? input)
    {
        var value = ValueWriter.Lend(input);
        var bytes = GC.AllocateUninitializedArray<byte>(sizeof(ulong) + value.Length);
        BinaryPrimitives.WriteUInt64LittleEndian(bytes, XxHash3.HashToUInt64(value));
        value.CopyTo(bytes.AsSpan(sizeof(ulong)));
        return new(bytes);
    }

    public T Deserialize<T>(BinaryData input)
    {
        var bytes = input.ToMemory();
        return BinaryPrimitives.ReadUInt64LittleEndian(bytes.Span) == XxHash3.HashToUInt64(bytes.Span[sizeof(ulong)..])
            ? (T)ValueReader.Read(bytes[sizeof(ulong)..])!
            : throw new InvalidDataException("A stored result does not match its checksum.");
    }
}
