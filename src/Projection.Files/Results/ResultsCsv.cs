using System.Globalization;
using Projection.Engine.Results;
using Projection.Files.Output;

namespace Projection.Files.Results;

/// <summary>Writes a run as <c>scenario,node,year,measure,value</c>.</summary>
internal static class ResultsCsv
{
    public const string FileName = "results.csv";

    /// <param name="detail">By default segments for the central scenario, and entities for the others.</param>
    /// <returns>The number of rows, with that of the headings.</returns>
    public static long Write(RunResults run, Detail? detail, TextWriter writer)
    {
        var csv = new CsvOutput(writer);
        csv.Texts("scenario", "node", "year", "measure", "value").EndRow();
        foreach (var block in ResultBlock.All(run, detail))
        {
            var keys = Keys(block.Scenario, block.Node.Path, block.CalendarYear);
            foreach (var measure in block.Measures)
            {
                writer.Write(keys);
                csv.Text(measure.Name).Number(block[measure]).EndRow();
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
