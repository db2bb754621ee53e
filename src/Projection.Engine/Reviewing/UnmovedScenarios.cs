using Projection.Engine.Results;
using Projection.Modeling.Faults;

namespace Projection.Engine.Reviewing;

/// <summary>
/// Finds the scenarios whose results are their parent's. It needs only the results, so a model of any size has it.
/// </summary>
internal static class UnmovedScenarios
{
    public static IEnumerable<Fault> Warnings(RunResults run) =>
        from result in run.Scenarios
        let definition = run.Model.Scenario(result.Name).Definition
        where definition.Changes.Count > 0
        from parent in run.Scenarios
        where parent.Name == definition.Parent && AreAlike(result, parent)
        select new Fault(
            definition.Source.Where,
            $"Scenario {result.Name} moves no result: its figures are those of {parent.Name}",
            "Do not read it as a stress that is survived; change what drives the figures"
        );

    public static bool AreAlike(ScenarioResult one, ScenarioResult other) =>
        one.Entities.Length == other.Entities.Length
        && !one.Tops.Zip(other.Tops).Any(pair => Bench.Differ(pair.First, pair.Second));
}
