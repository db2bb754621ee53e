using System.Collections;

namespace Projection.Modeling.Models;

/// <summary>Numbers by calendar year or development year, in rising order. Immutable, and compared by value.</summary>
internal sealed record NumberMap : IReadOnlyCollection<(int Index, double Value)>
{
    private readonly ValueList<(int Index, double Value)> entries;

    /// <summary>Of two entries with one index, the later is kept.</summary>
    public NumberMap(IEnumerable<(int Index, double Value)> entries) =>
        this.entries = [.. entries.Reverse().DistinctBy(entry => entry.Index).OrderBy(entry => entry.Index)];

    public static NumberMap Empty { get; } = new([]);

    public int Count => entries.Count;

    public int First => entries[0].Index;

    public int Last => entries[^1].Index;

    public double? this[int index]
    {
        get
        {
            for (var i = 0; i < entries.Count; i++)
            {
                if (entries[i].Index == index)
                {
                    return entries[i].Value;
                }
            }

            return null;
        }
    }

    /// <summary>The values for <paramref name="first"/>, the index after it, and so on.</summary>
    public static NumberMap From(int first, IEnumerable<double> values) =>
        new(values.Select((value, i) => (first + i, value)));

    public NumberMap With(int index, double value) => new(entries.Append((index, value)));

    public NumberMap Without(int index) => new(entries.Where(entry => entry.Index != index));

    public IEnumerator<(int Index, double Value)> GetEnumerator() => entries.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
