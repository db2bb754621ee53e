using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;

namespace Projection.Actuarial.Valuation;

/// <summary>What the central plan finds of one segment that states filed provisions.</summary>
/// <param name="Modelled">Its own opening value of each, in the order of <see cref="SegmentAlignment.Filed"/>.</param>
/// <param name="ReservesLeft">By year end, the share of its opening claims reserves that is still held.</param>
internal sealed record SegmentCalibration(double[] Modelled, double[] ReservesLeft);

/// <summary>
/// The differences between segments' filed provisions and the central plan's own. One on claims runs off with the
/// opening claims reserves. One on premiums belongs to a going concern, and follows written premium.
/// </summary>
internal sealed class SegmentAlignment(EntitySetup entity)
{
    public static IReadOnlyList<Input> Filed { get; } =
    [
        Input.FiledClaimsBestEstimate,
        Input.FiledPremiumBestEstimate,
        Input.FiledClaimsRecoverables,
        Input.FiledPremiumRecoverables,
    ];

    public SegmentCalibration?[] Found { get; } =
        entity.Planned?.Segments ?? new SegmentCalibration?[entity.Segments.Length];

    public static bool IsStated(Basis segment) =>
        segment.Has(Input.FiledClaimsBestEstimate)
        || segment.Has(Input.FiledPremiumBestEstimate)
        || StatesRecoverables(segment);

    public static bool StatesRecoverables(Basis segment) =>
        segment.Has(Input.FiledClaimsRecoverables) || segment.Has(Input.FiledPremiumRecoverables);

    /// <summary>What to add to a segment's modelled provisions. The opening year end must be valued first.</summary>
    public BestEstimates Differences(int place, YearEnd yearEnd, in BestEstimates modelled)
    {
        var segment = entity.Segments[place];
        if (entity.Planned is null && yearEnd.IsValuationDate)
        {
            Found[place] = new(
                [modelled.Claims, modelled.Premium, modelled.ClaimsRecoverables, modelled.PremiumRecoverables],
                OpeningAlignment.ReservesLeft(segment.Position.Claims, entity.Horizon)
            );
        }

        if (Found[place] is not { } found)
        {
            return default;
        }

        double Gap(int figure) => segment.Basis.Or(Filed[figure], found.Modelled[figure]) - found.Modelled[figure];

        var claimsLeft = Math.Clamp(found.ReservesLeft[yearEnd], 0, 1);
        var accounts = segment.Position.Accounts;
        var openingPremium = accounts[Figure.WrittenPremium, 0];
        var growth = openingPremium > 0 ? accounts[Figure.WrittenPremium, yearEnd] / openingPremium : claimsLeft;
        return new()
        {
            Claims = Gap(0) * claimsLeft,
            Premium = Gap(1) * growth,
            ClaimsRecoverables = Gap(2) * claimsLeft,
            PremiumRecoverables = Gap(3) * growth,
        };
    }
}
