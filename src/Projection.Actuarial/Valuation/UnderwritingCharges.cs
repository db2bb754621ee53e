using Projection.Actuarial.Curves;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>The sub-modules of non-life risk, or of health not similar to life.</summary>
internal readonly record struct ModuleParts(double PremiumReserve, double Lapse, double Catastrophe);

/// <summary>The non-life and health charges of an entity at a year end, with all its reinsurers or without one of them.</summary>
internal sealed class UnderwritingCharges
{
    private const int Nobody = -1;

    /// <param name="catastrophe">That charge, if it is known.</param>
    public UnderwritingCharges(YearEnd at, Provisions provisions, double healthSlt, EnteredCharges entered, int without = Nobody, CatastropheResult? catastrophe = null)
    {
        var (entity, rules, t) = (at.Entity, at.Rules, at.Year);
        (Volumes, LapseCharges) = (new LineVolume[entity.Segments.Length], new double[entity.Segments.Length]);
        var (lapse, healthLapse, exposures) = (0.0, 0.0, new double[Volumes.Length]);
        for (var s = 0; s < Volumes.Length; s++)
        {
            var (segment, value) = (entity.Segments[s], provisions.Segments[s]);
            Volumes[s] = segment.Position.Loans is not null ? new(segment.Line, segment.Region, 0, 0) : Volume(segment, provisions.Outlooks[s], value, t, at.Curves.Discounting, without);
            exposures[s] = provisions.Outlooks[s].Exposure;

            // A policy that lapses takes its unearned premium back and ends its cover.
            var profit = segment.Position.Accounts[Figure.Upr, t] - (value.Premium - value.PremiumRecoverables);
            var isHealth = segment.Line.IsHealth();
            LapseCharges[s] = isHealth ? UnderwritingRisk.HealthLapse(rules, profit) : UnderwritingRisk.NonLifeLapse(rules, profit);
            (isHealth ? ref healthLapse : ref lapse) += LapseCharges[s];
        }

        Catastrophe = catastrophe ?? at.Regime.Catastrophe.Charge(exposures, new CatastropheCover([.. entity.Treaties.Where(treaty => treaty.Reinsurer != without).Select(treaty => treaty.After(t))]));
        Span<LineRisk> lines = stackalloc LineRisk[LinesOfBusiness.Count];
        var volumeRisk = PremiumReserveRisk.Charge(at.LineRules, Volumes, lines);
        foreach (ref var line in lines)
        {
            (PremiumVolume, ReserveVolume) = (PremiumVolume + line.PremiumVolume, ReserveVolume + line.ReserveVolume);
        }

        NonLifeParts = new(
            entered.Chosen(Input.ScrNonLifePremiumReserve, volumeRisk.NonLife),
            entered.Chosen(Input.ScrNonLifeLapse, lapse),
            entered.Chosen(Input.ScrNonLifeCatastrophe, Catastrophe.NonLife.Net));
        HealthParts = new(
            entered.Chosen(Input.ScrHealthPremiumReserve, volumeRisk.Health),
            entered.Chosen(Input.ScrHealthLapse, healthLapse),
            entered.Chosen(Input.ScrHealthCatastrophe, Catastrophe.Health.Net));
        NonLife = UnderwritingRisk.NonLife(rules, NonLifeParts.PremiumReserve, NonLifeParts.Catastrophe, NonLifeParts.Lapse);
        Health = UnderwritingRisk.Health(rules, UnderwritingRisk.HealthNslt(HealthParts.PremiumReserve, HealthParts.Lapse), healthSlt, HealthParts.Catastrophe);
    }

    /// <summary>By segment.</summary>
    public LineVolume[] Volumes { get; }

    /// <summary>By segment.</summary>
    public double[] LapseCharges { get; }

    public double PremiumVolume { get; }

    public double ReserveVolume { get; }

    public CatastropheResult Catastrophe { get; }

    public ModuleParts NonLifeParts { get; }

    public ModuleParts HealthParts { get; }

    public double NonLife { get; }

    public double Health { get; }

    private static LineVolume Volume(EntitySegment segment, Outlook outlook, SegmentProvisions value, int t, YieldCurve curve, int without)
    {
        var (next, last, reserve) = (outlook.NextPremium, segment.Position.Accounts[Figure.EarnedPremium, t], value.Claims);
        var later = AfterNextYear(outlook.CoverPremium, curve);
        for (var c = 0; c < outlook.Ceded.Length; c++)
        {
            if (segment.Reinsurers[c] != without)
            {
                var ceded = outlook.Ceded[c];
                (next, last, reserve) = (next - ceded.NextPremium, last - ceded.LastPremium, reserve - value.CededClaims[c]);
                later -= AfterNextYear(ceded.CoverPremium, curve);
            }
        }

        var retention = outlook.NextPremium > 0 ? next / outlook.NextPremium : 1;
        return new(segment.Line, segment.Region, next, reserve, last, later + (outlook.LatePremium * retention * curve.Discount(2)));
    }

    private static double AfterNextYear(double[] premiums, YieldCurve curve) =>
        premiums.Length < 2 ? 0 : curve.PresentValueMidYear(premiums) - (premiums[0] * curve.MidYearFactors[0]);
}
