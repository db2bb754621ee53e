namespace Projection.Grains.Client;

/// <summary>Someone else cancelled the run that was being followed.</summary>
internal sealed class RunCancelledException(string message) : InvalidOperationException(message);
