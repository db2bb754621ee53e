using Projection.Actuarial.Plan;
using Projection.Engine.Exhibits;
using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Plan;

/// <summary>One entity across the scenarios of a run, and how its figures are written.</summary>
internal sealed class EntityView
{
    private readonly Dictionary<string, EntityCase> byName;
    private readonly ILookup<EntityCase?, EntityCase> children;

    public EntityView(RunResults run, List<EntityCase> cases, int mostInDetail)
    {
        Run = run;
        byName = cases.ToDictionary(c => c.Scenario.Name);
        children = cases.ToLookup(Parent);
        Cases = [.. children[null].SelectMany(Family)];
        Detailed =
        [
            .. Cases.Intersect(
                Cases
                    .OrderBy(c => c == Base ? double.MinValue : CaseCoverage.Lowest([c])?.Ratio ?? double.MaxValue)
                    .Take(mostInDetail)
            ),
        ];
        Amounts = NumberFormat.Fixed(Base.AmountDecimals());
        Years = [.. Enumerable.Range(run.Settings.OpeningYear, Horizon + 1).Select(year => $"{year}")];
    }

    public RunResults Run { get; }

    /// <summary>Each scenario is followed by those that start from it.</summary>
    public List<EntityCase> Cases { get; }

    /// <summary>The base scenario and those with the lowest coverage.</summary>
    public List<EntityCase> Detailed { get; }

    /// <summary>The central scenario, unless the run leaves it out.</summary>
    public EntityCase Base => Cases[0];

    public string Name => Words.Title(Base.Result.Path);

    /// <summary>For a caption: "central scenario".</summary>
    public string BaseName => T($"{Base.Scenario.Name.Replace('_', ' ')} scenario");

    public int Horizon => Run.Settings.Horizon;

    public string Unit => Base.AmountLabel(Run.Settings);

    public NumberFormat Amounts { get; }

    /// <summary>From the valuation date.</summary>
    public string[] Years { get; }

    public static string NameOf(EntityCase c) => Words.Title(c.Scenario.Name);

    /// <summary>Null for the central scenario, and where the run leaves the parent out.</summary>
    public EntityCase? Parent(EntityCase c) =>
        byName.GetValueOrDefault(c.Scenario.Definition.Parent) is { } parent && parent != c ? parent : null;

    public int Depth(EntityCase c) => Parent(c) is { } parent ? 1 + Depth(parent) : 0;

    public IEnumerable<EntityCase> Children(EntityCase c) => children[c];

    public IEnumerable<EntityCase> Family(EntityCase c) => children[c].SelectMany(Family).Prepend(c);

    public string YearsWhere(Func<int, bool> holds) =>
        Words.Years(
            Enumerable.Range(0, Horizon + 1).Where(holds).Select(year => Run.Settings.Calendar.YearOfPlan(year))
        );

    public Selector ByScenario(Func<EntityCase, IEnumerable<Block?>> blocksOf) =>
        new(T("Scenario"), Detailed.ConvertAll(c => new Panel(NameOf(c), [.. blocksOf(c).OfType<Block>()])));

    public NumberFormat FormatOf(Unit unit) =>
        unit switch
        {
            Modeling.Catalogues.Unit.Rate => NumberFormat.Percent(1),
            Modeling.Catalogues.Unit.Count => NumberFormat.Whole,
            Modeling.Catalogues.Unit.Number => NumberFormat.Fixed(3),
            _ => Amounts,
        };

    /// <summary>A line for each case, the base one strong.</summary>
    public LineChart Lines(string title, IEnumerable<EntityCase> cases, Figure figure) =>
        new(
            title,
            Years,
            [
                .. cases.Select(c => new Series(NameOf(c), c.ByYear(figure))
                {
                    Style = c == Base ? SeriesStyle.Strong : SeriesStyle.Plain,
                }),
            ]
        )
        {
            Format = figure == Figure.CoverageRatio ? NumberFormat.Percent() : Amounts,
            Unit = figure == Figure.CoverageRatio ? null : Unit,
            Thresholds = figure == Figure.CoverageRatio ? CaseCoverage.Requirement : [],
        };

    /// <summary>A bar a year for each line.</summary>
    public BarChart Bars(string title, int firstYear, params IEnumerable<Line> lines) =>
        new(title, Years[firstYear..], [.. lines.Select(line => new Series(line.Label, line.Values[firstYear..]))])
        {
            Format = Amounts,
            Unit = Unit,
        };
}
