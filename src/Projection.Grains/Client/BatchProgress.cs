using Projection.Engine.Graph;
using Projection.Grains.Nodes;
using Projection.Grains.Runs;
using Projection.Modeling.Resolution;

namespace Projection.Grains.Client;

/// <summary>Shows the share of a run's batches that are done, where that is ahead of the share of its steps.</summary>
internal sealed class BatchProgress : IProgress<double>, IAsyncDisposable
{
    private readonly PeriodicTimer timer = new(TimeSpan.FromMilliseconds(200));
    private readonly IProgress<double> shown;
    private readonly Task polling;
    private readonly Lock gate = new();
    private double reached;

    public BatchProgress(IGrainFactory grains, CompiledModel model, RunRequest request, IProgress<double> shown)
    {
        this.shown = shown;
        polling = PollAsync(grains.GetGrain<IBatchCountGrain>($"{request.Revision}"), model, request);
    }

    public void Report(double value)
    {
        lock (gate)
        {
            shown.Report(reached = Math.Clamp(value, reached, 1));
        }
    }

    public async ValueTask DisposeAsync()
    {
        timer.Dispose();
        await polling.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task PollAsync(IBatchCountGrain counter, CompiledModel model, RunRequest request)
    {
        var before = await counter.Read();
        var batches = request
            .Scenarios.SelectMany(name => new ScenarioGraph(model, model.Scenario(name)).Nodes)
            .SelectMany(node => node.Jobs)
            .DistinctBy(job => job.Fingerprint)
            .Sum(job => job.Batches);
        while (await timer.WaitForNextTickAsync())
        {
            Report((await counter.Read() - before) / (batches + 1.0));
        }
    }
}
