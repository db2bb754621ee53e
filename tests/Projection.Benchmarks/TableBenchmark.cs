using System.Globalization;
using Parquet.Serialization;
using Projection.Files.Tables;
using Projection.Modeling.Faults;

namespace Projection.Benchmarks;

/// <summary>Reads a policy file of eight columns, from disk to typed values.</summary>
internal sealed class TableBenchmark : IBenchmark
{
    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        var path = Path.GetTempFileName();
        try
        {
            foreach (var (rows, french) in new[] { (1_000_000, false), (1_000_000, true), (100_000, false) })
            {
                File.WriteAllLines(path, Lines(rows, french));
                var time = await Timing.MedianAsync(() => Read(path), runs: 3, warmUps: 0);
                yield return new Measurement(
                    $"{rows:N0} policies, {(french ? "French" : "plain")} CSV",
                    time / 1000,
                    "s",
                    rows == 1_000_000 ? "under 2 s" : ""
                );
            }

            await WriteParquetAsync(path, 1_000_000);
            yield return new Measurement(
                "1,000,000 policies, Parquet",
                await Timing.MedianAsync(() => Read(path), runs: 3, warmUps: 0) / 1000,
                "s",
                "under 2 s"
            );
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static IEnumerable<string> Lines(int rows, bool french)
    {
        var random = new Random(1);
        var numbers = french
            ? new NumberFormatInfo { NumberDecimalSeparator = ",", NumberGroupSeparator = "\u202f" }
            : new NumberFormatInfo { NumberGroupSeparator = "" };
        var (separator, dates) = french ? (';', "dd/MM/yyyy") : (',', "yyyy-MM-dd");
        yield return string.Join(separator, "id", "sex", "birth", "start", "amount", "rate", "term", "share");
        for (var row = 0; row < rows; row++)
        {
            yield return string.Join(
                separator,
                $"P{row}",
                row % 2 == 0 ? "F" : "M",
                new DateOnly(1960, 1, 1).AddDays(random.Next(15_000)).ToString(dates, CultureInfo.InvariantCulture),
                new DateOnly(2015, 1, 1).AddDays(random.Next(3_650)).ToString(dates, CultureInfo.InvariantCulture),
                (random.NextDouble() * 400_000).ToString("N2", numbers),
                random.NextDouble().ToString(french ? "0.00 %" : "0.0000", numbers),
                random.Next(12, 300),
                0.5.ToString(numbers)
            );
        }
    }

    /// <summary>The same columns, as a data frame saves them: each may hold nulls.</summary>
    private static async Task WriteParquetAsync(string path, int rows)
    {
        var random = new Random(1);
        await using var file = File.Create(path);
        await ParquetSerializer.SerializeAsync(
            Enumerable
                .Range(0, rows)
                .Select(row => new Policy(
                    $"P{row}",
                    row % 2 == 0 ? "F" : "M",
                    new DateOnly(1960, 1, 1).AddDays(random.Next(15_000)),
                    new DateOnly(2015, 1, 1).AddDays(random.Next(3_650)),
                    Math.Round(random.NextDouble() * 400_000, 2),
                    Math.Round(random.NextDouble(), 4),
                    random.Next(12, 300),
                    0.5
                ))
                .ToList(),
            file
        );
    }

    private static void Read(string path)
    {
        var faults = new FaultList();
        var table = Table.Read(path, ReadOptions.Default, faults);
        var columns = table.Columns;
        for (var row = 0; row < table.RowCount; row++)
        {
            _ = (columns[0][row].Name(), columns[1][row].Name(), columns[2][row].Date(), columns[3][row].Date());
            _ = (columns[4][row].Number(), columns[5][row].Number(), columns[6][row].Whole(), columns[7][row].Number());
        }

        faults.ThrowIfErrors();
    }

    internal sealed record Policy(
        string? Id,
        string? Sex,
        DateOnly? Birth,
        DateOnly? Start,
        double? Amount,
        double? Rate,
        long? Term,
        double? Share
    );
}
