using System.Globalization;
using System.IO.Compression;
using System.Net.ServerSentEvents;
using System.Text;
using System.Text.Json.Nodes;
using Projection.Actuarial.Plan;
using Projection.Modeling.Models;
using Projection.Modeling.Synthetic;
using Projection.Web.Live;
using Projection.Web.Serving;
using static System.Net.HttpStatusCode;

namespace Projection.EndToEnd.Tests.Serving;

[Collection(nameof(Site))]
public sealed class ApiTests(Site site)
{
    private readonly HttpClient api = site.Client();

    [Fact]
    public async Task An_edit_gives_the_figures_and_files_that_the_command_line_gives_for_the_same_edit()
    {
        using var folder = new ScratchFolder();
        folder.Write("model.yaml", Site.Minimal);
        (await ToolRun.Of("set", folder.Root, "loss_ratio", "81%", "--node", "motor", "--years", "2027")).Succeeded();
        (await ToolRun.Of("run", folder.Root)).Succeeded();
        var expected = await File.ReadAllTextAsync(folder["out/results.csv"], Site.Cancellation);

        var id = await site.NewModelAsync();
        Assert.Equal(2, (int)(await api.SetAsync(id, "81%").JsonAsync())["version"]!);
        Assert.Equal(expected, await api.GetStringAsync($"{id}/files/results.csv", Site.Cancellation));
        var row = Assert.Single(
            (await api.ReadAsync($"{id}/results?scenario=central&measure=coverageRatio&year=2028"))["items"]!.AsArray()
        )!;
        Assert.Contains(
            string.Create(
                CultureInfo.InvariantCulture,
                $"\ncentral,insurer,2028,coverage_ratio,{(double)row["value"]!}\n"
            ),
            expected,
            StringComparison.Ordinal
        );
        Assert.NotEqual(expected, await api.GetStringAsync($"{id}/files/results.csv?version=1", Site.Cancellation));
    }

    [Fact]
    public async Task Pages_hold_every_row_once_and_stay_with_their_version()
    {
        var id = await site.NewModelAsync();
        var whole = (await api.ReadAsync($"{id}/results?measure=scr&measure=net_result"))["items"]!
            .AsArray()
            .Select(row => row!.ToJsonString())
            .ToList();
        List<string> paged = [];
        for (var next = $"{id}/results?measure=scr&measure=net_result&limit=5"; next is not null; )
        {
            var page = await api.ReadAsync(next);
            paged.AddRange(page["items"]!.AsArray().Select(row => row!.ToJsonString()));
            next = (string?)page["next"];
            await api.SetAsync(id, "95%").JsonAsync();
        }

        Assert.Equal(2 * 6 * 2, whole.Count);
        Assert.Equal(whole, paged);
    }

    [Fact]
    public async Task An_edit_sent_again_with_its_key_is_recorded_once_and_a_stale_one_is_a_conflict()
    {
        var id = await site.NewModelAsync();
        await api.SetAsync(id, "80%", 1, ("Idempotency-Key", "a")).JsonAsync();
        await api.SetAsync(id, "85%", 2, ("Idempotency-Key", "b")).JsonAsync();
        Assert.Equal(2, (int)(await api.SetAsync(id, "80%", 1, ("Idempotency-Key", "a")).JsonAsync())["version"]!);
        Assert.Equal(
            3,
            (int)(await api.SetAsync(id, "90%", 2).RefusedAsync(Conflict, "version 3, not 2"))["latest_version"]!
        );
        await api.SetAsync(id, "90%", 9).RefusedAsync(Conflict);
        await api.SendAsync("POST", $"{id}/reverts", new { version = 1, expected_version = 2 }).RefusedAsync(Conflict);

        var history = (await api.ReadAsync($"{id}/history?offset=1"))["items"]!.AsArray();
        Assert.Equal(
            [(2, "analyst", "Review"), (3, "analyst", "Review")],
            history.Select(version =>
                ((int)version!["version"]!, (string)version["author"]!, (string)version["comment"]!)
            )
        );
    }

