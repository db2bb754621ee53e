using System.Diagnostics;
using Projection.Files.Models;
using Projection.Grains.Client;
using Projection.Grains.Journals;
using Projection.Grains.Models;
using Projection.Modeling.Edits;
using Projection.Modeling.Models;

namespace Projection.Benchmarks;

/// <summary>The built executable, the journal and an edit in a running silo, all on examples/bancassurer.</summary>
internal sealed class RuntimeBenchmark : IBenchmark
{
    private const int ManyEvents = 100_000;
    private const string Segment = "bancassurer/motor/liability";

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        var scratch = Directory.CreateTempSubdirectory("projection-benchmark-").FullName;
        try
        {
            var example = Example();
            var files = ModelFolder.Load(example, new()).Model;
            var cold = await Timing.MedianAsync(
                () => ExecuteAsync(example, Path.Combine(scratch, $"{Guid.NewGuid()}")),
                runs: 3,
                warmUps: 0
            );
            yield return new(
                "The executable runs the example on a new store, all outputs included",
                cold / 1000,
                "s",
                "under 5 s"
            );
            yield return new(
                "The same, with nothing changed",
                await Timing.MedianAsync(
                    () => ExecuteAsync(example, Path.Combine(scratch, "again")),
                    runs: 3,
                    warmUps: 1
                ) / 1000,
                "s"
            );

            await foreach (
                var measurement in EditsAsync(Path.Combine(scratch, "edits.db"), files)
                    .Concat(JournalAsync(Path.Combine(scratch, "long.db"), files))
            )
            {
                yield return measurement;
            }
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    private static async IAsyncEnumerable<Measurement> EditsAsync(string path, Model files)
    {
        await using var store = Store.Open(new(path));
        var model = await store.ModelAsync(files.Settings.Id);
        await model.RunAsync((await model.ImportAsync(files, new("benchmark"))).Version);
        var count = 0;
        async Task EditAndRunAsync(string node) =>
            await model.RunAsync(
                (await model.EditAsync(latest => [Setting(latest, node, ++count)], new("benchmark"))).Version
            );

        var what = $"recorded and recomputed in all {files.Scenarios.Count + 1} scenarios";
        yield return new(
            $"One of a silo's first five edits to a segment, {what}",
            await Timing.MedianAsync(() => EditAndRunAsync(Segment), runs: 5, warmUps: 0),
            "ms"
        );
        yield return new(
            $"An edit to a segment, {what}",
            await Timing.MedianAsync(() => EditAndRunAsync(Segment), runs: 51, warmUps: 60),
            "ms",
            "under 100 ms"
        );
        yield return new(
            $"An edit to every segment, {what}",
            await Timing.MedianAsync(() => EditAndRunAsync(Node.Root), runs: 21, warmUps: 5),
            "ms",
            "under 100 ms"
        );
    }

    private static async IAsyncEnumerable<Measurement> JournalAsync(string path, Model files)
    {
        using var journal = new SqliteJournal(path);
        var streams = new ModelStreams(journal, files.Settings.Id);
        var state = ModelState.Empty.After(
            new(1, CommitKind.Import, new("benchmark"), DateTimeOffset.UtcNow, [new ModelCreated(files)])
        );
        await streams.AppendAsync(
            [new(1, CommitKind.Import, new("benchmark"), DateTimeOffset.UtcNow, [new ModelCreated(files)])],
            null,
            default
        );
        Commit Next()
        {
            var commit = new Commit(
                state.Version + 1,
                CommitKind.Edit,
                new("benchmark"),
                DateTimeOffset.UtcNow,
                [Setting(state.Model!, Segment, state.Version)]
            );
            state = state.After(commit);
            return commit;
        }

        foreach (var events in new[] { 100, ManyEvents })
        {
            while (state.Version < events)
            {
                var toSnapshot = ModelStreams.SnapshotInterval - (state.Version % ModelStreams.SnapshotInterval);
                await streams.AppendAsync(
                    [.. Enumerable.Range(0, Math.Min(toSnapshot, events - state.Version)).Select(_ => Next())],
                    null,
                    default
                );
                await streams.SnapshotIfDueAsync(state);
            }

            var time = await Timing.MedianAsync(
                () => streams.AppendAsync([Next()], null, default),
                runs: 51,
                warmUps: 10
            );
            yield return new(
                $"An append, synced to disk, at {events:N0} events",
                time,
                "ms",
                "the same at 100 and 100,000"
            );
        }

        await using var store = Store.Open(new(path));
        var model = await store.ModelAsync(files.Settings.Id);
        yield return new(
            $"Opening a model of {ManyEvents:N0} events",
            await Timing.MedianAsync(() => model.ReadAsync(), runs: 1, warmUps: 0),
            "ms",
            "under 1 s"
        );
    }

    /// <summary>Gives a value that no earlier edit gave.</summary>
    private static AssumptionSet Setting(Model model, string node, int count)
    {
        var key = node == Node.Root ? new StatementKey(node, "inflation") : new(node, "loss_ratio");
        return new(
            key,
            model.Statements.GetValueOrDefault(key),
            Statement.FromNumber((node == Node.Root ? 0.02 : 0.7) + (count * 1e-6))
        );
    }

    private static Task ExecuteAsync(string example, string folder) =>
        ExecuteAsync(["run", example, "--store", Path.Combine(folder, "journal.db"), "--out", folder]);

    /// <summary>Runs the built executable.</summary>
    public static async Task ExecuteAsync(string[] arguments)
    {
        var program = Path.Combine(
            AppContext.BaseDirectory,
            OperatingSystem.IsWindows() ? "Projection.Cli.exe" : "Projection.Cli"
        );

        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        var printed = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync()
        );
        await process.WaitForExitAsync();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException(printed[1]);
        }
    }

    public static string Example()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Projection.Orleans.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The benchmarks run outside the checkout.");
        }

        return Path.Combine(folder.FullName, "examples", "bancassurer");
    }
}
