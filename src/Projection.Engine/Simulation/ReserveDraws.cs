using Projection.Actuarial.Plan;
using Projection.Actuarial.Reserving;
using Projection.Actuarial.Reserving.Bootstraps;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Simulation;

/// <summary>The laws from which a bootstrap risk draws each year's re-estimate of a segment's reserves.</summary>
internal static class ReserveDraws
{
    private const int BootstrapPaths = 20_000;

    /// <summary>
    /// By plan year, the sorted factors on the opening reserves, from re-reserving the triangle with the scenario's new
    /// accident years.
    /// </summary>
    /// <exception cref="InputException">The segment has no triangle that can be bootstrapped.</exception>
    public static double[][] Factors(Risk risk, ResolvedNode segment, CompiledModel model, long seed)
    {
        // Only a simulation is refused: a model that was just rolled has no triangle until its new diagonal is known.
        var name = Risk.TriangleOf(segment, model)
            ?? throw new InputException(
                risk.Change.Where,
                $"The risk {risk.Name} is a bootstrap, and {segment.Node.Path} names no triangle",
                "Name one, or give that segment a lognormal risk"
            );
        try
        {
            var settings = model.Model.Settings;
            var fit = new Triangles(settings, model.Model.Rows(TableKinds.Triangles), new()).Fit(
                name,
                segment.Basis.Final
            );
            if (!(fit.TotalReserve > 0))
            {
                throw new UnsuitableTriangleException("Its reserve is not positive");
            }

            // A triangle may be that of a larger book than the segment's, which is then taken as a share of it.
            var accounts = GrossProjection.Project(segment.Basis, settings.Horizon).Final.Accounts;
            var scale =
                accounts[Figure.OutstandingClaims, 0] > 0
                    ? fit.TotalReserve / accounts[Figure.OutstandingClaims, 0]
                    : 1;
            var emergence = new ReserveEmergence(
                new(Mack.Estimate(fit)),
                [.. Enumerable.Range(1, settings.Horizon).Select(year => scale * accounts[Figure.UltimateClaims, year])]
            );
            return Array.ConvertAll(emergence.Run(Streams.Named(seed, "triangle", name), BootstrapPaths), year =>
                year.Factors()
            );
        }
        catch (Exception refusal) when (refusal is ArgumentException or UnsuitableTriangleException)
        {
            throw new InputException(
                risk.Change.Where,
                $"The risk {risk.Name} cannot bootstrap the triangle {name}: {refusal.Message.TrimEnd('.')}",
                "Use the law lognormal, with a volatility"
            );
        }
    }
}
