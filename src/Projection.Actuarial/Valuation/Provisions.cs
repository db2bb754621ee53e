using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Valuation;

/// <summary>The best estimate and recoverables of a segment of loans, each with its part that is health similar to life.</summary>
internal readonly record struct LoanProvisions(
    double BestEstimate,
    double Health,
    double Recoverables,
    double HealthRecoverables,
    double CapitalAtRisk
);

/// <summary>One segment's best estimates. Recoverables are by debtor, and net of expected default.</summary>
internal sealed record SegmentProvisions(
    double Claims,
    double Premium,
    double Annuities,
    double[] CededClaims,
    double[] CededPremium,
    double ExpectedDefault
)
{
    public LoanProvisions Loans { get; init; }

    public double ClaimsRecoverables { get; } = CededClaims.Sum();

    public double PremiumRecoverables { get; } = CededPremium.Sum();
}

/// <summary>The best estimates and recoverables of an entity's segments at one year end.</summary>
internal sealed class Provisions
{
    private readonly double[] claimsLoss;
    private readonly double[] coverLoss;

    public Provisions(EntitySetup entity, int yearEnd, YieldCurve curve, RuleSet rules)
    {
        Outlooks = Array.ConvertAll(entity.Segments, segment => segment.Position.Outlooks[yearEnd]);
        var years = Outlooks.Length == 0 ? 0 : Outlooks.Max(outlook => outlook.YearsWithAnnuities());
        NetFlows = new double[years];
        double[][] claims = PerReinsurer(),
            cover = PerReinsurer();
        for (var s = 0; s < Outlooks.Length; s++)
        {
            Outlooks[s].AddNetFlowsTo(NetFlows);
            Early += Outlooks[s].Early;
            foreach (var (c, r, share) in Outlooks[s].Life is null ? entity.Segments[s].Debtors : [])
            {
                var ceded = Outlooks[s].Ceded[c];
                Flows.Add(claims[r], ceded.Claims, share);
                Flows.Add(cover[r], ceded.Cover, share);
                if (ceded.Early != 0)
                {
                    // What is settled on 1 January is no longer owed either way when a default could come.
                    (cover[r][0], Early) = (cover[r][0] - (share * ceded.Early), Early - (share * ceded.Early));
                }
            }
        }

        DefaultProbabilities = Array.ConvertAll(entity.Reinsurers, reinsurer =>
            ProbabilityOfDefault.Of(rules, reinsurer.Rating, reinsurer.Security?.SolvencyRatio)
        );
        (claimsLoss, coverLoss) = (LossRates(claims, curve), LossRates(cover, curve));
        (Recoverables, RecoverableFlows, Segments) = (
            new double[claims.Length],
            claims,
            new SegmentProvisions[Outlooks.Length]
        );
        for (var r = 0; r < claims.Length; r++)
        {
            Flows.Add(RecoverableFlows[r], cover[r]);
        }

        for (var s = 0; s < Outlooks.Length; s++)
        {
            Segments[s] = Outlooks[s].Life is { } life
                ? Value(life, entity.Segments[s].Debtors[0].Reinsurer, curve)
                : Value(Outlooks[s], entity.Segments[s].Debtors, curve);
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

    /// <summary>The part of the first of the <see cref="NetFlows"/> that falls on 1 January.</summary>
    public double Early { get; }

    public double NetValue(YieldCurve curve) => Flows.Value(NetFlows, Early, curve);

    /// <summary>What a debtor is expected not to pay, on claims and on cover.</summary>
    public (double Claims, double Cover) ExpectedDefault(CededOutlook ceded, Debtor debtor, YieldCurve curve) =>
        (
            debtor.Share * claimsLoss[debtor.Reinsurer] * Flows.TimeWeighted(ceded.Claims, curve),
            debtor.Share
                * coverLoss[debtor.Reinsurer]
                * (Flows.TimeWeighted(ceded.Cover, curve) - (0.5 * ceded.Early * curve.MidYearFactors[0]))
        );

    /// <summary>
    /// Each reinsurer's expected default (Article 61) for each unit of time-weighted value. The adjustment is proportional to
    /// that value, so this splits it exactly among the segments.
    /// </summary>
    private double[] LossRates(double[][] flows, YieldCurve curve)
    {
        var rates = new double[flows.Length];
        for (var r = 0; r < flows.Length; r++)
        {
            var loss = -DefaultRisk.ExpectedDefaultAdjustment(
                DefaultProbabilities[r],
                Flows.ModifiedDuration(flows[r], curve),
                curve.PresentValueMidYear(flows[r])
            );
            rates[r] = loss > 0 ? loss / Flows.TimeWeighted(flows[r], curve) : 0;
        }

        return rates;
    }

    /// <summary>Expected default is taken on each module of each segment, where the reinsurer owes more than it is owed.</summary>
    private SegmentProvisions Value(LifeOutlook outlook, int reinsurer, YieldCurve curve)
    {
        double Lost(double[] ceded) =>
            Math.Max(
                0,
                -DefaultRisk.ExpectedDefaultAdjustment(
                    DefaultProbabilities[reinsurer],
                    Flows.ModifiedDuration(ceded, curve),
                    curve.PresentValueMidYear(ceded)
                )
            );
        var (lost, healthLost, health) = (
            Lost(outlook.Life.Ceded),
            Lost(outlook.Health.Ceded),
            curve.PresentValueMidYear(outlook.Health.Gross)
        );
        var (value, healthCeded) = (
            curve.PresentValueMidYear(outlook.Life.Gross) + health,
            curve.PresentValueMidYear(outlook.Health.Ceded) - healthLost
        );
        var ceded = curve.PresentValueMidYear(outlook.Life.Ceded) - lost + healthCeded;
        Recoverables[reinsurer] += ceded;
        return new(0, 0, 0, [0], [0], lost + healthLost)
        {
            Loans = new(value, health, ceded, healthCeded, Math.Max(0, outlook.RetainedBalances - (value - ceded))),
        };
    }

    private SegmentProvisions Value(Outlook outlook, Debtor[] debtors, YieldCurve curve)
    {
        var (claims, cover, lost) = (new double[debtors.Length], new double[debtors.Length], 0.0);
        for (var d = 0; d < debtors.Length; d++)
        {
            var (ceded, share) = (outlook.Ceded[debtors[d].Cession], debtors[d].Share);
            var (onClaims, onCover) = ExpectedDefault(ceded, debtors[d], curve);
            (claims[d], cover[d]) = (
                (share * curve.PresentValueMidYear(ceded.Claims)) - onClaims,
                (share * Flows.Value(ceded.Cover, ceded.Early, curve)) - onCover
            );
            Recoverables[debtors[d].Reinsurer] += claims[d] + cover[d];
            lost += onClaims + onCover;
        }

        var annuities = outlook.Annuities is { } paid
            ? curve.PresentValueMidYear(paid.Payments) * (1 + paid.ExpenseRate)
            : 0;
        return new(
            curve.PresentValueMidYear(outlook.Claims),
            Flows.Value(outlook.Cover, outlook.Early, curve),
            annuities,
            claims,
            cover,
            lost
        );
    }
}
