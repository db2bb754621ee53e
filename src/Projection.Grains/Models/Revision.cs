namespace Projection.Grains.Models;

/// <summary>Names a model for good: a stored version or, with a draft's key, a candidate that is not stored.</summary>
/// <param name="Outline">Whether only the central scenario keeps the figures of levels and segments.</param>
internal sealed record Revision(string Model, int Version, string? Draft = null, bool Outline = false)
{
    public override string ToString() => $"{Uri.EscapeDataString(Model)}/{Draft ?? $"{Version}"}";
}
