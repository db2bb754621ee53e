using Projection.Actuarial.Plan;
using Projection.Engine.Results;
using Projection.Engine.Simulation;
using Projection.Modeling.Binding;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Tests.Deciding;

/// <summary>Simulates on the calling thread, with no grain.</summary>
internal static class Paths
{
    public static Sampling Central { get; } = new(Scenario.Central, Seed: 7);

    public static SimulationResult Simulate(this Model model, int paths, params Figure[] figures) =>
        model.Simulate(
            new SimulationRequest(
                Central,
                paths,
                [.. figures.Select(figure => new Probe(ModelBuilding.Entity, figure))],
                []
            )
        );

    public static SimulationResult Simulate(this Model model, SimulationRequest request)
    {
        var compiled = CompiledModel.Compile(model);
        var simulator = new Simulator(compiled, request);
        var result = new SimulationResult(
            new RunResults(compiled, 1, [PlainRun.Of(compiled, compiled.Scenario(request.Scenario))]),
            request
        );
        for (var batch = request.Batches - 1; batch >= 0; batch--)
        {
            result.Add(
                batch * request.BatchSize,
                simulator.Compute(
                    batch * request.BatchSize,
                    request.PathsIn(batch),
                    TestContext.Current.CancellationToken
                )
            );
        }

        return result;
    }

    public static double[] Values(this SimulationResult result, Figure figure, int year) =>
        result.Values(new(ModelBuilding.Entity, figure), year);

    /// <summary>A node's assumptions on each path as finally known, with no projection.</summary>
    public static IEnumerable<Basis> Drawn(this Model model, int paths, string node = ModelBuilding.Motor)
    {
        var compiled = CompiledModel.Compile(model);
        var draws = new PathDraws(compiled, Central);
        var leaf = compiled.Scenarios[0].Find(node)!;
        return Enumerable
            .Range(0, paths)
            .Select(path =>
                draws
                    .ChangesOn(path)
                    .Where(change => change.Reaches(leaf.Node))
                    .Aggregate(leaf.Basis.Final, (basis, change) =>
                        basis.With(
                            change.Assumption.Input,
                            change.Apply(basis.Series[(int)change.Assumption.Input], change.Operand)
                        )
                    )
            );
    }
}
