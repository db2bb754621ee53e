using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Engine.Results;
using Projection.Engine.Steering;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Reviewing;

/// <summary>Where an alternative lowers coverage most, or raises it least.</summary>
/// <param name="Node">The group, or an entity if there is none.</param>
internal sealed record CoverageMove(string Scenario, string Node, YearEnd YearEnd, double Before, double After)
{
    public double Change => After - Before;
}

/// <summary>A default that the model relies on.</summary>
/// <param name="Alternative">The one that costs most coverage. Null if none was tried.</param>
internal sealed record DefaultEffect(UsedDefault Default, string? Alternative = null, CoverageMove? Move = null);

/// <summary>
/// States a prudent alternative to each default, as a user would, and projects three scenarios again: the central one,
/// the one with the lowest coverage, and the one with the most inflation.
/// </summary>
internal sealed class DefaultTrials(Bench bench)
{
    /// <summary>Of coverage: a smaller change is rounding.</summary>
    private const double Rounding = 1e-9;

    private readonly CompiledModel model = bench.Model;

    /// <summary>How many could not be tried for lack of work.</summary>
    public int Untried { get; private set; }

    /// <summary>
    /// The results of the scenarios that are tried, the central one first. Empty if the model is too large for that.
    /// </summary>
    public ScenarioResult[] Plans { get; } = Chosen(bench);

    /// <summary>Each default once, with all the nodes that take it.</summary>
    public static IEnumerable<UsedDefault> Used(CompiledModel model) =>
        model
            .Defaults.GroupBy(used => (used.Name, used.Value))
            .Select(same => new UsedDefault(same.Key.Name, same.Key.Value, [.. same.SelectMany(used => used.Nodes)]));

    /// <summary>The largest fall first, and last those with no alternative.</summary>
    public DefaultEffect[] Ranked() =>
        [.. Used(model).Select(Try).ToList().OrderBy(effect => effect.Move?.Change ?? double.MaxValue)];

    private static ScenarioResult[] Chosen(Bench bench)
    {
        var model = bench.Model;
        if (bench.Project(model, model.Scenarios.Select(scenario => scenario.Name)) is not { } all)
        {
            return [];
        }

        double LowestCoverage(ScenarioResult result) =>
            Watched(result)
                .SelectMany(top => result.ByYear(new(top.Path, Figure.CoverageRatio)))
                .Where(double.IsFinite)
                .DefaultIfEmpty(double.MaxValue)
                .Min();
        double Inflation(ScenarioResult result) =>
            model
                .Scenario(result.Name)
                .Entities.SelectMany(entity => entity.Segments)
                .Sum(segment =>
                    Enumerable
                        .Range(1, model.Model.Settings.Horizon)
                        .Sum(year => segment.Basis.Final.Or(Input.Inflation, year, 0))
                );
        return
        [
            .. new[] { all[0], all.MinBy(LowestCoverage)!, all.MaxBy(Inflation)! }.DistinctBy(result => result.Name),
        ];
    }

    private static EntityResult[] Watched(ScenarioResult result) =>
        result.Group is { } group ? [group] : result.Entities;

    private static IEnumerable<CoverageMove> Moves(ScenarioResult before, ScenarioResult after) =>
        from top in Watched(before).Zip(Watched(after))
        from year in Enumerable.Range(0, top.First.Figures.Years)
        select new CoverageMove(
            before.Name,
            top.First.Path,
            new(year),
            top.First.Figures[Figure.CoverageRatio, year],
            top.Second.Figures[Figure.CoverageRatio, year]
        );

    private DefaultEffect Try(UsedDefault used)
    {
        var alternatives = Assumptions.Find(used.Name) is { } assumption
            ? PrudentAlternatives.For(assumption).ToList()
            : [];
        var effects = alternatives.ConvertAll(alternative => new DefaultEffect(
            used,
            alternative.Text,
            Worst(used, alternative.Statement)
        ));
        var worst = effects.Where(effect => effect.Move is not null).MinBy(effect => effect.Move!.Change);
        Untried += worst is null && alternatives.Count > 0 && (Plans.Length == 0 || bench.IsSpent) ? 1 : 0;
        return worst ?? new(used);
    }

    private CoverageMove? Worst(UsedDefault used, Statement alternative)
    {
        var edited = used.Nodes.Aggregate(model.Model, (so, node) => so.With(node, used.Name, alternative));
        if (Plans.Length == 0 || bench.Project(edited, Array.ConvertAll(Plans, plan => plan.Name)) is not { } results)
        {
            return null;
        }

        var moves = Plans
            .Zip(results, Moves)
            .SelectMany(each => each)
            .Where(move => double.IsFinite(move.Change))
            .ToList();
        var unmoved = moves.Count == 0 ? null : moves[0] with { After = moves[0].Before };
        return moves.Where(move => Math.Abs(move.Change) > Rounding).MinBy(move => move.Change) ?? unmoved;
    }
}
