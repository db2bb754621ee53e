using Projection.Modeling.Faults;

namespace Projection.Files.Text;

/// <summary>Yes and no, as spreadsheets write them in English, French, German and Italian.</summary>
internal static class FlagText
{
    public static bool? Read(string text) =>
        Names.Fold(text) switch
        {
            "true" or "yes" or "y" or "1" or "vrai" or "oui" or "wahr" or "ja" or "vero" or "si" => true,
            "false" or "no" or "n" or "0" or "faux" or "non" or "falsch" or "nein" or "falso" => false,
            _ => null,
        };
}
