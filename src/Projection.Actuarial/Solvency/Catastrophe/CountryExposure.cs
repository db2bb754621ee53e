using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>The sums insured of one country against one natural peril, weighted by zone.</summary>
internal sealed class CountryExposure
{
    /// <summary>
    /// The zones of <see cref="matrix"/> in its order, then the exposure that gets no diversification.
    /// </summary>
    private readonly (SegmentAmounts Weighted, SegmentAmounts? Limit)[] zones;
    private readonly CorrelationMatrix matrix;
    private readonly int[] segments;

    public CountryExposure(
        RuleSet rules,
        Peril peril,
        string country,
        IEnumerable<CatastropheExposure> rows,
        ZoneTables tables
    )
    {
        var node = rules["catastrophe"][ExposureCheck.Key(peril)];
        var factor = node["factors"][country].Number;
        var motorWeight = node["motor_weight"].Number;
        var highest = ExposureCheck.HighestWeight(rules, peril, country, tables);
        var capsApply = rules["catastrophe.policy_limits_cap_zones"].Number != 0;
        var whole = tables.Correlations.GetValueOrDefault((peril, country));
        var byZone = rows.GroupBy(row => row.Zone).OrderBy(zone => zone.Key ?? long.MaxValue).ToList();

        matrix = whole?.Subset([
            .. byZone.Where(zone => zone.Key is not null).Select(zone => ZoneTables.RowOf(whole, zone.Key!.Value)),
        ])
            ?? new([], []);
        segments = [.. rows.Select(row => row.Segment).Distinct().Order()];
        zones =
        [
            .. byZone.Select(zone =>
                (
                    new SegmentAmounts(zone, WeightedSumInsured, segments),
                    capsApply && zone.All(row => row.Limit is not null)
                        ? new SegmentAmounts(zone, row => row.Limit!.Value)
                        : null
                )
            ),
        ];

        double WeightedSumInsured(CatastropheExposure row) =>
            factor
            * (row.Zone is { } zone ? tables.Weights[(peril, country)][zone] : row.Weight ?? highest!.Value)
            * (ExposureCheck.GroupOf(row) == "motor" ? motorWeight : 1)
            * row.Amount!.Value;
    }

    /// <summary>
    /// The aggregate over zones of country factor x zone weight x sum insured, and each segment's share of the weighted
    /// sums.
    /// </summary>
    public (double Loss, SegmentShares Shares) SpecifiedLoss(ReadOnlySpan<double> scales)
    {
        var amounts = zones.Length <= 128 ? stackalloc double[zones.Length] : new double[zones.Length];
        var shares = new double[segments.Length];
        var sum = 0.0;
        var undiversified = 0.0;
        for (var i = 0; i < zones.Length; i++)
        {
            var weighted = zones[i].Weighted.Total(scales);
            if (weighted > 0)
            {
                amounts[i] = Math.Min(weighted, zones[i].Limit?.Total(scales) ?? weighted);
                zones[i].Weighted.AddTo(shares, scales, amounts[i] / weighted);
                sum += amounts[i];
                undiversified += i < matrix.Size ? 0 : amounts[i];
            }
        }

        for (var i = 0; sum > 0 && i < shares.Length; i++)
        {
            shares[i] /= sum;
        }

        return (matrix.Aggregate(amounts[..matrix.Size]) + undiversified, new(segments, shares));
    }
}