    [Theory]
    [InlineData(
        """{"edits": [{"name": "admin_rate", "value": 0.09}, {"name": "loss_ratio", "value": "lots"}]}""",
        422,
        "'lots'"
    )]
    [InlineData("""{"edits": [{"name": "loss_ration", "value": 0.7}]}""", 422, "loss_ratio")]
    [InlineData(
        """{"edits": [{"name": "loss_ratio", "value": 0.7, "node": "moter"}]}""",
        422,
        "node: There is no node"
    )]
    [InlineData("""{"edits": [{"name": "pattern", "value": [0.5, 0.2]}]}""", 422, "0.7")]
    [InlineData("""{"edits": [{"name": "loss_ratio"}]}""", 422, "remove")]
    [InlineData("""{"edits": [null]}""", 422, "remove")]
    [InlineData("""{"edits": []}""", 422, "0 edits")]
    [InlineData("""{"edits": [{"name": "loss_ratio", "value": 0.7, "yeras": "2027"}]}""", 400, "yeras")]
    [InlineData("""{"edits": """, 400, "not JSON")]
    public async Task A_bad_edit_is_refused_with_its_reason_and_records_nothing(string body, int status, string reason)
    {
        var id = await site.NewModelAsync();
        await api.SendAsync("POST", $"{id}/edits", body).RefusedAsync((System.Net.HttpStatusCode)status, reason);
        Assert.Equal(1, (int)(await api.ReadAsync(id))["version"]!);
    }

    [Fact]
    public async Task What_a_model_lacks_is_refused_by_name()
    {
        var id = await site.NewModelAsync();
        await api.SendAsync("GET", "absent").RefusedAsync(NotFound, "absent");
        await api.SendAsync("GET", $"{id}/runs/{Guid.NewGuid()}").RefusedAsync(NotFound);
        await api.SendAsync("GET", $"{id}/files/result.csv").RefusedAsync(NotFound, "results.csv");
        await api.SendAsync("GET", $"{id}/nothing/here").RefusedAsync(NotFound);
        foreach (
            var query in (string[])
                [
                    "results?version=7",
                    "results?year=1990",
                    "results?measure=src",
                    "results?scenario=x",
                    "results?node=x",
                    "history?limit=0",
                    "nodes?offset=-1",
                    "explanations/scr?kind=x",
                    "diff?from=x",
                ]
        )
        {
            await api.SendAsync("GET", $"{id}/{query}").RefusedAsync(UnprocessableContent);
        }
    }

    [Fact]
    public async Task An_assumption_shows_where_each_value_comes_from_and_the_edit_behind_it()
    {
        var id = await site.NewModelAsync();
        await api.SetAsync(id, "81%").JsonAsync();
        await api.SendAsync(
                "POST",
                $"{id}/edits",
                """{"edits": [{"name": "inflation", "value": "3%", "node": "/", "years": "2027"}]}"""
            )
            .JsonAsync();
        async Task<(double?, string)> CellAsync(string name, int year) =>
            (await api.ReadAsync($"{id}/assumptions/{name}"))["items"]!
                .AsArray()
                .Where(cell => (string)cell!["node"]! == "insurer/motor" && (int)cell["year"]! == year)
                .Select(cell => ((double?)cell!["value"], (string)cell["origin"]!))
                .Single();

        Assert.Equal((0.81, "stated"), await CellAsync("loss_ratio", 2027));
        Assert.Equal((0.03, "inherited"), await CellAsync("inflation", 2027));
        Assert.Equal((0, "default"), await CellAsync("inflation", 2028));
        var (premium, origin) = await CellAsync("written_premium", 2028);
        Assert.Equal("crystallised", origin);
        Assert.Equal(54000.0 * 54000 / 52000, premium!.Value, 1e-6);

        var explained = await api.ReadAsync($"{id}/explanations/loss_ratio?node=motor&year=2027&kind=assumption");
        Assert.Equal(
            (2, "Review"),
            explained["origins"]![0]!["edits"]![0] is { } edit
                ? ((int)edit["version"]!, (string)edit["comment"]!)
                : default
        );
        var coverage = await api.ReadAsync($"{id}/explanations/coverage_ratio?year=2027");
        double Value(string name) =>
            (double)
                coverage["inputs"]!.AsArray().Single(input => (string)input!["name"]! == name)!["values"]![0]![
                    "value"
                ]!;
        Assert.Equal(
            Value("eligible_own_funds") / Value("scr"),
            (double)coverage["step"]!["values"]![0]!["value"]!,
            1e-12
        );
    }

