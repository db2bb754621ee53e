using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>What the detailed templates show of a closing, and no measure holds.</summary>
/// <param name="Gross">
/// By <see cref="Charge"/>, as it counts before the loss absorption of technical provisions.
/// </param>
/// <param name="Net">The same after it.</param>
/// <param name="Lines">By <see cref="LineOfBusiness"/>.</param>
/// <param name="Deviation">
/// Each module's combined standard deviation of premium and reserve risk, over its volume.
/// </param>
internal sealed record ClosingWorkings(
    double[] Gross,
    double[] Net,
    LineRisk[] Lines,
    ByModule Deviation,
    OperationalVolumes Operational,
    ClaimsDiagonal Claims
)
{
    public static ClosingWorkings From(Closing closing, IReadOnlyList<SegmentClaims> segments)
    {
        var at = closing.At;
        var rules = closing.NonLife.LineRules;
        var lines = new LineRisk[LinesOfBusiness.Count];
        var risk = PremiumReserveRisk.Charge(rules, closing.NonLife.Volumes, lines);
        double Deviation(double charge, double volume) => volume > 0 ? charge / (rules.Multiplier * volume) : 0;

        return new(
            Amounts(closing.Scr.Gross),
            Amounts(closing.Scr.Net),
            lines,
            new(Deviation(risk.NonLife, risk.NonLifeVolume), Deviation(risk.Health, risk.HealthVolume)),
            at.Premiums.WithProvisions(closing.BestEstimates),
            ClaimsDiagonal.At(at.YearEnd, segments, at.Curves.Discounting)
        );
    }

    private static double[] Amounts(ChargeTree tree) =>
        [.. Enumerable.Range(0, Charges.Count).Select(charge => tree[(Charge)charge])];
}
