using Projection.Engine.Graph;
using Projection.Engine.Results;
using Projection.Files.Models;
using Projection.Grains.Client;
using Projection.Grains.Models;
using Projection.Grains.Runs;
using Projection.Modeling.Edits;
using Projection.Modeling.Models;

namespace Projection.Grains.Tests;

/// <summary>
/// Two entities. North has six nodes: itself, a level of two segments, a treaty on one of them, and a third segment.
/// South has two.
/// </summary>
internal static class SampleModel
{
    public const string Liability = "north/motor/liability";
    public const string Home = "north/home";
    public const string Fleet = "south/fleet";

    /// <summary>Eight nodes in each of two scenarios.</summary>
    public const int Nodes = 16;

    /// <summary>The stress changes only home and north.</summary>
    public const int DistinctNodes = 10;

    private const string Text = """
        id: sample
        valuation_date: 2025-12-31
        horizon: 3
        unit: thousand
        assumptions:
          risk_free_rate: 2.5%
          loss_ratio: 72%
          pattern: [0.5, 0.3, 0.2]
          line_of_business: motor_liability
        entities:
          north:
            opening_equity: 40000
            segments:
              motor:
                segments:
                  liability: {written_premium: 30000, opening_written_premium: 30000}
                  damage: {written_premium: 12000, opening_written_premium: 12000}
              home: {written_premium: 9000, opening_written_premium: 9000}
            treaties:
              quota: {type: quota_share, covers: [liability], share: 20%}
          south:
            opening_equity: 40000
            segments:
              fleet: {written_premium: 20000, opening_written_premium: 20000}
        tables:
          holdings:
            - {entity: north, name: Bonds, class: government_bond, market_value: 40000, duration: 3}
            - {entity: south, name: Bonds, class: government_bond, market_value: 40000, duration: 3}
        scenarios:
          storm:
            changes:
              - {assumption: loss_ratio, add: 20%, years: 2027, nodes: [home]}
        """;

    public static Model Model { get; } = Read();

    public static Stamp Stamp => new("actuary");

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static Model With(this Model model, string node, double lossRatio) =>
        model.With(node, "loss_ratio", Statement.FromNumber(lossRatio));

    public static double? LossRatio(this Model model, string node) =>
        model.Statements.GetValueOrDefault(new(node, "loss_ratio"))?.Value;

    public static async Task<ModelClient> ImportAsync(this Store store, string id = "sample")
    {
        var model = await store.ModelAsync(id);
        await model.ImportAsync(Model, Stamp);
        return model;
    }

    public static Task<Receipt> SetAsync(
        this ModelClient model,
        string node,
        double lossRatio,
        Stamp? stamp = null,
        int? expectedVersion = null
    ) =>
        model.EditAsync(
            latest => ModelDiff.Between(latest, latest.With(node, lossRatio)),
            stamp ?? Stamp,
            expectedVersion
        );

    public static async Task<RunOutcome> RunLatestAsync(this ModelClient model) =>
        await model.RunAsync(await model.LatestAsync(), cancellation: Cancellation);

    public static async Task<List<RunEvent>> EventsAsync(this ModelClient model, Guid run) =>
        await model.FollowAsync(run, 0, Cancellation).Select(entry => entry.Event).ToListAsync(Cancellation);

    /// <summary>
    /// Asserts that a run has the bits of the node functions called one after the other, with no grain and no cache.
    /// </summary>
    public static RunOutcome Exact(this RunOutcome outcome)
    {
        var model = outcome.Results.Model;
        foreach (var scenario in outcome.Results.Scenarios)
        {
            var expected = new ScenarioGraph(model, model.Scenario(scenario.Name)).Entities.Select(entity =>
                (EntityResult)Compute(entity)
            );
            Assert.Equal(expected.SelectMany(Bits), scenario.Entities.SelectMany(Bits));
        }

        return outcome;
    }

    public static NodeResult Compute(GraphNode node) => node.Compute([.. node.Inputs.Select(Compute)]);

    private static IEnumerable<long> Bits(EntityResult entity) =>
        entity
            .Nodes.SelectMany(node => node.Figures.Values)
            .Concat(entity.Claims.Payments)
            .Select(BitConverter.DoubleToInt64Bits);

    private static Model Read()
    {
        using var folder = new ScratchFolder();
        folder.Write("model.yaml", Text);
        return ModelFolder.Load(folder.Root, new()).Model;
    }
}
