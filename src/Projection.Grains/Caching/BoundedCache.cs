using System.Diagnostics.CodeAnalysis;

namespace Projection.Grains.Caching;

/// <summary>
/// Values whose sizes add up to no more than a limit. Those least recently used go first. Any thread may use it.
/// </summary>
internal sealed class BoundedCache<TKey, TValue>(long limit)
    where TKey : notnull
{
    private readonly Lock gate = new();
    private readonly Dictionary<TKey, LinkedListNode<(TKey Key, TValue Value, long Size)>> entries = [];
    private readonly LinkedList<(TKey Key, TValue Value, long Size)> byUse = [];

    public long Size { get; private set; }

    public bool TryGet(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        lock (gate)
        {
            if (!entries.TryGetValue(key, out var entry))
            {
                value = default;
                return false;
            }

            byUse.Remove(entry);
            byUse.AddLast(entry);
            value = entry.Value.Value;
            return true;
        }
    }

    public void Add(TKey key, TValue value, long size)
    {
        lock (gate)
        {
            if (size > limit || entries.ContainsKey(key))
            {
                return;
            }

            entries.Add(key, byUse.AddLast((key, value, size)));
            for (Size += size; Size > limit; byUse.RemoveFirst())
            {
                var oldest = byUse.First!.Value;
                entries.Remove(oldest.Key);
                Size -= oldest.Size;
            }
        }
    }
}
