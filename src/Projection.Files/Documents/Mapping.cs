using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Documents;

/// <summary>A key as written, where it is, and its value.</summary>
internal sealed record Pair(string Key, Location Where, Entry Value);

/// <summary>
/// Keys and values in the order written. It remembers the keys asked for, so that it can refuse the others.
/// </summary>
internal sealed class Mapping(IReadOnlyList<Pair> pairs, Location where, FaultList faults) : Entry(where, faults)
{
    private readonly HashSet<string> asked = new(Names.Comparer);

    public IReadOnlyList<Pair> Pairs { get; } = pairs;

    /// <summary>The value of a key, matched loosely; null if it is absent or empty.</summary>
    public Entry? this[string key]
    {
        get
        {
            asked.Add(key);
            return Pairs.FirstOrDefault(pair => Names.Same(pair.Key, key))?.Value is { IsNull: false } value
                ? value
                : null;
        }
    }

    public Entry? Require(string key)
    {
        var value = this[key];
        if (value is null)
        {
            Error($"'{key}' is missing", $"Add '{key}:' and its value");
        }

        return value;
    }

    /// <summary>
    /// Records a fault, with the nearest name, for each key that was never asked for and is not among
    /// <paramref name="alsoKnown"/>.
    /// </summary>
    public void RefuseUnknownKeys(params IEnumerable<string> alsoKnown)
    {
        asked.UnionWith(alsoKnown);
        foreach (var pair in Pairs.Where(pair => !asked.Contains(pair.Key)))
        {
            Faults.Error(
                pair.Where,
                $"{UserText.Quote(pair.Key)} is not a known key here",
                Names.Suggest(pair.Key, asked)
            );
        }
    }
}
