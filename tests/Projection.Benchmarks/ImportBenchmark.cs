namespace Projection.Benchmarks;

/// <summary>
/// The whole command, on the example's templates with a long list of assets of which one in a hundred is a fund.
/// </summary>
internal sealed class ImportBenchmark : IBenchmark
{
    private const double InvestmentsInEuros = 574e6;
    private const int LinesOfFund = 50;

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        var scratch = Directory.CreateTempSubdirectory("projection-benchmark-").FullName;
        try
        {
            var small = await TimeAsync(scratch, 20_000, runs: 3);
            yield return new("20,000 assets, with 10,000 lines of look-through", small / 1000, "s", "under 5 s");
            yield return new(
                "Ten times as many, over that",
                await TimeAsync(scratch, 200_000, runs: 1) / small,
                "times",
                "at most 12"
            );
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    private static async Task<double> TimeAsync(string scratch, int assets, int runs)
    {
        var value = InvestmentsInEuros / assets;
        var list = Path.Combine(scratch, "S.06.02.csv");
        var funds = Path.Combine(scratch, "S.06.03.csv");
        await File.WriteAllLinesAsync(
            list,
            Enumerable
                .Range(0, assets)
                .Select(i => Asset(i, value))
                .Prepend("C0040,C0140,C0170,C0190,C0210,C0270,C0280,C0290,C0340,C0360,C0390")
        );
        var lines =
            from fund in Enumerable.Range(0, assets / 100)
            from line in Enumerable.Range(0, LinesOfFund)
            select FormattableString.Invariant(
                $"ISIN/{100 * fund},{(line % 3 == 0 ? "3L" : "2")},FR,1,{value / LinesOfFund}"
            );
        await File.WriteAllLinesAsync(funds, lines.Prepend("C0010,C0030,C0040,C0050,C0060"));
        var templates = Path.Combine(RuntimeBenchmark.Example(), "..", "filed", "templates-2025.csv");
        return await Timing.MedianAsync(
            () =>
                RuntimeBenchmark.ExecuteAsync([
                    "import",
                    templates,
                    list,
                    funds,
                    "--out",
                    Path.Combine(scratch, $"{Guid.NewGuid()}"),
                ]),
            runs,
            warmUps: 0
        );
    }

    private static string Asset(int i, double value)
    {
        var term = 1 + (i % 13);
        var cic = (i % 100) switch
        {
            0 => "LU44",
            < 8 => "FR31",
            < 50 => "FR11",
            _ => "FR21",
        };
        return FormattableString.Invariant(
            $"ISIN/{i},{value * (0.95 + (0.01 * (i % 11))):0.##},{value},Asset {i},LEI/{i % 1500},FR,EUR,{cic},{i % 4},{0.87 * term:0.##},{2025 + term}-12-{1 + (i % 28):00}"
        );
    }
}
