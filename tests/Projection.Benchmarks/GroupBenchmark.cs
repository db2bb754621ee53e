using System.Collections.Concurrent;
using System.Diagnostics;
using Projection.Engine.Fingerprints;
using Projection.Engine.Graph;
using Projection.Engine.Results;
using Projection.Grains.Client;
using Projection.Modeling.Edits;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using Projection.Modeling.Synthetic;

namespace Projection.Benchmarks;

/// <summary>
/// A generated group of 20 entities, each of 100 segments and 200 holdings, under 50 scenarios for 10 years.
/// </summary>
internal sealed class GroupBenchmark : IBenchmark
{
    private static readonly GroupSize Large = new(Entities: 20, Segments: 100, Scenarios: 50, Years: 10, Holdings: 200);

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        var scratch = Directory.CreateTempSubdirectory("projection-benchmark-").FullName;
        try
        {
            double cold;
            await using (var store = Store.Open(new(Path.Combine(scratch, "large.db"))))
            {
                var model = await store.ModelAsync("generated_group");
                var files = SyntheticGroup.Generate(Large);
                var cpu = Environment.CpuUsage.TotalTime;
                cold = await Timing.MedianAsync(
                    async () => await model.RunAsync((await model.ImportAsync(files, new("benchmark"))).Version),
                    runs: 1,
                    warmUps: 0
                );
                yield return new(
                    "Checked, recorded and run on a new store, in a new process",
                    cold / 1000,
                    "s",
                    "under 20 s"
                );
                yield return new("Its processor time", (Environment.CpuUsage.TotalTime - cpu).TotalSeconds, "s");
                yield return new("Peak memory", Process.GetCurrentProcess().PeakWorkingSet64 / 1e9, "GB", "under 2 GB");

                var edit = await Timing.MedianAsync(
                    async () =>
                        await model.RunAsync(
                            (await model.EditAsync(latest => [Edit(latest)], new("benchmark"))).Version
                        ),
                    runs: 5,
                    warmUps: 0
                );
                yield return new("An edit to a segment, through all scenarios", edit / 1000, "s", "under 1 s");
                yield return new("That edit over the cold run", edit / cold, "", "under 0.1");
            }

            var plain = await Timing.MedianAsync(() => PlainLoop(SyntheticGroup.Generate(Large)), runs: 1, warmUps: 0);
            yield return new("The same node functions in a plain parallel loop", plain / 1000, "s");
            yield return new("The cold run over that loop", cold / plain, "", "under 2");

            // That loop runs on code which the cold run has already compiled.
            await using (var again = Store.Open(new(Path.Combine(scratch, "again.db"))))
            {
                var model = await again.ModelAsync("generated_group");
                var files = SyntheticGroup.Generate(Large);
                var warm = await Timing.MedianAsync(
                    async () => await model.RunAsync((await model.ImportAsync(files, new("benchmark"))).Version),
                    runs: 1,
                    warmUps: 0
                );
                yield return new(
                    "A run on another new store, its code as warm, over that loop",
                    warm / plain,
                    "",
                    "under 2"
                );
            }

            await using var small = Store.Open(new(Path.Combine(scratch, "small.db")));
            var tenth = await small.ModelAsync("generated_group");
            var tenthFiles = SyntheticGroup.Generate(Large with { Segments = 10 });
            var short10 = await Timing.MedianAsync(
                async () => await tenth.RunAsync((await tenth.ImportAsync(tenthFiles, new("benchmark"))).Version),
                runs: 1,
                warmUps: 0
            );
            yield return new(
                "The cold run over one with a tenth of the segments, whose code is already warm",
                cold / short10,
                "",
                "at most 12"
            );
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    private static AssumptionSet Edit(Model model)
    {
        var key = new StatementKey(
            model.Nodes.Last(node => node.Kind == NodeKind.Segment && node.Entity == "entity_07").Path,
            "loss_ratio"
        );
        return new(key, model.Statements[key], Statement.FromNumber(model.Statements[key].Value!.Value + 1e-3));
    }

    /// <summary>
    /// Each distinct node is computed once, as in a run. An entity's inner nodes are dropped once all its scenarios are
    /// done.
    /// </summary>
    private static void PlainLoop(Model model)
    {
        var compiled = CompiledModel.Compile(model);
        var graphs = compiled
            .Scenarios.AsParallel()
            .AsOrdered()
            .Select(scenario => new ScenarioGraph(compiled, scenario, outline: true))
            .ToList();
        var tops = new ConcurrentDictionary<Fingerprint, Lazy<NodeResult>>();
        foreach (
            var top in compiled.Tree.Tops.OrderBy(node =>
                node.Kind == NodeKind.Group ? 2
                : node.Path == "entity_01" ? 1
                : 0
            )
        )
        {
            var inner = new ConcurrentDictionary<Fingerprint, Lazy<NodeResult>>();
            NodeResult Result(GraphNode node) =>
                (node.Node.Kind is NodeKind.Entity or NodeKind.Group ? tops : inner)
                    .GetOrAdd(node.Fingerprint, _ => new(() => node.Compute([.. node.Inputs.Select(Result)])))
                    .Value;
            Parallel.ForEach(graphs, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, graph =>
                Result(graph[top.Path])
            );
        }
    }
}
