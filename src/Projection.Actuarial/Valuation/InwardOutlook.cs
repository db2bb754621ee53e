using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Valuation;

/// <summary>The shares of an accepted segment's volumes that come from one line and region of its cedant.</summary>
internal readonly record struct OriginShare(
    LineOfBusiness Line,
    Region Region,
    double NextPremium,
    double LastPremium,
    double Reserve
)
{
    public static OriginShare[] Of(FirstWritten[] origins, int yearEnd, int nextYear)
    {
        var (keys, count) = (new double[3 * origins.Length], origins.Length);
        for (var i = 0; i < count; i++)
        {
            (keys[i], keys[count + i], keys[(2 * count) + i]) = (
                origins[i].Premium[nextYear],
                origins[i].Premium[yearEnd],
                origins[i].Reserve[yearEnd]
            );
        }

        for (var key = 0; key < 3; key++)
        {
            Allocation.ToShares(keys.AsSpan(key * count, count));
        }

        var shares = new OriginShare[count];
        for (var i = 0; i < count; i++)
        {
            shares[i] = new(origins[i].Line, origins[i].Region, keys[i], keys[count + i], keys[(2 * count) + i]);
        }

        return shares;
    }
}

/// <summary>The part of an accepted segment's outlook that is owed to its cedant or by it: all but its own expenses.</summary>
/// <param name="Commission">Paid to the cedant in the year just closed.</param>
internal sealed record InwardOutlook(CededOutlook Flows, double Commission, OriginShare[] Origins);
