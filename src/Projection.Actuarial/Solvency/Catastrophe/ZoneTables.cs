using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>
/// Zone weights (Annex X) and zone correlations (Annexes XXII to XXVI) that the user supplies, by peril and ISO country
/// code.
/// </summary>
/// <param name="Weights">The weight of each zone, by its number.</param>
/// <param name="Correlations">Matrices whose labels are zone numbers.</param>
internal sealed record ZoneTables(
    IReadOnlyDictionary<(Peril Peril, string Country), IReadOnlyDictionary<int, double>> Weights,
    IReadOnlyDictionary<(Peril Peril, string Country), CorrelationMatrix> Correlations
)
{
    public static ZoneTables None { get; } =
        new(
            new Dictionary<(Peril, string), IReadOnlyDictionary<int, double>>(),
            new Dictionary<(Peril, string), CorrelationMatrix>()
        );

    /// <summary>The ISO code of a region as the annexes abbreviate it.</summary>
    public static string IsoCode(string annexCode) =>
        annexCode.Trim().ToUpperInvariant() switch
        {
            "CR" => "HR",
            "GU" => "GP",
            "MA" => "MQ",
            "SM" => "MF",
            var code => CountryCode(code),
        };

    /// <summary>
    /// An ISO code in capitals. Only the abbreviations that are no other country's code are taken as synonyms.
    /// </summary>
    public static string CountryCode(string code) =>
        code.Trim().ToUpperInvariant() switch
        {
            "UK" => "GB",
            "HE" or "EL" => "GR",
            var other => other,
        };

    /// <summary>The row of a zone in its matrix, or -1.</summary>
    public static int RowOf(CorrelationMatrix matrix, int zone)
    {
        var label = zone.ToString(System.Globalization.CultureInfo.InvariantCulture);
        return Enumerable.Range(0, matrix.Size).FirstOrDefault(i => matrix.Labels[i] == label, -1);
    }
}
