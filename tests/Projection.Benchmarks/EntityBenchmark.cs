using Projection.Modeling.Resolution;
using Projection.Modeling.Synthetic;
using Projection.Tests.Support;

namespace Projection.Benchmarks;

/// <summary>
/// Every node of one entity and scenario, on one thread: accounts, assets, the full risk margin, the movement and the
/// rule effects.
/// </summary>
internal sealed class EntityBenchmark : IBenchmark
{
    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        foreach (var (segments, holdings, target) in new[] { (20, 5000, "under 20 ms"), (100, 200, "") })
        {
            var model = SyntheticGroup.Generate(new(Entities: 1, segments, Scenarios: 2, Years: 10, holdings));
            var compiled = CompiledModel.Compile(model with { Settings = model.Settings with { Group = "" } });
            var time = await Timing.MedianAsync(
                () => PlainRun.Of(compiled, compiled.Scenarios[1]),
                runs: 101,
                warmUps: 200
            );
            yield return new(
                $"{segments} segments and {holdings:N0} holdings over ten years, in a claims stress",
                time,
                "ms",
                target
            );
        }
    }
}
