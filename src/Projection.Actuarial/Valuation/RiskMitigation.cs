using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>What each of an entity's reinsurers takes off the non-life and health modules (Article 196).</summary>
/// <param name="DeparturesWithout">
/// For a group, by reinsurer: what the entered charges would then depart from the computed ones by.
/// </param>
internal sealed record RiskMitigation(double[] ByReinsurer, ChargeAmount[][] DeparturesWithout)
{
    /// <param name="given">A copy, in which each reinsurer's absence is tried in turn.</param>
    public static RiskMitigation Assess(
        ValuationPoint at,
        Provisions provisions,
        NonLifeUnderwriting risk,
        Charges given,
        ChargeOverrides entered,
        in UnderwritingModules with
    )
    {
        var effects = new double[at.Entity.Reinsurers.Length];
        var departures = at.Entity.InGroup ? new ChargeAmount[effects.Length][] : [];
        var volumes = new LineVolume[risk.Volumes.Length];
        for (var reinsurer = 0; reinsurer < effects.Length; reinsurer++)
        {
            risk.Without(reinsurer, at, provisions, volumes).SetIn(ref given);
            var overrides = at.Proxies.WithTail(entered, at, provisions.Outlooks, volumes);
            effects[reinsurer] = ScrAssembly.AssembleUnderwriting(at.Rules, given, overrides).MitigationTo(with);
            if (at.Entity.InGroup)
            {
                departures[reinsurer] =
                    overrides == ChargeOverrides.None
                        ? []
                        : ScrAssembly.UnderwritingDepartures(at.Rules, given, overrides);
            }
        }

        return new(effects, departures);
    }
}
