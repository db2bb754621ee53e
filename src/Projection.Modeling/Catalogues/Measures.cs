using Projection.Actuarial.Plan;
using Projection.Modeling.Faults;

namespace Projection.Modeling.Catalogues;

/// <summary>The catalogue of results.</summary>
internal static class Measures
{
    /// <summary>In the order of <see cref="Figure"/>.</summary>
    public static IReadOnlyList<Measure> All { get; } =
    [
        .. TechnicalMeasures.Declare(),
        .. ValuationMeasures.Declare(),
        .. EntityMeasures.Declare(),
        .. CapitalMeasures.Declare(),
        .. GroupMeasures.Declare(),
        .. TreatyMeasures.Declare(),
        .. ContractGroupMeasures.Declare(),
    ];

    /// <summary>The lines that lead from one year end's basic own funds to the next.</summary>
    public static IReadOnlyList<Measure> Movement { get; } =
    [.. All.Where(m => m.Figure is >= Figure.MovementNewBusiness and <= Figure.MovementDividend)];

    private static Dictionary<string, Measure> ByName { get; } = All.ToDictionary(m => m.Name, Names.Comparer);

    public static Measure Of(Figure figure) => All[(int)figure];

    public static Measure? Find(string name) => ByName.GetValueOrDefault(name);

    public static string Suggest(string name) => Names.Suggest(name, All.Select(m => m.Name));
}
