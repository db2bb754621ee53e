using Parquet;
using Parquet.Schema;
using Projection.Engine.Results;

namespace Projection.Files.Results;

/// <summary>
/// Writes the rows of results.csv as Parquet. An undefined value is null, and names are as they are in the model.
/// </summary>
internal sealed class ResultsParquet
{
    public const string FileName = "results.parquet";

    private const int RowsInGroup = 1 << 18;

    private static readonly DataField<string> Scenario = new("scenario", nullable: false),
        Node = new("node", nullable: false),
        Measure = new("measure", nullable: false);
    private static readonly DataField<int> Year = new("year");
    private static readonly DataField<double?> Value = new("value");

    private readonly List<string> scenarios = [],
        nodes = [],
        measures = [];
    private readonly List<int> years = [];
    private readonly List<double?> values = [];

    /// <param name="detail">As for <see cref="ResultsCsv"/>.</param>
    public static async Task WriteAsync(RunResults run, Detail? detail, Stream output, int rowsInGroup = RowsInGroup)
    {
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Snappy };
        Array.ForEach([Scenario, Node, Measure], field =>
            options.ColumnEncodingHints[field.Name] = EncodingHint.Dictionary
        );
        await using var writer = await ParquetWriter.CreateAsync(
            new ParquetSchema(Scenario, Node, Year, Measure, Value),
            output,
            options
        );
        var rows = new ResultsParquet();
        foreach (var block in ResultBlock.All(run, detail))
        {
            rows.Add(block);
            if (rows.values.Count >= rowsInGroup)
            {
                await rows.WriteGroupAsync(writer);
                rows = new();
            }
        }

        if (rows.values.Count > 0)
        {
            await rows.WriteGroupAsync(writer);
        }
    }

    private void Add(ResultBlock block)
    {
        foreach (var measure in block.Measures)
        {
            scenarios.Add(block.Scenario);
            nodes.Add(block.Node.Path);
            years.Add(block.CalendarYear);
            measures.Add(measure.Name);
            values.Add(double.IsFinite(block[measure]) ? block[measure] + 0.0 : null);
        }
    }

    private async Task WriteGroupAsync(ParquetWriter writer)
    {
        using var group = writer.CreateRowGroup();
        await group.WriteAsync(Scenario, scenarios);
        await group.WriteAsync(Node, nodes);
        await group.WriteAsync<int>(Year, years.ToArray().AsMemory());
        await group.WriteAsync(Measure, measures);
        await group.WriteAsync<double>(Value, values.ToArray().AsMemory());
    }
}
