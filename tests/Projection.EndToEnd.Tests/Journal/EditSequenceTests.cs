using System.Runtime.InteropServices;
using Projection.Engine.Results;
using Projection.Files.Models;
using Projection.Grains.Client;
using Projection.Grains.Models;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.EndToEnd.Tests.Journal;

/// <summary>
/// A failure names its seed and its moves. PROJECTION_EDIT_SEQUENCES sets how many sequences are tried.
/// </summary>
public sealed class EditSequenceTests
{
    private const int MovesInASequence = 16;

    private static readonly string[] AllMoves = [.. Moves.Commands.Keys, .. Moves.FileEdits.Keys, "revert", "export"];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task After_any_edits_reverts_and_imports_the_results_equal_a_cold_run_of_the_exported_model_to_the_bit()
    {
        using var scratch = new ScratchFolder();
        var recorded = new HashSet<string>();
        var sequences = new List<Sequence>();
        var count = int.TryParse(Environment.GetEnvironmentVariable("PROJECTION_EDIT_SEQUENCES"), out var asked)
            ? asked
            : 8;
        await using (var store = Store.Open(new(scratch["journal.db"])))
        {
            var untried = new Queue<string>(AllMoves);
            for (var seed = 0; seed < count; seed++)
            {
                var sequence = new Sequence(await store.ModelAsync($"m{seed}"), scratch[$"m{seed}"], new(seed));
                sequences.Add(sequence);
                await sequence.StartAsync(Moves.Start(seed));
                for (var i = 0; i < MovesInASequence; i++)
                {
                    // Every other move is one that has not yet changed a model.
                    var move = i % 2 == 0 && untried.Count > 0 ? untried.Dequeue() : sequence.AnyMove();
                    var failure = await Record.ExceptionAsync(async () =>
                        _ = await sequence.MakeAsync(move) && recorded.Add(move)
                    );
                    Assert.True(failure is null, $"Seed {seed}, after {string.Join(", ", sequence.Made)}: {failure}");
                    untried = new(untried.Append(move).Distinct().Except(recorded));
                }
            }
        }

        Assert.Empty(AllMoves.Except(recorded));
        await using var reopened = Store.Open(new(scratch["journal.db"]));
        foreach (var sequence in sequences)
        {
            await sequence.CheckReplayAsync(await reopened.ModelAsync(sequence.Id));
        }
    }

    private sealed class Sequence(ModelClient client, string folder, Random random)
    {
        private readonly List<Model> versions = [];
        private Model files = null!;

        public string Id => client.Id;

        public List<string> Made { get; } = [];

        private static Stamp Stamp => new("tester");

        public string AnyMove() => random.Next(6) == 0 ? "revert" : AllMoves[random.Next(AllMoves.Length)];

        public async Task StartAsync(Model model)
        {
            await SaveAsync(model with { Settings = model.Settings with { Id = Id } });
            versions.Add((await client.ReadAsync()).Model);
            await CheckResultsAsync(client);
        }

        /// <summary>Whether the move was accepted and changed something.</summary>
        public async Task<bool> MakeAsync(string move)
        {
            Made.Add(move);
            var latest = versions[^1];
            var restored = random.Next(versions.Count);
            try
            {
                await (
                    move switch
                    {
                        "revert" => client.RevertAsync(restored + 1, Stamp),
                        "export" => SaveAsync(latest),
                        _ when Moves.Commands.TryGetValue(move, out var command) => client.EditAsync(
                            model => command(new(model, random)).EditsOf(model, new()),
                            Stamp
                        ),
                        _ => SaveAsync(Moves.FileEdits[move](new(files, random))),
                    }
                );
            }
            catch (InputException) when (move is not ("revert" or "export"))
            {
                Assert.Equal(new(versions.Count, latest), await client.ReadAsync());
                return false;
            }

            Assert.False((await client.ImportAsync(files, Stamp)).Recorded);
            var now = await client.ReadAsync();
            Assert.Equal(
                move switch
                {
                    "revert" => versions[restored],
                    "export" => latest,
                    _ => now.Model,
                },
                now.Model
            );
            Assert.Equal(versions.Count + (now.Model == latest ? 0 : 1), now.Version);
            if (now.Model == latest)
            {
                return move == "export";
            }

            versions.Add(now.Model);
            await CheckResultsAsync(client);
            return true;
        }

        public async Task CheckReplayAsync(ModelClient reopened)
        {
            foreach (var (index, model) in versions.Index())
            {
                Assert.Equal(model, (await reopened.ReadAsync(index + 1)).Model);
            }

            await CheckResultsAsync(reopened);
        }

        private static IEnumerable<string> Bits(RunResults run) =>
            from scenario in run.Scenarios
            from entity in scenario.Entities
            from node in entity.Nodes
            select $"{scenario.Name} {node.Path} {Convert.ToBase64String(MemoryMarshal.AsBytes(node.Figures.Values.AsSpan()))}";

        private async Task SaveAsync(Model edited)
        {
            Modeling.Resolution.CompiledModel.Compile(edited);
            ModelWriter.Write(edited, folder);
            var read = ModelFolder.Read(folder, new());
            await client.ImportAsync(read, Stamp, new(random.Next(2) == 0 ? Side.Files : Side.Journal));
            files = read;
        }

        private async Task CheckResultsAsync(ModelClient model)
        {
            ModelWriter.Write(versions[^1], folder + " exported");
            var incremental = await model.RunAsync(versions.Count, cancellation: Cancellation);
            Assert.Equal(Bits(PlainRun.Of(ModelFolder.Read(folder + " exported", new()))), Bits(incremental.Results));
        }
    }
}
