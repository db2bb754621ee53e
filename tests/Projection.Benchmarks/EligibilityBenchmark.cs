using System.Text;
using Projection.Actuarial.Ifrs17.Eligibility;
using Projection.Cli;
using Projection.Files.Ifrs17;
using Projection.Files.Tables;

namespace Projection.Benchmarks;

/// <summary>
/// The PAA eligibility of 10,000 groups of two to seven years of cover, each with its own curve and ten years of
/// payments.
/// </summary>
internal sealed class EligibilityBenchmark : IBenchmark
{
    private const int Groups = 10_000;

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        var folder = Directory.CreateTempSubdirectory("projection-benchmark-");
        try
        {
            var path = Path.Combine(folder.FullName, "groups.csv");
            await File.WriteAllTextAsync(path, Book());
            var reader = new EligibilityReader();
            var groups = GroupFile
                .Read(path, ReadOptions.Default, FieldSet.FromValues(), new(), (_, fields) => reader.Read(fields))
                .ConvertAll(entry => entry.Value!);
            var tested = await Timing.MedianAsync(
                () => groups.ForEach(group => new EligibilityTest(group.Inputs.Terms, group.Rules).Run()),
                runs: 9,
                warmUps: 5
            );
            yield return new(
                "10,000 groups, nine scenarios, both timings, on one thread",
                tested / 1000,
                "s",
                "under 2 s"
            );

            var whole = await Timing.MedianAsync(
                async () =>
                    ArgumentOutOfRangeException.ThrowIfNotEqual(
                        await Tool.RunAsync(
                            ["eligibility", path, "--format", "csv"],
                            new(TextWriter.Null, Console.Error),
                            default
                        ),
                        0
                    ),
                runs: 5,
                warmUps: 1
            );
            yield return new(
                "The same by the command, from a table to CSV, with the shocks that flip each verdict",
                whole / 1000,
                "s",
                "under 2 s"
            );
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Book()
    {
        var random = new Random(17);
        var text = new StringBuilder(
            "group,inception,coverage_end,first_closing,premium,acquisition_costs,loss_ratio,received_pattern,earned_pattern,claim_pattern,ra_rate,rates,threshold\n"
        );
        for (var i = 0; i < Groups; i++)
        {
            var inception = new DateOnly(2026, 1, 1).AddDays(random.Next(360));
            var premium = random.Next(1000, 100_000);
            var rates = string.Join(
                ';',
                Enumerable.Range(0, 13).Select(k => $"{0.02 + (0.001 * k) + (0.01 * random.NextDouble()):0.0000}")
            );
            text.Append(
                    FormattableString.Invariant(
                        $"g{i},{inception:O},{inception.AddYears(random.Next(2, 8)):O},2026-12-31,{premium},{premium / 10},{0.5 + (0.5 * random.NextDouble()):0.000},"
                    )
                )
                .Append(
                    FormattableString.Invariant(
                        $"0.7;0.3,pro_rata,0.35;0.3;0.1;0.07;0.05;0.04;0.03;0.03;0.02;0.01,{0.15 * random.NextDouble():0.000},{rates},0.03\n"
                    )
                );
        }

        return text.ToString();
    }
}
