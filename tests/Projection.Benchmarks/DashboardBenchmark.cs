using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using Projection.Files.Models;
using Projection.Grains.Client;
using Projection.Modeling.Models;
using Projection.Modeling.Synthetic;
using Projection.Web.Serving;

namespace Projection.Benchmarks;

/// <summary>A server, its clients and Chromium, all on this machine. Run it from the root of the checkout.</summary>
internal sealed class DashboardBenchmark : IBenchmark
{
    private const int Clients = 50;

    /// <summary>Each reader asks ten times a second, which is far more often than a page would.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    /// <summary>
    /// Gives the time at which the first chart is next drawn with other figures, on the clock that all pages share.
    /// </summary>
    private const string Redrawn = """
        () => void (window.redrawn = new Promise(done => new MutationObserver((_, observer) => {
          observer.disconnect();
          requestAnimationFrame(() => done(Date.now()));
        }).observe(document.querySelector("projection-chart"), { attributeFilter: ["data-option"] })))
        """;

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        var scratch = Directory.CreateTempSubdirectory("projection-benchmark-").FullName;
        try
        {
            await using var store = Store.Open(new(Path.Combine(scratch, "journal.db")));
            await using var server = await Server.StartAsync(
                store,
                new("http://127.0.0.1:0") { RequestsASecond = 1_000_000 },
                default
            );
            async Task AddAsync(string id, Model model) =>
                await (await store.ModelAsync(id)).ImportAsync(
                    model with
                    {
                        Settings = model.Settings with { Id = id },
                    },
                    new("benchmark")
                );
            await AddAsync("example", ModelFolder.Read(Path.Combine("examples", "bancassurer"), new()));
            await AddAsync(
                "wide",
                SyntheticGroup.Generate(new(Entities: 10, Segments: 200, Scenarios: 1, Years: 10, Holdings: 50))
            );
            await AddAsync(
                "large",
                SyntheticGroup.Generate(new(Entities: 10, Segments: 200, Scenarios: 50, Years: 10, Holdings: 50))
            );
            await foreach (var measurement in PagesAsync(server.Urls[0]).Concat(ReadsAsync(server.Urls[0])))
            {
                yield return measurement;
            }
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    private static async IAsyncEnumerable<Measurement> PagesAsync(string url)
    {
        var executable = Environment.GetEnvironmentVariable("PROJECTION_BROWSER") ?? "/usr/bin/chromium";
        if (!File.Exists(executable))
        {
            yield return new($"There is no browser at {executable}, so pages measured", 0, "");
            yield break;
        }

        using var driver = await Playwright.CreateAsync();
        await using var browser = await driver.Chromium.LaunchAsync(
            new() { ExecutablePath = executable, Args = ["--disable-gpu"] }
        );
        var editor = await browser.NewPageAsync();
        var watcher = await browser.NewPageAsync();
        await editor.GotoAsync($"{url}/models/example/assumptions");
        await watcher.GotoAsync($"{url}/models/example");
        await watcher.Locator("projection-chart svg").First.WaitForAsync();
        await editor.EvaluateAsync("addEventListener('keydown', () => window.pressed = Date.now(), true)");
        var cell = editor.Locator(".grid.live").GetByLabel("bancassurer/motor/liability, 2027");
        var times = new List<double>();
        for (var edit = 0; edit < 30; edit++)
        {
            await cell.FillAsync($"{60 + edit}.5%");
            await watcher.EvaluateAsync(Redrawn);
            await editor.Keyboard.PressAsync("Enter");
            times.Add(await watcher.EvaluateAsync<double>("redrawn") - await editor.EvaluateAsync<double>("pressed"));
        }

        yield return new("From Enter to the chart in a second browser, a server's first edit", times[0], "ms");
        yield return new("The same, median of its next 29", times.Skip(1).Order().ElementAt(14), "ms", "under 300 ms");

        await editor.GotoAsync($"{url}/models/wide/assumptions");
        await editor.Locator(".run-status[data-results='1']").WaitForAsync();
        var page = 1;
        yield return new(
            "The next page of the grid of 2,000 segments",
            await Timing.MedianAsync(TurnAsync, runs: 7, warmUps: 2),
            "ms"
        );

        async Task TurnAsync()
        {
            await editor.Locator(".pager a").Last.DispatchEventAsync("click");
            await editor.WaitForFunctionAsync(
                "first => document.querySelector('.pager span').textContent.startsWith(first)",
                $"{(50 * page++) + 1}–"
            );
        }
    }

    private static async IAsyncEnumerable<Measurement> ReadsAsync(string url)
    {
        const string Read = "example/results?measure=coverage_ratio";
        using var api = new HttpClient { BaseAddress = new($"{url}/api/v1/models/") };
        await Timing.MedianAsync(() => api.GetByteArrayAsync(Read), runs: 200, warmUps: 0);
        var run = (string)
            (await (await api.PostAsync("large/runs", null)).Content.ReadFromJsonAsync<JsonNode>())!["id"]!;
        var running = Task.WhenAny(
            api.GetByteArrayAsync($"large/runs/{run}/events"),
            Task.Delay(TimeSpan.FromSeconds(15))
        );
        var times = new ConcurrentBag<double>();
        await Task.WhenAll(
            Enumerable
                .Range(0, Clients)
                .Select(async client =>
                {
                    for (var pause = Pause * client / Clients; !running.IsCompleted; pause = Pause)
                    {
                        await Task.Delay(pause);
                        var start = Stopwatch.GetTimestamp();
                        await api.GetByteArrayAsync(Read);
                        times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
                    }
                })
        );
        await api.PostAsync($"large/runs/{run}/cancel", null);
        double[] sorted = [.. times.Order()];
        var what =
            $"{sorted.Length} reads of the example's coverage by {Clients} clients, during a run of 2,000 segments in 50 scenarios";
        yield return new($"{what}: median", sorted[sorted.Length / 2], "ms");
        yield return new("The same, 95th percentile", sorted[(int)(0.95 * sorted.Length)], "ms", "under 50 ms");
    }
}
