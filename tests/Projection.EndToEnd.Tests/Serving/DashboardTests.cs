using Microsoft.Playwright;
using Projection.Web.Documents;
using static Microsoft.Playwright.Assertions;

namespace Projection.EndToEnd.Tests.Serving;

/// <summary>The dashboard as people use it. No test may leave an error in a browser's console.</summary>
[Collection(nameof(Site))]
public sealed class DashboardTests(Site site, ServedTool tool, Chromium chromium)
    : IClassFixture<ServedTool>,
        IClassFixture<Chromium>,
        IAsyncDisposable
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    public async ValueTask DisposeAsync() => await chromium.CloseAsync();

    [Fact]
    public async Task A_French_browser_and_an_English_one_follow_one_model_each_in_its_language_until_it_switches()
    {
        var (url, api) = await ModelAsync("languages", Site.Minimal);
        var french = await chromium.OpenAsync($"{url}/assumptions", "fr-BE");
        var english = await chromium.OpenAsync($"{url}/assumptions");

        await TypeAsync(french, "insurer/motor, 2027", "80,5 %");
        await Expect(Cell(english, "insurer/motor, 2027")).ToHaveValueAsync("80.5%");
        await Expect(Cell(french, "insurer/motor, 2027")).ToHaveAttributeAsync("data-shown", "80,5\u00a0%");
        await TypeAsync(english, "insurer/motor, 2026", "70.5%");
        await Expect(Cell(french, "insurer/motor, 2026")).ToHaveAttributeAsync("data-shown", "70,5\u00a0%");
        await AtVersionAsync(french, 3);
        await Expect(french.Locator(".run-status")).ToContainTextAsync("Couverture en 2030");
        Assert.Contains(
            "<h2>Synthèse</h2>",
            await api.GetStringAsync("languages/files/report.html?language=fr", TestContext.Current.CancellationToken),
            StringComparison.Ordinal
        );

        await Link(french, "English").ClickAsync();
        await Expect(french.Locator(".strip [aria-current]")).ToHaveTextAsync("Assumptions");
        await Expect(french).ToHaveURLAsync($"{url}/assumptions");
    }

    [Fact]
    public async Task An_edit_reaches_a_second_browser_and_is_explained_compared_reverted_and_downloaded()
    {
        var (url, api) = await ModelAsync("journey", Site.Minimal);
        async Task<string> CoverageAsync() =>
            NumberFormat
                .Percent()
                .Write(
                    (double)
                        (await api.ReadAsync("journey/results?scenario=central&measure=coverage_ratio&year=2028"))[
                            "items"
                        ]![0]!["value"]!
                );
        var editor = await chromium.OpenAsync($"{url}/assumptions");
        var watcher = await chromium.OpenAsync(url);
        var before = await CoverageAsync();
        var shown = watcher.Locator("td a[href*='explain=coverage_ratio'][href*='at=2028'][href*='in=central']").First;
        await Expect(shown).ToHaveTextAsync(before);
        var drawn = await watcher.Locator("projection-chart svg").First.InnerHTMLAsync();

        await editor.GetByLabel("Comment for the next edits").FillAsync("Two bad winters");
        await TypeAsync(editor, "insurer/motor, 2027", "95%");
        await AtVersionAsync(editor, 2);
        await Expect(Cell(editor, "insurer/motor, 2027")).ToHaveValueAsync("95%");
        Assert.NotEqual(before, await CoverageAsync());
        await Expect(shown).ToHaveTextAsync(await CoverageAsync());
        Assert.NotEqual(drawn, await watcher.Locator("projection-chart svg").First.InnerHTMLAsync());

        await shown.ClickAsync();
        var explanation = watcher.GetByRole(AriaRole.Complementary);
        await explanation.GetByRole(AriaRole.Link, new() { Name = "Eligible own funds" }).ClickAsync();
        await Expect(explanation.GetByRole(AriaRole.Heading, new() { Level = 2 })).ToContainTextAsync("own funds");
        await Chromium.CheckAccessibilityAsync(watcher);

        await Link(editor, "History").ClickAsync();
        await Expect(editor.Locator("tr[data-version='2']")).ToContainTextAsync("Two bad winters");
        await Link(editor, "Its effect").ClickAsync();
        await Expect(editor.Locator("projection-chart svg")).ToContainTextAsync("Whole change");
        await Expect(editor.Locator(".comparison table")).ToContainTextAsync("72% → 95%");
        await Chromium.CheckAccessibilityAsync(editor);
        await Button(editor, "Revert to this").ClickAsync();
        await Button(editor, "Undo all since version 1").ClickAsync();
        await Expect(shown).ToHaveTextAsync(before);

        await Link(editor, "Runs").ClickAsync();
        await Expect(editor.Locator(".runs tbody tr", new() { HasText = "Completed" })).ToHaveCountAsync(3);
        var download = await editor.RunAndWaitForDownloadAsync(() => Link(editor, "results.csv").ClickAsync());
        Assert.Equal(
            await api.GetStringAsync("journey/files/results.csv?version=1", Site.Cancellation),
            await File.ReadAllTextAsync(await download.PathAsync(), Site.Cancellation)
        );
    }

    [Fact]
    public async Task The_grid_keeps_what_it_refuses_tells_the_second_editor_and_takes_a_block_from_a_spreadsheet()
    {
        var (url, api) = await ModelAsync("grid", Site.Minimal);
        var page = await chromium.OpenAsync($"{url}/assumptions");
        var cell = Cell(page, "insurer/motor, 2027");
        var reason = page.Locator("td:has(input[aria-label='insurer/motor, 2027']) .reason");
        await TypeAsync(page, "insurer/motor, 2027", "72");
        await Expect(reason).ToContainTextAsync("loss_ratio");
        await Expect(cell).ToHaveValueAsync("72");
        await Chromium.CheckAccessibilityAsync(page);
        await cell.PressAsync("Escape");
        await Expect(cell).ToHaveValueAsync("72%");

        await cell.FillAsync("90%");
        await api.SetAsync("grid", "80%").JsonAsync();
        await AtVersionAsync(page, 2);
        await Expect(cell).ToHaveValueAsync("90%");
        await cell.PressAsync("Enter");
        await Expect(reason).ToContainTextAsync("analyst, in version 2, changed this cell");
        await Expect(reason).ToContainTextAsync("The model has 80% here");
        await cell.PressAsync("Enter");
        await AtVersionAsync(page, 3);

        await PasteAsync(Cell(page, "insurer/motor, 2028"), "61%\tlots\t0,63\r\n");
        await Expect(page.Locator("td:has(input[aria-label='insurer/motor, 2029']) .reason"))
            .ToContainTextAsync("lots");
        await TypeAsync(page, "insurer/motor, 2029", "62%");
        await AtVersionAsync(page, 4);
        async Task<IEnumerable<double>> StatedAsync() =>
            (await api.ReadAsync("grid/assumptions/loss_ratio"))["items"]!
                .AsArray()
                .Where(each => (string)each!["node"]! == "insurer/motor")
                .Select(each => (double)each!["value"]!);
        Assert.Equal([0.72, 0.9, 0.61, 0.62, 0.63], await StatedAsync());

        // Undo takes back the block alone, although someone has edited since.
        await api.SetAsync("grid", "70%").JsonAsync();
        await cell.ClickAsync();
        await page.Keyboard.PressAsync("Control+z");
        await AtVersionAsync(page, 6);
        Assert.Equal([0.72, 0.7, 0.72, 0.72, 0.72], await StatedAsync());
        await page.Keyboard.PressAsync("ArrowRight");
        await Expect(Cell(page, "insurer/motor, 2028")).ToBeFocusedAsync();

        await Link(page, "Tables").ClickAsync();
        await TypeAsync(page, "State bonds, Duration", "6");
        await AtVersionAsync(page, 7);
        await page.GetByText("Add a row to holdings").ClickAsync();
        foreach (
            var (label, text) in new[]
            {
                ("Name (required)", "Till"),
                ("Class (required)", "cash"),
                ("Market value", "0"),
            }
        )
        {
            await page.Locator("form").GetByLabel(label).FillAsync(text);
        }

        await Button(page, "Add the row").ClickAsync();
        await Button(page, "Remove Till").ClickAsync();
        await AtVersionAsync(page, 9);
    }

    [Fact]
    public async Task A_scenario_is_created_changed_copied_and_compared_with_its_parent()
    {
        var (url, api) = await ModelAsync("stress", Site.Minimal);
        var page = await chromium.OpenAsync($"{url}/scenarios");
        await page.GetByLabel("Name of a new scenario").FillAsync("worse");
        await Button(page, "Create under this one").ClickAsync();
        await Expect(page.GetByText("It changes nothing yet.")).ToBeVisibleAsync();
        foreach (var (label, text) in new[] { ("Assumption", "admin_rate"), ("Value", "2%"), ("Years", "2028") })
        {
            await page.GetByLabel(label, new() { Exact = true }).First.FillAsync(text);
        }

        await Button(page, "Save the change").ClickAsync();
        await Expect(page.Locator(".changes")).ToContainTextAsync("Admin rate changes by +2 points in 2028.");
        await Expect(page.Locator(".legend").First).ToHaveTextAsync("Bad yearWorse");
        await page.GetByLabel("Name of a new scenario").FillAsync("twin");
        await Button(page, "Copy this one").ClickAsync();
        await AtVersionAsync(page, 4);
        var scenarios = (await api.ReadAsync("stress"))["scenarios"]!.AsArray();
        Assert.Equal(
            ("twin", "bad_year", 1),
            (
                (string)scenarios[3]!["name"]!,
                (string)scenarios[3]!["parent"]!,
                scenarios[3]!["changes"]!.AsArray().Count
            )
        );
    }

    [Fact]
    public async Task An_uploaded_model_whose_names_hold_markup_shows_them_as_text()
    {
        chromium.Require();
        var page = await chromium.OpenAsync(await tool.UrlAsync());
        var model = Site
            .Minimal.Replace("Minimal model", $"'{Markup}'", StringComparison.Ordinal)
            .Replace(" motor:", $" '{Markup}':", StringComparison.Ordinal)
            .Replace("bad_year:", $"'{Markup}':", StringComparison.Ordinal);
        async Task UploadAsync(string text)
        {
            // The field hears of a file only once the page's connection has set it up.
            for (var (tries, isHeard) = (0, false); !isHeard && tries < 10; tries++)
            {
                await page.GetByLabel("File")
                    .SetInputFilesAsync(
                        new FilePayload
                        {
                            Name = "marked.zip",
                            MimeType = "application/zip",
                            Buffer = Site.Zip(("model.yaml", text)),
                        }
                    );
                isHeard = await Expect(Button(page, "Upload"))
                    .ToBeEnabledAsync(new() { Timeout = 3000 })
                    .ContinueWith(wait => wait.Exception is null, TaskScheduler.Default);
            }

            await Button(page, "Upload").ClickAsync();
        }

        await UploadAsync(model.Replace("72%", "lots", StringComparison.Ordinal));
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("model.yaml, line 18");
        await UploadAsync(model);
        await Expect(page.Locator("h1")).ToHaveTextAsync(Markup);
        await Link(page, "Assumptions").ClickAsync();
        await page.GetByLabel("Comment for the next edits").FillAsync(Markup);
        await TypeAsync(page, $"insurer/{Markup}, 2027", "80%");
        await AtVersionAsync(page, 2);
        foreach (var title in (string[])["Overview", "Results", "Scenarios and rules", "History"])
        {
            await VisitAsync(page, title);
            await Expect(page.Locator("main")).ToContainTextAsync(Markup);
            await Expect(page.Locator("img")).ToHaveCountAsync(0);
        }
    }

    [Fact]
    public async Task A_first_visit_offers_the_examples_and_every_page_of_one_is_accessible()
    {
        chromium.Require();
        var page = await chromium.OpenAsync(await tool.UrlAsync());
        await Expect(Button(page, "minimal")).ToBeVisibleAsync();
        await Chromium.CheckAccessibilityAsync(page);
        await Button(page, "bancassurer").ClickAsync();
        await AtVersionAsync(page, 1);
        foreach (var title in await page.Locator(".strip nav a").AllTextContentsAsync())
        {
            await VisitAsync(page, title);
            await (title == "Simulation" ? Button(page, "Simulate").ClickAsync() : Task.CompletedTask);
            await Expect(page.Locator("main table").First).ToBeAttachedAsync(new() { Timeout = 60_000 });
            await Chromium.CheckAccessibilityAsync(page);
        }

        await VisitAsync(page, "Results");
        await Link(page, "Motor").ClickAsync();
        await Link(page, "Liability").ClickAsync();
        await page.Locator("td a[href*='explain=written_premium'][href*='liability']").First.ClickAsync();
        await Expect(page.GetByRole(AriaRole.Complementary)).ToContainTextAsync("bancassurer/motor/liability, 2026");
    }

    [Fact]
    public async Task A_person_who_signs_in_has_the_role_that_they_hold_at_that_moment()
    {
        chromium.Require();
        var id = await site.NewModelAsync();
        site.Provider.Person = new()
        {
            ["sub"] = "19",
            ["email"] = "board@example.org",
            ["email_verified"] = true,
        };
        Task<ToolRun> GrantAsync(string role) =>
            ToolRun.Of("access", "grant", site.AccessFile, "board@example.org", "--role", role, "--model", id);
        await GrantAsync("viewer");
        var page = await chromium.OpenAsync($"{site.Guarded.Urls[0]}/models/{id}/assumptions");
        var cell = Cell(page, "insurer/motor, 2027");
        await Expect(cell).Not.ToBeEditableAsync();
        await cell.EvaluateAsync("cell => cell.readOnly = false");
        await TypeAsync(page, "insurer/motor, 2027", "80%");
        await Expect(page.Locator(".reason")).ToContainTextAsync("board@example.org is not an editor");

        await GrantAsync("editor");
        await cell.PressAsync("Enter");
        await AtVersionAsync(page, 2);
        Assert.Equal(
            "board@example.org",
            (string)(await site.Client().ReadAsync($"{id}/history"))["items"]![1]!["author"]!
        );
        await ToolRun.Of("access", "revoke", site.AccessFile, "board@example.org");
        await Expect(page.Locator("main")).ToContainTextAsync("is not a viewer");
        await Expect(page.Locator("table")).ToHaveCountAsync(0);
    }

    private static ILocator Cell(IPage page, string label) =>
        page.Locator(".grid.live").GetByLabel(label, new() { Exact = true });

    private static ILocator Link(IPage page, string name) =>
        page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    private static ILocator Button(IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    private static Task AtVersionAsync(IPage page, int version) =>
        Expect(page.Locator(".run-status")).ToHaveAttributeAsync("data-results", $"{version}");

    private static async Task TypeAsync(IPage page, string label, string text)
    {
        await Cell(page, label).FillAsync(text);
        await Cell(page, label).PressAsync("Enter");
    }

    private static async Task PasteAsync(ILocator cell, string text) =>
        await cell.EvaluateAsync(
            "(cell, text) => { const clipboardData = new DataTransfer(); clipboardData.setData('text/plain', text); cell.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true })); }",
            text
        );

    private static async Task VisitAsync(IPage page, string title)
    {
        await Link(page, title).ClickAsync();
        await Expect(page.Locator(".strip [aria-current]")).ToHaveTextAsync(title);
        await Expect(page.Locator("[aria-busy=true]")).ToHaveCountAsync(0);
    }

    private async Task<(string Url, HttpClient Api)> ModelAsync(string id, string model)
    {
        chromium.Require();
        var root = await tool.UrlAsync();
        var api = site.Client();
        api.BaseAddress = new($"{root}api/v1/models/");
        await api.UploadAsync(id, Site.Zip(("model.yaml", model))).JsonAsync();
        return ($"{root}models/{id}", api);
    }
}
