using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;

namespace Projection.Modeling.Faults;

/// <summary>How names are matched on input: case, accents, spaces, hyphens and underscores do not matter.</summary>
internal static class Names
{
    private const int FewNames = 8;
    private const int MostListed = 40;
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöùúûüýÿ";
    private const string Plain = "aaaaaaceeeeiiiinooooouuuuyy";

    public static IEqualityComparer<string> Comparer { get; } =
        EqualityComparer<string>.Create(
            (a, b) => a is null || b is null ? a == b : Same(a, b),
            name => Fold(name).GetHashCode(StringComparison.Ordinal)
        );

    public static string Fold(string name)
    {
        var folded = new StringBuilder(name.Length);
        foreach (var c in name.ToLowerInvariant())
        {
            var isCombiningAccent = c is >= '\u0300' and <= '\u036f';
            if (c is not ('-' or '_') && !char.IsWhiteSpace(c) && !isCombiningAccent)
            {
                folded.Append(c > 127 && Accented.IndexOf(c) is >= 0 and var i ? Plain[i] : c);
            }
        }

        return folded.ToString();
    }

    public static bool Same(string a, string b) => a == b || Fold(a) == Fold(b);

    /// <summary>
    /// The name under which users know a member of an enumeration: <c>MotorLiability</c> is <c>motor_liability</c>.
    /// </summary>
    public static string SnakeCase<T>(T value)
        where T : struct, Enum =>
        Members<T>.Known.GetOrAdd(value, member => JsonNamingPolicy.SnakeCaseLower.ConvertName(member.ToString()));

    public static string[] All<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(SnakeCase)];

    public static T? Parse<T>(string name)
        where T : struct, Enum =>
        Enum.GetValues<T>().Where(value => Same(value.ToString(), name)).Cast<T?>().FirstOrDefault();

    /// <summary>
    /// The mend for an unknown name: the known one that is near it, with the others if they are few, or else the
    /// choices.
    /// </summary>
    /// <param name="listedIn">The page that lists the known names, if there are too many to show.</param>
    public static string Suggest(string name, IEnumerable<string> known, string? listedIn = null)
    {
        var names = known.Distinct().ToList();
        if (names.Count == 0)
        {
            return "None is defined";
        }

        if (Nearest(name, names) is { } nearest)
        {
            return names.Count is > 1 and <= FewNames
                ? $"The nearest is '{nearest}'; choose from {string.Join(", ", names)}"
                : $"The nearest is '{nearest}'";
        }

        if (names.Count <= MostListed)
        {
            return $"Choose from {string.Join(", ", names)}";
        }

        var alike = Likeness.SharingWords(name, names);
        if (alike.Count > 0)
        {
            return $"Names like it are {FirstFew(alike)}";
        }

        return listedIn is null ? $"Choose from {FirstFew(names)}" : $"No name is near it; {listedIn} lists them all";
    }

    /// <summary>The known name that was probably meant, or null if none is near or several fit as well.</summary>
    public static string? Nearest(string name, IEnumerable<string> known) => Likeness.Meant(name, [.. known]);

    /// <summary>The known name that this one misses by no more than a slip of typing, or null.</summary>
    public static string? Misspelt(string name, IEnumerable<string> known)
    {
        int Edits(string other) => Likeness.Edits(name, other, costOfSwap: 2);
        return known.MinBy(Edits) is { } nearest && Edits(nearest) <= (nearest.Length > 5 ? 2 : 1) ? nearest : null;
    }

    private static string FirstFew(List<string> names)
    {
        var shown = string.Join(", ", names.Take(FewNames));
        return names.Count > FewNames ? $"{shown} and {names.Count - FewNames} more" : shown;
    }

    private static class Members<T>
        where T : struct, Enum
    {
        public static readonly ConcurrentDictionary<T, string> Known = [];
    }

    /// <summary>The first three, and how many more there are.</summary>
    public static string Listed(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(3)) + (names.Count > 3 ? $" and {names.Count - 3} more" : "");
}
