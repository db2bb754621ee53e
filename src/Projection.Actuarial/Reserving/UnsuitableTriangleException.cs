namespace Projection.Actuarial.Reserving;

/// <summary>
/// A method cannot be applied to a triangle. A batch states the reason and goes on to the next triangle.
/// </summary>
/// <param name="reason">Why the method gives no result, in words for the user.</param>
public sealed class UnsuitableTriangleException(string reason) : ArgumentException(reason);
