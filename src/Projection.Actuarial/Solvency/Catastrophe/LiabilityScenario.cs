using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>Liability (Article 133): a multiple of each group's premium, suffered as equal claims.</summary>
internal sealed class LiabilityScenario : IScenario
{
    private readonly CorrelationMatrix matrix;
    private readonly (SegmentAmounts Loss, double LargestClaim)[] groups;

    public LiabilityScenario(RuleNode liability, CatastropheExposure[] rows)
    {
        var byGroup = rows.ToLookup(ExposureCheck.GroupOf);
        matrix = liability["correlation"].Matrix();
        groups =
        [
            .. matrix.Labels.Select(group =>
                (
                    new SegmentAmounts(byGroup[group], row => liability["factors"][group].Number * row.Amount!.Value),
                    liability["limit_multiplier"].Number
                        * byGroup[group].Select(row => row.Limit ?? double.PositiveInfinity).DefaultIfEmpty().Max()
                )
            ),
        ];
    }

    /// <summary>
    /// The number of claims is the first whole number above loss / (1.15 x the largest limit), so one for unlimited
    /// cover.
    /// </summary>
    public CatastropheCharge Charge(ReadOnlySpan<double> scales, SharedCover cover)
    {
        var charges = new CatastropheCharge[groups.Length];
        for (var i = 0; i < groups.Length; i++)
        {
            var loss = groups[i].Loss.Loss(Peril.Liability, LossKind.SingleRisk, scales);
            var claims = groups[i].LargestClaim > 0 ? Math.Floor(loss.Gross / groups[i].LargestClaim) + 1 : 1;
            charges[i] = cover.Suffer(loss with { Gross = loss.Gross / claims, Count = claims });
        }

        return CatastropheCharge.Correlated(matrix, charges);
    }
}
