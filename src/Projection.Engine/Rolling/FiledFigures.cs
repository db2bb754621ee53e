using Projection.Actuarial.Plan;
using Projection.Actuarial.Valuation;

namespace Projection.Engine.Rolling;

/// <summary>
/// The filed figures that are part of the result that they fix, and have no measure for their difference.
/// </summary>
internal static class FiledFigures
{
    /// <summary>Each filed figure of an entity that is kept as a ratio, and the result that it fixes.</summary>
    public static (Input Filed, Figure Result)[] Ratios { get; } =
    [
        (Input.FiledScrMarket, Figure.ScrMarket),
        (Input.FiledScrDefault, Figure.ScrDefault),
        (Input.FiledScrLife, Figure.ScrLife),
        (Input.FiledScrHealth, Figure.ScrHealth),
        (Input.FiledScrNonLife, Figure.ScrNonLife),
        (Input.FiledScrOperational, Figure.ScrOperational),
        (Input.FiledLacDeferredTaxes, Figure.LacDeferredTaxes),
        (Input.FiledMcrLinearNonLife, Figure.McrLinearNonLife),
    ];

    public static IEnumerable<Input> All => OpeningCalibration.Filed.Concat(SegmentAlignment.Filed);

    /// <summary>
    /// States the planned figures of the first year end as the filed ones, so that their differences go on.
    /// </summary>
    public static void Roll(RollDraft draft, ClosedEntity entity)
    {
        foreach (var (filed, result) in Ratios.Where(one => entity.Basis.Has(one.Filed)))
        {
            draft.Open(entity.Node, filed, entity.Result.Figures[result, 1]);
        }

        var closing = entity.Projection.LastClosing;
        if (entity.Basis.Has(Input.FiledDeferredTax))
        {
            // A tax asset that is not recognised still shelters later gains.
            draft.Open(entity.Node, Input.FiledDeferredTax, closing.BalanceSheet.NetTaxBeforeRecognition);
        }

        foreach (var (segment, provisions) in entity.Resolved.Segments.Zip(closing.Provisions.Segments))
        {
            var values = provisions.Values;
            double[] closed = [values.Claims, values.Premium, values.ClaimsRecoverables, values.PremiumRecoverables];
            foreach (
                var (filed, value) in SegmentAlignment
                    .Filed.Zip(closed)
                    .Where(one => segment.Basis.Final.Has(one.First))
            )
            {
                draft.Open(segment.Node, filed, value);
            }
        }
    }
}
