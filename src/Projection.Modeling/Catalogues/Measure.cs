using Projection.Actuarial.Plan;
using Projection.Modeling.Faults;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Modeling.Catalogues;

internal enum Aggregation
{
    /// <summary>A parent's value is the sum of its children's.</summary>
    Sum,

    /// <summary>A ratio of the node's own sums.</summary>
    Ratio,

    /// <summary>Computed on the whole position of the node.</summary>
    Recomputed,
}

internal enum ReadKind
{
    Measure,
    PreviousMeasure,
    Assumption,
    Table,
}

/// <summary>The years of a yearly assumption that the figure of one year reads.</summary>
internal enum Reach
{
    ThisYear,
    NextYear,
    SoFar,
    Later,
}

/// <summary>Something that a formula uses.</summary>
/// <param name="OfEntity">Whether a segment reads its entity's figure rather than its own.</param>
internal sealed record Read(ReadKind Kind, string Name, Reach Reach = Reach.ThisYear, bool OfEntity = false);

/// <summary>The one declaration of a result.</summary>
/// <param name="Template">Its formula in words, as <see cref="Catalogues.Formula"/> reads them.</param>
internal sealed record Measure(
    Figure Figure,
    string Label,
    Unit Unit,
    Aggregation Aggregation,
    Scope Scope,
    string Template
)
{
    public string Name { get; private init; } = Names.SnakeCase(Figure);

    /// <summary>The label in the current language.</summary>
    public string Caption => T(Label, context: Name.Split('_')[0]);

    public MeasureTrait Traits { get; init; }

    public Formula Formula => Formula.Parse(Template);

    public static Measure Sum(Figure figure, string label, string formula) =>
        new(figure, label, Unit.Amount, Aggregation.Sum, Scope.Segment | Scope.Entity, formula);

    public static Measure Count(Figure figure, string label, string formula) =>
        Sum(figure, label, formula) with
        {
            Unit = Unit.Count,
        };

    public static Measure Ratio(Figure figure, string label, string formula) =>
        Sum(figure, label, formula) with
        {
            Unit = Unit.Rate,
            Aggregation = Aggregation.Ratio,
        };

    public static Measure Price(Figure figure, string label, string formula) =>
        Ratio(figure, label, formula) with
        {
            Unit = Unit.Number,
        };

    public static Measure Amount(Figure figure, string label, string formula) =>
        new(figure, label, Unit.Amount, Aggregation.Recomputed, Scope.Entity, formula);

    public static Measure Rate(Figure figure, string label, string formula) =>
        Amount(figure, label, formula) with
        {
            Unit = Unit.Rate,
        };

    public static Measure Treaty(Figure figure, string label, string formula) =>
        Amount(figure, label, formula) with
        {
            Scope = Scope.Treaty,
        };

    public bool Has(MeasureTrait trait) => (Traits & trait) != 0;

    public Measure Is(MeasureTrait traits) => this with { Traits = Traits | traits };

    /// <summary>With a released name that is not that of its figure.</summary>
    public Measure Named(string name) => this with { Name = name };
}
