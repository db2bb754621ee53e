using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Standalone;
using Projection.Actuarial.Valuation;
using Projection.Modeling.Faults;

namespace Projection.Modeling.Catalogues;

/// <summary>
/// The figures that <c>projection scr</c> and a model name differently. Both names are valid wherever one is read.
/// </summary>
internal static class OtherNames
{
    /// <summary>Each name in the results of <c>scr</c>, with the figure that it is in a model.</summary>
    public static IReadOnlyList<(string Name, Figure Figure)> All { get; } =
    [
        .. ChargeFigures
            .All.Select(reported => (Name: ChargeNode.Names[reported.Charge], reported.Figure))
            .Where(pair => pair.Name != Names.SnakeCase(pair.Figure)),
        ("lac_deferred_taxes_maximum", Figure.MaximumLacDeferredTaxes),
        ("mcr_absolute_floor", Figure.McrFloor),
        ("notional_mcr_non_life", Figure.McrNotionalNonLife),
        ("notional_mcr_life", Figure.McrNotionalLife),
        ("minimum_consolidated_scr", Figure.Mcr),
        ("eligible_scr_tier2", Figure.EligibleTier2),
        ("eligible_scr_tier3", Figure.EligibleTier3),
        ("eligible_scr", Figure.EligibleOwnFunds),
        ("eligible_mcr", Figure.EligibleOwnFundsMcr),
        ("eligible_minimum", Figure.EligibleOwnFundsMcr),
        ("minimum_coverage_ratio", Figure.McrCoverageRatio),
    ];

    private static Dictionary<string, Figure> ByName { get; } = All.ToDictionary(Names.Comparer);

    /// <summary>The names that <c>scr</c> gives to what a model names so.</summary>
    public static IEnumerable<string> InScr(string modelName) =>
        All.Where(pair => Names.SnakeCase(pair.Figure) == modelName).Select(pair => pair.Name);

    /// <summary>
    /// The name that a model gives to a figure that <c>scr</c> names so. Any other name stays as it is.
    /// </summary>
    public static string InModel(string name) =>
        ByName.TryGetValue(name, out var figure) ? Names.SnakeCase(figure) : name;
}
