using System.Text.RegularExpressions;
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
/// <param name="Template">
/// The formula in words. <c>{x}</c> is a measure, <c>{x-1}</c> last year's and <c>{entity.x}</c> the entity's. <c>[x]</c> is a table or an
/// assumption, <c>[x+1]</c> next year's, <c>[..x]</c> that of every year so far and <c>[x..]</c> that of every later year. Explanations
/// choose among the clauses ", or the entered [x]" and "; at the valuation date, …".
/// </param>
internal sealed partial record Measure(
    Figure Figure,
    string Label,
    Unit Unit,
    Aggregation Aggregation,
    Scope Scope,
    string Template
)
{
    public string Name { get; } = Names.Of(Figure);

    /// <summary>The label in the current language.</summary>
    public string Caption => T(Label, context: Name.Split('_')[0]);

    /// <summary>Whether only a model with loan insurance shows it.</summary>
    public bool NeedsLoans { get; init; }

    public string Formula => Describe(name => name);

    public IEnumerable<Read> Reads => Reference().Matches(Template).Select(ReadOf).Distinct();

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

    /// <summary>The formula, with each name that it reads written by <paramref name="quote"/>.</summary>
    public string Describe(Func<string, string> quote) =>
        Reference()
            .Replace(Template, match => ReadOf(match) switch
                {
                    { Kind: ReadKind.PreviousMeasure } read => $"last year's {quote(read.Name)}",
                    { OfEntity: true } read => $"the entity's {quote(read.Name)}",
                    { Reach: Reach.NextYear } read => $"next year's {quote(read.Name)}",
                    { Reach: Reach.SoFar } read => $"each year's {quote(read.Name)}",
                    { Reach: Reach.Later } read => $"future {quote(read.Name)}",
                    var read => quote(read.Name),
                });

    private static Read ReadOf(Match match) =>
        match.Groups["measure"].Success
            ? new(
                match.Groups["previous"].Success ? ReadKind.PreviousMeasure : ReadKind.Measure,
                match.Groups["measure"].Value,
                OfEntity: match.Groups["entity"].Success
            )
            : new(
                Assumptions.Find(match.Groups["input"].Value) is null ? ReadKind.Table : ReadKind.Assumption,
                match.Groups["input"].Value,
                ReachOf(match)
            );

    private static Reach ReachOf(Match match) =>
        match.Groups["next"].Success ? Reach.NextYear
        : match.Groups["soFar"].Success ? Reach.SoFar
        : match.Groups["later"].Success ? Reach.Later
        : Reach.ThisYear;

    [GeneratedRegex(
        @"\{(?<entity>entity\.)?(?<measure>\w+)(?<previous>-1)?\}|\[(?<soFar>\.\.)?(?<input>\w+)(?:(?<next>\+1)|(?<later>\.\.))?\]"
    )]
    private static partial Regex Reference();
}
