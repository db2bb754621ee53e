using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.CompilerServices;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;

namespace Projection.Grains.Serialization;

internal enum ShapeKind
{
    /// <summary>A value type that holds no reference: its bytes are the value.</summary>
    Bytes,
    Text,
    ByteArray,
    Array,

    /// <summary>A record, a struct or a list, taken field by field.</summary>
    Fields,

    /// <summary>An immutable dictionary. Hash codes differ between processes, so it travels as its pairs.</summary>
    Map,

    /// <summary>An entry of the catalogue of tables, which travels as its name.</summary>
    TableKind,

    /// <summary>One of a model's settings, which travels as its name.</summary>
    Setting,
}

/// <summary>
/// How values of one type are taken apart. Only the product's own types, plain data and lists of them have a shape.
/// </summary>
internal sealed class TypeShape
{
    private const BindingFlags Own =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
    private static readonly ConcurrentDictionary<Type, TypeShape> Known = [];
    private static readonly Type[] Containers = [typeof(List<>), typeof(KeyValuePair<,>), typeof(ImmutableArray<>)];

    private TypeShape(Type type)
    {
        Type = type;
        Kind = KindOf(type);
        Size = Kind switch
        {
            ShapeKind.Bytes => RuntimeHelpers.SizeOf(type.TypeHandle),
            ShapeKind.ByteArray or ShapeKind.Array => RuntimeHelpers.SizeOf(type.GetElementType()!.TypeHandle),
            _ => 0,
        };
        FieldInfo[] fields = Kind == ShapeKind.Fields ? [.. FieldsOf(type)] : [];
        Fields = Array.ConvertAll(fields, field =>
            (
                field,
                IsPlain(field.FieldType) && Nullable.GetUnderlyingType(field.FieldType) is null
                    ? RuntimeHelpers.SizeOf(field.FieldType.TypeHandle)
                    : 0
            )
        );
        References = Array.FindAll(fields, field => !IsPlain(field.FieldType));
        Size += fields.Sum(field => RuntimeHelpers.SizeOf(field.FieldType.TypeHandle));
    }

    public Type Type { get; }

    public ShapeKind Kind { get; }

    /// <summary>The bytes of the value itself or, for an array, of one item.</summary>
    public int Size { get; }

    /// <summary>Each with its size if it can only hold bytes, and else 0.</summary>
    public (FieldInfo Field, int Bytes)[] Fields { get; }

    /// <summary>The fields that can lead to other objects.</summary>
    public FieldInfo[] References { get; }

    /// <exception cref="NotSupportedException">The type is not plain data.</exception>
    public static TypeShape ForType(Type type) => Known.GetOrAdd(type, static type => new(type));

    public static bool IsOurs(Type type) => type.Assembly.FullName!.StartsWith("Projection.", StringComparison.Ordinal);

    private static ShapeKind KindOf(Type type)
    {
        var generic = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        return type switch
        {
            _ when IsPlain(type) => ShapeKind.Bytes,
            _ when type == typeof(string) => ShapeKind.Text,
            _ when type == typeof(TableKind) => ShapeKind.TableKind,
            _ when type == typeof(Setting) => ShapeKind.Setting,
            _ when generic == typeof(ImmutableDictionary<,>) => ShapeKind.Map,
            { IsSZArray: true } => IsPlain(type.GetElementType()!) ? ShapeKind.ByteArray : ShapeKind.Array,
            { IsArray: false }
                when !type.IsAssignableTo(typeof(Delegate))
                    && (IsOurs(type) || Containers.Contains(generic) || type.IsAssignableTo(typeof(ITuple))) =>
                ShapeKind.Fields,
            _ => throw new NotSupportedException(
                $"A {type} cannot be stored or sent between silos: use records, arrays and lists."
            ),
        };
    }

    private static bool IsPlain(Type type) =>
        type.IsPrimitive
        || (type.IsValueType && Array.TrueForAll(type.GetFields(Own), field => IsPlain(field.FieldType)));

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) =>
        type is null ? [] : FieldsOf(type.BaseType).Concat(type.GetFields(Own).OrderBy(field => field.MetadataToken));
}
