using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Valuation;

/// <summary>The best estimate and recoverables of a segment of loans, each with its part that is health similar to life.</summary>
internal readonly record struct LoanProvisions(double BestEstimate, double Health, double Recoverables, double HealthRecoverables, double CapitalAtRisk);

/// <summary>One segment's best estimates. Recoverables are by cession, and net of expected default.</summary>
internal sealed record SegmentProvisions(double Claims, double Premium, double Annuities, double[] CededClaims, double[] CededPremium, double ExpectedDefault)
{
    public LoanProvisions Loans { get; init; }

    public double ClaimsRecoverables { get; } = CededClaims.Sum();

    public double PremiumRecoverables { get; } = CededPremium.Sum();
}

/// <summary>The best estimates and recoverables of an entity's segments at one year end.</summary>
internal sealed class Provisions
{
    public Provisions(EntitySetup entity, int yearEnd, YieldCurve curve, RuleSet rules)
    {
        Outlooks = Array.ConvertAll(entity.Segments, segment => segment.Position.Outlooks[yearEnd]);
        var years = Outlooks.Length == 0 ? 0 : Outlooks.Max(outlook => outlook.YearsWithAnnuities());
        NetFlows = new double[years];
        double[][] claims = PerReinsurer(), cover = PerReinsurer();
        for (var s = 0; s < Outlooks.Length; s++)
        {
            Outlooks[s].AddNetFlowsTo(NetFlows);
            for (var c = 0; c < Outlooks[s].Ceded.Length; c++)
            {
                Flows.Add(claims[entity.Segments[s].Reinsurers[c]], Outlooks[s].Ceded[c].Claims);
                Flows.Add(cover[entity.Segments[s].Reinsurers[c]], Outlooks[s].Ceded[c].Cover);
            }
        }

        DefaultProbabilities = Array.ConvertAll(entity.Reinsurers, reinsurer => ProbabilityOfDefault.Of(rules, reinsurer.Rating));
        double[] claimsLoss = LossRates(claims, curve), coverLoss = LossRates(cover, curve);
        (Recoverables, RecoverableFlows, Segments) = (new double[claims.Length], claims, new SegmentProvisions[Outlooks.Length]);
        for (var r = 0; r < claims.Length; r++)
        {
            Flows.Add(RecoverableFlows[r], cover[r]);
        }

        for (var s = 0; s < Outlooks.Length; s++)
        {
            Segments[s] = Outlooks[s].Life is { } life
                ? Value(life, entity.Segments[s].Reinsurers[0], curve)
                : Value(Outlooks[s], entity.Segments[s].Reinsurers, curve, claimsLoss, coverLoss);
        }

        double[][] PerReinsurer() => Array.ConvertAll(entity.Reinsurers, _ => new double[years]);
    }

    public Outlook[] Outlooks { get; }

    public SegmentProvisions[] Segments { get; }

    /// <summary>All outflows less all recoveries, before expected default.</summary>
    public double[] NetFlows { get; }

    /// <summary>By reinsurer.</summary>
    public double[] Recoverables { get; }

    public double[][] RecoverableFlows { get; }

    public double[] DefaultProbabilities { get; }

    /// <summary>
    /// Each reinsurer's expected default (Article 61) for each unit of time-weighted value. The adjustment is proportional to
    /// that value, so this splits it exactly among the segments.
    /// </summary>
    private double[] LossRates(double[][] flows, YieldCurve curve)
    {
        var rates = new double[flows.Length];
        for (var r = 0; r < flows.Length; r++)
        {
            var loss = -DefaultRisk.ExpectedDefaultAdjustment(DefaultProbabilities[r], Flows.ModifiedDuration(flows[r], curve), curve.PresentValueMidYear(flows[r]));
            rates[r] = loss > 0 ? loss / Flows.TimeWeighted(flows[r], curve) : 0;
        }

        return rates;
    }

    /// <summary>Expected default is taken on each module of each segment, where the reinsurer owes more than it is owed.</summary>
    private SegmentProvisions Value(LifeOutlook outlook, int reinsurer, YieldCurve curve)
    {
        double Lost(double[] ceded) => Math.Max(0, -DefaultRisk.ExpectedDefaultAdjustment(DefaultProbabilities[reinsurer], Flows.ModifiedDuration(ceded, curve), curve.PresentValueMidYear(ceded)));
        var (lost, healthLost, health) = (Lost(outlook.Life.Ceded), Lost(outlook.Health.Ceded), curve.PresentValueMidYear(outlook.Health.Gross));
        var (value, healthCeded) = (curve.PresentValueMidYear(outlook.Life.Gross) + health, curve.PresentValueMidYear(outlook.Health.Ceded) - healthLost);
        var ceded = curve.PresentValueMidYear(outlook.Life.Ceded) - lost + healthCeded;
        Recoverables[reinsurer] += ceded;
        return new(0, 0, 0, [0], [0], lost + healthLost) { Loans = new(value, health, ceded, healthCeded, Math.Max(0, outlook.RetainedBalances - (value - ceded))) };
    }

    private SegmentProvisions Value(Outlook outlook, int[] reinsurers, YieldCurve curve, double[] claimsLoss, double[] coverLoss)
    {
        var (claims, cover, lost) = (new double[reinsurers.Length], new double[reinsurers.Length], 0.0);
        for (var c = 0; c < reinsurers.Length; c++)
        {
            var (ceded, r) = (outlook.Ceded[c], reinsurers[c]);
            var (onClaims, onCover) = (claimsLoss[r] * Flows.TimeWeighted(ceded.Claims, curve), coverLoss[r] * Flows.TimeWeighted(ceded.Cover, curve));
            (claims[c], cover[c]) = (curve.PresentValueMidYear(ceded.Claims) - onClaims, curve.PresentValueMidYear(ceded.Cover) - onCover);
            Recoverables[r] += claims[c] + cover[c];
            lost += onClaims + onCover;
        }

        var annuities = outlook.Annuities is { } paid ? curve.PresentValueMidYear(paid.Payments) * (1 + paid.ExpenseRate) : 0;
        return new(curve.PresentValueMidYear(outlook.Claims), curve.PresentValueMidYear(outlook.Cover), annuities, claims, cover, lost);
    }
}
