using Orleans.Concurrency;

namespace Projection.Grains.Journals;

/// <summary>Lists what a store holds, for clients that reach it only through grains.</summary>
internal interface IStoreGrain : IGrainWithIntegerKey
{
    Task<string[]> Models();

    /// <summary>Oldest first.</summary>
    Task<Guid[]> Runs(string model, bool onlyUnfinished);
}

[StatelessWorker(1)]
[Reentrant]
internal sealed class StoreGrain(IJournal journal) : Grain, IStoreGrain
{
    public async Task<string[]> Models() =>
        Array.ConvertAll(await journal.ListAsync(StreamNames.Models), StreamNames.ModelId);

    public async Task<Guid[]> Runs(string model, bool onlyUnfinished) =>
        Array.ConvertAll(await journal.ListAsync(StreamNames.Runs(model), onlyUnfinished), StreamNames.RunId);
}
