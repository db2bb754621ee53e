using System.Collections.Concurrent;
using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace Projection.EndToEnd.Tests.Serving;

/// <summary>The system's Chromium, started once. Without it the tests that need it are skipped.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string Executable = Environment.GetEnvironmentVariable("PROJECTION_BROWSER")
        ?? "/usr/bin/chromium";

    private IPlaywright? driver;
    private IBrowser? browser;

    /// <summary>What pages wrote to the console as errors, or threw.</summary>
    internal ConcurrentQueue<string> Errors { get; } = [];

    public async ValueTask InitializeAsync()
    {
        if (File.Exists(Executable))
        {
            driver = await Playwright.CreateAsync();
            browser = await driver.Chromium.LaunchAsync(
                new() { ExecutablePath = Executable, Args = ["--disable-gpu"] }
            );
            Assertions.SetDefaultExpectTimeout(20_000);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await (browser?.DisposeAsync() ?? default);
        driver?.Dispose();
    }

    /// <summary>No serious or critical finding of axe.</summary>
    internal static async Task CheckAccessibilityAsync(IPage page)
    {
        if (!await page.EvaluateAsync<bool>("'axe' in window"))
        {
            await page.EvaluateAsync(new BundledAxeScriptProvider().GetScript());
        }

        Assert.Empty(
            await page.EvaluateAsync<string[]>(
                """
                async () => (await axe.run({ resultTypes: ["violations"] })).violations
                  .filter(found => ["serious", "critical"].includes(found.impact)).map(found => `${found.id} on ${location.pathname}: ${found.nodes[0].html}`)
                """
            )
        );
    }

    internal void Require() =>
        Assert.SkipWhen(
            browser is null,
            $"There is no browser at {Executable}. Install Chromium, or name it in PROJECTION_BROWSER."
        );

    /// <summary>A page with cookies and a connection of its own, as another person's browser has.</summary>
    internal async Task<IPage> OpenAsync(string url, string locale = "en-US")
    {
        Require();
        var page = await browser!.NewPageAsync(
            new()
            {
                Locale = locale,
                ViewportSize = new() { Width = 1366, Height = 768 },
            }
        );
        page.SetDefaultTimeout(20_000);
        page.PageError += (_, error) => Errors.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                Errors.Enqueue(message.Text);
            }
        };
        await page.GotoAsync(url);
        return page;
    }

    internal async Task CloseAsync()
    {
        List<string> errors = [.. Errors];
        await Task.WhenAll(browser?.Contexts.ToList().Select(context => context.CloseAsync()) ?? []);
        Errors.Clear();
        Assert.Empty(errors);
    }
}