    [Fact]
    public async Task The_steps_of_a_comparison_lead_from_one_version_to_the_other()
    {
        var id = await site.NewModelAsync();
        await api.SendAsync("POST", $"{id}/names", new { name = "board", version = 1 }).JsonAsync();
        await api.SendAsync(
                "POST",
                $"{id}/edits",
                """{"edits": [{"name": "written_premium", "value": 53000, "years": "2026"}]}"""
            )
            .JsonAsync();
        var diff = await api.ReadAsync($"{id}/diff?from=board&measure=written_premium&year=2026");
        Assert.Equal(
            (52000, 1000, 53000),
            (
                (double)diff["first"]![0]!["value"]!,
                (double)diff["steps"]![0]!["change"]![0]!["value"]!,
                (double)diff["last"]![0]!["value"]!
            )
        );
    }

    [Fact]
    public async Task Streams_resume_after_the_last_event_that_was_seen()
    {
        var id = await site.NewModelAsync();
        await api.SetAsync(id, "80%").JsonAsync();
        await api.SetAsync(id, "81%").JsonAsync();
        await using var versions = (await EventsAsync($"{id}/events", "2"))
            .Where(item => item.EventType == "version")
            .GetAsyncEnumerator(Site.Cancellation);
        Assert.True(await versions.MoveNextAsync());
        Assert.Equal("3", versions.Current.EventId);

        // An edit by another process reaches the stream too.
        (
            await ToolRun.Of(
                "set",
                Path.GetDirectoryName(site.Folder.Write($"{id}/model.yaml", Site.Minimal))!,
                "admin_rate",
                "9%",
                "--store",
                site.Store.Name
            )
        ).Succeeded();
        Assert.True(await versions.MoveNextAsync());
        Assert.Equal(("4", 4), (versions.Current.EventId, (int)JsonNode.Parse(versions.Current.Data)!["version"]!));

        var run = (string)(await api.SendAsync("POST", $"{id}/runs").JsonAsync(Accepted))["id"]!;
        var all = await (await EventsAsync($"{id}/runs/{run}/events", "0")).ToListAsync(Site.Cancellation);
        Assert.Equal(
            ["run_started", "step_projected", "step_projected", "run_completed"],
            all.Select(item => item.EventType)
        );
        Assert.DoesNotContain("owner", all[0].Data, StringComparison.Ordinal);
        Assert.Equal(
            all[2..].Select(item => item.Data),
            await (await EventsAsync($"{id}/runs/{run}/events", "2"))
                .Select(item => item.Data)
                .ToListAsync(Site.Cancellation)
        );
        Assert.Equal(
            NoContent,
            (await api.SendAsync("GET", $"{id}/runs/{run}/events", null, ("Last-Event-ID", "4"))).StatusCode
        );
        Assert.Equal(
            ("completed", 4),
            await api.ReadAsync($"{id}/runs/{run}") is var report
                ? ((string)report["status"]!, (int)report["model_version"]!)
                : default
        );
    }

    [Fact]
    public async Task A_cancelled_run_says_so_and_can_be_run_again()
    {
        var scenarios = string.Concat(
            Enumerable
                .Range(1, 400)
                .Select(i => $"  s{i}: {{changes: [{{assumption: loss_ratio, add: 0.0{i:000}}}]}}\n")
        );
        await api.UploadAsync("long", Site.Zip(("model.yaml", $"horizon: 30\n{Site.Minimal}{scenarios}"))).JsonAsync();
        var run = (string)(await api.SendAsync("POST", "long/runs").JsonAsync(Accepted))["id"]!;
        Assert.Equal(
            "cancelled",
            (string)(await api.SendAsync("POST", $"long/runs/{run}/cancel").JsonAsync())["status"]!
        );

        await api.UploadAsync("long?replace=true", Site.Zip(("model.yaml", Site.Minimal))).JsonAsync();
        Assert.Equal(2, (int)(await api.ReadAsync("long/results?measure=scr"))["version"]!);
        Assert.Equal(
            ["completed", "cancelled"],
            (await api.ReadAsync("long/runs"))["items"]!.AsArray().Select(each => (string)each!["status"]!)
        );
    }

