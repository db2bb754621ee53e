using System.Runtime.InteropServices;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Valuation;

namespace Projection.Actuarial.Groups;

/// <summary>
/// The catastrophe scenarios on the exposure of all the consolidated members, each with its own treaties.
/// </summary>
/// <param name="members">The consolidated ones.</param>
/// <param name="all">Every member, in the order of the group.</param>
/// <param name="leftOut">A reinsurer that the group does without, if any.</param>
internal sealed class GroupCatastrophe(Regime regime, MemberAt[] members, MemberAt[] all, Reinsurer? leftOut)
{
    /// <param name="routes">Null unless members reinsure each other.</param>
    public CatastropheResult Charge(LossRoutes? routes) => routes is null ? SideBySide() : AlongRoutes(routes);

    /// <summary>The members' segments follow one another, and every recovery leaves the group.</summary>
    private CatastropheResult SideBySide()
    {
        var treaties = new List<CatastropheTreaty>();
        var onVehicles = new List<double>();
        var onAmounts = new List<double>();
        foreach (var member in members)
        {
            var firstSegment = onAmounts.Count;
            foreach (var (index, treaty) in member.Member.Treaties.Index())
            {
                treaties.Add(
                    member.TreatyInForce(
                        index,
                        Array.ConvertAll(treaty.Segments, segment => firstSegment + segment),
                        leftOut
                    )
                );
            }

            onVehicles.AddRange(member.Share.Exposures);
            onAmounts.AddRange(member.Share.Exposures.Select(factor => member.ConvertedExposure(factor)));
        }

        var cover = new CatastropheCover([.. treaties]) { Allocates = false };
        return regime.Catastrophe.Charge(
            CollectionsMarshal.AsSpan(onAmounts),
            cover,
            CollectionsMarshal.AsSpan(onVehicles)
        );
    }

    /// <summary>
    /// What one member recovers from another stays in the group, and goes on to that one's treaties.
    /// </summary>
    private CatastropheResult AlongRoutes(LossRoutes routes)
    {
        var treaties = Array.ConvertAll(routes.Treaties, route =>
            all[route.Treaty.Entity].TreatyInForce(route.Treaty.Index, route.Segments, leftOut) with
            {
                Transfers = route.Transfers,
            }
        );
        var onVehicles = Array.ConvertAll(routes.Segments, place => all[place.Entity].Share.Exposures[place.Index]);
        double[] onAmounts =
        [
            .. routes.Segments.Select((place, s) => all[place.Entity].ConvertedExposure(onVehicles[s])),
        ];
        var cover = new CatastropheCover(treaties, routes.Borne, routes.Segments.Length) { Allocates = false };
        return regime.Catastrophe.Charge(onAmounts, cover, onVehicles);
    }
}
