using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Underwriting;

/// <summary>
/// Volumes of premium and reserve risk, net of reinsurance. Rows of one line are pooled before any maximum or floor.
/// </summary>
/// <param name="Line">The line of business.</param>
/// <param name="Region">
/// Where the risks lie. A line with volume in no stated region gets no geographic diversification.
/// </param>
/// <param name="Premium">Premium to be earned in the next 12 months.</param>
/// <param name="Reserve">Best estimate of claims outstanding.</param>
/// <param name="LastPremium">
/// Premium earned in the last 12 months; zero where Article 116(4) lets it be dropped.
/// </param>
/// <param name="FuturePremium">
/// The present value of premium earned after the next 12 months, as Article 116(3) counts it.
/// </param>
internal readonly record struct LineVolume(
    LineOfBusiness Line,
    Region? Region,
    double Premium,
    double Reserve,
    double LastPremium = 0,
    double FuturePremium = 0
)
{
    /// <summary>With the amounts of another row of the same line and region.</summary>
    public LineVolume Plus(in LineVolume other) =>
        new(
            Line,
            Region,
            Premium + other.Premium,
            Reserve + other.Reserve,
            LastPremium + other.LastPremium,
            FuturePremium + other.FuturePremium
        );

    public LineVolume Times(double factor) =>
        new(Line, Region, factor * Premium, factor * Reserve, factor * LastPremium, factor * FuturePremium);
}
