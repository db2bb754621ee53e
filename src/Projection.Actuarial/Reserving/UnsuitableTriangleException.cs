namespace Projection.Actuarial.Reserving;

/// <summary>
/// A method cannot be applied to a triangle. A batch states the reason and goes on to the next triangle.
/// </summary>
internal sealed class UnsuitableTriangleException(string reason) : ArgumentException(reason);
