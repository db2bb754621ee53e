using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Capital;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// Non-life obligations and the annuities that stem from them, in one reference undertaking. Only a composite has two,
/// one for each activity (Article 38(1)).
/// </summary>
internal sealed class JointRunOff(ValuationPoint at, NonLifeRunOff nonLife, AnnuityRunOff annuities)
    : SimplifiableRunOff(at)
{
    public override int Years => Math.Max(nonLife.Years, annuities.Years);

    public override double[] NetFlows
    {
        get
        {
            var flows = new double[Years];
            Flows.Add(flows, nonLife.NetFlows);
            Flows.Add(flows, annuities.NetFlows);
            return flows;
        }
    }

    public override ReferenceCharges UnderwritingAt(int date)
    {
        var onNonLife = date < nonLife.Years ? nonLife.UnderwritingAt(date) : default;
        var onAnnuities = date < annuities.Years ? annuities.UnderwritingAt(date) : default;
        return onNonLife with { Life = onAnnuities.Life, HealthSlt = onAnnuities.HealthSlt };
    }

    /// <summary>Nothing of the annuities is ceded, so their risk has no part in the reinsurers' mitigation.</summary>
    public override double DefaultAt(int date, in ModuleCharges underwriting) =>
        date < nonLife.Years ? nonLife.DefaultAt(date, nonLife.UnderwritingAt(date).Modules(Rules)) : 0;

    public override OperationalVolumes OperationalVolumesAt(int date)
    {
        var onNonLife = date < nonLife.Years ? nonLife.OperationalVolumesAt(date) : default;
        var onAnnuities = date < annuities.Years ? annuities.OperationalVolumesAt(date) : default;
        return onNonLife with { LifeProvisions = onAnnuities.LifeProvisions };
    }

    public override ReferenceCharges DriversAt(int date)
    {
        var ofNonLife = date < nonLife.Years ? nonLife.DriversAt(date) : default;
        var ofAnnuities = date < annuities.Years ? annuities.DriversAt(date) : default;
        return ofNonLife with
        {
            Life = ofAnnuities.Life,
            HealthSlt = ofAnnuities.HealthSlt,
            Operational = ofNonLife.Operational + ofAnnuities.Operational,
        };
    }
}
