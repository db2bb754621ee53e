using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Edits;

/// <summary>The two places where a model is changed.</summary>
internal enum Side
{
    Files,
    Journal,
}

/// <summary>Merges single values and ordered lists, and collects the conflicts.</summary>
/// <param name="keep">The side that wins where both changed one value. Without it, that is an error.</param>
internal sealed class ThreeWay(Side? keep, FaultList faults)
{
    /// <summary>The value of the side that changed it.</summary>
    public T Value<T>(T imported, T files, T journal, string subject, Source where, Func<T, string> words) =>
        Winner(imported, files, journal, subject, where, words) == Side.Files ? files : journal;

    public Side Winner<T>(T imported, T files, T journal, string subject, Source where, Func<T, string> words)
    {
        if (Same(imported, files))
        {
            return Side.Journal;
        }

        return Same(imported, journal) || Same(files, journal)
            ? Side.Files
            : Conflict(
                where,
                $"{subject} was {words(imported)} at the last import, and is now {words(files)} in the files but {words(journal)} in the journal"
            );
    }

    public Side Conflict(Source where, string cause)
    {
        if (keep is { } side)
        {
            faults.Warn(
                where.Where,
                cause,
                side == Side.Files ? "The files' value is kept" : "The journal's value is kept"
            );
            return side;
        }

        faults.Error(
            where.Where,
            cause,
            "Make the files agree, or repeat the command with --keep files or --keep journal"
        );
        return Side.Files;
    }

    /// <summary>
    /// The items in the order of the side that changed it, each of the other side's additions after the item that it
    /// follows there.
    /// </summary>
    /// <param name="merge">Merges an item that both sides changed, each in its own way.</param>
    public ValueList<T> List<T, TKey>(
        ValueList<T> imported,
        ValueList<T> files,
        ValueList<T> journal,
        string subject,
        Func<T, TKey> key,
        Func<T?, T?, T?, T?> merge
    )
        where T : class
        where TKey : notnull
    {
        if (imported.Equals(files) || imported.Equals(journal))
        {
            return imported.Equals(files) ? journal : files;
        }

        var was = imported.ToDictionary(key);
        var inFiles = files.ToDictionary(key);
        var inJournal = journal.ToDictionary(key);
        ValueList<TKey> Order(ValueList<T> items) =>
            [.. items.Select(key).Where(k => was.ContainsKey(k) && inFiles.ContainsKey(k) && inJournal.ContainsKey(k))];
        var before = Order(imported);
        var ofFiles = Order(files);
        var ofJournal = Order(journal);
        Side side;
        if (before.Equals(ofFiles))
        {
            side = Side.Journal;
        }
        else
        {
            side =
                before.Equals(ofJournal) || ofFiles.Equals(ofJournal)
                    ? Side.Files
                    : Conflict(default, $"The files and the journal have put {subject} in different orders");
        }

        var (leading, other) = side == Side.Files ? (files, journal) : (journal, files);
        var keys = new LinkedList<TKey>();
        var places = leading.Select(key).ToDictionary(k => k, keys.AddLast);
        LinkedListNode<TKey>? last = null;
        foreach (var k in other.Select(key))
        {
            last = places.GetValueOrDefault(k) ?? (last is null ? keys.AddFirst(k) : keys.AddAfter(last, k));
        }

        return
        [
            .. keys.Select(k =>
                    Item(was.GetValueOrDefault(k), inFiles.GetValueOrDefault(k), inJournal.GetValueOrDefault(k), merge)
                )
                .OfType<T>(),
        ];
    }

    public static T? Item<T>(T? imported, T? files, T? journal, Func<T?, T?, T?, T?> merge)
        where T : class
    {
        if (Same(imported, files))
        {
            return journal;
        }

        return Same(imported, journal) || Same(files, journal) ? files : merge(imported, files, journal);
    }

    private static bool Same<T>(T a, T b) => EqualityComparer<T>.Default.Equals(a, b);
}
