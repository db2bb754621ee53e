namespace Projection.Actuarial.Positions;

/// <summary>An accident year that has closed by the valuation date.</summary>
/// <param name="Age">0 for the last one, 1 for the one before: its place in a vector of opening reserves.</param>
internal readonly record struct ClosedAccidentYear(int Age);
