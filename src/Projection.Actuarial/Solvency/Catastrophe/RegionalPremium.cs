using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>
/// factor x (0.5 DIV + 0.5) x premium: non-proportional property (Article 127), and natural perils outside the regions
/// of Annex XIII.
/// </summary>
internal sealed class RegionalPremium(Peril peril, double factor, CatastropheExposure[] rows) : IScenario
{
    private readonly SegmentAmounts all = new(rows, row => factor * row.Amount!.Value);

    // Natural perils diversify over the regions outside Europe only.
    private readonly SegmentAmounts[] regions = rows.Any(row =>
        row.Region is null || (peril != Peril.NpProperty && row.Region <= Region.SouthernEurope)
    )
        ? []
        :
        [
            .. rows.GroupBy(row => row.Region)
                .Select(region => new SegmentAmounts(region, row => factor * row.Amount!.Value)),
        ];

    public CatastropheCharge Charge(ReadOnlySpan<double> scales, ICatastropheCover? cover)
    {
        var loss = all.Loss(peril, LossKind.Event, scales);
        var div = regions.Length == 0 ? 1.0 : 0;
        for (var i = 0; loss.Gross > 0 && i < regions.Length; i++)
        {
            var share = regions[i].Total(scales) / loss.Gross;
            div += share * share;
        }

        return CatastropheCharge.OfLosses(cover, loss with { Gross = loss.Gross * ((0.5 * div) + 0.5) });
    }
}
