using Projection.Actuarial.Plan;
using Projection.Engine.Graph;
using Projection.Engine.Results;
using Projection.Engine.Steering;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Tests.Support;

/// <summary>
/// Calls the graph's functions one after the other, with no grain and no cache: what the runtime must agree with.
/// </summary>
internal static class PlainRun
{
    public static RunResults Of(Model model)
    {
        var compiled = CompiledModel.Compile(model);
        return new(compiled, 1, [.. compiled.Scenarios.Select(scenario => Of(compiled, scenario))]);
    }

    public static ScenarioResult Of(CompiledModel model, ResolvedScenario scenario)
    {
        var firings =
            model.RulesOf(scenario).Length == 0 ? [] : new Management(new(model, scenario.Name)).Project([]).Firings;
        var known = new Dictionary<GraphNode, NodeResult>();
        NodeResult Result(GraphNode node) =>
            known.TryGetValue(node, out var result)
                ? result
                : known[node] = node.Compute([.. node.Inputs.Select(Result)]);
        return ScenarioResult.Gather(
            scenario.Name,
            [
                .. new ScenarioGraph(model, Management.After(model, scenario.Name, firings)).Tops.Select(entity =>
                    (EntityResult)Result(entity)
                ),
            ]
        ) with
        {
            Firings = firings,
        };
    }

    /// <summary>The figures of a node in a scenario.</summary>
    public static Figures Project(
        this Model model,
        string path = ModelBuilding.Entity,
        string scenario = Scenario.Central
    )
    {
        var compiled = CompiledModel.Compile(model);
        return Of(compiled, compiled.Scenario(scenario)).Find(path)!.Figures;
    }

    /// <summary>A figure's values for the plan years.</summary>
    public static double[] Plan(this Figures figures, Figure figure) =>
        [.. Enumerable.Range(1, figures.Years - 1).Select(year => figures[figure, year])];
}
