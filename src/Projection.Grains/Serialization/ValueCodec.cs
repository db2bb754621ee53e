using System.Buffers;
using Orleans.Serialization;
using Orleans.Serialization.Buffers;
using Orleans.Serialization.Cloning;
using Orleans.Serialization.Codecs;
using Orleans.Serialization.Serializers;
using Orleans.Serialization.WireProtocol;

namespace Projection.Grains.Serialization;

/// <summary>
/// The one codec of engine values and grain messages. They are immutable, so within a silo they pass uncopied.
/// </summary>
[Alias("projection-value")]
internal sealed class ValueCodec : IGeneralizedCodec, IGeneralizedCopier, ITypeFilter
{
    public bool IsSupportedType(Type type) =>
        type == typeof(ValueCodec)
        || (
            TypeShape.IsOurs(type)
            && type is { IsArray: false, IsInterface: false, Namespace: var space }
            && space?.StartsWith("OrleansCodeGen", StringComparison.Ordinal) != true
            && !type.IsAssignableTo(typeof(Exception))
        );

    public bool? IsTypeAllowed(Type type) => IsSupportedType(type) ? true : null;

    public object? DeepCopy(object? input, CopyContext context) => input;

    public void WriteField<TBufferWriter>(
        ref Writer<TBufferWriter> writer,
        uint fieldIdDelta,
        Type? expectedType,
        object? value
    )
        where TBufferWriter : IBufferWriter<byte>
    {
        if (ReferenceCodec.TryWriteReferenceField(ref writer, fieldIdDelta, expectedType, value))
        {
            return;
        }

        var bytes = ValueWriter.Lend(value);
        writer.WriteFieldHeader(fieldIdDelta, expectedType, typeof(ValueCodec), WireType.LengthPrefixed);
        writer.WriteVarUInt32((uint)bytes.Length);
        writer.Write(bytes);
    }

    public object? ReadValue<TInput>(ref Reader<TInput> reader, Field field)
    {
        if (field.IsReference)
        {
            return ReferenceCodec.ReadReference(ref reader, field.FieldType);
        }

        field.EnsureWireType(WireType.LengthPrefixed);
        var value = ValueReader.Read(reader.ReadBytes(reader.ReadVarUInt32()));
        ReferenceCodec.RecordObject(reader.Session, value!);
        return value;
    }
}
