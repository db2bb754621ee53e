using Projection.Actuarial.Curves;

namespace Projection.Actuarial.Assets;

/// <summary>
/// A currency's year: the opening curve and its one-year rate, and the closing curve as expected and as it is.
/// </summary>
internal readonly record struct YearCurves(YieldCurve Opening, double Rate, YieldCurve Expected, YieldCurve Actual);
