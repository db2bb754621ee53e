using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;

namespace Projection.Grains.Serialization;

/// <summary>
/// Reads what <see cref="ValueWriter"/> wrote. It creates only types that have a <see cref="TypeShape"/>, and runs none
/// of their code.
/// </summary>
internal sealed class ValueReader
{
    private readonly BinaryReader input;
    private readonly List<object> objects = [];
    private readonly List<TypeShape> shapes = [];

    private ValueReader(BinaryReader input) => this.input = input;

    public static object? Read(ReadOnlyMemory<byte> bytes)
    {
        var segment = MemoryMarshal.TryGetArray(bytes, out var held) ? held : new(bytes.ToArray());
        using var input = new BinaryReader(new MemoryStream(segment.Array!, segment.Offset, segment.Count));
        return new ValueReader(input).Next();
    }

    private static ImmutableDictionary<TKey, TValue> MapOf<TKey, TValue>(KeyValuePair<TKey, TValue>[] pairs)
        where TKey : notnull => ImmutableDictionary.CreateRange(pairs);

    private object? Next()
    {
        var tag = input.Read7BitEncodedInt();
        if (tag <= 0)
        {
            return tag == 0 ? null : objects[-tag - 1];
        }

        if (tag > shapes.Count)
        {
            shapes.Add(TypeShape.ForType(Type.GetType(input.ReadString(), throwOnError: true)!));
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        var shape = shapes[tag - 1];
        var value = Content(shape);
        if (!shape.Type.IsValueType)
        {
            objects.Add(value);
        }

        return value;
    }

    private object Content(TypeShape shape)
    {
        switch (shape.Kind)
        {
            case ShapeKind.Bytes:
                return Box(shape.Type, shape.Size);
            case ShapeKind.Text:
                return string.Create(Length(), input, static (text, input) =>
                    input.ReadExactly(MemoryMarshal.AsBytes(text))
                );
            case ShapeKind.TableKind:
                return TableKinds.Find(input.ReadString())
                    ?? throw new InvalidDataException("The value names an unknown kind of table.");
            case ShapeKind.Setting:
                return Setting.Find(input.ReadString())
                    ?? throw new InvalidDataException("The value names an unknown setting.");
            case ShapeKind.ByteArray:
                var array = Array.CreateInstanceFromArrayType(shape.Type, Length());
                input.ReadExactly(ValueWriter.BytesOf(array, shape.Size));
                return array;
            case ShapeKind.Array:
                return Items(shape.Type.GetElementType()!);
            case ShapeKind.Map:
                var arguments = shape.Type.GenericTypeArguments;
                var create = ((Delegate)MapOf<int, int>)
                    .Method.GetGenericMethodDefinition()
                    .MakeGenericMethod(arguments);
                return create.Invoke(null, [Items(typeof(KeyValuePair<,>).MakeGenericType(arguments))])!;
            default:
                var value = RuntimeHelpers.GetUninitializedObject(shape.Type);
                foreach (var (field, size) in shape.Fields)
                {
                    field.SetValue(value, size > 0 ? Box(field.FieldType, size) : Next());
                }

                return value;
        }
    }

    private object Box(Type type, int size)
    {
        var bytes = size <= 256 ? stackalloc byte[size] : new byte[size];
        input.ReadExactly(bytes);
        return RuntimeHelpers.Box(ref bytes[0], type.TypeHandle)!;
    }

    private Array Items(Type type)
    {
        var items = Array.CreateInstance(type, Length());
        for (var i = 0; i < items.Length; i++)
        {
            items.SetValue(Next(), i);
        }

        return items;
    }

    private int Length() =>
        input.Read7BitEncodedInt() is var length && (uint)length <= input.BaseStream.Length
            ? length
            : throw new InvalidDataException("The value is cut short.");
}
