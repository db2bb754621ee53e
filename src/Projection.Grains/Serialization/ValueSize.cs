namespace Projection.Grains.Serialization;

/// <summary>
/// About the memory that a value keeps alive. A long list is judged by three of its items, and what two values share
/// counts in both.
/// </summary>
internal static class ValueSize
{
    private const int Header = 24;

    public static long InBytes(object value) => InBytes(value, new(ReferenceEqualityComparer.Instance));

    private static long InBytes(object? value, HashSet<object> seen)
    {
        if (value is null || !seen.Add(value))
        {
            return 0;
        }

        if (value.GetType() == typeof(double[]))
        {
            return Header + (sizeof(double) * ((double[])value).LongLength);
        }

        var shape = TypeShape.ForType(value.GetType());
        var size =
            Header
            + value switch
            {
                string text => 2L * text.Length,
                Array array => array.LongLength * shape.Size,
                _ => shape.Size,
            };
        if (value is Array { Length: > 8 } many && shape.Kind == ShapeKind.Array)
        {
            size +=
                InBytes(many.GetValue(0), seen)
                + (
                    (InBytes(many.GetValue(many.Length / 3), seen) + InBytes(many.GetValue(2 * many.Length / 3), seen))
                    * (many.Length - 1)
                    / 2
                );
        }
        else if (shape.Kind is ShapeKind.Array or ShapeKind.Map)
        {
            foreach (var item in (System.Collections.IEnumerable)value)
            {
                size += InBytes(item, seen);
            }
        }

        foreach (var field in shape.References)
        {
            size += InBytes(field.GetValue(value), seen);
        }

        return size;
    }
}
