using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>
/// Motor vehicle liability (Article 129): one accident, whose size grows with the root of the number of vehicles.
/// </summary>
internal sealed class MotorScenario : IScenario
{
    private readonly double minimum;
    private readonly double multiplier;
    private readonly double countCap;
    private readonly SegmentAmounts vehicles;
    private readonly SegmentAmounts lowLimitVehicles;

    public MotorScenario(RuleNode motor, CatastropheExposure[] rows, double eurosPerUnit)
    {
        minimum = motor["minimum_eur"].Number / eurosPerUnit;
        multiplier = motor["multiplier_eur"].Number / eurosPerUnit;
        countCap = motor["count_cap"].Number;
        vehicles = new(rows, row => row.Count!.Value);
        lowLimitVehicles = new(
            rows.Where(row => row.Limit <= motor["limit_threshold_eur"].Number / eurosPerUnit),
            row => row.Count!.Value
        );
    }

    public CatastropheCharge Charge(ReadOnlySpan<double> scales, SharedCover cover) => Charge(scales, cover, 1);

    /// <summary>
    /// max(6 million, 50,000 x sqrt(Na + 0.05 Nb + 0.95 min(Nb, 20,000))) euros, and nothing without a vehicle.
    /// </summary>
    public CatastropheCharge Charge(ReadOnlySpan<double> scales, SharedCover cover, double currencyMove)
    {
        var all = vehicles.Loss(Peril.Motor, LossKind.SingleRisk, scales);
        var nb = lowLimitVehicles.Total(scales);
        var na = Math.Max(0, all.Gross - nb);
        var loss = Math.Max(minimum, multiplier * Math.Sqrt(na + (0.05 * nb) + (0.95 * Math.Min(nb, countCap))));
        return all.Gross > 0 ? cover.Suffer(all with { Gross = loss / currencyMove }) : CatastropheCharge.Zero;
    }
}
