using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>
/// factor x (0.5 DIV + 0.5) x premium: non-proportional property (Article 127), and natural perils outside the regions
/// of Annex XIII.
/// </summary>
internal sealed class RegionalPremium(Peril peril, double factor, CatastropheExposure[] rows) : IScenario
{
    private readonly SegmentAmounts all = new(rows, row => factor * row.Amount!.Value);

    // For a natural peril, DIV is computed on regions 5 to 18 alone (Article 121(9)(a)).
    private readonly SegmentAmounts[] regions = rows.Any(row => row.Region is null)
        ? []
        :
        [
            .. rows.Where(row => peril == Peril.NpProperty || row.Region > Region.SouthernEurope)
                .GroupBy(row => row.Region)
                .Select(region => new SegmentAmounts(region, row => factor * row.Amount!.Value)),
        ];

    public CatastropheCharge Charge(ReadOnlySpan<double> scales, SharedCover cover)
    {
        var loss = all.Loss(peril, LossKind.Event, scales);
        return cover.Suffer(loss with { Gross = loss.Gross * ((0.5 * Diversification(scales)) + 0.5) });
    }

    /// <summary>The sum of the squared shares of the regions, or 1 without any.</summary>
    private double Diversification(ReadOnlySpan<double> scales)
    {
        var total = 0.0;
        var squares = 0.0;
        foreach (var region in regions)
        {
            var premium = region.Total(scales);
            total += premium;
            squares += premium * premium;
        }

        return total > 0 ? squares / (total * total) : 1;
    }
}
