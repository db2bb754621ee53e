using System.Text.RegularExpressions;
using Projection.Actuarial.Plan;
using Projection.Modeling.Faults;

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

internal enum ReadKind { Measure, PreviousMeasure, Assumption, Table }

/// <summary>Something that a formula uses.</summary>
internal sealed record Read(ReadKind Kind, string Name);

/// <summary>The one declaration of a result.</summary>
/// <param name="Template">The formula in words: <c>{x}</c> is a measure, <c>{x-1}</c> last year's, <c>[x]</c> an assumption or a table.</param>
internal sealed partial record Measure(Figure Figure, string Label, Unit Unit, Aggregation Aggregation, Scope Scope, string Template)
{
    public string Name { get; } = Names.Of(Figure);

    public string Formula => Describe(name => name);

    public IEnumerable<Read> Reads => Reference().Matches(Template).Select(ReadOf).Distinct();

    public static Measure Sum(Figure figure, string label, string formula) =>
        new(figure, label, Unit.Amount, Aggregation.Sum, Scope.Segment | Scope.Entity, formula);

    public static Measure Count(Figure figure, string label, string formula) => Sum(figure, label, formula) with { Unit = Unit.Count };

    public static Measure Ratio(Figure figure, string label, string formula) =>
        Sum(figure, label, formula) with { Unit = Unit.Rate, Aggregation = Aggregation.Ratio };

    public static Measure Price(Figure figure, string label, string formula) => Ratio(figure, label, formula) with { Unit = Unit.Number };

    public static Measure Amount(Figure figure, string label, string formula) =>
        new(figure, label, Unit.Amount, Aggregation.Recomputed, Scope.Entity, formula);

    public static Measure Rate(Figure figure, string label, string formula) => Amount(figure, label, formula) with { Unit = Unit.Rate };

    public static Measure Treaty(Figure figure, string label, string formula) => Amount(figure, label, formula) with { Scope = Scope.Treaty };

    /// <summary>The formula, with each name that it reads written by <paramref name="quote"/>.</summary>
    public string Describe(Func<string, string> quote) => Reference().Replace(
        Template,
        match => ReadOf(match) is var read && read.Kind == ReadKind.PreviousMeasure ? $"last year's {quote(read.Name)}" : quote(read.Name));

    private static Read ReadOf(Match match) => match.Groups["measure"].Success
        ? new(match.Groups["previous"].Success ? ReadKind.PreviousMeasure : ReadKind.Measure, match.Groups["measure"].Value)
        : new(Assumptions.Find(match.Groups["input"].Value) is null ? ReadKind.Table : ReadKind.Assumption, match.Groups["input"].Value);

    [GeneratedRegex(@"\{(?<measure>\w+)(?<previous>-1)?\}|\[(?<input>\w+)\]")]
    private static partial Regex Reference();
}
