using Projection.Modeling.Faults;

namespace Projection.Modeling.Edits;

/// <summary>The names by which a journal knows kinds of edit and the members of enumerations.</summary>
internal static class StoredNames
{
    /// <summary><c>CurvePoint</c> for <c>curve point</c> or <c>curve_point</c>.</summary>
    public static string Pascal(string name) =>
        string.Concat(name.Split(' ', '_').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    public static string Spell<T>(T value)
        where T : struct, Enum => Members<T>.NameOf[value];

    public static T Parse<T>(string name)
        where T : struct, Enum =>
        Members<T>.ByName.TryGetValue(name, out var value) ? value : throw Unknown($"the name '{name}'");

    public static InputException Unknown(string what) =>
        new(
            Location.Unknown,
            $"The journal holds {what}, which this release does not know: a newer one wrote it",
            "Update Projection; the store is unchanged"
        );

    private static class Members<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> NameOf = Enum.GetValues<T>()
            .ToDictionary(value => value, Names.SnakeCase);
        public static readonly Dictionary<string, T> ByName = Enum.GetValues<T>().ToDictionary(Names.SnakeCase);
    }
}
