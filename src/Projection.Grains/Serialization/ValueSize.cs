namespace Projection.Grains.Serialization;

/// <summary>The memory that a value keeps alive. What two values share counts in both, so a sum of sizes is an upper bound.</summary>
internal static class ValueSize
{
    private const int Header = 24;

    public static long Of(object value) => Of(value, new(ReferenceEqualityComparer.Instance));

    private static long Of(object? value, HashSet<object> seen)
    {
        if (value is null || !seen.Add(value))
        {
            return 0;
        }

        if (value.GetType() == typeof(double[]))
        {
            return Header + (sizeof(double) * ((double[])value).LongLength);
        }

        var shape = Shape.Of(value.GetType());
        var size = Header + value switch { string text => 2L * text.Length, Array array => array.LongLength * shape.Size, _ => shape.Size };
        if (shape.Kind is ShapeKind.Array or ShapeKind.Map)
        {
            foreach (var item in (System.Collections.IEnumerable)value)
            {
                size += Of(item, seen);
            }
        }

        foreach (var field in shape.References)
        {
            size += Of(field.GetValue(value), seen);
        }

        return size;
    }
}
