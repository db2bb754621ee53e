using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;

namespace Projection.Grains.Serialization;

/// <summary>
/// Writes an immutable value, bit for bit, for <see cref="ValueReader"/> in the same build. An object that is reached
/// twice is written once. Each value starts with a tag: 0 for null, -n for the nth object written, n for a new value of
/// the nth type, whose name follows the first time. A field that can only hold bytes has no tag.
/// </summary>
internal sealed class ValueWriter
{
    private const int LargestKept = 4 << 20;

    [ThreadStatic]
    private static MemoryStream? buffer;

    private readonly BinaryWriter output;
    private readonly Dictionary<object, int> objects = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Type, (TypeShape Shape, int Number)> types = [];

    private ValueWriter(BinaryWriter output) => this.output = output;

    public static ReadOnlyMemory<byte> Write(object? value) => Lend(value).ToArray();

    /// <summary>The bytes in a buffer of the thread's own, which its next writing reuses.</summary>
    public static ReadOnlySpan<byte> Lend(object? value)
    {
        var stream = buffer ?? new();
        stream.SetLength(0);
        using var output = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        new ValueWriter(output).Add(value);
        buffer = stream.Capacity <= LargestKept ? stream : null;
        return stream.GetBuffer().AsSpan(0, (int)stream.Length);
    }

    internal static Span<byte> BytesOf(Array array, int itemSize) =>
        MemoryMarshal.CreateSpan(ref MemoryMarshal.GetArrayDataReference(array), checked(array.Length * itemSize));

    /// <summary>A box holds its value where any object holds its first field.</summary>
    private static ReadOnlySpan<byte> BytesOfBox(object box, int size) =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<StrongBox<byte>>(box).Value, size);

    private void Add(object? value)
    {
        var known = 0;
        if (value is null || (value is not ValueType && objects.TryGetValue(value, out known)))
        {
            output.Write7BitEncodedInt(-known);
            return;
        }

        var isNew = !types.TryGetValue(value.GetType(), out var type);
        var (shape, number) = isNew
            ? types[value.GetType()] = (TypeShape.ForType(value.GetType()), types.Count + 1)
            : type;
        output.Write7BitEncodedInt(number);
        if (isNew)
        {
            output.Write(shape.Type.AssemblyQualifiedName!);
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        AddContent(value, shape);
        if (!shape.Type.IsValueType)
        {
            objects.Add(value, objects.Count + 1);
        }
    }

    private void AddContent(object value, TypeShape shape)
    {
        switch (shape.Kind)
        {
            case ShapeKind.Bytes:
                output.Write(BytesOfBox(value, shape.Size));
                break;
            case ShapeKind.Text:
                output.Write7BitEncodedInt(((string)value).Length);
                output.Write(MemoryMarshal.AsBytes(((string)value).AsSpan()));
                break;
            case ShapeKind.TableKind:
                output.Write(((TableKind)value).Name);
                break;
            case ShapeKind.Setting:
                output.Write(((Setting)value).Name);
                break;
            case ShapeKind.ByteArray:
                output.Write7BitEncodedInt(((Array)value).Length);
                output.Write(BytesOf((Array)value, shape.Size));
                break;
            case ShapeKind.Array or ShapeKind.Map:
                output.Write7BitEncodedInt(((ICollection)value).Count);
                foreach (var item in (IEnumerable)value)
                {
                    Add(item);
                }

                break;
            default:
                foreach (var (field, size) in shape.Fields)
                {
                    if (size > 0)
                    {
                        output.Write(BytesOfBox(field.GetValue(value)!, size));
                    }
                    else
                    {
                        Add(field.GetValue(value));
                    }
                }

                break;
        }
    }
}
