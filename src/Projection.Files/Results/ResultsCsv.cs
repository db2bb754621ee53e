using System.Globalization;
using Projection.Engine.Results;
using Projection.Files.Output;
using Projection.Modeling.Catalogues;

namespace Projection.Files.Results;

/// <summary>The deepest nodes that are written. Segments bring their levels and the treaties with them.</summary>
internal enum Detail
{
    Entity,
    Segment,
}

/// <summary>Writes a run as <c>scenario,node,year,measure,value</c>: nodes in the order of the model, measures in that of their catalogue.</summary>
internal static class ResultsCsv
{
    public const string FileName = "results.csv";

    /// <param name="detail">By default segments for the central scenario, and entities for the others.</param>
    /// <returns>The number of rows, with that of the headings.</returns>
    public static long Write(RunResults run, Detail? detail, TextWriter writer)
    {
        var csv = new CsvOutput(writer);
        csv.Texts("scenario", "node", "year", "measure", "value").EndRow();
        foreach (var scenario in run.Scenarios)
        {
            var depth = detail ?? (scenario.Name == Modeling.Models.Scenario.Central ? Detail.Segment : Detail.Entity);
            foreach (var node in scenario.Tops.SelectMany(entity => depth == Detail.Entity && !ReferenceEquals(entity, scenario.Group) ? entity.Nodes.Take(1) : entity.Nodes))
            {
                var measures = run.Model.Measures.Where(measure => node.Figures.Has(measure.Figure)).ToList();
                for (var year = 0; year < node.Figures.Years; year++)
                {
                    var keys = Keys(scenario.Name, node.Path, run.Settings.OpeningYear + year);
                    foreach (var measure in measures)
                    {
                        writer.Write(keys);
                        csv.Text(measure.Name).Number(node.Figures[measure.Figure, year]).EndRow();
                    }
                }
            }
        }

        return csv.Rows;
    }

    /// <summary>The start of a line, escaped once for the many measures that share it.</summary>
    private static string Keys(string scenario, string node, int year)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        new CsvOutput(text).Texts(scenario, node).Number(year).Text("");
        return text.ToString();
    }
}
