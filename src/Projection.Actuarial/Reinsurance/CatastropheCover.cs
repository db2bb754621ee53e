using System.Buffers;
using Projection.Actuarial.Solvency.Catastrophe;

namespace Projection.Actuarial.Reinsurance;

/// <summary>
/// Passes the losses of a catastrophe scenario through treaties, in inuring order and loss by loss. A plan, a group and
/// a single calculation all use it.
/// </summary>
/// <param name="borne">
/// How many segments, from the first, count in the net loss; the others only pass losses on.
/// </param>
/// <param name="segments">How many there are, where losses pass from one to another.</param>
internal sealed class CatastropheCover(CatastropheTreaty[] treaties, int borne = int.MaxValue, int segments = 0)
    : ICatastropheCover
{
    private const int MostOnStack = 512;

    private readonly bool hasTower = Array.Exists(treaties, treaty => treaty.IsStacked);

    public bool Allocates { get; init; } = true;

    public double NetLoss(ReadOnlySpan<CatastropheLoss> losses)
    {
        var width = SegmentsReached(losses);
        var cells = losses.Length * width;
        var size = hasTower ? 2 * cells : cells;
        var rented = size <= MostOnStack ? null : ArrayPool<double>.Shared.Rent(size);
        var room = rented is null ? stackalloc double[size] : rented.AsSpan(0, size);
        room.Clear();

        var retained = new RetainedLosses(room[..cells], room[cells..], width, borne);
        retained.Suffer(losses);
        var reinstatementPremiums = 0.0;
        foreach (var treaty in treaties)
        {
            reinstatementPremiums += Apply(treaty, losses, retained);
        }

        var net = retained.AddBorneTo(reinstatementPremiums);
        if (rented is not null)
        {
            ArrayPool<double>.Shared.Return(rented);
        }

        return net;
    }

    /// <summary>Takes a treaty's recoveries off the losses, and returns the price of its reinstatements.</summary>
    private static double Apply(
        CatastropheTreaty treaty,
        ReadOnlySpan<CatastropheLoss> losses,
        in RetainedLosses retained
    )
    {
        retained.StartTowerUnlessStacked(treaty);
        switch (treaty.Response)
        {
            case CatastropheResponse.ByLoss:
                var onRisks = ApplyLayer(treaty, treaty.OnRisks, LossKind.SingleRisk, losses, retained);
                return onRisks + ApplyLayer(treaty, treaty.OnEvents, LossKind.Event, losses, retained);
            case CatastropheResponse.Proportional:
                RecoverShare(treaty, treaty.Share, losses, retained);
                return 0;
            case CatastropheResponse.StopLoss:
                RecoverShare(treaty, StopLossShare(treaty, losses.Length, retained), losses, retained);
                return 0;
            default:
                return 0;
        }
    }

    private static void RecoverShare(
        CatastropheTreaty treaty,
        double share,
        ReadOnlySpan<CatastropheLoss> losses,
        in RetainedLosses retained
    )
    {
        for (var loss = 0; loss < losses.Length; loss++)
        {
            if (treaty.Covers(losses[loss].Peril))
            {
                retained.Recover(treaty, loss, share);
            }
        }
    }

    /// <summary>
    /// A stop loss sees the scenario's losses together, and its recovery is spread over them in proportion.
    /// </summary>
    private static double StopLossShare(CatastropheTreaty treaty, int losses, in RetainedLosses retained)
    {
        var subject = 0.0;
        for (var loss = 0; loss < losses; loss++)
        {
            subject += retained.SubjectTo(treaty, loss);
        }

        var recovery = treaty.ExchangeRate * treaty.Share * treaty.StopLoss.OnLoss(subject / treaty.ExchangeRate);
        return subject <= 0 ? 0 : recovery / subject;
    }

    /// <summary>Applies a layer to each loss of its kind, and returns the price of its reinstatements.</summary>
    private static double ApplyLayer(
        CatastropheTreaty treaty,
        in LayerTerms? terms,
        LossKind kind,
        ReadOnlySpan<CatastropheLoss> losses,
        in RetainedLosses retained
    )
    {
        if (terms is not { } layer)
        {
            return 0;
        }

        var inLayer = 0.0;
        var relief = 0.0;
        for (var loss = 0; loss < losses.Length; loss++)
        {
            var responds = losses[loss].Kind == kind && treaty.Covers(losses[loss].Peril);
            var subject = responds ? retained.SubjectTo(treaty, loss) / treaty.ExchangeRate : 0;
            if (subject > 0)
            {
                var paidBefore = layer.OnYear(inLayer);
                var occurrences = losses[loss].Count;
                inLayer += occurrences * layer.OnLoss(subject / occurrences);
                var recovery = treaty.Share * (layer.OnYear(inLayer) - paidBefore);
                relief += retained.Recover(treaty, loss, recovery / subject);
            }
        }

        if (relief == 0)
        {
            return 0;
        }

        // Whoever bears the recoveries receives the price, so the net loss pays it in the measure that it is relieved.
        var used = layer.OnYear(inLayer);
        var price = Math.Min(used, layer.Restored) / layer.Limit * treaty.ReinstatementRate * treaty.Premium;
        return price * relief / (treaty.Share * used);
    }

    private int SegmentsReached(ReadOnlySpan<CatastropheLoss> losses)
    {
        var count = segments;
        foreach (var loss in losses)
        {
            if (loss.Shares.Segments is [.., var last])
            {
                count = Math.Max(count, last + 1);
            }
        }

        return count;
    }
}
