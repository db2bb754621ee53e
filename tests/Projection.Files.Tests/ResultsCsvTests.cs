using Parquet.Serialization;
using Projection.Actuarial.Plan;
using Projection.Engine.Results;
using Projection.Files.Models;
using Projection.Files.Results;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Files.Tests;

public sealed class ResultsCsvTests
{
    [Fact]
    public void Lines_are_in_a_fixed_order_with_undefined_values_empty_and_no_negative_zero() =>
        Assert.Equal(
            [
                "scenario,node,year,measure,value",
                "central,'=e,2025,written_premium,0",
                "central,'=e,2026,written_premium,",
                "central,'=e/s,2025,written_premium,0.1",
                "central,'=e/s,2026,written_premium,2",
                "\"a,b\",'=e,2025,written_premium,0",
                "\"a,b\",'=e,2026,written_premium,",
            ],
            Lines(null)
        );

    [Fact]
    public void A_stated_detail_holds_for_every_scenario() =>
        Assert.Equal((1 + 4, 1 + 8), (Lines(Detail.Entity).Length, Lines(Detail.Segment).Length));

    [Theory]
    [InlineData(4)]
    [InlineData(1000)]
    public async Task Parquet_holds_the_same_rows_with_names_as_they_are_and_undefined_values_null(int rowsInGroup)
    {
        using var file = new MemoryStream();
        await ResultsParquet.WriteAsync(Run(), null, file, rowsInGroup);

        var rows = await ParquetSerializer.DeserializeUntypedAsync(
            new MemoryStream(file.ToArray()),
            cancellationToken: TestContext.Current.CancellationToken
        );
        Assert.Equal(["scenario", "node", "year", "measure", "value"], rows.Schema.Fields.Select(field => field.Name));
        Assert.Equal(
            [
                ("central", "=e", 2025, 0.0),
                ("central", "=e", 2026, null),
                ("central", "=e/s", 2025, 0.1),
                ("central", "=e/s", 2026, 2),
                ("a,b", "=e", 2025, 0),
                ("a,b", "=e", 2026, null),
            ],
            rows.Data.Select(row =>
                ($"{row["scenario"]}", $"{row["node"]}", (int)row["year"]!, (double?)row.GetValueOrDefault("value"))
            )
        );
    }

    private static RunResults Run()
    {
        NodeFigures[] nodes =
        [
            new("=e", NodeKind.Entity, new(Figure.WrittenPremium, 1, [-0.0, double.NaN])),
            new("=e/s", NodeKind.Segment, new(Figure.WrittenPremium, 1, [0.1, 2])),
        ];
        EntityResult[] entities = [new(nodes, null!, [], [])];
        return new(
            ModelFolder.Load(Repository.File("examples/minimal"), new FaultList()),
            1,
            [new("central", entities), new("a,b", entities)]
        );
    }

    private static string[] Lines(Detail? detail)
    {
        using var text = new StringWriter();
        ResultsCsv.Write(Run(), detail, text);
        return text.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
