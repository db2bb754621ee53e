using Projection.Modeling.Faults;

namespace Projection.Modeling.Resolution;

/// <summary>
/// Resolves a scenario again with further changes, as a child of it would be. It is for one thread at a time.
/// </summary>
internal sealed class ScenarioVariants
{
    private readonly FaultList faults = new();
    private readonly ModelCompiler compiler;

    public ScenarioVariants(CompiledModel model, string scenario)
    {
        Model = model;
        Scenario = model.Scenario(scenario);
        compiler = ModelCompiler.For(
            model.Model with
            {
                Scenarios = [],
            },
            faults,
            new(),
            earlier: null,
            model.Stated.HasLongCover
        )!;
        compiler.Compile();
    }

    public CompiledModel Model { get; }

    public ResolvedScenario Scenario { get; }

    /// <exception cref="InputException">The changes lead to assumptions that are not valid.</exception>
    public ResolvedScenario With(List<BoundChange> changes, bool isBrief = false)
    {
        return changes.Count == 0 && !isBrief ? Scenario : Instead([.. Scenario.Changes, .. changes], isBrief);
    }

    /// <summary>The scenario with these changes in place of all its own.</summary>
    /// <exception cref="InputException">The changes lead to assumptions that are not valid.</exception>
    public ResolvedScenario Instead(BoundChange[] changes, bool isBrief = false)
    {
        faults.KeepFirstErrors(0);
        var resolved = compiler.Resolve(Scenario.Definition, changes, isBrief);
        faults.ThrowIfErrors();
        return resolved;
    }
}
