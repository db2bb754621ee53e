using Projection.Modeling.Languages;

namespace Projection.Web.Documents;

/// <summary>How a figure is written. A value that is not finite is undefined, and is written as a dash.</summary>
/// <param name="Decimals">Digits after the point, once scaled.</param>
/// <param name="Scale">What the value is multiplied by: 100 for a percentage.</param>
/// <param name="Suffix">What follows the digits.</param>
/// <param name="ShowsPlus">Whether a positive value carries its sign, as a difference does.</param>
public sealed record NumberFormat(int Decimals, double Scale = 1, string Suffix = "", bool ShowsPlus = false)
{
    public const string Undefined = "–";

    private static readonly string[] Patterns = [.. Enumerable.Range(0, 16).Select(decimals => $"N{decimals}")];

    public static NumberFormat Whole { get; } = new(0);

    /// <summary>The suffix as the current language writes it.</summary>
    public string Sign => Suffix == "%" ? Language.Current.PercentSign : Suffix;

    public static NumberFormat Fixed(int decimals) => new(decimals);

    /// <summary>Writes the fraction 1.85 as 185%.</summary>
    public static NumberFormat Percent(int decimals = 0) => new(decimals, 100, "%");

    /// <summary>Writes a difference of two fractions in percentage points.</summary>
    public static NumberFormat Points(int decimals = 0) => new(decimals, 100, "\u00a0pts", ShowsPlus: true);

    /// <summary>The fewest decimals that show the largest of the values to so many digits.</summary>
    public static NumberFormat Fitting(IEnumerable<double> values, int digits = 4)
    {
        var largest = values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        return largest == 0 ? Whole : new(Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(largest)), 0, 10));
    }

    public string Write(double value)
    {
        var scaled = value * Scale;
        if (!double.IsFinite(scaled))
        {
            return Undefined;
        }

        var rounded = Math.Round(Math.Abs(scaled), Decimals, MidpointRounding.AwayFromZero);
        string sign;
        if (rounded == 0)
        {
            sign = "";
        }
        else if (scaled < 0)
        {
            sign = "−";
        }
        else
        {
            sign = ShowsPlus ? "+" : "";
        }

        return sign + rounded.ToString(Patterns[Decimals], Language.Current.Culture) + Sign;
    }
}
