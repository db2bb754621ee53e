using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Catastrophe;

namespace Projection.Actuarial.Valuation;

/// <summary>What the catastrophe charge of a reinsurer reads of the entities that cede to it.</summary>
/// <param name="Own">The reinsurer's place among the entities.</param>
/// <param name="Exposures">
/// By year end, the factor on the exposure of each segment that is not its own, and the move of its currency since the
/// valuation date.
/// </param>
/// <param name="Treaties">
/// As in the routes, each with the units of the reinsurer's currency for one of the treaty's, by year end.
/// </param>
internal sealed record Cedants(
    LossRoutes Routes,
    int Own,
    (double Growth, double Move)[][] Exposures,
    (EntityTreaty Treaty, double[] Rates)[] Treaties
)
{
    /// <param name="exposures">Those of its own segments.</param>
    /// <param name="leftOut">Some of its own reinsurers, or null for all.</param>
    public CatastropheResult Charge(ValuationPoint at, double[] exposures, LeftOut? leftOut)
    {
        var treaties = new CatastropheTreaty[Treaties.Length];
        for (var i = 0; i < treaties.Length; i++)
        {
            var route = Routes.Treaties[i];
            var isOwn = route.Treaty.Entity == Own;
            var inForce = isOwn
                ? at.Entity.Treaties[route.Treaty.Index].CountedAt(at.Entity, at.YearEnd, leftOut ?? LeftOut.None)
                : Treaties[i].Treaty.InForceAfter(at.YearEnd);
            treaties[i] = inForce with
            {
                Segments = route.Segments,
                Transfers = route.Transfers,
                ExchangeRate = Treaties[i].Rates[at.YearEnd],
                Counted = isOwn && leftOut is null ? 0 : inForce.Counted,
            };
        }

        // A currency's move changes sums insured, but not numbers of vehicles.
        var theirs = Exposures[at.YearEnd];
        double[] onAmounts = [.. exposures, .. theirs.Select(exposure => exposure.Growth * exposure.Move)];
        double[] onVehicles = [.. exposures, .. theirs.Select(exposure => exposure.Growth)];
        var cover = new CatastropheCover(treaties, Routes.Borne, Routes.Segments.Length);
        return at.Regime.Catastrophe.Charge(onAmounts, cover, onVehicles, at.Entity.CurrencyMove(at.YearEnd));
    }

    /// <summary>
    /// The reinsurer's own segments' shares of a charge: that of a cedant's segment goes to the first that it cedes to.
    /// </summary>
    public double[] BySegment(CatastropheCharge charge)
    {
        double[] shares = [.. Enumerable.Range(0, Routes.Segments.Length).Select(segment => charge.NetOf(segment))];
        foreach (var route in Routes.Treaties)
        {
            for (var place = 0; place < route.Transfers?.Length; place++)
            {
                var ceding = route.Segments[place];
                if (ceding >= Routes.Borne && route.Transfers[place] is [var first, ..])
                {
                    shares[first.To] += shares[ceding];
                    shares[ceding] = 0;
                }
            }
        }

        return shares[..Routes.Borne];
    }
}
