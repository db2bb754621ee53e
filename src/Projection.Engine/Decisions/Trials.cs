using Projection.Engine.Results;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Decisions;

/// <summary>A trial's result, or why its assumptions were refused.</summary>
internal sealed record Trial(ScenarioResult? Result, Fault? Refusal);

/// <summary>Tries children of a scenario, with its management rules.</summary>
/// <param name="project">Projects one scenario of a model that is not stored.</param>
internal sealed class Trials(
    CompiledModel model,
    ResolvedScenario start,
    Func<Model, string, Task<ScenarioResult>> project
)
{
    /// <summary>The model with only the start's line of descent, which is quicker to compile.</summary>
    private readonly Model trimmed = EditSteps.WithOnly(model.Model, start.Name);

    public ResolvedScenario Start => start;

    public Scenario Child(string name, IEnumerable<Change> changes) =>
        new(name) { Parent = start.Name, Changes = [.. changes] };

    public async Task<Trial> RunAsync(IEnumerable<Change> changes)
    {
        var name = Enumerable
            .Range(1, int.MaxValue)
            .Select(n => n == 1 ? "trial" : $"trial_{n}")
            .First(free => !trimmed.Scenarios.Any(scenario => Names.Same(scenario.Name, free)));
        try
        {
            return new(
                await project(trimmed with { Scenarios = [.. trimmed.Scenarios, Child(name, changes)] }, name),
                null
            );
        }
        catch (InputException refusal)
        {
            return new(null, refusal.Faults[0]);
        }
    }

    /// <exception cref="InputException">The changes are refused.</exception>
    public async Task<ScenarioResult> ResultAsync(IEnumerable<Change> changes) =>
        await RunAsync(changes) is var trial && trial.Result is { } result
            ? result
            : throw new InputException([trial.Refusal!]);
}
