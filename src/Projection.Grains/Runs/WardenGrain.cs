using Projection.Grains.Journals;

namespace Projection.Grains.Runs;

/// <summary>Sees to it that a cluster's runs go on when their silo dies, even if nobody follows them.</summary>
internal interface IWardenGrain : IGrainWithIntegerKey
{
    Task Watch();
}

/// <summary>One reminder for all runs, so that starting a run costs nothing more.</summary>
internal sealed class WardenGrain(IJournal journal) : Grain, IWardenGrain, IRemindable
{
    public static readonly TimeSpan Period = TimeSpan.FromSeconds(3);

    public Task Watch() => this.RegisterOrUpdateReminder("runs", TimeSpan.Zero, Period);

    public async Task ReceiveReminder(string reminderName, TickStatus status) =>
        await Task.WhenAll(
            (await journal.ListAsync(StreamNames.AllRuns, onlyOpen: true)).Select(run =>
                GrainFactory.GetGrain<IRunGrain>(run).Adopt()
            )
        );
}
