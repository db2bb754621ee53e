using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Positions;

/// <summary>The shares of a reinsurer's volumes that come from one line and region of its cedant.</summary>
internal readonly record struct OriginShare(
    LineOfBusiness Line,
    Region Region,
    double NextPremium,
    double LastPremium,
    double Reserve
)
{
    public static OriginShare[] AtYearEnd(FirstWritten[] origins, int yearEnd, int nextYear)
    {
        var next = Allocation.Shares(origins, origin => origin.Premium[nextYear]);
        var last = Allocation.Shares(origins, origin => origin.Premium[yearEnd]);
        var reserve = Allocation.Shares(origins, origin => origin.Reserve[yearEnd]);
        return
        [
            .. origins.Select((origin, i) => new OriginShare(origin.Line, origin.Region, next[i], last[i], reserve[i])),
        ];
    }
}

/// <summary>
/// The part of a reinsurer's obligations that is owed to its cedant or by it: all but its own expenses.
/// </summary>
/// <param name="Commission">Paid to the cedant in the year just closed.</param>
internal sealed record InwardOutlook(CededOutlook Flows, double Commission, OriginShare[] Origins);
