using System.Collections.Concurrent;
using Projection.Grains.Clustering;
using Projection.Modeling.Models;

namespace Projection.Grains.Models;

/// <summary>
/// Holds a candidate model while it is projected, so that the calls between nodes carry only its key.
/// </summary>
internal interface IDraftGrain : IGrainWithStringKey
{
    Task Hold(Model model);

    Task<Model> Read();

    Task Release();
}

/// <summary>A silo's candidates. They outlast a grain that is collected while idle.</summary>
internal sealed class Drafts
{
    public ConcurrentDictionary<string, Model> ByKey { get; } = [];
}

[HomePlacement]
internal sealed class DraftGrain(Drafts drafts) : Grain, IDraftGrain
{
    private string Key => this.GetPrimaryKeyString();

    public Task Hold(Model model) => Task.FromResult(drafts.ByKey[Key] = model);

    public Task<Model> Read() =>
        Task.FromResult(
            drafts.ByKey.GetValueOrDefault(Key)
                ?? throw new InvalidOperationException("The candidate model is no longer held. Try again.")
        );

    public Task Release()
    {
        DeactivateOnIdle();
        return Task.FromResult(drafts.ByKey.TryRemove(Key, out _));
    }
}
