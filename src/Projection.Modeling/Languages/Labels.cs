namespace Projection.Modeling.Languages;

/// <summary>
/// Gives labels in the current language. A label's English is its key in the catalogues, without its outer spaces and
/// with <c>{0}</c>, <c>{1}</c>… for its values. Users' text goes in as a value, never as a label.
/// </summary>
internal static class Labels
{
    /// <param name="context">
    /// Tells apart two senses of one English label: the entry <c>context|label</c> is taken if there is one.
    /// </param>
    public static string T(string english, string? context = null)
    {
        var language = Language.Current;
        var key = english.Trim(' ');
        if (
            language == Language.English
            || key.Length == 0
            || ((context is null ? null : language.Find($"{context}|{key}")) ?? language.Find(key)) is not { } found
        )
        {
            return english;
        }

        return key.Length == english.Length ? found : english.Replace(key, found, StringComparison.Ordinal);
    }

    /// <summary>Numbers and dates among the values are written as the language does.</summary>
    public static string T(Phrase phrase, string? context = null) =>
        string.Format(Language.Current.Culture, T(phrase.Template, context), phrase.Values);

    /// <summary>
    /// Marks a label that is kept in English, to be passed to <see cref="T(string, string?)"/> where it is shown.
    /// </summary>
    public static string Untranslated(string english) => english;

    /// <summary>A name of the product's own, such as <c>motor_liability</c>, as words.</summary>
    public static string Term(string name) => T(name.Replace('_', ' '));

    public static string Term<TEnum>(TEnum value)
        where TEnum : struct, Enum => Term(Faults.Names.SnakeCase(value));
}
