using Projection.Actuarial.Curves;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// The net flows of one line in one region, and the volumes that they leave at each date of their run-off.
/// </summary>
internal sealed class LineRunOff(LineOfBusiness line, Region region, int years)
{
    private readonly double[] premium = new double[years];
    private List<double[][]>? unearned;
    private double[] claimsLeft = [];
    private double[] earnedCoverLeft = [];
    private double[] premiumAfterNextYear = [];

    public LineOfBusiness Line => line;

    public Region Region => region;

    public double[] Claims { get; } = new double[years];

    public double[] Cover { get; } = new double[years];

    public void Add(NonLifeObligation obligation)
    {
        Flows.Add(Claims, obligation.Claims);
        Flows.Add(Cover, obligation.Cover);
        Flows.Add(premium, obligation.CoverPremium);
        if (obligation.Unearned.Length > 0)
        {
            unearned ??= [];
            unearned.Add(obligation.Unearned);
        }
    }

    /// <summary>Takes off the share of a cession that is counted on.</summary>
    public void Deduct(CededOutlook ceded, double share)
    {
        Flows.Add(Claims, ceded.Claims, -share);
        Flows.Add(Cover, ceded.Cover, -share);
        Flows.Add(premium, ceded.CoverPremium, -share);
    }

    /// <summary>Values the flows at every date, once all the obligations are added.</summary>
    public void Discount(YieldCurve curve)
    {
        claimsLeft = Flows.RunOff(Claims, curve, years);
        earnedCoverLeft = Flows.RunOff(Cover, curve, years);
        premiumAfterNextYear = Flows.RunOff(premium, curve, years);
        for (var date = 0; date < years; date++)
        {
            premiumAfterNextYear[date] =
                premiumAfterNextYear[date + 1] * curve.Discount(date + 1) / curve.Discount(date);
        }

        for (var i = 0; i < unearned?.Count; i++)
        {
            for (var date = 1; date <= unearned[i].Length; date++)
            {
                earnedCoverLeft[date] -= Flows.RunOff(unearned[i][date - 1], curve, years)[date];
            }
        }
    }

    /// <summary>
    /// The premium provision becomes claims as its cover is earned. Last year's premium sets no floor.
    /// </summary>
    public LineVolume VolumeAt(int date)
    {
        var reserve = claimsLeft[date] + (date == 0 ? 0 : earnedCoverLeft[date]);
        return new(line, region, premium[date], reserve, LastPremium: 0, premiumAfterNextYear[date]);
    }
}
