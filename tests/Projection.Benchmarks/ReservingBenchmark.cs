using System.Diagnostics;
using System.Globalization;
using Projection.Actuarial.Reserving;
using Projection.Actuarial.Reserving.Bootstraps;
using Projection.Actuarial.Reserving.Estimates;
using Projection.Actuarial.Statistics;
using Projection.Files.Tables;
using Projection.Files.Triangles;
using Projection.Modeling.Faults;

namespace Projection.Benchmarks;

/// <summary>
/// The bootstrap against the same algorithm in numpy, and Mack on the CAS database. Both need the public data sets.
/// </summary>
internal sealed class ReservingBenchmark : IBenchmark
{
    private const int Paths = 1_000_000;
    private const int Runs = 3;

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        if (Environment.GetEnvironmentVariable("PROJECTION_REFERENCE_DATA") is not { Length: > 0 } folder)
        {
            Console.WriteLine("  Not run: PROJECTION_REFERENCE_DATA does not name the folder of public data sets.");
            yield break;
        }

        var genins = Path.Combine(folder, "data", "triangles", "genins.csv");
        var subject = new ReserveSubject(
            "",
            TriangleFile.Read(genins, new(), ReadOptions.Default, new FaultList())[0].Triangle!,
            new()
        );
        var settings = new ReserveSettings { Method = ReserveMethod.OdpBootstrap, Run = new(Paths) };
        var model = new OdpBootstrap(ChainLadder.Fit(subject.Triangle));

        // The baseline gives the mean and deviation of the total alone. The product always adds the one-year view.
        double Totals(int threads) =>
            CpuSeconds(() =>
                SimulatedDistribution.FromSample(
                    Bootstrap
                        .Run(model, RandomStream.Named(1, ""), new(Paths) { KeepOrigins = false, Threads = threads })
                        .Total,
                    []
                )
            );
        var totals = Totals(Environment.ProcessorCount);
        var whole = CpuSeconds(() => ReserveEstimator.Estimate(subject, settings));
        yield return new("ODP bootstrap of genins, 1,000,000 totals, CPU", totals, "s");
        yield return new("The same on one thread, CPU", Totals(1), "s");
        yield return new("On all cores with the quantiles of every origin, CPU", whole, "s");
        yield return new(
            $"The same, elapsed on {Environment.ProcessorCount} cores",
            await Timing.MedianAsync(() => ReserveEstimator.Estimate(subject, settings), Runs, 0) / 1000,
            "s"
        );
        if (await BaselineSecondsAsync(Path.Combine(folder, "baselines", "bootstrap_numpy.py"), genins) is { } baseline)
        {
            yield return new("numpy baseline, 1,000,000 totals, CPU", baseline, "s");
            yield return new("Speed against numpy, totals", baseline / totals, "times", "at least 4");
            yield return new("Speed against numpy, with the quantiles of every origin", baseline / whole, "times");
        }

        yield return new(
            "Peak memory of the tool for 1,000,000 simulations",
            await PeakMegabytesAsync(genins),
            "MB",
            "under 200"
        );

        var layout = new TriangleLayout
        {
            Origin = "AccidentYear",
            Development = "DevelopmentLag",
            Value = "CumPaidLoss",
            By = ["GRCODE", "LOB"],
        };
        var database = TriangleFile.Read(
            Path.Combine(folder, "data", "triangles", "clrd.csv"),
            layout,
            ReadOptions.Default,
            new FaultList()
        );
        var mack = await Timing.MedianAsync(
            () => _ = database.Sum(entry => Mack.Estimate(ChainLadder.Fit(entry.Triangle!)).Warnings.Count),
            runs: 21,
            warmUps: 20
        );
        yield return new(
            $"Mack on {database.Count} triangles, with one-year errors and warnings, one thread",
            mack,
            "ms",
            "under 50"
        );
    }

    private static double CpuSeconds(Action action) =>
        Enumerable
            .Range(0, Runs)
            .Select(_ =>
            {
                GC.Collect();
                var start = Environment.CpuUsage.TotalTime;
                action();
                return (Environment.CpuUsage.TotalTime - start).TotalSeconds;
            })
            .Order()
            .ElementAt(Runs / 2);

    /// <summary>The median of the CPU times that the script prints last on its line.</summary>
    private static async Task<double?> BaselineSecondsAsync(string script, string triangle)
    {
        const string Python = "/usr/bin/python3";
        var times = new List<double>();
        while (times.Count < Runs && File.Exists(script) && File.Exists(Python))
        {
            using var process = Start(Python, script, triangle, $"{Paths}");
            if (
                !double.TryParse(
                    (await process.StandardOutput.ReadToEndAsync()).Split(' ')[^1],
                    CultureInfo.InvariantCulture,
                    out var seconds
                )
            )
            {
                break;
            }

            times.Add(seconds);
        }

        if (times.Count < Runs)
        {
            Console.WriteLine($"  The baseline was not run: it needs {script}, {Python} and numpy.");
            return null;
        }

        return times.Order().ElementAt(Runs / 2);
    }

    /// <summary>The high-water mark of a whole process, read until it ends.</summary>
    private static async Task<double> PeakMegabytesAsync(string triangle)
    {
        var tool = Path.Combine(AppContext.BaseDirectory, "Projection.Cli.dll");
        using var process = Start(
            "dotnet",
            tool,
            "reserve",
            triangle,
            "--method",
            "odp-bootstrap",
            "--simulations",
            $"{Paths}"
        );
        var output = process.StandardOutput.ReadToEndAsync();
        var peak = 0L;
        while (!process.WaitForExit(1))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It ended between the two calls.
            }
        }

        await output;
        return process.ExitCode == 0
            ? peak / 1e6
            : throw new InvalidOperationException($"The tool ended with code {process.ExitCode}.");
    }

    private static Process Start(string program, params string[] arguments) =>
        Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
}
