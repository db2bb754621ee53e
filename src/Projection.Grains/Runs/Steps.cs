using Projection.Grains.Models;
using Projection.Modeling.Faults;

namespace Projection.Grains.Runs;

/// <summary>Takes the steps of a run, several at a time.</summary>
internal static class Steps
{
    /// <summary>Enough to keep the compute threads busy, and few enough for memory to stay flat and a cancellation to be quick.</summary>
    private static readonly int AtOnce = 4 * Environment.ProcessorCount;

    /// <summary>An entity's scenarios follow one another, while the nodes that they share are still held.</summary>
    public static Step[] Of(Revision revision, string[] scenarios, string[] entities) =>
        [.. entities.SelectMany(entity => scenarios.Select(scenario => new Step(revision, scenario, entity)))];

    /// <exception cref="InputException">With each fault that a node found, and the first scenario that has it.</exception>
    public static async Task TakeAsync(Step[] steps, Func<Step, Task> take, CancellationToken cancellation)
    {
        var refusals = new InputException?[steps.Length];
        var options = new ParallelOptions { MaxDegreeOfParallelism = AtOnce, CancellationToken = cancellation, TaskScheduler = TaskScheduler.Current };
        await Parallel.ForAsync(0, steps.Length, options, async (i, stop) =>
        {
            try
            {
                await take(steps[i]).WaitAsync(stop);
            }
            catch (InputException refusal)
            {
                refusals[i] = refusal;
            }
        });

        var faults = steps.Zip(refusals).SelectMany(pair => pair.Second?.Faults ?? [], (pair, fault) => (pair.First.Scenario, Fault: fault)).DistinctBy(found => found.Fault).ToList();
        if (faults.Count > 0)
        {
            throw new InputException([.. faults.Select(found => found.Fault with { Cause = $"in scenario {found.Scenario}, {found.Fault.Cause}" })]);
        }
    }
}
