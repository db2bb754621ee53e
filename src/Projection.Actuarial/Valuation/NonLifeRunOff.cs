using Projection.Actuarial.Curves;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// The run-off of the non-life and health obligations recognised at a year end: no new business, no floor at last
/// year's premium, no market risk, and default on reinsurers and receivables only.
/// </summary>
internal sealed class NonLifeRunOff(ValuationPoint at, Provisions provisions, int years) : SimplifiableRunOff(at)
{
    private readonly List<LineRunOff> lines = [];
    private readonly CoverInRunOff nonLifeCover = new(years);
    private readonly CoverInRunOff healthCover = new(years);

    // Gross best estimates by date, and recoverables by reinsurer and date.
    private double[] bestEstimates = [];
    private double[][] recoverables = [];

    public override int Years => years;

    public override double[] NetFlows { get; } = new double[years];

    private UnderwritingModules GoingConcern { get; init; }

    private double GoingConcernBscr { get; init; }

    private double[] Mitigation { get; init; } = [];

    private double ReceivablesCharge { get; init; }

    /// <param name="goingConcern">The entity's own modules, whose catastrophe and lapse charges run off.</param>
    /// <param name="mitigation">By reinsurer, on those modules.</param>
    /// <param name="receivablesCharge">The type 2 charge on receivables, which are collected within a year.</param>
    public static NonLifeRunOff Build(
        ValuationPoint at,
        Provisions provisions,
        in UnderwritingModules goingConcern,
        double[] mitigation,
        double receivablesCharge
    )
    {
        var years =
            provisions.Outlooks.Length == 0 ? 0 : provisions.Outlooks.Max(outlook => outlook.NonLife?.Years ?? 0);
        var runOff = new NonLifeRunOff(at, provisions, years)
        {
            GoingConcern = goingConcern,
            GoingConcernBscr = Scr.Basic(at.Rules, new(Health: goingConcern.Health, NonLife: goingConcern.NonLife)),
            Mitigation = mitigation,
            ReceivablesCharge = receivablesCharge,
        };
        var grossFlows = runOff.PoolObligations();
        runOff.Discount(grossFlows, at.Curves.Basic);
        return runOff;
    }

    /// <summary>
    /// Each segment's weight in the margin. A line weighs its Euler share of premium and reserve risk over the whole
    /// run-off; within the line, a segment weighs its net flows by how long they stay.
    /// </summary>
    public double[] SegmentWeights()
    {
        var ofLines = LineWeights();
        var outlooks = provisions.Outlooks;
        var withinLine = new double[outlooks.Length];
        var lineTotals = new double[lines.Count];
        for (var s = 0; s < outlooks.Length; s++)
        {
            if (outlooks[s].NonLife is { } obligation)
            {
                withinLine[s] = WeightWithinLine(obligation);
                lineTotals[PlaceOf(obligation)] += withinLine[s];
            }
        }

        var weights = new double[outlooks.Length];
        for (var s = 0; s < outlooks.Length; s++)
        {
            if (withinLine[s] > 0)
            {
                var line = PlaceOf(outlooks[s].NonLife!);
                weights[s] = ofLines[line] * withinLine[s] / lineTotals[line];
            }
        }

        return weights;
    }

    /// <summary>
    /// Catastrophe risk falls with the cover that is left, and policies can lapse only at the start.
    /// </summary>
    public override ReferenceCharges UnderwritingAt(int date)
    {
        var volumeRisk = PremiumReserveRisk.Charge(At.LineRules, VolumesAt(date, stackalloc LineVolume[lines.Count]));
        var nonLife = GoingConcern.NonLifeParts;
        var health = GoingConcern.HealthParts;
        return new(
            NonLifePremiumReserve: volumeRisk.NonLife,
            NonLifeCatastrophe: nonLife.Catastrophe * nonLifeCover.ShareLeftAt(date),
            NonLifeLapse: date == 0 ? nonLife.Lapse : 0,
            HealthPremiumReserve: volumeRisk.Health,
            HealthLapse: date == 0 ? health.Lapse : 0,
            HealthCatastrophe: health.Catastrophe * healthCover.ShareLeftAt(date)
        );
    }

    /// <summary>Mitigation by each reinsurer falls as underwriting risk does.</summary>
    public override double DefaultAt(int date, in ModuleCharges underwriting)
    {
        var riskLeft = GoingConcernBscr > 0 ? Scr.Basic(Rules, underwriting) / GoingConcernBscr : 0;
        Span<Type1Exposure> exposures = stackalloc Type1Exposure[recoverables.Length];
        for (var r = 0; r < exposures.Length; r++)
        {
            var loss = At.Entity.Reinsurers[r].Loss(Rules, recoverables[r][date], Mitigation[r] * riskLeft);
            exposures[r] = new(r, provisions.Defaults.Probabilities[r], loss);
        }

        return DefaultRisk.Charge(Rules, DefaultRisk.Type1(Rules, exposures).Charge, date == 0 ? ReceivablesCharge : 0);
    }

    public override OperationalVolumes OperationalVolumesAt(int date) =>
        new(
            NonLifePremium: EarnedInYearTo(date),
            PreviousNonLifePremium: EarnedInYearTo(date - 1),
            NonLifeProvisions: bestEstimates[date]
        );

