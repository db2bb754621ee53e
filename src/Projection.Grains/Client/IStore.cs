namespace Projection.Grains.Client;

/// <summary>Where a command finds its model: a store that this process serves, or a server.</summary>
internal interface IStore : IAsyncDisposable
{
    Task<IModelClient> ModelAsync(string id);

    /// <summary>The ids of the models that have a version.</summary>
    Task<string[]> ModelsAsync();
}
