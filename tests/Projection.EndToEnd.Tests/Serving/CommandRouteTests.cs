using System.Net;
using System.Text.Json;
using Projection.Engine.Simulation;
using Projection.Grains.Remote;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.EndToEnd.Tests.Serving;

/// <summary>What the server does with calls that no command makes.</summary>
[Collection(nameof(Site))]
public sealed class CommandRouteTests(Site site) : IDisposable
{
    private readonly Connection connection = new(ServerAddress.Parse(site.Open.Urls[0]), null, _ => { });

    private static Arguments Signed => new() { Author = "analyst", Command = Guid.CreateVersion7() };

    public void Dispose() => connection.Dispose();

    [Fact]
    public Task Another_build_is_told_both() =>
        site.Client()
            .SendAsync("POST", "/commands/greet?model=", "{}", (Calls.BuildHeader, "0.0.9+abc"))
            .RefusedAsync(
                HttpStatusCode.Conflict,
                $"runs build {Calls.Build} of Projection, and this command is build 0.0.9+abc"
            );

    [Theory]
    [InlineData("greet", "null")]
    [InlineData("greet", """{"$type": "Other"}""")]
    [InlineData("run", """{"scenarios": null}""")]
    [InlineData("read", """{"version": "one"}""")]
    [InlineData("drop", "{}")]
    public Task A_body_that_is_not_a_call_is_refused(string call, string body) =>
        site.Client()
            .SendAsync("POST", $"/commands/{call}?model=any", body, (Calls.BuildHeader, Calls.Build))
            .RefusedAsync(HttpStatusCode.BadRequest, "does not understand");

    [Fact]
    public async Task A_large_body_is_refused() =>
        await RefusedAsync(Call.Resolve, "any", new() { Name = new('x', 2 << 20) }, "more than the 1 MB");

    [Fact]
    public async Task The_history_keeps_the_true_value_before_an_edit()
    {
        var (id, model) = await NewAsync();
        var key = model.Statements.Keys.Single(key => key.Assumption == "loss_ratio");
        await SendAsync(
            Call.Edit,
            id,
            Signed with
            {
                ExpectedVersion = 1,
                Edits = [Json(new AssumptionSet(key, Statement.FromNumber(0.1), Statement.FromNumber(0.8)))],
            }
        );
        var recorded = Assert.Single((await (await site.Store.ModelAsync(id)).HistoryAsync(1))[0].Edits);
        Assert.Equal(new AssumptionSet(key, model.Statements[key], Statement.FromNumber(0.8)), recorded);
    }

    [Fact]
    public async Task Models_edits_and_simulations_are_checked_again()
    {
        var (id, model) = await NewAsync();
        var endless = PolicyBook.FromBytes([.. BitConverter.GetBytes(1), .. BitConverter.GetBytes(int.MaxValue), 0]);
        var blank = PolicyBook.FromBytes([.. BitConverter.GetBytes(1), .. BitConverter.GetBytes(3), 0]);
        await RefusedAsync(
            Call.Import,
            id,
            Importing(model.With(LoanTableKinds.Policies, [endless.AsRow("book")])),
            "loan policies"
        );
        await RefusedAsync(
            Call.Import,
            id,
            Importing(model.With(LoanTableKinds.Policies, [blank.AsRow("book")])),
            "policy file"
        );
        await RefusedAsync(Call.Import, id + "x", Importing(model), "whose id is not");
        await Assert.ThrowsAsync<InputException>(() =>
            SendAsync(Call.Import, id, Importing(model with { Settings = model.Settings with { Horizon = 1_000_000 } }))
        );
        await RefusedAsync(
            Call.Edit,
            id,
            Signed with
            {
                ExpectedVersion = 1,
                Edits = [JsonElement.Parse("""{"type": "ScenarioRemoved", "version": 1, "position": 99}""")],
            },
            "edits"
        );

        var request = new SimulationRequest(new("central", 1), 10, [new("insurer", Actuarial.Plan.Figure.Scr)], []);
        SimulationRequest[] wrong =
        [
            request with
            {
                Paths = int.MaxValue,
            },
            request with
            {
                BatchSize = 0,
            },
            request with
            {
                Probes = [],
            },
            request with
            {
                Sampling = request.Sampling with { Branches = [7] },
            },
        ];
        foreach (var simulation in wrong)
        {
            await RefusedAsync(Call.Simulate, id, new() { Version = 1, Simulation = simulation }, "simulation");
        }

        Assert.Equal(1, await (await site.Store.ModelAsync(id)).LatestAsync());
    }

    private static JsonElement Json(Edit edit) => JsonElement.Parse(JournalWriter.Write(edit));

    private static Arguments Importing(Model model) =>
        Signed with
        {
            Files = JsonElement.Parse(JournalWriter.Write(model)),
        };

    private async Task<(string Id, Model Model)> NewAsync()
    {
        var id = $"m{Guid.NewGuid():N}";
        var read = Files.Models.ModelFolder.Read(Repository.File("examples/minimal"), new());
        var model = read with { Settings = read.Settings with { Id = id } };
        await SendAsync(Call.Import, id, Importing(model));
        return (id, model);
    }

    private Task<List<object?>> SendAsync(Call call, string id, Arguments arguments) =>
        connection.CallAsync(call, id, () => arguments, null, Site.Cancellation);

    private async Task RefusedAsync(Call call, string id, Arguments arguments, string reason)
    {
        var refusal = await Assert.ThrowsAsync<ServerException>(() => SendAsync(call, id, arguments));
        Assert.True(refusal.IsBadInput && refusal.Message.Contains(reason, StringComparison.Ordinal), refusal.Message);
    }
}
