using Projection.Actuarial.Plan;
using Projection.Actuarial.Valuation;
using Projection.Modeling.Faults;

namespace Projection.Modeling.Catalogues;

/// <summary>The catalogue of results.</summary>
internal static class Measures
{
    /// <summary>In the order of <see cref="Figure"/>.</summary>
    public static IReadOnlyList<Measure> All { get; } =
    [
        .. Consolidated(TechnicalMeasures.Declare()),
        .. Consolidated(ValuationMeasures.Declare()),
        .. Consolidated(EntityMeasures.Declare()),
        .. CapitalMeasures.Declare(),
        .. GroupMeasures.Declare(),
        .. TreatyMeasures.Declare(),
        .. ContractGroupMeasures.Declare(),
    ];

    /// <summary>The lines that lead from one year end's basic own funds to the next.</summary>
    public static IReadOnlyList<Measure> Movement { get; } = [.. OwnFundsMovement.Lines.Select(ForFigure)];

    private static Dictionary<string, Measure> ByName { get; } = All.ToDictionary(m => m.Name, Names.Comparer);

    public static Measure ForFigure(Figure figure) => All[(int)figure];

    /// <summary>
    /// The measure that a user's name stands for, in a model or in the results of <c>scr</c>; or null.
    /// </summary>
    public static Measure? Find(string name) =>
        ByName.GetValueOrDefault(name) ?? ByName.GetValueOrDefault(OtherNames.InModel(name));

    public static string Suggest(string name) => Names.Suggest(name, All.Select(m => m.Name), "docs/measures.md");

    private static IEnumerable<Measure> Consolidated(Measure[] declared) =>
        declared.Select(measure => measure.Is(MeasureTrait.Consolidated));
}
