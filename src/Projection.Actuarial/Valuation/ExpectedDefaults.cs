using Projection.Actuarial.Curves;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Counterparty;

namespace Projection.Actuarial.Valuation;

/// <summary>What reinsurers are expected not to pay (Article 61), on one curve.</summary>
internal sealed class ExpectedDefaults
{
    private readonly YieldCurve curve;
    private readonly double[] lossRatesOnClaims;
    private readonly double[] lossRatesOnCover;

    private ExpectedDefaults(
        YieldCurve curve,
        double[] probabilities,
        double[] lossRatesOnClaims,
        double[] lossRatesOnCover
    )
    {
        this.curve = curve;
        Probabilities = probabilities;
        this.lossRatesOnClaims = lossRatesOnClaims;
        this.lossRatesOnCover = lossRatesOnCover;
    }

    /// <summary>Of default within a year, by reinsurer.</summary>
    public double[] Probabilities { get; }

    /// <param name="onClaims">By reinsurer, all that it owes on non-life claims that have occurred.</param>
    /// <param name="onCover">The same on unexpired cover.</param>
    public static ExpectedDefaults Estimate(ValuationPoint at, double[][] onClaims, double[][] onCover)
    {
        var curve = at.Curves.Discounting;
        var reinsurers = at.Entity.Reinsurers;
        var defaults = new ExpectedDefaults(
            curve,
            new double[reinsurers.Length],
            new double[reinsurers.Length],
            new double[reinsurers.Length]
        );
        for (var r = 0; r < reinsurers.Length; r++)
        {
            defaults.Probabilities[r] = reinsurers[r].ProbabilityOfDefaultAt(at.YearEnd, at.Rules);
            defaults.lossRatesOnClaims[r] = defaults.LossRate(r, onClaims[r]);
            defaults.lossRatesOnCover[r] = defaults.LossRate(r, onCover[r]);
        }

        return defaults;
    }

    /// <summary>
    /// The expected default on flows taken by themselves; none where the reinsurer is owed more than it owes.
    /// </summary>
    public double On(int reinsurer, double[] flows)
    {
        var adjustment = DefaultRisk.ExpectedDefaultAdjustment(
            Probabilities[reinsurer],
            Flows.ModifiedDuration(flows, curve),
            curve.PresentValueMidYear(flows)
        );
        return Math.Max(0, -adjustment);
    }

    /// <summary>A debtor's part of its reinsurer's expected default on claims.</summary>
    public double OnClaims(CededOutlook ceded, Debtor debtor) =>
        debtor.Share * lossRatesOnClaims[debtor.Reinsurer] * Flows.TimeWeighted(ceded.Claims, curve);

    /// <summary>
    /// The same on cover. What is settled on 1 January is not exposed for the half year that the other flows are.
    /// </summary>
    public double OnCover(CededOutlook ceded, Debtor debtor)
    {
        var exposure = Flows.TimeWeighted(ceded.Cover, curve) - (0.5 * ceded.Early * curve.MidYearFactors[0]);
        return debtor.Share * lossRatesOnCover[debtor.Reinsurer] * exposure;
    }

    /// <summary>
    /// The expected default for each unit of time-weighted value. The adjustment is proportional to that value, so this
    /// splits it exactly among the segments.
    /// </summary>
    private double LossRate(int reinsurer, double[] flows)
    {
        var loss = On(reinsurer, flows);
        return loss > 0 ? loss / Flows.TimeWeighted(flows, curve) : 0;
    }
}
