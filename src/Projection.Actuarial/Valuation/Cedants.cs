using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Catastrophe;

namespace Projection.Actuarial.Valuation;

/// <summary>What the catastrophe charge of a reinsurer reads of the entities that cede to it.</summary>
/// <param name="Own">The reinsurer's place among the entities.</param>
/// <param name="Exposures">By year end, the factor on the exposure of each segment that is not its own, and the move of its currency since the valuation date.</param>
/// <param name="Treaties">As in the routes, each with the units of the reinsurer's currency for one of the treaty's, by year end.</param>
internal sealed record Cedants(
    LossRoutes Routes,
    int Own,
    (double Growth, double Move)[][] Exposures,
    (EntityTreaty Treaty, double[] Rates)[] Treaties
)
{
    /// <param name="exposures">Those of its own segments.</param>
    /// <param name="counted">The share of each of its own treaties that is counted on.</param>
    public CatastropheResult Charge(YearEnd at, double[] exposures, ReadOnlySpan<double> counted)
    {
        var treaties = new TreatyInForce[Treaties.Length];
        for (var i = 0; i < treaties.Length; i++)
        {
            var route = Routes.Treaties[i];
            treaties[i] = Treaties[i].Treaty.After(at.Year) with
            {
                Segments = route.Segments,
                Transfers = route.Transfers,
                Rate = Treaties[i].Rates[at.Year],
                Counted = route.Treaty.Entity == Own ? counted[route.Treaty.Index] : 1,
            };
        }

        return at.Regime.Catastrophe.Charge(
            [.. exposures, .. Exposures[at.Year].Select(theirs => theirs.Growth * theirs.Move)],
            new CatastropheCover(treaties, Routes.Borne, Routes.Segments.Length),
            [.. exposures, .. Exposures[at.Year].Select(theirs => theirs.Growth)],
            at.Entity.CurrencyMove(at.Year)
        );
    }

    /// <summary>The reinsurer's own segments' shares of a charge: that of a cedant's segment goes to those that accept from it.</summary>
    public double[] BySegment(CatastropheCharge charge)
    {
        var shares = new double[Routes.Segments.Length];
        for (var s = 0; s < shares.Length; s++)
        {
            shares[s] = charge.NetOf(s);
        }

        foreach (var route in Routes.Treaties)
        {
            for (var place = 0; place < route.Transfers?.Length; place++)
            {
                if (route.Segments[place] >= Routes.Borne && route.Transfers[place] is [var first, ..])
                {
                    (shares[first.To], shares[route.Segments[place]]) = (
                        shares[first.To] + shares[route.Segments[place]],
                        0
                    );
                }
            }
        }

        return shares[..Routes.Borne];
    }
}
