using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;

namespace Projection.Modeling.Faults;

/// <summary>How names are matched on input: case, accents, spaces, hyphens and underscores do not matter.</summary>
internal static class Names
{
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

    /// <summary>The mend for an unknown name: the nearest known one, with the others if they are few.</summary>
    public static string Suggest(string name, IEnumerable<string> known)
    {
        var names = known.ToList();
        return Nearest(name, names) switch
        {
            null => "None is defined",
            var nearest when names.Count is > 1 and <= 8 =>
                $"The nearest is '{nearest}'; choose from {string.Join(", ", names)}",
            var nearest => $"The nearest is '{nearest}'",
        };
    }

    public static string? Nearest(string name, IEnumerable<string> known)
    {
        var folded = Fold(name);
        return known.MinBy(candidate => Distance(folded, Fold(candidate)));
    }

    /// <summary>The known name that this one misses by no more than a slip of typing, or null.</summary>
    public static string? Misspelt(string name, IEnumerable<string> known) =>
        Nearest(name, known) is { } nearest && Distance(Fold(name), Fold(nearest)) <= (nearest.Length > 5 ? 2 : 1)
            ? nearest
            : null;

    /// <summary>Levenshtein distance, on the first 100 characters.</summary>
    private static int Distance(string a, string b)
    {
        var row = Enumerable.Range(0, Math.Min(b.Length, 100) + 1).ToArray();
        for (var i = 1; i <= Math.Min(a.Length, 100); i++)
        {
            var diagonal = row[0]++;
            for (var j = 1; j < row.Length; j++)
            {
                var substitution = diagonal + (a[i - 1] == b[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(substitution, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[^1];
    }

    private static class Members<T>
        where T : struct, Enum
    {
        public static readonly ConcurrentDictionary<T, string> Known = [];
    }
}
