namespace Projection.Grains.Client;

/// <summary>Someone else changed the model after the version on which a command was based.</summary>
internal sealed class StaleVersionException(int expected, int latest)
    : Exception(
        $"The model is at version {latest}, not {expected}, so nothing was recorded. Look at its history and try again."
    )
{
    public int Latest => latest;
}
