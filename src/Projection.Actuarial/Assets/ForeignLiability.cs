using Projection.Actuarial.Solvency.Market;

namespace Projection.Actuarial.Assets;

/// <summary>
/// A net obligation in one of a portfolio's foreign currencies, which the investments in that currency offset.
/// </summary>
/// <param name="Rise">Of its value, under the interest shocks.</param>
internal readonly record struct ForeignLiability(int Currency, double Value, InterestLoss Rise);
