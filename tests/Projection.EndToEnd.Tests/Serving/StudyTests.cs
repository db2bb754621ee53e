using System.Text.Json.Nodes;
using Projection.Engine.Studies;
using Projection.Grains.Runs;
using static System.Net.HttpStatusCode;

namespace Projection.EndToEnd.Tests.Serving;

[Collection(nameof(Site))]
public sealed class StudyTests(Site site) : IDisposable
{
    private const string Risks =
        "  risks:\n    - {name: claims, assumption: loss_ratio, law: lognormal, volatility: 10%}\n";

    /// <summary>
    /// For each study: an example, the command's arguments after the model, and the same as a request's body.
    /// </summary>
    private static readonly Dictionary<string, (string Example, string Arguments, string Body)> Cases = new()
    {
        ["simulate"] = (
            "orsa",
            "--paths 200 --seed 3 --below coverage_ratio=150% --quantile 0.1 --quantile 90%",
            """{"paths": 200, "seed": 3, "below": "coverage_ratio=150%", "quantile": [0.1, "90%"]}"""
        ),
        ["reverse-stress"] = (
            "minimal",
            "--add loss_ratio=10% --below coverage_ratio=120%",
            """{"add": ["loss_ratio=10%"], "below": ["coverage_ratio=120%"]}"""
        ),
        ["sensitivities"] = (
            "minimal",
            "--measure net_result --size 5%",
            """{"measure": "net_result", "size": 0.05}"""
        ),
        ["day-one"] = (
            "group",
            "--move equities=-30% --move reserves=10%",
            """{"move": ["equities=-30%", "reserves=10%"]}"""
        ),
        ["compare-reinsurance"] = (
            "orsa",
            "--scenario recession --paths 100 --cost-of-capital 8%",
            """{"scenario": ["recession"], "paths": 100, "costOfCapital": 0.08}"""
        ),
        ["launch"] = ("orsa", "recession --discount-rate 4%", """{"scenario": "recession", "discount-rate": 0.04}"""),
        ["cohorts"] = ("reinsurer", "--target 150% --show views", """{"target": 1.5, "show": "views"}"""),
        ["review"] = ("minimal", "--language en", "{}"),
        ["loans"] = ("loans", "--show claims --simulations 20", """{"show": "claims", "simulations": 20}"""),
    };

    private readonly HttpClient api = site.Client();
    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Studies => [.. StudyList.All.Select(study => study.Name)];

    public void Dispose()
    {
        api.Dispose();
        folder.Dispose();
    }

    [Theory]
    [MemberData(nameof(Studies))]
    public async Task A_study_gives_the_same_rows_by_command_and_by_route_and_is_a_run(string study)
    {
        var (example, arguments, body) = Cases[study];
        var files = folder["model"];
        (await ToolRun.Of("init", example, files)).Succeeded();
        var id = $"s{Guid.NewGuid():N}";
        using var zip = new MemoryStream();
        await System.IO.Compression.ZipFile.CreateFromDirectoryAsync(files, zip, Site.Cancellation);
        await api.UploadAsync(id, zip.ToArray()).JsonAsync();

        var printed = (await ToolRun.Of([study, files, .. arguments.Split(' '), "--format", "json"])).Succeeded();
        var reply = await api.SendAsync("POST", $"{id}/studies/{study}", body).JsonAsync();
        Assert.NotEmpty(reply["rows"]!.AsArray());
        Assert.Equal(JsonNode.Parse(printed.Out)!.ToJsonString(), reply["rows"]!.ToJsonString());

        var run = await api.ReadAsync($"{id}/runs/{reply["run"]}");
        Assert.Equal(
            ("completed", study, (string?)reply["answer"]),
            ((string?)run["status"], (string?)run["study"], (string?)run["message"])
        );
        var events = await (await site.Store.ModelAsync(id)).NewsAsync((Guid)reply["run"]!, 0);
        Assert.Equal(
            [typeof(RunStarted), typeof(StudyAdvanced), typeof(StudyAnswered)],
            events.Entries.Select(entry => entry.Event.GetType()).Distinct()
        );
    }

