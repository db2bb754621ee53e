using System.Diagnostics;
using System.Globalization;
using Projection.Actuarial.Plan;
using Projection.Engine.Simulation;
using Projection.Files.Models;
using Projection.Grains.Client;
using Projection.Grains.Postgres;
using Projection.Grains.Remote;
using Projection.Modeling.Binding;
using Projection.Modeling.Models;
using Projection.Modeling.Synthetic;
using Projection.Tests.Support;

namespace Projection.Benchmarks;

/// <summary>
/// Silo processes on PostgreSQL, each pinned to one core. Linux only. Each is timed after a like job has compiled its
/// code.
/// </summary>
internal sealed class ClusterBenchmark : IBenchmark
{
    private const int Paths = 20_000;
    private static readonly GroupSize Large = new(Entities: 20, Segments: 100, Scenarios: 50, Years: 10, Holdings: 200);

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        if (!LocalCluster.IsPossible || !OperatingSystem.IsLinux())
        {
            Console.Error.WriteLine(LocalCluster.Lacking);
            yield break;
        }

        var times = new List<(double Group, double Paths)>();
        foreach (var silos in new[] { 1, 2 })
        {
            await using var cluster = new LocalCluster
            {
                Variables = { ["PIN_SILOS"] = "1", ["DOTNET_EnableDiagnostics"] = "1" },
            };
            await cluster.DoAsync("up", $"{silos}");
            await using var store = new RemoteStore(
                ServerAddress.Parse(string.Join(';', Enumerable.Range(1, silos).Select(cluster.Url))),
                null,
                _ => { },
                default
            );
            await using var database = PostgresAddress.Parse(cluster.Store()).Pool(1);
            await (await GroupAsync(store, seed: 1)).RunAsync(1);

            var runs = new List<(double Seconds, double Whole, double First, double Second, double Database)>();
            for (var seed = 2; seed <= 4; seed++)
            {
                var model = await GroupAsync(store, seed);
                var start = Stopwatch.GetTimestamp();
                var first = Processor(cluster.ProcessOf(1));
                var second = Processor(cluster.ProcessOf(silos));
                var own = Postgres(cluster);
                var seconds = (await model.RunAsync(1)).Seconds;
                runs.Add(
                    (
                        seconds,
                        Stopwatch.GetElapsedTime(start).TotalSeconds,
                        Processor(cluster.ProcessOf(1)) - first,
                        Processor(cluster.ProcessOf(silos)) - second,
                        Postgres(cluster) - own
                    )
                );
            }

            var run = runs.OrderBy(each => each.Seconds).ElementAt(1);
            yield return new($"{silos}: the group's run", run.Seconds, "s");
            yield return new($"{silos}: the same, until the command has all its results", run.Whole, "s");
            yield return new($"{silos}: processor time of the silo that drives it", run.First, "s");
            yield return new($"{silos}: of the last silo", run.Second, "s");
            yield return new($"{silos}: of PostgreSQL", run.Database, "s");
            yield return new(
                $"{silos}: an entity's stored result",
                await NumberAsync(database, "SELECT avg(size) / 1000 FROM results"),
                "kB"
            );

            times.Add((run.Seconds, await SimulateAsync(store)));
            yield return new($"{silos}: {Paths:N0} paths of the example", times[^1].Paths, "s");
            if (silos == 2)
            {
                yield return new(
                    "Two silos over one, on the group",
                    times[0].Group / times[1].Group,
                    "times",
                    "at least 1.6"
                );
                yield return new(
                    "Two silos over one, on the paths",
                    times[0].Paths / times[1].Paths,
                    "times",
                    "at least 1.6"
                );
                yield return new(
                    "From kill -9 of the driving silo to the run's next step",
                    await ResumeAsync(cluster, database, await GroupAsync(store, 5), "KILL"),
                    "s",
                    "under 20 s"
                );
                await cluster.DoAsync("up", "2");
                await using var again = new RemoteStore(
                    ServerAddress.Parse($"{cluster.Url(1)};{cluster.Url(2)}"),
                    null,
                    _ => { },
                    default
                );
                yield return new(
                    "The same from its freezing",
                    await ResumeAsync(cluster, database, await GroupAsync(again, 6), "STOP"),
                    "s",
                    "under 20 s"
                );
            }
        }
    }

    private static async Task<IModelClient> GroupAsync(RemoteStore store, int seed)
    {
        var files = SyntheticGroup.Generate(Large with { Seed = seed });
        return await ImportAsync(store, files with { Settings = files.Settings with { Id = $"group{seed}" } });
    }

    private static async Task<IModelClient> ImportAsync(RemoteStore store, Model files)
    {
        var model = await store.ModelAsync(files.Settings.Id);
        await model.ImportAsync(files, new("benchmark"));
        await model.ReadAsync();
        return model;
    }

    private static async Task<double> SimulateAsync(RemoteStore store)
    {
        var example = ModelFolder.Load(RuntimeBenchmark.Example(), new());
        var model = await ImportAsync(store, example.Model);
        var top = example.Tree.Tops.Last().Path;
        var request = new SimulationRequest(
            new("central", 1),
            Paths,
            [new Probe(top, Figure.CoverageRatio), new Probe(top, Figure.NetResult)],
            [example.Steering.Appetite.TargetOf(top)]
        );
        await model.SimulateAsync(1, request);
        return (await model.SimulateAsync(1, request with { Sampling = new("central", 2) })).Seconds;
    }

    private static async Task<double> ResumeAsync(
        LocalCluster cluster,
        Npgsql.NpgsqlDataSource database,
        IModelClient model,
        string signal
    )
    {
        async Task UntilAsync(string condition)
        {
            while (
                await NumberAsync(
                    database,
                    $"SELECT coalesce(({condition})::int, 0) FROM events WHERE starts_with(stream, 'run/{model.Id}/')"
                ) == 0
            )
            {
                await Task.Delay(100);
            }
        }

        var running = model.RunAsync(1);
        await UntilAsync("count(*) > 100");
        await cluster.SignalAsync(1, signal);
        var start = Stopwatch.GetTimestamp();
        await UntilAsync("max(version) > max(version) FILTER (WHERE type = 'run_resumed')");
        var seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        await running;
        return seconds;
    }

    private static async Task<double> NumberAsync(Npgsql.NpgsqlDataSource database, string sql)
    {
        await using var command = database.CreateCommand(sql);
        return Convert.ToDouble(await command.ExecuteScalarAsync(), CultureInfo.InvariantCulture);
    }

    private static double Postgres(LocalCluster cluster)
    {
        var server = int.Parse(
            File.ReadLines(cluster["database/data/postmaster.pid"]).First(),
            CultureInfo.InvariantCulture
        );
        return Processor(server)
            + Directory
                .GetDirectories("/proc")
                .Select(Path.GetFileName)
                .Where(name => name!.All(char.IsAsciiDigit))
                .Select(name => Status(name!))
                .Where(status => status.Length > 0 && status[1] == $"{server}")
                .Sum(Seconds);
    }

    private static double Processor(int process) => Seconds(Status($"{process}"));

    /// <summary>The user and system time of a process and of its ended children.</summary>
    private static double Seconds(string[] status) =>
        status[11..15].Sum(ticks => long.Parse(ticks, CultureInfo.InvariantCulture)) / 100.0;

    /// <summary>The fields after the process's name; none if it has ended.</summary>
    private static string[] Status(string process)
    {
        try
        {
            return File.ReadAllText($"/proc/{process}/stat").Split(") ")[^1].Split(' ');
        }
        catch (IOException)
        {
            return [];
        }
    }
}