    public override ReferenceCharges DriversAt(int date)
    {
        // A charge whose driver starts at nothing lasts one year.
        var firstYearOnly = date == 0 ? 1 : 0;
        double Recoverables(int when) => recoverables.Sum(values => Math.Max(0, values[when]));

        return new(
            NonLifePremiumReserve: VolumeAt(date, health: false),
            NonLifeCatastrophe: nonLifeCover.ShareLeftAt(date),
            NonLifeLapse: firstYearOnly,
            HealthPremiumReserve: VolumeAt(date, health: true),
            HealthLapse: firstYearOnly,
            HealthCatastrophe: healthCover.ShareLeftAt(date),
            Default: Recoverables(0) > 0 ? Recoverables(date) : firstYearOnly,
            Operational: bestEstimates[0] > 0 ? bestEstimates[date] : firstYearOnly
        );
    }

    /// <summary>Sorts the obligations by line and region, and returns their gross flows.</summary>
    private double[] PoolObligations()
    {
        var grossFlows = new double[years];
        for (var s = 0; s < provisions.Outlooks.Length; s++)
        {
            if (provisions.Outlooks[s].NonLife is not { } obligation)
            {
                continue;
            }

            var place = PlaceOf(obligation);
            if (place == lines.Count)
            {
                lines.Add(new(obligation.Line, obligation.Region, years));
            }

            lines[place].Add(obligation);
            foreach (var (cession, reinsurer, share) in At.Entity.Segments[s].Debtors)
            {
                lines[place].Deduct(obligation.Ceded[cession], share * At.Counted(reinsurer, LeftOut.None));
            }
            obligation.AddGrossFlowsTo(grossFlows);
            (obligation.Line.IsHealth() ? healthCover : nonLifeCover).Add(obligation);
        }

        return grossFlows;
    }

    private void Discount(double[] grossFlows, YieldCurve curve)
    {
        foreach (var line in lines)
        {
            Flows.Add(NetFlows, line.Claims);
            Flows.Add(NetFlows, line.Cover);
            line.Discount(curve);
        }

        if (provisions.Early != 0)
        {
            // The simplified methods follow what is left to pay once the premiums of 1 January are in.
            NetFlows[0] -= provisions.Early;
        }

        bestEstimates = Flows.RunOff(grossFlows, curve, years);
        recoverables = Array.ConvertAll(provisions.NonLifeRecoveries, flows => Flows.RunOff(flows, curve, years));
    }

    /// <summary>The place of an obligation's line and region, or the next free one.</summary>
    private int PlaceOf(NonLifeObligation obligation)
    {
        var place = 0;
        while (
            place < lines.Count && (lines[place].Line != obligation.Line || lines[place].Region != obligation.Region)
        )
        {
            place++;
        }

        return place;
    }

    private double[] LineWeights()
    {
        var weights = new double[lines.Count];
        var eulerShares = new double[lines.Count];
        var volumes = new LineVolume[lines.Count];
        for (var date = 0; date < years; date++)
        {
            var risk = PremiumReserveRisk.Allocate(At.LineRules, VolumesAt(date, volumes), eulerShares);
            var slopes = Scr.Gradient(Rules, new(Health: risk.Health, NonLife: risk.NonLife));
            for (var i = 0; i < weights.Length; i++)
            {
                var inBscr = eulerShares[i] * (lines[i].Line.IsHealth() ? slopes.Health : slopes.NonLife);
                weights[i] += inBscr * RiskMargin.Cost(Rules, date) * At.Curves.Basic.Discount(date + 1);
            }
        }

        return weights;
    }

    /// <summary>Next year's premium is at risk for half a year on average.</summary>
    private double WeightWithinLine(NonLifeObligation obligation)
    {
        var onFlows = Flows.TimeWeighted(obligation.NetFlows(), At.Curves.Basic);
        var onPremium = Flows.At(obligation.CoverPremium, 0) / 2;
        return Math.Max(0, onFlows) + Math.Max(0, onPremium);
    }

    private double EarnedInYearTo(int date) =>
        date switch
        {
            > 0 => nonLifeCover.Premium[date - 1] + healthCover.Premium[date - 1],
            0 => At.Premiums.NonLife,
            _ => At.Premiums.PreviousNonLife,
        };

    private double VolumeAt(int date, bool health) =>
        lines
            .Where(line => line.Line.IsHealth() == health)
            .Select(line => line.VolumeAt(date))
            .Sum(volume => Math.Max(0, volume.Premium + volume.FuturePremium) + Math.Max(0, volume.Reserve));

    private Span<LineVolume> VolumesAt(int date, Span<LineVolume> volumes)
    {
        for (var i = 0; i < volumes.Length; i++)
        {
            volumes[i] = lines[i].VolumeAt(date);
        }

        return volumes;
    }

    /// <summary>
    /// The gross premium of one module's recognised cover by year earned, against next year's whole premium.
    /// </summary>
    private sealed class CoverInRunOff(int years)
    {
        private double nextPremium;

        public double[] Premium { get; } = new double[years];

        public void Add(NonLifeObligation obligation)
        {
            Flows.Add(Premium, obligation.CoverPremium);
            nextPremium += obligation.NextPremium;
        }

        public double ShareLeftAt(int date) => nextPremium > 0 ? Math.Clamp(Premium[date] / nextPremium, 0, 1) : 0;
    }
}
