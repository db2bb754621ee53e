using System.Runtime.CompilerServices;
using System.Text;

namespace Projection.Modeling.Languages;

/// <summary>
/// An interpolated string, taken apart into a template that can be translated and the values that fill it.
/// </summary>
[InterpolatedStringHandler]
internal readonly struct Phrase(int literalLength, int formattedCount)
{
    private readonly StringBuilder template = new(literalLength + (3 * formattedCount));
    private readonly List<object?> values = new(formattedCount);

    public string Template => template.ToString();

    public object?[] Values => [.. values];

    public void AppendLiteral(string text) => template.Append(text);

    public void AppendFormatted<TValue>(TValue value, string? format = null)
    {
        template.Append('{').Append(values.Count).Append('}');
        values.Add(value is IFormattable formattable ? formattable.ToString(format, Language.Current.Culture) : value);
    }
}
