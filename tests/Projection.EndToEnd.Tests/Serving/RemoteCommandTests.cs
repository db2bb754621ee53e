using System.Text.RegularExpressions;
using Projection.Grains.Models;
using Projection.Grains.Remote;
using static Projection.EndToEnd.Tests.Serving.Relay;

namespace Projection.EndToEnd.Tests.Serving;

[Collection(nameof(Site))]
public sealed partial class RemoteCommandTests(Site site) : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly string id = $"m{Guid.NewGuid():N}";

    private string Url => site.Open.Urls[0];

    private string Plan => Copy("remote");

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Commands_print_and_write_on_a_server_what_they_do_in_their_own_process()
    {
        string[] commands =
        [
            "run",
            "set horizon 4 -m shorter",
            "set loss_ratio -5",
            "diff 1 2",
            "simulate --paths 300 --quantile 0.5 --write-paths",
            "explain coverage_ratio",
            "roll",
            "history --author someone",
        ];
        var here = Copy("embedded");
        var there = Plan;
        foreach (var words in commands.Select(command => command.Split(' ')))
        {
            var embedded = await ToolRun.Of([words[0], here, .. words[1..]]);
            var remote = await ToolRun.Of([words[0], there, .. words[1..], "--server", Url]);
            Assert.Equal(words.Contains("-5") ? 2 : 0, embedded.ExitCode);
            Assert.Equal(
                (embedded.ExitCode, Plain(embedded.Out, here), Plain(embedded.Error, here)),
                (remote.ExitCode, Plain(remote.Out, there), Plain(remote.Error, there))
            );
        }

        string[] files =
        [
            "out/results.csv",
            "out/templates.csv",
            "out/distribution.csv",
            "out/paths.csv",
            "model.yaml",
        ];
        Assert.All(files, file =>
            Assert.Equal(File.ReadAllBytes(Path.Combine(here, file)), File.ReadAllBytes(Path.Combine(there, file)))
        );
        Assert.False(File.Exists(Path.Combine(there, ".projection", "journal.db")));
    }

    [Fact]
    public async Task A_model_that_the_server_holds_is_named_by_its_id()
    {
        (await ToolRun.Of("name", Plan, "first", "--server", Url)).Succeeded();
        (await ToolRun.Of("set", id, "loss_ratio", "81%", "--server", Url)).Succeeded();
        (await ToolRun.Of("revert", id, "first", "--server", Url)).Succeeded();
        (await ToolRun.Of("export", id, folder["copy"], "--at", "2", "--server", Url)).Succeeded();
        Assert.Equal(
            0.81,
            Files
                .Models.ModelFolder.Read(folder["copy"], new())
                .Statements.Single(stated => stated.Key.Assumption == "loss_ratio")
                .Value.Value
        );
        Assert.Equal(
            [CommitKind.Import, CommitKind.Edit, CommitKind.Revert],
            (await HistoryAsync()).Select(commit => commit.Kind)
        );
        (await ToolRun.Of("history", id + "x", "--server", Url)).Refused(
            "nor the id of a model that you may view",
            id + "'"
        );
    }

    [Fact]
    public async Task Another_model_takes_a_held_id_only_with_replace()
    {
        (await ToolRun.Of("name", Plan, "first", "--server", Url)).Succeeded();
        var other = Copy("other", text => text.Replace("insurer", "mutual", StringComparison.Ordinal));
        (await ToolRun.Of("name", other, "second", "--server", Url)).Refused(
            "already holds another model",
            "--replace"
        );
        Assert.Equal(
            "Version 2 is named second.\n",
            (await ToolRun.Of("name", other, "second", "--replace", "--server", Url)).Succeeded().Out
        );
    }

    [Fact]
    public async Task The_token_gives_the_role_and_the_author()
    {
        var editor = await site.TokenAsync($"e{id}", "editor", id);
        var viewer = await site.TokenAsync($"v{id}", "viewer", id);
        var url = site.Guarded.Urls[0];
        (await ToolRun.Of("history", Plan, "--server", url)).Refused("needs a token", "PROJECTION_TOKEN");
        Assert.DoesNotContain(
            "prj_wrong",
            (await ToolRun.With("prj_wrong", "history", Plan, "--server", url))
                .Refused("does not accept this token")
                .Error,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain(
            "two words",
            (await ToolRun.With("two words", "history", Plan, "--server", url)).Refused("not a token").Error,
            StringComparison.Ordinal
        );
        (await ToolRun.With(viewer, "run", Plan, "--server", url)).Refused("is not an editor");

        var edit = (
            await ToolRun.With(editor, "set", Plan, "loss_ratio", "81%", "--author", "director", "--server", url)
        ).Succeeded();
        Assert.Contains("under the token's name", edit.Error, StringComparison.Ordinal);
        (await ToolRun.With(viewer, "diff", id, "1", "2", "--server", url)).Succeeded();
        foreach (
            var words in ((string[])["set loss_ratio 82%", "revert 1", "name board", "run", "simulate"]).Select(
                command => command.Split(' ')
            )
        )
        {
            (await ToolRun.With(viewer, [words[0], id, .. words[1..], "--server", url])).Refused("is not an editor");
        }

        (
            await ToolRun.With(await site.TokenAsync($"o{id}", "editor", "another"), "history", Plan, "--server", url)
        ).Refused("is not a viewer");
        Assert.Equal([$"token:e{id}", $"token:e{id}"], (await HistoryAsync()).Select(commit => commit.Stamp.Author));
    }

    [Fact]
    public async Task Lost_answers_record_an_import_an_edit_and_a_run_once()
    {
        await using var relay = await StartAsync(Url, (call, count) => Task.FromResult(
                call is not ("import" or "edit" or "run") || count > 2 ? Mishap.None
                : count == 1 ? Mishap.CutShort
                : Mishap.Unavailable
            ));

        // With as many addresses as attempts, none waits.
        var run = (
            await ToolRun.Of("set", Plan, "loss_ratio", "81%", "--server", $"{relay.Url};{relay.Url};{relay.Url}")
        ).Succeeded();
        Assert.Equal([3, 3, 3], [relay.Count("import"), relay.Count("edit"), relay.Count("run")]);
        Assert.StartsWith("Version 2 is recorded.", run.Out, StringComparison.Ordinal);
        Assert.Contains("Trying again for up to 120 seconds", run.Error, StringComparison.Ordinal);
        Assert.Equal(2, (await HistoryAsync()).Length);
        Assert.Single(await (await site.Store.ModelAsync(id)).RunsAsync());
    }

    [Fact]
    public async Task An_edit_is_worked_out_again_when_someone_else_comes_first()
    {
        await using var relay = await StartAsync(Url, async (call, count) =>
        {
            _ =
                call == "edit" && count == 1
                    ? (await ToolRun.Of("set", id, "loss_ratio", "90%", "--years", "2028", "--server", Url)).Succeeded()
                    : null;
            return Mishap.None;
        });
        (await ToolRun.Of("set", Plan, "loss_ratio", "81%", "--years", "2027", "--server", relay.Url)).Succeeded();
        var stated = (await (await site.Store.ModelAsync(id)).ReadAsync(3))
            .Model.Statements.Single(each => each.Key.Assumption == "loss_ratio")
            .Value;
        Assert.Equal((0.81, 0.9), (stated.Exceptions[2027], stated.Exceptions[2028]));
    }

    [Fact]
    public async Task A_server_that_stays_away_is_given_up()
    {
        await using var relay = await StartAsync(Url, (call, count) =>
            Task.FromResult(call == "greet" && count > 1 ? Mishap.None : Mishap.Unavailable)
        );
        var address = ServerAddress.Parse(relay.Url) with { Patience = TimeSpan.Zero };
        await using RemoteStore first =
                new(address with { FirstPatience = TimeSpan.Zero }, null, _ => { }, Site.Cancellation),
            second = new(address, null, _ => { }, Site.Cancellation);
        var unreachable = await Assert.ThrowsAsync<ServerException>(first.ModelsAsync);
        Assert.True(
            unreachable.IsBadInput && unreachable.Message.Contains("Check --server", StringComparison.Ordinal),
            unreachable.Message
        );

        var lost = await Assert.ThrowsAsync<ServerException>(async () =>
            await (await second.ModelAsync(id)).RevertAsync(1, new("analyst"))
        );
        Assert.True(
            !lost.IsBadInput && lost.Message.Contains("may or may not be recorded", StringComparison.Ordinal),
            lost.Message
        );
    }

    [Theory]
    [InlineData("localhost:5080")]
    [InlineData("http://127.0.0.1:1/models/plan")]
    [InlineData("http://user:hidden@127.0.0.1:1")]
    [InlineData("")]
    public async Task An_address_that_is_not_a_server_is_refused_unquoted(string url) =>
        Assert.DoesNotContain(
            "hidden",
            (await ToolRun.Of("history", "plan", "--server", url)).Refused("--server").Error,
            StringComparison.Ordinal
        );

    [Fact]
    public async Task A_server_takes_no_store() =>
        (await ToolRun.Of("history", "plan", "--server", Url, "--store", folder["journal.db"])).Refused(
            "a server has its own store"
        );

    private static string Plain(string text, string model) =>
        Varying().Replace(text.Replace(model, "MODEL", StringComparison.Ordinal), "#");

    /// <summary>
    /// Times, and the counts of nodes, which depend on what the server's other models left in its caches.
    /// </summary>
    [GeneratedRegex(
        @"\d{4}-\d\d-\d\d \d\d:\d\d(:\d\d)?|[\d.]+ s\.|\d+ (nodes )?(computed|rebuilt|reused)|, \d+ of them already stored,"
    )]
    private static partial Regex Varying();

    private async Task<Commit[]> HistoryAsync() => await (await site.Store.ModelAsync(id)).HistoryAsync();

    private string Copy(string name, Func<string, string>? change = null)
    {
        var model = Directory.CreateDirectory(folder[Path.Combine(name, id)]).FullName;
        File.WriteAllText(Path.Combine(model, "model.yaml"), change?.Invoke(Site.Minimal) ?? Site.Minimal);
        return model;
    }
}
