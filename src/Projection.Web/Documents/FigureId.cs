namespace Projection.Web.Documents;

/// <summary>Which result a number is. A live page links it to its explanation.</summary>
public sealed record FigureId(string Measure, string Node, string Scenario, int Year = 0);
