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
    private readonly bool[] hasEffect = WithEffect(treaties, borne, segments);

    public bool Allocates { get; init; } = true;

    public double NetLoss(ReadOnlySpan<CatastropheLoss> losses, LayerAccount account)
    {
        var width = SegmentsReached(losses);
        var cells = losses.Length * width;
        var size = hasTower ? 2 * cells : cells;
        var rented = size <= MostOnStack ? null : ArrayPool<double>.Shared.Rent(size);
        var room = rented is null ? stackalloc double[size] : rented.AsSpan(0, size);
        room.Clear();

        var retained = new RetainedLosses(room[..cells], room[cells..], width, borne);
        retained.Suffer(losses);
        var passage = new TreatyPassage(losses, retained, account, borne);
        for (var place = 0; place < treaties.Length; place++)
        {
            retained.StartTowerUnlessStacked(treaties[place]);
            if (hasEffect[place])
            {
                passage.Apply(treaties[place], place);
            }
        }

        var net = retained.AddBorneTo(passage.OtherCosts);
        if (rented is not null)
        {
            ArrayPool<double>.Shared.Return(rented);
        }

        return net;
    }

    /// <summary>
    /// A treaty that is not placed has no effect. Nor has one that only moves losses between segments that count, where
    /// no later treaty sees them.
    /// </summary>
    private static bool[] WithEffect(CatastropheTreaty[] treaties, int borne, int segments)
    {
        var effects = new bool[treaties.Length];
        var isSeenLater = segments == 0 ? [] : new bool[segments];
        for (var place = treaties.Length - 1; place >= 0; place--)
        {
            var treaty = treaties[place];
            effects[place] =
                treaty.Response != CatastropheResponse.None
                && treaty.Share * treaty.Counted > 0
                && !OnlyMovesLosses(treaty, borne, isSeenLater);
            if (effects[place] && segments > 0)
            {
                Array.ForEach(treaty.Segments, segment => isSeenLater[segment] = true);
            }
        }

        return effects;
    }

    private static bool OnlyMovesLosses(CatastropheTreaty treaty, int borne, bool[] isSeenLater)
    {
        if (treaty.Transfers is not { } transfers)
        {
            return false;
        }

        bool RestsIn(int segment) => segment < borne && !isSeenLater[segment];
        bool IsWhollyKept(Transfer[] parts) => parts.Sum(part => RestsIn(part.To) ? part.Share : 0) >= 1;
        return Array.TrueForAll(treaty.Segments, RestsIn) && Array.TrueForAll(transfers, IsWhollyKept);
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