    [Fact]
    public async Task A_model_too_large_to_keep_every_segment_gives_them_a_scenario_at_a_time()
    {
        var files = SyntheticGroup.Generate(new(Entities: 1, Segments: 101, Scenarios: 51, Years: 1, Holdings: 10));
        await api.UploadAsync("outlined", ModelArchive.Pack(files).ToArray()).JsonAsync();
        var segment = files.Nodes.First(node => node.Kind == NodeKind.Segment).Path;
        var scenario = files.Scenarios[0].Name;
        var expected = PlainRun.Of(files with { Scenarios = [files.Scenarios[0]] }).Scenarios[1].Find(segment)!.Figures[
            Figure.TechnicalResult,
            1
        ];
        var query = $"node={segment}&year={files.Settings.OpeningYear + 1}";
        await api.SendAsync("GET", $"outlined/results?{query}")
            .RefusedAsync(UnprocessableContent, "a scenario at a time");
        Assert.Equal(
            expected,
            (double)
                (await api.ReadAsync($"outlined/results?{query}&scenario={scenario}&measure=technical_result"))[
                    "items"
                ]![0]!["value"]!
        );
        Assert.Equal(
            expected,
            (double)
                (await api.ReadAsync($"outlined/explanations/technical_result?{query}&scenario={scenario}"))["step"]![
                    "values"
                ]![0]!["value"]!
        );
    }

    [Fact]
    public async Task A_downloaded_model_uploads_as_the_same_model()
    {
        var id = await site.NewModelAsync();
        await api.SetAsync(id, "81%").JsonAsync();
        var zip = await api.GetByteArrayAsync($"{id}/files/model.zip", Site.Cancellation);
        await api.UploadAsync(id, zip).RefusedAsync(Conflict, "already");
        Assert.False((bool)(await api.UploadAsync($"{id}?replace=true", zip).JsonAsync())["recorded"]!);
        await api.UploadAsync(
                $"{id}-nested",
                Site.Zip(
                    ("plan/model.yaml", Site.Minimal),
                    ("__MACOSX/plan/._model.yaml", ""),
                    ("plan/.projection/journal.db", "")
                )
            )
            .JsonAsync();
    }

    [Fact]
    public async Task A_workbook_uploads_as_the_model_that_it_holds()
    {
        using var folder = new ScratchFolder();
        (await ToolRun.Of("init", "minimal", folder.Root, "--excel")).Succeeded();
        await api.UploadAsync(
                "sheets",
                await File.ReadAllBytesAsync(
                    Assert.Single(Directory.GetFiles(folder.Root, "*.xlsx")),
                    Site.Cancellation
                )
            )
            .JsonAsync();
        Assert.Equal(
            await api.GetStringAsync($"{await site.NewModelAsync()}/files/results.csv", Site.Cancellation),
            await api.GetStringAsync("sheets/files/results.csv", Site.Cancellation)
        );
    }

