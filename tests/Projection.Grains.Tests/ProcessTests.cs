using System.Diagnostics;
using Projection.Grains.Client;
using Projection.Grains.Journals;
using Projection.Grains.Runs;
using static Projection.Grains.Tests.SampleModel;

namespace Projection.Grains.Tests;

/// <summary>
/// Real processes, each with its own silo. Every edit adds 1 to a premium, so a lost or doubled one shows in the model
/// too.
/// </summary>
public sealed class ProcessTests : IDisposable
{
    private const int Kills = 100;
    private readonly ScratchFolder folder = new();

    [Fact]
    public async Task Two_processes_that_edit_one_store_lose_nothing()
    {
        var path = await CreateAsync("shared");
        var acknowledged = await Task.WhenAll(
            Enumerable
                .Range(0, 2)
                .Select(async _ =>
                {
                    using var editor = Start(path, edits: 150, runs: false);
                    var lines = await editor.StandardOutput.ReadToEndAsync(Cancellation);
                    await editor.WaitForExitAsync(Cancellation);
                    Assert.True(editor.ExitCode == 0, await editor.StandardError.ReadToEndAsync(Cancellation));
                    return lines;
                })
        );

        Assert.Equal(300, await CheckAsync(path, string.Concat(acknowledged)));
    }

    [Fact]
    public async Task Killed_a_hundred_times_during_edits_and_runs_a_store_opens_with_each_acknowledged_edit_once()
    {
        // A store for each lane, so that every process finds the file as a killed one left it.
        var lanes = Math.Min(Environment.ProcessorCount, 4);
        await Task.WhenAll(
            Enumerable
                .Range(0, lanes)
                .Select(async lane =>
                {
                    var path = await CreateAsync($"lane{lane}");
                    var acknowledged = "";
                    for (var kill = lane; kill < Kills; kill += lanes)
                    {
                        acknowledged += await KillAsync(path, runs: kill / lanes % 3 == 0, new Random(kill));
                    }

                    await CheckAsync(path, acknowledged);
                })
        );
    }

    public void Dispose() => folder.Dispose();

    /// <summary>
    /// Returns what the process had acknowledged. Runs are killed in their first, cold, pass and in later ones.
    /// </summary>
    private static async Task<string> KillAsync(string path, bool runs, Random random)
    {
        using var editor = Start(path, int.MaxValue, runs);
        var printed = "";
        try
        {
            for (var left = random.Next(1, 4); left > 0; left--)
            {
                printed +=
                    (
                        await editor.StandardOutput.ReadLineAsync(Cancellation)
                        ?? throw new InvalidOperationException(await editor.StandardError.ReadToEndAsync(Cancellation))
                    ) + "\n";
            }

            await Task.Delay(random.Next(runs ? 150 : 30), Cancellation);
            Assert.False(editor.HasExited);
        }
        finally
        {
            editor.Kill();
        }

        printed += await editor.StandardOutput.ReadToEndAsync(Cancellation);
        await editor.WaitForExitAsync(Cancellation);
        return printed[..(printed.LastIndexOf('\n') + 1)];
    }

    /// <summary>Returns the number of edits in the store.</summary>
    private static async Task<int> CheckAsync(string path, string acknowledged)
    {
        await using var store = Store.Open(new(path));
        var model = await store.ModelAsync("sample");
        var stored = (await model.HistoryAsync(after: 1))
            .Select(commit => $"{commit.Version} {commit.Stamp.Command}")
            .ToHashSet();
        Assert.Subset(stored, acknowledged.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).ToHashSet());
        Assert.Equal(
            20_000 + stored.Count,
            (await model.ReadAsync()).Model.Statements[new(Fleet, "written_premium")].Value
        );

        (await model.RunLatestAsync()).Exact();
        Assert.Empty(await model.RunsAsync(onlyUnfinished: true));
        foreach (var run in await model.RunsAsync())
        {
            Assert.Distinct(
                (await model.EventsAsync(run)).OfType<StepProjected>().Select(step => (step.Scenario, step.Entity))
            );
        }

        using var connection = SqliteJournalTests.Raw(path);
        Assert.Equal(["ok"], connection.Rows(row => row.GetString(0), "PRAGMA integrity_check"));
        return stored.Count;
    }

    private static Process Start(string path, int edits, bool runs)
    {
        var program = Path.Combine(
            AppContext.BaseDirectory,
            OperatingSystem.IsWindows() ? "Projection.Editor.exe" : "Projection.Editor"
        );
        var start = new ProcessStartInfo(program, [path, Fleet, $"{edits}", runs ? "run" : "edit"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // These processes are too short-lived to gain from optimised code, and a killed one would leave its diagnostics
        // socket behind.
        start.Environment["DOTNET_TC_CallCounting"] = "0";
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        return Process.Start(start)!;
    }

    private async Task<string> CreateAsync(string name)
    {
        await using var store = Store.Open(new(folder[$"{name}/journal.db"]));
        await store.ImportAsync();
        return store.Name;
    }
}
