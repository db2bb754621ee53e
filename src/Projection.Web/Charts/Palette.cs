namespace Projection.Web.Charts;

/// <summary>Colours that stay apart under the common colour-vision deficiencies, after Okabe and Ito.</summary>
internal static class Palette
{
    public const string Ink = "#1c2b3a";
    public const string Blue = "#0072b2";
    public const string Vermilion = "#d55e00";
    public const string Grey = "#b4bcc4";

    private static readonly string[] Colours =
    [
        Blue,
        "#e69f00",
        "#009e73",
        "#cc79a7",
        "#56b4e9",
        Vermilion,
        "#6b7580",
        "#d9cb2f",
        "#332288",
        "#882255",
    ];

    public static int Count => Colours.Length;

    public static string At(int index) => Colours[index % Colours.Length];

    /// <summary>The translucent blue of so many bands laid over each other.</summary>
    public static string Band(int layers) => $"{Blue}{(int)(255 * (1 - Math.Pow(0.84, layers))):x2}";
}