    [Theory]
    [InlineData("windows", "Donn\u00e9es/ACTIFS.csv", 850)]
    [InlineData("macos", "donne\u0301es/actifs.csv", 65001)]
    public async Task A_zip_may_spell_its_names_as_the_desktop_that_made_it_does(string id, string name, int codePage)
    {
        var model =
            $"{Site.Minimal[..Site.Minimal.IndexOf("tables:", StringComparison.Ordinal)]}tables:\n  holdings: donn\u00e9es/actifs.csv\n";
        using var bytes = new MemoryStream();
        using (
            var zip = new ZipArchive(
                bytes,
                ZipArchiveMode.Create,
                leaveOpen: true,
                CodePagesEncodingProvider.Instance.GetEncoding(codePage)
            )
        )
        {
            foreach (
                var (file, text) in new[]
                {
                    ("model.yaml", model),
                    (name, "name,class,market_value\nBank,cash,#REF!\n"),
                }
            )
            {
                using var entry = zip.CreateEntry(file).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        // The fault shows that the file was found and read, and no run follows.
        await api.UploadAsync(id, bytes.ToArray()).RefusedAsync(UnprocessableContent, "spreadsheet error");
    }

    [Fact]
    public async Task An_upload_names_no_file_outside_itself()
    {
        var outside = site.Folder.Write("outside.csv", "name,class,market_value\nBank,cash,100000\n");
        foreach (var name in (string[])[outside, "../outside.csv", @"..\outside.csv"])
        {
            var model =
                $"{Site.Minimal[..Site.Minimal.IndexOf("tables:", StringComparison.Ordinal)]}tables:\n  holdings: '{name}'\n";
            var problem = await api.UploadAsync("leaky", Site.Zip(("model.yaml", model)))
                .RefusedAsync(UnprocessableContent, "is not a file inside the model's folder");
            Assert.StartsWith("model.yaml, line ", (string)problem["faults"]![0]!["where"]!, StringComparison.Ordinal);
        }

        foreach (var name in (string[])[site.Folder["written.csv"], "../written.csv", @"a\..\..\written.csv"])
        {
            await api.UploadAsync("leaky", Site.Zip(("model.yaml", Site.Minimal), (name, "x")))
                .RefusedAsync(UnprocessableContent, "not a file inside it");
        }

        Assert.False(File.Exists(site.Folder["written.csv"]));
        await api.UploadAsync("leaky", "no zip"u8.ToArray()).RefusedAsync(UnprocessableContent, "no zip");
        await api.UploadAsync("leaky", Site.Zip(("notes.txt", ""))).RefusedAsync(UnprocessableContent, "no model.yaml");
        await api.UploadAsync("*", Site.Zip(("model.yaml", Site.Minimal))).RefusedAsync(UnprocessableContent, "id");
        await api.SendAsync("GET", "leaky").RefusedAsync(NotFound);
    }

    [Fact]
    public async Task What_is_too_large_is_refused_at_its_stated_limit()
    {
        using var patient = site.Client();
        patient.DefaultRequestHeaders.ExpectContinue = true;
        await patient
            .UploadAsync("large", new byte[Quotas.UploadBytes + 1])
            .RefusedAsync(RequestEntityTooLarge, "64 MB");
        await patient
            .SendAsync("POST", $"{await site.NewModelAsync()}/edits", new string(' ', Quotas.BodyBytes + 1))
            .RefusedAsync(RequestEntityTooLarge, "1 MB");
        await api.UploadAsync(
                "large",
                Site.Zip([.. Enumerable.Range(0, Quotas.UploadedFiles + 1).Select(i => ($"{i}.csv", ""))])
            )
            .RefusedAsync(RequestEntityTooLarge, "1,000 files");

        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            using var entry = zip.CreateEntry("model.yaml", CompressionLevel.Fastest).Open();
            var megabyte = new byte[1 << 20];
            Enumerable.Range(0, 257).ToList().ForEach(_ => entry.Write(megabyte));
        }

        await api.UploadAsync("large", packed.ToArray()).RefusedAsync(RequestEntityTooLarge, "256 MB");
    }

    [Fact]
    public async Task Requests_past_the_limit_are_told_when_to_come_back()
    {
        await using var server = await Server.StartAsync(
            site.Store,
            new(Site.Loopback) { RequestsASecond = 1 },
            Site.Cancellation
        );
        var client = site.Client(server);
        var answers = await Task.WhenAll(Enumerable.Range(0, 30).Select(_ => client.SendAsync("GET", "/health")));
        Assert.Contains(answers, answer => answer.StatusCode == OK);
        var refused = answers.First(answer => answer.StatusCode != OK);
        Assert.Equal(TimeSpan.FromSeconds(1), refused.Headers.RetryAfter?.Delta);
        await Task.FromResult(refused).RefusedAsync(TooManyRequests, "1 requests a second");
    }

    [Fact]
    public async Task The_OpenAPI_document_and_the_manual_list_the_same_routes()
    {
        var paths = (await api.ReadAsync("/openapi/v1.json"))["paths"]!.AsObject();
        var manual = await File.ReadAllTextAsync(Repository.File("docs/api.md"), Site.Cancellation);
        var routes = paths
            .SelectMany(path =>
                path.Value!.AsObject()
                    .Select(method => $"`{method.Key.ToUpperInvariant()} {path.Key["/api/v1".Length..].TrimEnd('/')}`")
            )
            .ToList();
        Assert.Equal(
            manual
                .Split('\n')
                .Where(line =>
                    line.StartsWith("| `", StringComparison.Ordinal)
                    && line.Contains(" /models", StringComparison.Ordinal)
                )
                .Select(line => line.Split('|')[1].Trim())
                .Order(),
            routes.Order()
        );
    }

    private async Task<IAsyncEnumerable<SseItem<string>>> EventsAsync(string url, string last) =>
        SseParser
            .Create(
                await (await api.SendAsync("GET", url, null, ("Last-Event-ID", last))).Content.ReadAsStreamAsync(
                    Site.Cancellation
                )
            )
            .EnumerateAsync(Site.Cancellation);
}
