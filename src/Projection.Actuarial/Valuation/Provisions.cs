using Projection.Actuarial.Curves;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Market;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// One segment's best estimates, with its non-life recoverables by debtor, net of expected default.
/// </summary>
internal sealed record SegmentProvisions(BestEstimates Values, double[] CededClaims, double[] CededPremium)
{
    /// <summary>The part of its net life best estimate that has profit participation, as the MCR splits it.</summary>
    public (double Guaranteed, double Discretionary) WithProfits { get; init; }
}

/// <summary>The obligations of an entity's segments at one year end, and their values.</summary>
/// <param name="NetFlows">All outflows less all recoveries, before expected default.</param>
/// <param name="Early">The part of the first net flow that falls on 1 January.</param>
/// <param name="Recoverables">By reinsurer.</param>
/// <param name="NonLifeRecoveries">By reinsurer, the flows that it owes on non-life obligations.</param>
internal sealed record Provisions(
    Outlook[] Outlooks,
    SegmentProvisions[] Segments,
    double[] NetFlows,
    double Early,
    double[] Recoverables,
    double[][] NonLifeRecoveries,
    ExpectedDefaults Defaults
)
{
    /// <summary>
    /// What segments' filed provisions add to their net best estimates. No cash flow stands behind it.
    /// </summary>
    public double FiledGap { get; init; }

    public BestEstimates Total()
    {
        var total = default(BestEstimates);
        foreach (var segment in Segments)
        {
            total += segment.Values;
        }

        return total;
    }

    public (double Guaranteed, double Discretionary) WithProfits()
    {
        var guaranteed = 0.0;
        var discretionary = 0.0;
        foreach (var segment in Segments)
        {
            guaranteed += segment.WithProfits.Guaranteed;
            discretionary += segment.WithProfits.Discretionary;
        }

        return (guaranteed, discretionary);
    }

    public double NetValue(YieldCurve curve) => Flows.Value(NetFlows, Early, curve);

    /// <summary>How much the net value of the obligations rises under an interest shock.</summary>
    public GrossAndNet RiseUnder(InterestDirection shock, ValuationCurves curves)
    {
        var shocked = shock == InterestDirection.Up ? curves.Up : curves.Down;
        var byDiscounting = NetValue(shocked) - NetValue(curves.Discounting);
        var rise = new GrossAndNet(byDiscounting, byDiscounting);
        foreach (var outlook in Outlooks)
        {
            foreach (var obligation in outlook.Obligations)
            {
                var beyond = obligation.RiseBeyondDiscounting(shock, curves);
                rise = new(rise.Gross + beyond.Gross, rise.Net + beyond.Net);
            }
        }

        return rise;
    }

    /// <summary>
    /// The differences from the filed provisions are split among the segments as the claims best estimates are.
    /// </summary>
    public double[] AlignmentShares() => Allocation.Shares(Segments, segment => segment.Values.Claims);

    /// <summary>Each segment's factor on its catastrophe exposure.</summary>
    public double[] CatastropheExposures() => Array.ConvertAll(Outlooks, outlook => outlook.Exposure);
}
