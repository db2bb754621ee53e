using System.Threading.Channels;
using Projection.Grains.Clustering;
using Projection.Grains.Nodes;

namespace Projection.Grains.Runs;

/// <summary>The projection of one run, as the events that it emits. It runs on its grain's scheduler.</summary>
internal sealed class RunWork(IGrainFactory grains, Cluster cluster, ModelGraphs graphs, TimeProvider clock)
{
    /// <summary>
    /// A resumed run takes all its steps, which is quick for those that were stored, and emits only the missing ones.
    /// </summary>
    /// <param name="earlier">The events already recorded.</param>
    /// <returns>The event that ends the run.</returns>
    public async Task<RunEvent> ProjectAsync(
        RunRequest request,
        RunEvent[] earlier,
        ChannelWriter<RunEvent> emit,
        CancellationToken cancellation
    )
    {
        var start = clock.GetTimestamp();
        var recorded = earlier.OfType<StepProjected>().Select(step => (step.Scenario, step.Entity)).ToHashSet();
        var found = earlier.Where(e => e is RuleFired or LimitBreached).ToHashSet();
        var counts = new List<StepWork>();
        try
        {
            var model = (
                await cluster.DespiteOutagesAsync(() => graphs.GetAsync(request.Revision).AsTask(), cancellation)
            ).Model;
            var steps = new Steps(grains, cluster, model, request);
            var isSteered = model.Steering.Rules.Length + model.Steering.Appetite.Limits.Length > 0;
            await steps.TakeAsync(steps.All, TakeAsync, cancellation);
            return new RunCompleted(NodeCounts.FromSteps(counts), clock.GetElapsedTime(start).TotalSeconds);

            async Task TakeAsync(Step step, CancellationToken stop)
            {
                var projected = await steps.ProjectAsync(step, stop);
                counts.Add(projected);
                if (!recorded.Contains((step.Scenario, step.Entity)))
                {
                    emit.TryWrite(projected.Event);
                }

                foreach (var finding in isSteered ? (await steps.FindingsAsync(step, stop)).Where(found.Add) : [])
                {
                    emit.TryWrite(finding);
                }
            }
        }
        catch (Exception e)
        {
            return RunFailed.From(e, cancellation.IsCancellationRequested);
        }
    }
}
