using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Underwriting;

/// <summary>How an undertaking departs from the standard parameters of one line (Articles 117, 148 and 218).</summary>
internal sealed record LineParameters(LineOfBusiness Line)
{
    /// <summary>
    /// Its own premium sigma, net of reinsurance: no factor for non-proportional cover applies on top.
    /// </summary>
    public double? PremiumSigma { get; init; }

    /// <summary>Its own premium sigma before the factor for non-proportional cover.</summary>
    public double? GrossPremiumSigma { get; init; }

    public double? ReserveSigma { get; init; }

    /// <summary>Its own factor for non-proportional cover; 1 switches the standard factor off.</summary>
    public double? NpFactor { get; init; }

    /// <summary>From 2027 the standard factor applies only to a line that has such cover.</summary>
    public bool HasNonProportionalCover { get; init; }

    /// <summary>Recognised from 2027.</summary>
    public AdverseDevelopmentCover? AdverseDevelopmentCover { get; init; }

    /// <summary>On the reserve sigma, for covers on part of the line's reserves.</summary>
    public double ReserveFactor { get; init; } = 1;
}
