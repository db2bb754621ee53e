using System.Collections.Frozen;

namespace Projection.Files.Text;

/// <summary>
/// The texts that spreadsheet programs save in place of a value that they could not calculate or show.
/// </summary>
internal static class SpreadsheetErrors
{
    private static readonly FrozenSet<string> Known = FrozenSet.Create(
        StringComparer.Ordinal,
        "#N/A",
        "#NULL!",
        "#DIV/0!",
        "#VALUE!",
        "#REF!",
        "#NAME?",
        "#NUM!",
        "#SPILL!",
        "#CALC!",
        "#FIELD!",
        "#BLOCKED!",
        "#CONNECT!",
        "#BUSY!",
        "#UNKNOWN!",
        "#ERROR!",
        "#NUL!",
        "#VALEUR!",
        "#NOM?",
        "#NOMBRE!",
        "#EPARS!",
        "#PROPAGATION!",
        "#CHAMP!",
        "#INCONNU!",
        "#NV",
        "#WERT!",
        "#BEZUG!",
        "#ZAHL!",
        "#ÜBERLAUF!",
        "#KALK!",
        "#FELD!",
        "#N/D",
        "#NULLO!",
        "#VALORE!",
        "#RIF!",
        "#NOME?",
        "#ESPANSIONE!",
        "#CAMPO!",
        "#¡NULO!",
        "#¡DIV/0!",
        "#¡VALOR!",
        "#¡REF!",
        "#¿NOMBRE?",
        "#¡NUM!",
        "#N/B",
        "#LEEG!",
        "#DEEL/0!",
        "#WAARDE!",
        "#VERW!",
        "#NAAM?",
        "#GETAL!"
    );

    /// <summary>
    /// An error of Excel in English, French, German, Italian, Spanish or Dutch, one of LibreOffice such as
    /// <c>Err:502</c>, or the hashes of too narrow a column.
    /// </summary>
    public static bool Is(ReadOnlySpan<char> text) =>
        text.StartsWith('#')
            ? (text.Length >= 3 && !text.ContainsAnyExcept('#')) || Known.Contains(text.ToString())
            : text.Length == 7 && text.StartsWith("Err:5") && !text[5..].ContainsAnyExceptInRange('0', '9');
}