    [Fact]
    public async Task A_route_gives_a_simulations_distribution_and_can_answer_in_csv()
    {
        var id = await RiskyModelAsync();
        var reply = await api.SendAsync("POST", $"{id}/studies/simulate", """{"paths": 200, "measure": "scr"}""")
            .JsonAsync();
        Assert.All(reply["tables"]!["distribution"]!.AsArray(), row => Assert.Equal("scr", (string?)row!["measure"]));

        using var csv = await api.SendAsync(
            "POST",
            $"{id}/studies/simulate",
            """{"paths": 200, "format": "csv", "at": 1}"""
        );
        Assert.StartsWith(
            "scenario,subject,name,node,year,measure,value\n",
            await csv.Content.ReadAsStringAsync(Site.Cancellation),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("simulate", """{"path": 100}""", "The nearest is 'paths'")]
    [InlineData("simulate", """{"paths": 0.5}""", "paths: '0.5' is not a whole number")]
    [InlineData("simulate", """{"seed": [1, 2]}""", "seed: it has several values")]
    [InlineData("simulate", """{"seed": {"a": 1}}""", "is not understood")]
    [InlineData("simulate", """{"out": "folder"}""", "'out' is not an option")]
    [InlineData("reverse-stress", """{"save": "a", "save": "b"}""", "save: it has several values")]
    [InlineData("reverse-stress", """{"save": "central"}""", "save: The scenario's name 'central'")]
    [InlineData("reverse-stress", """{"saev": null}""", "The nearest is 'save'")]
    [InlineData("launch", "{}", "'scenario' is missing")]
    [InlineData("sensitivities", """{"measure": "coverage", "year": 2099}""", "year: 2099 is outside the plan")]
    [InlineData("day-one", """{"move": "equitis=-25%"}""", "The nearest is 'equities'")]
    [InlineData("day-one", """{"move": "rates=50"}""", "Give a move from -20% to 20%")]
    [InlineData("cohorts", """{"show": "margin"}""", "The nearest is 'margins'")]
    public async Task Options_that_are_refused_leave_no_run(string study, string body, string reason)
    {
        var id = await site.NewModelAsync();
        await api.SendAsync("POST", $"{id}/studies/{study}", body).RefusedAsync(UnprocessableContent, reason);
        Assert.All((await api.ReadAsync($"{id}/runs"))["items"]!.AsArray(), run => Assert.Null(run!["study"]));
    }

    [Fact]
    public async Task A_study_that_is_cancelled_through_its_run_stops_and_says_so()
    {
        var id = await RiskyModelAsync();
        var asking = api.SendAsync("POST", $"{id}/studies/simulate", """{"paths": 10000000, "measure": "scr"}""");
        var run = await RunningStudyAsync(id);
        Assert.Equal(
            "cancelled",
            (string?)(await api.SendAsync("POST", $"{id}/runs/{run}/cancel").JsonAsync())["status"]
        );
        await asking.RefusedAsync(Conflict, "cancelled");
    }

    [Fact]
    public async Task A_command_on_a_server_is_a_run_there_and_can_be_cancelled_from_it()
    {
        var id = await RiskyModelAsync();
        var asking = ToolRun.Of(
            "simulate",
            id,
            "--paths",
            "10000000",
            "--measure",
            "scr",
            "--out",
            folder["out"],
            "--server",
            site.Open.Urls[0]
        );
        await api.SendAsync("POST", $"{id}/runs/{await RunningStudyAsync(id)}/cancel").JsonAsync();
        var ended = await asking;
        Assert.Equal(1, ended.ExitCode);
        Assert.Contains("cancelled", ended.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(folder["out"]));
    }

    [Fact]
    public async Task A_route_saves_the_shock_that_it_finds_as_a_new_version()
    {
        var id = await site.NewModelAsync();
        var reply = await api.SendAsync("POST", $"{id}/studies/reverse-stress", """{"save": "ruin"}""").JsonAsync();
        Assert.Equal(2, (int?)reply["saved_version"]);
        var coverage = await api.ReadAsync($"{id}/results?scenario=ruin&measure=coverage_ratio");
        Assert.Equal(1, coverage["items"]!.AsArray().Min(row => (double)row!["value"]!), 1e-3);
    }

    [Theory]
    [InlineData("sensitivities", """{"add": "loss_ratio=500"}""", "since a shock is refused")]
    [InlineData("sensitivities", """{"add": "loss_ratio=80%"}""", "among the moves that are not refused: to ")]
    [InlineData(
        "sensitivities",
        """{"measure": "net_combined_ratio", "year": 2025}""",
        "at the end of 2025 is undefined."
    )]
    [InlineData("sensitivities", """{"measure": "scr", "scenario": "bad_year"}""", "in the scenario bad_year is ")]
    [InlineData(
        "simulate",
        """{"paths": 2500, "confidence": 0.9996}""",
        "probability of 99.96%, insurer needs own funds of "
    )]
    [InlineData("simulate", """{"paths": 200}""", " EUR thousand, and it holds ")]
    public async Task An_answer_says_no_more_than_its_table(string study, string body, string words)
    {
        var reply = await api.SendAsync("POST", $"{await site.NewModelAsync()}/studies/{study}", body).JsonAsync();
        Assert.Contains(words, (string?)reply["answer"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_run_takes_a_cancellation_until_its_study_starts_to_save(bool isSaving)
    {
        var client = await site.Store.ModelAsync(await site.NewModelAsync());
        var run = Guid.CreateVersion7();
        var note = new StudyNote("reverse-stress", 1, [])
        {
            Advance = isSaving ? StudyAdvanced.Saving : new("Searching", 0),
        };
        Assert.Null(await client.NoteStudyAsync(run, note));
        await client.CancelAsync(run);
        Assert.Equal(
            isSaving ? null : RunFailure.Cancelled,
            (await client.NoteStudyAsync(run, note with { Advance = StudyAdvanced.Saving }))?.Reason
        );
    }

    private async Task<string> RiskyModelAsync()
    {
        var id = $"s{Guid.NewGuid():N}";
        await api.UploadAsync(
                id,
                Site.Zip(
                    ("model.yaml", Site.Minimal.Replace("tables:\n", $"tables:\n{Risks}", StringComparison.Ordinal))
                )
            )
            .JsonAsync();
        return id;
    }

    private async Task<string> RunningStudyAsync(string id)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(Site.Cancellation);
        patience.CancelAfter(TimeSpan.FromMinutes(1));
        while (true)
        {
            var runs = (await api.ReadAsync($"{id}/runs"))["items"]!.AsArray();
            if (
                runs.FirstOrDefault(run => run!["study"] is not null && (string?)run["status"] == "running") is
                { } running
            )
            {
                return (string)running["id"]!;
            }

            await Task.Delay(50, patience.Token);
        }
    }
}
