using System.Diagnostics;
using Projection.Actuarial.Forecasting;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Simulation;
using Projection.Actuarial.Statistics;
using Projection.Engine.Simulation;
using Projection.Files.Models;
using Projection.Grains.Client;
using Projection.Modeling.Binding;

namespace Projection.Benchmarks;

/// <summary>Paths of examples/bancassurer, with the full SCR at every year end.</summary>
internal sealed class SimulationBenchmark : IBenchmark
{
    private const string Entity = "bancassurer";

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        var cell = new ExposurePath(5e6, 0.93, [390e3, 394e3, 398e3, 402e3, 406e3], 5000);
        void Cells() =>
            Parallel.For(0, 4, stream =>
                Array.ForEach(ExposureSimulation.Paths(cell, new(1, (ulong)stream), 1_000_000), year =>
                    SimulatedDistribution.FromSample(year, [0.025, 0.975], year)
                )
            );
        yield return new(
            "1,000,000 five-year exposure paths on four cells, with their bands",
            await Timing.MedianAsync(Cells, runs: 3, warmUps: 1) / 1000,
            "s",
            "under 1 s"
        );

        var model = ModelFolder.Load(RuntimeBenchmark.Example(), new());
        Figure[] kept =
        [
            Figure.CoverageRatio,
            Figure.EligibleOwnFunds,
            Figure.Scr,
            Figure.NetResult,
            Figure.NetCombinedRatio,
            Figure.EarnedPremium,
            Figure.ClaimsIncurred,
        ];
        var request = new SimulationRequest(
            new("central", 1),
            10_000,
            [.. kept.Select(figure => new Probe(Entity, figure))],
            [model.Steering.Appetite.TargetOf(Entity)]
        );

        var simulator = new Simulator(model, request);
        simulator.Compute(0, 1_500);
        var processor = Environment.CpuUsage.TotalTime;
        var bytes = GC.GetAllocatedBytesForCurrentThread();
        simulator.Compute(0, 1_000);
        yield return new("One path, processor time", (Environment.CpuUsage.TotalTime - processor).TotalSeconds, "ms");
        yield return new("One path, allocated", (GC.GetAllocatedBytesForCurrentThread() - bytes) / 1e6, "kB");

        var scratch = Directory.CreateTempSubdirectory("projection-benchmark-").FullName;
        await using (var store = Store.Open(new(Path.Combine(scratch, "journal.db"))))
        {
            var client = await store.ModelAsync(model.Model.Settings.Id);
            await client.ImportAsync(model.Model, new("benchmark", ""));
            yield return new(
                "10,000 paths on the worker grains",
                (await client.SimulateAsync(1, request)).Seconds,
                "s",
                "under 5 s"
            );
            yield return new(
                "100,000 paths",
                (await client.SimulateAsync(1, request with { Sampling = new("central", 2), Paths = 100_000 })).Seconds,
                "s"
            );
            using var process = Process.GetCurrentProcess();
            yield return new("Peak memory of the process", process.PeakWorkingSet64 / 1e6, "MB", "under 1,000 MB");
        }

        Directory.Delete(scratch, recursive: true);
    }
}
