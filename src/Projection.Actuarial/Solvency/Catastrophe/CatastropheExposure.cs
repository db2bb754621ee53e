using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>The catastrophe scenarios of the non-life module, then the three of the health module.</summary>
internal enum Peril
{
    Windstorm,
    Earthquake,
    Flood,
    Hail,
    Subsidence,
    NpProperty,
    Motor,
    Vessel,
    Platform,
    Aviation,
    Fire,
    Liability,
    CreditDefault,
    CreditRecession,
    Other,
    MassAccident,
    AccidentConcentration,
    Pandemic,
}

/// <summary>
/// One row of exposure, gross of reinsurance. <see cref="ExposureCheck"/> says which fields each peril needs and reads.
/// </summary>
/// <param name="Peril">The scenario that it enters.</param>
/// <param name="Segment">The index of the segment that bears it.</param>
internal sealed record CatastropheExposure(Peril Peril, int Segment = 0)
{
    /// <summary>
    /// A sum insured, the premium of the next 12 months or a benefit; for each person where <see cref="Count"/> counts
    /// persons.
    /// </summary>
    public double? Amount { get; init; }

    /// <summary>Vehicles, or persons insured.</summary>
    public double? Count { get; init; }

    /// <summary>
    /// Motor and liability: the policy limit, null if unlimited. Natural perils: the most that the row's policies can
    /// pay.
    /// </summary>
    public double? Limit { get; init; }

    /// <summary>The ISO 3166 code.</summary>
    public string? Country { get; init; }

    /// <summary>The risk zone of Annex IX.</summary>
    public int? Zone { get; init; }

    /// <summary>A zone weight that the user states, in place of a zone.</summary>
    public double? Weight { get; init; }

    /// <summary>Spreads a premium-based charge geographically.</summary>
    public Region? Region { get; init; }

    /// <summary>The kind of business or of benefit: one of <see cref="ExposureCheck.Groups"/>.</summary>
    public string? Group { get; init; }

    /// <summary>Rows of a single-risk peril that share a name are one risk. Elsewhere it is only a label.</summary>
    public string? Name { get; init; }
}
