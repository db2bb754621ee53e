using Projection.Modeling.Models;

namespace Projection.Grains.Models;

/// <summary>Names a model for good: a stored version or, with a draft's id, a candidate that is not stored.</summary>
/// <param name="Outline">Whether only the central scenario keeps the figures of levels and segments.</param>
internal sealed record Revision(string Model, int Version, Guid? Draft = null, bool Outline = false)
{
    public async Task<Model> ReadAsync(IGrainFactory grains) =>
        Draft is { } draft ? await grains.GetGrain<IDraftGrain>(draft).Read() : (await grains.GetGrain<IModelGrain>(Model).Read(Version)).Model;

    public override string ToString() => $"{Uri.EscapeDataString(Model)}/{Draft?.ToString() ?? $"{Version}"}";
}
