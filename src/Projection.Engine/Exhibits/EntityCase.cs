using Projection.Actuarial.Plan;
using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Exhibits;

/// <summary>
/// One entity in one scenario: its results, the assumptions behind them, and the lines that exhibits make of them.
/// </summary>
internal sealed class EntityCase(ResolvedScenario scenario, ResolvedEntity inputs, EntityResult result)
{
    /// <summary>For each figure, the yearly assumption of the same name that replaces its formula.</summary>
    private static readonly Assumption?[] Overrides =
    [
        .. Measures.All.Select(measure =>
            Assumptions.Find(measure.Name) is { IsYearly: true, DefaultText: null } entered ? entered : null
        ),
    ];

    public ResolvedScenario Scenario => scenario;

    public ResolvedEntity Inputs => inputs;

    public EntityResult Result => result;

    /// <summary>A group has no assumptions of its own: its <see cref="Inputs"/> are its first entity's.</summary>
    public bool IsGroup => result.Nodes[0].Kind == Modeling.Models.NodeKind.Group;

    public int Horizon => result.Figures.Years - 1;

    /// <summary>A large run keeps the figures of levels and segments for the central scenario only.</summary>
    public bool IsOutline =>
        !IsGroup
        && inputs.Segments.Length > 0
        && !Array.Exists(result.Nodes, node => node.Kind == Modeling.Models.NodeKind.Segment);

    /// <summary>A group has no book of its own, only its members' figures.</summary>
    public bool WritesLife =>
        result.Details.Length > 0 || ByYear(Figure.LifeBestEstimate).Any(value => Math.Abs(value) > 0);

    public double this[Figure figure, int year] => result.Figures[figure, year];

    /// <summary>Scenario by scenario, each with its entities in the order of the model.</summary>
    public static List<EntityCase> All(RunResults run)
    {
        List<EntityCase> cases = [];
        foreach (var results in run.Scenarios)
        {
            var scenario = run.Model.Scenario(results.Name);
            cases.AddRange(
                results.Entities.Select(entity => new EntityCase(
                    scenario,
                    scenario.Entities.First(e => e.Own.Node.Path == entity.Path),
                    entity
                ))
            );
        }

        return cases;
    }

    /// <summary>The group in each scenario; none if the model has no group.</summary>
    public static List<EntityCase> OfGroup(RunResults run) =>
        [
            .. from results in run.Scenarios
            where results.Group is not null
            let scenario = run.Model.Scenario(results.Name)
            select new EntityCase(scenario, scenario.Entities[0], results.Group!),
        ];

    /// <summary>The lines that are not nil in every year.</summary>
    public static IEnumerable<Line> IfAny(params Line[] lines) =>
        lines.Where(line => Array.Exists(line.Values, value => Math.Abs(value) > 0));

    public string AmountLabel(Modeling.Models.Settings settings) =>
        IsGroup ? settings.AmountLabel : settings.AmountsIn(inputs.Currency);

    /// <summary>
    /// The decimals that show the entity's largest SCR to four digits, and so suit its other amounts.
    /// </summary>
    public int AmountDecimals() =>
        ByYear(Figure.Scr).Max() switch
        {
            >= 1000 => 0,
            >= 100 => 1,
            >= 10 => 2,
            _ => 3,
        };

    public double[] ByYear(Figure figure) => ByYear(year => this[figure, year]);

    public double[] ByYear(Func<int, double> value)
    {
        var values = new double[Horizon + 1];
        for (var year = 0; year < values.Length; year++)
        {
            values[year] = value(year);
        }

        return values;
    }

    /// <summary>Whether the figure was entered for the entity, or for any of its segments.</summary>
    public bool IsEntered(Figure figure, int year) =>
        !IsGroup
        && Overrides[(int)figure] is { } entered
        && year >= StatedAssumptions.FirstYear(entered)
        && (
            entered.Scope == Scope.Entity
                ? inputs.Own.Basis.Final.Has(entered.Input, year)
                : Array.Exists(inputs.Segments, segment => segment.Basis.Final.Has(entered.Input, year))
        );

    public Line Plus(Figure figure, string? label = null) =>
        new(label ?? Measures.ForFigure(figure).Caption, ByYear(figure))
        {
            Unit = Measures.ForFigure(figure).Unit,
            Source = (Measures.ForFigure(figure).Name, result.Path, scenario.Name),
            Entered = Overrides[(int)figure] is null
                ? []
                : Array.ConvertAll(ByYear(year => IsEntered(figure, year) ? 1 : 0), flag => flag > 0),
        };

    /// <summary>What is deducted from own funds besides the dividend.</summary>
    public double Deductions(int year) =>
        this[Figure.ExcessOfAssets, year]
        + this[Figure.SubordinatedDebt, year]
        - this[Figure.DividendDeclared, year]
        - this[Figure.OwnFunds, year];

    /// <summary>The line, if deductions are more than rounding in any year.</summary>
    public Line[] IfDeducted(Line line) =>
        Enumerable
            .Range(0, Horizon + 1)
            .Any(year => Math.Abs(Deductions(year)) > 1e-9 * Math.Abs(this[Figure.EconomicAssets, year]))
            ? [line]
            : [];

    /// <summary>These lines if the entity has loan insurance, and otherwise none.</summary>
    public Line[] IfLife(params Line[] lines) => WritesLife ? lines : [];

    public Line Less(Figure figure, string? label = null) =>
        Plus(figure, label) with
        {
            Values = ByYear(year => -this[figure, year]),
        };

    public Line Part(Figure figure, string? label = null) => Plus(figure, label) with { Indent = 1 };

    public Line Subtotal(Figure figure, string? label = null) => Plus(figure, label) with { Kind = LineKind.Subtotal };

    public Line Total(Figure figure, string? label = null) => Plus(figure, label) with { Kind = LineKind.Total };

    public Line Aside(Figure figure, string? label = null) => Plus(figure, label) with { Kind = LineKind.Aside };

    /// <summary>A line worked out from each year's figures.</summary>
    public Line LineFor(string label, Func<int, double> value, LineKind kind = LineKind.Item) =>
        new(label, ByYear(value), kind);

    public Line Opening(Figure figure, string label) =>
        LineFor(label, year => year == 0 ? double.NaN : this[figure, year - 1]);

    /// <summary>The change in a stock over the year.</summary>
    public double Rise(Figure figure, int year) => year == 0 ? double.NaN : this[figure, year] - this[figure, year - 1];
}
