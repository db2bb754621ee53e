using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Capital;

/// <summary>
/// The tax credit on a loss: the most that it could be, and the part that is justified. Neither is positive.
/// </summary>
internal readonly record struct TaxRelief(double Maximum, double Justified);

/// <summary>
/// What the standard formula needs of a single calculation, an entity or a group, besides its charges.
/// </summary>
internal sealed record ScrInputs(RuleSet Rules)
{
    public ChargeOverrides Overrides { get; init; } = ChargeOverrides.None;

    /// <summary>
    /// By how much each given charge falls once discretionary benefits respond to its shock (Article 206).
    /// </summary>
    public ChargeAmount[] AbsorbedByProfitSharing { get; init; } = [];

    /// <summary>A net BSCR worked out elsewhere, in place of that of the net charges.</summary>
    public double? StatedNetBscr { get; init; }

    public double FutureDiscretionaryBenefits { get; init; }

    public double IntangibleAssets { get; init; }

    public OperationalVolumes OperationalVolumes { get; init; }

    /// <summary>
    /// Gives the relief on a loss of the BSCR and operational risk, less what technical provisions absorb.
    /// </summary>
    public Func<double, TaxRelief> TaxReliefOn { get; init; } = _ => default;

    public double CapitalAddOn { get; init; }
}
