using Projection.Engine.Results;
using Projection.Modeling.Catalogues;

namespace Projection.Files.Results;

/// <summary>The deepest nodes that are written. Segments bring their levels and the treaties with them.</summary>
internal enum Detail
{
    Entity,
    Segment,
}

/// <summary>The figures of one node in one year of a scenario.</summary>
/// <param name="Year">From 0, the valuation date.</param>
internal readonly record struct ResultBlock(
    string Scenario,
    NodeFigures Node,
    int Year,
    int CalendarYear,
    List<Measure> Measures
)
{
    public double this[Measure measure] => Node.Figures[measure.Figure, Year];

    /// <summary>Nodes come in the order of the model, and measures in that of their catalogue.</summary>
    /// <param name="detail">By default segments for the central scenario, and entities for the others.</param>
    public static IEnumerable<ResultBlock> All(RunResults run, Detail? detail) =>
        from scenario in run.Scenarios
        let depth = detail ?? (scenario.Name == Modeling.Models.Scenario.Central ? Detail.Segment : Detail.Entity)
        from top in scenario.Tops
        from node in depth == Detail.Entity && !ReferenceEquals(top, scenario.Group) ? top.Nodes.Take(1) : top.Nodes
        let measures = run.Model.Measures.Where(measure => node.Figures.Has(measure.Figure)).ToList()
        from year in Enumerable.Range(0, node.Figures.Years)
        select new ResultBlock(scenario.Name, node, year, run.Settings.Calendar.YearOfPlan(year), measures);
}
