using Projection.Modeling.Models;

namespace Projection.Grains.Models;

/// <summary>Holds a candidate model while it is projected, so that the calls between nodes carry only its id.</summary>
internal interface IDraftGrain : IGrainWithGuidKey
{
    Task Hold(Model model);

    Task<Model> Read();

    Task Release();
}

internal sealed class DraftGrain : Grain, IDraftGrain
{
    private Model? held;

    public Task Hold(Model model)
    {
        held = model;
        DelayDeactivation(TimeSpan.FromHours(1));
        return Task.CompletedTask;
    }

    public Task<Model> Read() => Task.FromResult(held ?? throw new InvalidOperationException("The candidate model is no longer held. Try again."));

    public Task Release()
    {
        DeactivateOnIdle();
        return Task.CompletedTask;
    }
}
